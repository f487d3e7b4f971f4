// lightcts fuzz
#include <fmt/core.h>

#include <chrono>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/fuzz/generator.hpp"
#include "harness/fuzz/worker.hpp"
#include "harness/fuzz/worker_stage.hpp"
#include "harness/supervisor/host.hpp"
#include "results/run_folder.hpp"
#include "results/status.hpp"
#include "results/summary.hpp"
#include "results/text.hpp"

namespace lightcts::harness {
namespace {

constexpr const char* sequence_rule = "sequence.any";
constexpr double seconds_between_notes = 30;

// Only a fresh context shows its initial state, and only a new process is rid of a driver's leaks.
constexpr std::uint64_t sequences_per_fresh_context = 64;
constexpr std::uint64_t sequences_per_worker = 4096;

constexpr std::uint64_t sequences_per_listed_finding = 256;

// A replay starts with no findings, so it tries many ways round those that it makes.
constexpr std::uint64_t replay_rounds = 32;

std::string statistics_text(const fuzz::Statistics& statistics) {
  const auto& [errors, queries, colours] = statistics.checks;
  return fmt::format(
      "{} of {} in all; {} had a mismatch, and {} were shrunk. Constrained checks: {} of {} "
      "errors, {} of {} queries, {} of {} colours.",
      results::counted(statistics.sequences, "sequence"),
      results::counted(statistics.calls, "call"), statistics.mismatched, statistics.shrunk,
      errors.constrained, errors.made, queries.constrained, queries.made, colours.constrained,
      colours.made);
}

class FuzzRun {
 public:
  FuzzRun(const FuzzOptions& options, const Invocation& invocation, const BaselineChoice& baseline)
      : options_(options),
        invocation_(invocation),
        stage_(worker_options(), [this](results::CaseResult found) { add(std::move(found)); }),
        run_(begin_run(invocation, stage_.driver())) {
    print_text(options.driver.platform_note(run_.driver));
    const Selection all = select_cases({}, options.driver.chosen_api(), invocation.catalogue);
    baseline.apply(run_, all.all_names);
    run_.total_cases = static_cast<int>(all.all_names.size());
    run_.filter = fmt::format("random sequences of seed {}", options.seed);
  }

  int perform() {
    print_text(fmt::format("Fuzzing {} with seed {}.\n", results::printable(run_.driver.renderer),
                           options_.seed));
    fuzz::Campaign campaign(stage_, options_.driver.chosen_api(), listed_findings(),
                            options_.replay != 0 ? 0 : sequences_per_listed_finding);
    std::string trouble;
    try {
      options_.replay != 0 ? replay(campaign) : explore(campaign);
    } catch (const fuzz::CutShort& cut) {
      trouble = cut.what();
    }
    stage_.dismiss_worker();
    const int code = finish(campaign.statistics(), trouble.empty());
    if (!trouble.empty()) print_error(trouble);
    return code;
  }

 private:
  WorkerOptions worker_options() const {
    WorkerOptions worker{options_.driver.worker_arguments(fuzz_worker_name),
                         path_from(options_.out), options_.timeout};
    worker.arguments.push_back("--out=" + options_.out);
    return worker;
  }

  std::vector<fuzz::Signature> listed_findings() const {
    std::vector<fuzz::Signature> listed;
    for (const auto& entry : run_.baseline.value_or(results::Baseline()).entries) {
      if (const auto signature = fuzz::signature_named(entry.name)) listed.push_back(*signature);
    }
    return listed;
  }

  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  void examine(fuzz::Campaign& campaign, bool in_fresh_context, std::uint64_t round) {
    campaign.examine(fuzz::random_sequence(options_.driver.chosen_api(), options_.seed, number_),
                     in_fresh_context, fuzz::Random(~options_.seed + round, number_));
  }

  void explore(fuzz::Campaign& campaign) {
    const bool is_counted = options_.sequences != 0;
    const double limit =
        options_.seconds > 0 || is_counted ? options_.seconds : default_fuzz_seconds;
    double last_note = 0;
    for (number_ = 1;; ++number_) {
      examine(campaign, number_ % sequences_per_fresh_context == 1, 0);
      if (number_ == options_.sequences || (limit > 0 && seconds() >= limit)) return;
      if (number_ % sequences_per_worker == 0) stage_.dismiss_worker();
      if (seconds() - last_note < seconds_between_notes) continue;
      last_note = seconds();
      print_text(fmt::format("{:.0f} s: {}, {}\n", last_note, results::counted(number_, "sequence"),
                             results::counted(run_.cases.size(), "finding")));
    }
  }

  void replay(fuzz::Campaign& campaign) {
    number_ = options_.replay;
    for (std::uint64_t round = 0; round < replay_rounds; ++round) {
      examine(campaign, true, round);
      if (campaign.statistics().mismatched == 0) return;
    }
  }

  std::string replay_command() const {
    std::vector<std::string> words{
        invocation_.words.front(),     "fuzz",     "--seed",
        std::to_string(options_.seed), "--replay", std::to_string(number_)};
    std::ranges::copy(options_.driver.flags(), std::back_inserter(words));
    if (!options_.baseline.empty()) words.insert(words.end(), {"--baseline", options_.baseline});
    if (options_.out == default_run_folder) {
      words.insert(words.end(), {"--out", options_.out + "/again"});
    }
    return shell_command(words);
  }

  void add(results::CaseResult finding) {
    finding.rules = {sequence_rule};
    finding.again = replay_command();
    const std::string_view status = results::to_string(finding.status);
    print_text(is_new_failure(run_, finding) ? fmt::format("{}: {}\n{}", status, finding.name,
                                                           results::failure_text(run_, finding))
                                             : fmt::format("known {}: {}\n", status, finding.name));
    run_.cases.push_back(std::move(finding));
  }

  // One more result stands for all that agreed with the reference. A run that was cut short lacks
  // it, and so reads as unfinished.
  int finish(const fuzz::Statistics& statistics, bool is_whole) {
    std::ranges::sort(run_.cases, {}, &results::CaseResult::name);
    for (const results::CaseResult& finding : run_.cases) run_.selected.push_back(finding.name);
    results::CaseResult rest{.name = "Random.OtherChecks",
                             .status = results::Status::Pass,
                             .rules = {sequence_rule},
                             .message = statistics_text(statistics)};
    for (const fuzz::CheckCount& count : statistics.checks) {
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
  fuzz::WorkerStage stage_;
  results::Run run_;
  std::uint64_t number_ = 0;  // of the sequence at hand
};

}  // namespace

int fuzz_command(FuzzOptions options, const Invocation& invocation) {
  options.driver.use_allocated_gpu();
  const BaselineChoice baseline(options.baseline);
  results::prepare_run_folder(path_from(options.out));
  return FuzzRun(options, invocation, baseline).perform();
}

void fuzz_worker_command(const WorkerCommandOptions& options) {
  SupervisorLink::serve(options.flight_record, [&options](SupervisorLink& link) {
    // Not destroyed on an exception, like the contexts.
    Platform* platform = open_platform(options.driver.for_platform()).release();
    fuzz::serve_sequences(link, *platform, path_from(options.out));
    delete platform;
  });
}

}  // namespace lightcts::harness
