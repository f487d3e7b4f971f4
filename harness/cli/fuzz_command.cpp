// lightcts fuzz
#include <fmt/format.h>

#include <chrono>
#include <set>

#include "harness/cases/case_diagnoser.hpp"
#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/fuzz/player.hpp"
#include "harness/fuzz/sequence_cases.hpp"
#include "harness/supervisor/supervisor.hpp"
#include "harness/supervisor/worker_bench.hpp"
#include "harness/system/host.hpp"
#include "results/findings/findings.hpp"
#include "results/folder/claim.hpp"
#include "results/judging/baseline.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

constexpr double seconds_between_notes = 30;

// Only a new process is rid of a driver's leaks.
constexpr std::uint64_t sequences_per_worker = 4096;

constexpr std::size_t most_kept_of_a_kind = 20;  // of undiagnosed, and of skipped sequences

class FuzzRun {
 public:
  FuzzRun(const FuzzOptions& options, const Invocation& invocation, const BaselineChoice& baseline)
      : options_(options), invocation_(invocation), campaign_{options.seed, options.replay != 0} {
    const PlatformChoice platform = options.driver.reach_driver([&](const DriverOptions& driver) {
      driver_ = driver;
      run_ = begin_run(invocation, Supervisor(worker_options(), 1).driver());
    });
    print_text(platform.note);
    run_.driver.fallback = platform.fallback;
    baseline.apply(run_, invocation);
    run_.total_cases = static_cast<int>(cases_for(options.driver.chosen_api()).size());
    run_.filter = fmt::format("random sequences of seed {}", options.seed);
    for (const results::KnownFailure& entry : run_.baseline.value_or(results::Baseline()).entries) {
      if (fuzz::old_finding_called(entry.name)) campaign_.old_findings.push_back(entry.name);
    }
    const auto case_called = [this](const std::string& name) {
      return fuzz::sequence_case(
          campaign_, name, **std::ranges::find(invocation_.catalogue, sequence_rule, &Rule::id));
    };
    bench_.emplace(worker_options(), run_.driver, !worker_options().over_a_link);
    diagnoser_.emplace(
        *bench_, DiagnoserOptions{run_.driver, path_from(options.out), invocation.catalogue,
                                  invocation.blame, case_called, options.shrinks_hangs, true});
  }

  int perform() {
    print_text(fmt::format("Fuzzing {} with seed {}.\n", results::printable(run_.driver.renderer),
                           options_.seed));
    const std::uint64_t last = options_.replay != 0      ? options_.replay
                               : options_.sequences != 0 ? options_.sequences
                                                         : UINT32_MAX;
    std::string trouble;
    next_ = std::max(options_.replay, 1U);
    while (next_ <= last && trouble.empty() && !is_time_up())
      trouble = play(next_, std::min(last, next_ + sequences_per_worker - 1));
    const int code = finish(trouble.empty());
    if (!trouble.empty()) print_error(trouble);
    return code;
  }

 private:
  WorkerOptions worker_options() const {
    WorkerOptions worker = case_worker_options(driver_, options_.out, options_.timeout);
    worker.arguments.insert(worker.arguments.end(),
                            {"--fuzz", fmt::format("--seed={}", campaign_.seed)});
    if (campaign_.always_fresh) worker.arguments.emplace_back("--always-fresh");
    for (const std::string& name : campaign_.old_findings)
      worker.arguments.push_back("--old-finding=" + name);
    for (const std::string& name : campaign_.deaths) worker.arguments.push_back("--death=" + name);
    return worker;
  }

  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  bool is_time_up() const {
    const bool is_counted = options_.sequences != 0 || options_.replay != 0;
    const double limit =
        options_.seconds > 0 || is_counted ? options_.seconds : default_fuzz_seconds;
    return sequences_ > 0 && limit > 0 && seconds() >= limit;
  }

  /// Stops early at a new crash or hang. Returns what cut it short for good, if anything did.
  std::string play(std::uint64_t first, std::uint64_t last) {
    std::vector<Task> tasks;
    for (std::uint64_t number = first; number <= last; ++number) {
      for (std::string& name : fuzz::sequence_case_names(campaign_, number)) {
        tasks.push_back(
            {std::move(name), std::string(fuzz::sequence_group), {std::string(sequence_rule)}});
      }
    }
    const std::size_t cases_for_each = fuzz::sequence_case_names(campaign_, 1).size();
    std::size_t done = 0;
    try {
      Supervisor supervisor(worker_options(), 1);
      // A link may carry only one worker, so the sequences stop while one is diagnosed.
      std::vector<FinishedTask> put_off;
      std::size_t played = 0;
      const auto take = [&](results::CaseResult result, const History& history) {
        if (results::is_failure(result.status)) diagnoser_->diagnose(history.cases(), result);
        add(std::move(result), first + done / cases_for_each, done % cases_for_each != 0);
        next_ = first + ++done / cases_for_each;
      };
      const Ending ending =
          supervisor.run(tasks, 1, [&](results::CaseResult result, const History& history) {
            if (supervisor.options().over_a_link &&
                (results::is_failure(result.status) || !put_off.empty())) {
              put_off.push_back({std::move(result), history});
            } else {
              take(std::move(result), history);
            }
            return ++played % cases_for_each != 0 ||
                   (!is_time_up() && deaths_ == campaign_.deaths && put_off.empty());
          });
      for (auto& [result, history] : put_off) take(std::move(result), history);
      campaign_.deaths = deaths_;
      bench_->use_workers_with(worker_options());
      if (ending == Ending::NoWorker)
        return "the driver no longer starts.\n" + supervisor.start_failure();
      return ending == Ending::Interrupted ? "interrupted" : "";
    } catch (const Interruption&) {
      return "interrupted";
    } catch (const std::runtime_error& error) {
      return error.what();
    }
  }

