// Runs cases against a driver, inside a worker process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>

#include "harness/cases/case.hpp"
#include "harness/context/platform.hpp"
#include "results/model.hpp"

namespace lightcts::harness {

/// Enough memory for the calls of any case.
inline constexpr std::size_t flight_record_size = std::size_t{16} << 20;

struct RunnerOptions {
  std::filesystem::path run_folder;    // for pictures and reproducers; empty writes none
  std::span<std::byte> flight_record;  // memory that outlives a crash; may be empty
};

class CaseRunner {
 public:
  /// Opens a first context. Throws NoContext, also if the driver has no fixed-function lighting.
  CaseRunner(Platform& platform, const RunnerOptions& options);
  ~CaseRunner();

  const results::DriverInfo& driver() const;

  /// Gives pass, fail, warn, skip or flaky: a failure is confirmed in a fresh context first.
  /// Leaves `again` and `driver_output` to the caller. Throws NoContext if none can be made any
  /// more, and std::runtime_error if a file cannot be written.
  results::CaseResult run(const Case& to_run);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Fills in `last_calls` and `reproducer` from the flight record of a worker that died.
/// Needs no context, and trusts nothing in the record.
void explain_death(std::span<const std::byte> flight_record,
                   const std::filesystem::path& run_folder, results::CaseResult& result);

}  // namespace lightcts::harness
