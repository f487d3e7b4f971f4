// The commands, each with its options. Each returns an exit code, or throws a message for the user.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "harness/check/rule.hpp"
#include "harness/cli/driver_options.hpp"
#include "harness/cli/selection.hpp"
#include "harness/diagnosis/naming/trigger.hpp"
#include "harness/fuzz/sequence_cases.hpp"

namespace lightcts::harness {

inline constexpr int nothing_failed = 0;
inline constexpr int something_failed = 1;
inline constexpr int could_not_run = 2;

inline constexpr const char* default_run_folder = "lightcts-out";
inline constexpr double default_timeout = 60;

struct Invocation {
  std::vector<std::string> words;  // the program as it was called, then its arguments
  Catalogue catalogue;
  diagnosis::Blame blame;
  Globs quick;
};

struct RunOptions {
  std::vector<std::string> files;  // for `check`, whose cases they are
  DriverOptions driver;
  SelectionOptions selection;
  std::string out = default_run_folder;
  std::string baseline;
  std::string required_renderer;
  std::string label;
  std::string diagnose = "all";  // or "new" or "none"
  int jobs = 0;                  // 0 leaves it to the machine
  double timeout = default_timeout;
  bool shrinks_hangs = false;
  bool resume = false;
  bool fail_fast = false;
  bool prints_cases = false;
};
int run_command(RunOptions options, const Invocation& invocation);

struct ExplainOptions {
  DriverOptions driver;
  std::string file;
  std::optional<std::int64_t> at;
  std::size_t most = 100;
  bool json = false;
};
int explain_command(const ExplainOptions& options, Catalogue catalogue);

inline constexpr double default_fuzz_seconds = 60;

struct FuzzOptions {
  DriverOptions driver;
  std::string out = default_run_folder;
  std::string baseline;
  std::uint32_t seed = 1;
  double seconds = 0;  // 0, as for the next two, if it was not given
  std::uint32_t sequences = 0;
  std::uint32_t replay = 0;
  double timeout = default_timeout;
  bool shrinks_hangs = false;
};
int fuzz_command(FuzzOptions options, const Invocation& invocation);

struct ListOptions {
  DriverOptions driver;
  SelectionOptions selection;
  bool groups = false;
  bool rules = false;
  bool json = false;
};
int list_command(const ListOptions& options, const Invocation& invocation);

int info_command(const DriverOptions& options);

struct ReportOptions {
  std::vector<std::string> runs;
  std::string out = default_run_folder;
};
int report_command(const ReportOptions& options);

struct MergeOptions {
  std::vector<std::string> runs;
  std::string out = default_run_folder;
  std::string baseline;
  std::string label;
};
int merge_command(const MergeOptions& options, const Invocation& invocation);

struct DiffOptions {
  std::string before;
  std::string after;
};
int diff_command(const DiffOptions& options);

struct BaselineOptions {
  std::vector<std::string> runs_and_file;
};
int baseline_command(const BaselineOptions& options);

/// For ctest before its groups run, and for a run whose options are wrong: see
/// results::FolderClaim::set_results_aside.
int set_aside_command(const std::string& folder);

/// Runs cases in this process, as GoogleTest's flags say.
int googletest_command(const DriverOptions& options, const Invocation& invocation);

/// The options of the hidden commands, which only a supervisor starts.
struct WorkerCommandOptions {
  DriverOptions driver;
  std::string out;
  std::string flight_record;
  std::string file_index;
  bool is_fuzzing = false;
  fuzz::Campaign campaign;
};
inline constexpr const char* case_worker_name = "case-worker";
inline constexpr const char* device_worker_name = "device-worker";
inline constexpr std::string_view sequence_rule = "sequence.any";
[[noreturn]] void case_worker_command(const WorkerCommandOptions& options,
                                      const Invocation& invocation);
[[noreturn]] void device_worker_command(const WorkerCommandOptions& options);

}  // namespace lightcts::harness