  std::string replay_command(std::uint64_t number) const {
    std::vector<std::string> words{
        invocation_.words.front(),     "fuzz",     "--seed",
        std::to_string(options_.seed), "--replay", std::to_string(number)};
    std::ranges::copy(options_.driver.flags(), std::back_inserter(words));
    if (!options_.baseline.empty()) words.insert(words.end(), {"--baseline", options_.baseline});
    if (options_.out == default_run_folder) {
      words.insert(words.end(), {"--out", options_.out + "/again"});
    }
    return shell_command(words);
  }

  /// Keeps a sequence only if it is the first to show something.
  void add(results::CaseResult result, std::uint64_t number, bool steers_round_old_findings) {
    fuzz::Tally unused;
    fuzz::take_tally(result.message, steers_round_old_findings ? unused : tally_);
    sequences_ += steers_round_old_findings ? 0 : 1;
    mismatched_ += !steers_round_old_findings && results::is_failure(result.status) ? 1 : 0;
    bool is_news = false;
    for (const results::Finding& finding : result.evidence) {
      if (!found_.insert(finding.name).second) continue;
      is_news = true;
      if (finding.symptom <= results::Symptom::Hang) deaths_.push_back(finding.name);
      print_text(fmt::format("{:.0f} s: found {}\n", seconds(), finding.name));
    }
    if (steers_round_old_findings || campaign_.old_findings.empty() || result.failures.empty()) {
      for (const results::Cause& cause : result.causes) new_to_old_findings_.insert(cause.name);
      is_news |= !result.undiagnosed.empty() && ++undiagnosed_ <= most_kept_of_a_kind;
      is_news |= result.status == results::Status::Skip && ++skipped_ <= most_kept_of_a_kind;
    } else {
      result.undiagnosed.clear();
    }
    result.again = replay_command(number);
    if (is_news) run_.cases.push_back(std::move(result));
    if (seconds() - last_note_ < seconds_between_notes) return;
    last_note_ = seconds();
    print_text(fmt::format("{:.0f} s: {}\n", last_note_, results::counted(sequences_, "sequence")));
  }

  // What never showed while the baseline's old findings were avoided is one of those.
  void excuse_old_findings() {
    for (const std::string& name : found_) {
      if (campaign_.old_findings.empty() || new_to_old_findings_.contains(name)) continue;
      run_.baseline->entries.push_back(
          {name, results::Status::Fail, "listed under a name of release 1"});
    }
    for (const results::CaseResult& result : run_.cases) {
      if (!run_.baseline || result.status != results::Status::Flaky) continue;
      const auto is_unrepeated = [](const results::KnownFailure& entry) {
        return entry.name.ends_with("/NotRepeated");
      };
      if (std::ranges::any_of(run_.baseline->entries, is_unrepeated)) {
        run_.baseline->entries.push_back(
            {result.name, results::Status::Flaky, "listed under a name of release 1"});
      }
    }
  }

  std::string statistics_text() const {
    const auto& [errors, queries, colours] = tally_.checks;
    return fmt::format(
        "{} of {} in all; {} had a mismatch. Constrained checks: {} of {} errors, {} of {} "
        "queries, {} of {} colours.",
        results::counted(sequences_, "sequence"), results::counted(tally_.calls, "call"),
        mismatched_, errors.constrained, errors.made, queries.constrained, queries.made,
        colours.constrained, colours.made);
  }

  // One more result stands for all the other sequences. A run that was cut short lacks it, and so
  // reads as unfinished.
  int finish(bool is_whole) {
    excuse_old_findings();
    for (const results::CaseResult& kept : run_.cases) run_.selected.push_back(kept.name);
    results::CaseResult rest{.name = "Random.OtherChecks",
                             .status = results::Status::Pass,
                             .rules = {std::string(sequence_rule)},
                             .message = statistics_text()};
    for (const fuzz::CheckCount& count : tally_.checks) {
      rest.checks += static_cast<std::int64_t>(count.constrained);
    }
    print_text(fmt::format("\n{}\n", rest.message));
    run_.selected.push_back(rest.name);
    if (is_whole) run_.cases.push_back(std::move(rest));
    // None of the suite's cases ran, so the verdict is at best "partial".
    run_.total_cases += static_cast<int>(run_.selected.size());
    run_.seconds = seconds();
    return finish_run(path_from(options_.out), run_);
  }

  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const FuzzOptions& options_;
  const Invocation& invocation_;
  DriverOptions driver_;  // with the platform that started
  fuzz::Campaign campaign_;
  results::Run run_;
  fuzz::Tally tally_;
  std::uint64_t sequences_ = 0;
  std::uint64_t mismatched_ = 0;
  std::size_t undiagnosed_ = 0;
  std::size_t skipped_ = 0;
  double last_note_ = 0;
  std::set<std::string> found_, new_to_old_findings_;
  std::vector<std::string> deaths_;
  std::uint64_t next_ = 0;
  std::optional<WorkerBench> bench_;
  std::optional<CaseDiagnoser> diagnoser_;
};

}  // namespace

int fuzz_command(FuzzOptions options, const Invocation& invocation) {
  options.driver.use_allocated_gpu();
  const results::FolderClaim claim(path_from(options.out));
  claim.set_results_aside();
  const BaselineChoice baseline(options.baseline);
  return FuzzRun(options, invocation, baseline).perform();
}

}  // namespace lightcts::harness
