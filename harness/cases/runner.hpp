// Runs cases against a driver, inside a worker process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>

#include "harness/cases/case_bench.hpp"
#include "harness/gl/device.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// Enough memory for the calls of any case.
inline constexpr std::size_t flight_record_size = std::size_t{16} << 20;

struct RunnerOptions {
  std::filesystem::path run_folder;    // for pictures and reproducers; empty writes none
  std::span<std::byte> flight_record;  // memory that outlives a crash; may be empty
  std::function<Case(const std::string& name)> case_called;
};

class CaseRunner final : public CaseBench {
 public:
  /// Opens a first context. Throws NoContext, also if the driver has no fixed-function lighting.
  CaseRunner(Device& device, const RunnerOptions& options);
  ~CaseRunner() override;

  const results::DriverInfo& driver() const;

  /// The next case runs as it would at the start of a process.
  void drop_contexts();

  /// One try, which gives pass, fail, warn, skip or flaky.
  /// Leaves `again` and `driver_output` to the caller. Throws NoContext if none can be made any
  /// more, and std::runtime_error if a file cannot be written.
  results::CaseResult run(const Case& to_run);

  /// These throw as `run` does.
  const Capabilities& capabilities() override;
  diagnosis::Played play(const diagnosis::Experiment& experiment, Freshness freshness) override;
  FailedAgain fail_again(const std::string& name, const std::vector<std::string>& earlier,
                         std::int64_t wrong) override;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// For a failure that has no finding to stand for it: the calls up to its first failed check.
void attach_unshrunk_calls(const Trace& trace, const reference::Profile& profile,
                           const results::DriverInfo& driver,
                           const std::filesystem::path& run_folder, results::CaseResult& result);

/// Fills in `last_calls` and `reproducer` from the flight record of a worker that died.
/// Needs no context, and trusts nothing in the record.
void explain_death(std::span<const std::byte> flight_record, const results::DriverInfo& driver,
                   const std::filesystem::path& run_folder, results::CaseResult& result);

}  // namespace lightcts::harness
