#include "harness/cli/stages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <thread>

#include "harness/cases/case_diagnoser.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/progress.hpp"
#include "harness/cli/run_record.hpp"
#include "harness/supervisor/worker_bench.hpp"
#include "harness/system/host.hpp"
#include "results/judging/tries.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

using results::CaseResult;
using results::Outcome;
using results::Status;

// A value that is one of two by chance is the same this often once in 30,000 times.
constexpr int tries_to_call_it_steady = 16;
// Once a round of tries clears no case, the later ones take only so many.
constexpr std::size_t sample_of_the_steady = 4;

}  // namespace

std::size_t worker_count(int jobs, std::size_t tasks) {
  if (jobs > 0) return std::min(static_cast<std::size_t>(jobs), tasks);
  // Each worker has to start the driver, which takes as long as dozens of cases.
  const std::size_t worth_starting = 1 + tasks / 16;
  const std::size_t cores = std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
  return std::min(cores, worth_starting);
}

RunStages::RunStages(const RunOptions& options, const Invocation& invocation,
                     const Selection& selection, Supervisor& supervisor, results::Run& run,
                     results::Journal& journal)
    : options_(options),
      invocation_(invocation),
      supervisor_(supervisor),
      run_(run),
      journal_(journal),
      gate_(run) {
  for (const Case* each : selection.cases) cases_[each->name()] = each;
  for (const CaseResult& result : run.cases) places_.emplace(result.name, places_.size());
}

Ending RunStages::perform() {
  Ending ending = Ending::Stopped;
  const auto is_stopped = [&] {
    return std::ranges::any_of(run_.cases, [&](const auto& each) { return stops_the_run(each); });
  };
  // --fail-fast stops at a case that further tries may clear, and then goes on.
  do {
    ending = run_cases();
    if (ending > Ending::Stopped) return ending;
    if (const Ending tried = try_deaths_alone(); tried != Ending::Finished) return tried;
    if (const Ending tried = try_again(); tried != Ending::Finished) return tried;
  } while (ending == Ending::Stopped && !is_stopped());
  if (diagnose() == Ending::Interrupted) return Ending::Interrupted;
  return ending;
}

Ending RunStages::run_cases() {
  std::vector<Task> tasks;
  for (const std::string& name : results::unfinished_cases(run_)) tasks.push_back(task_for(name));
  // So that a broken driver is known within seconds.
  std::ranges::stable_partition(
      tasks, [&](const Task& task) { return matches_any(invocation_.quick, task.name); });
  Progress progress(tasks.size());
  const auto take = [&](CaseResult result, const History& history) {
    const bool failed = results::is_failure(result.status);
    progress.advance(result, failed ? "" : text_on(result));
    return !stops_the_run(record(std::move(result), history));
  };
  // On a GPU, a death may be a reset, which the other workers meet too.
  supervisor_.repeat_deaths(run_.driver.software);
  return supervisor_.run(tasks, worker_count(options_.jobs, tasks.size()), take);
}

const CaseResult& RunStages::record(CaseResult result, const History& history) {
  result.again = again_command(invocation_, options_, *cases_.at(result.name), result);
  if (results::is_failure(result.status)) histories_[result.name] = history;
  watch(result);
  journal_.append(result);
  if (places_.emplace(result.name, run_.cases.size()).second) run_.cases.emplace_back();
  return result_of(result.name) = std::move(result);
}

void RunStages::watch(const CaseResult& result) {
  const std::chrono::duration<double> now = std::chrono::steady_clock::now().time_since_epoch();
  const double seconds = run_.driver.software ? 0 : resets_.note(result, now.count());
  if (seconds >= 1)
    print_text(fmt::format("Waiting {:.0f} s, so that the GPU is not reset too often.\n", seconds));
  supervisor_.pause(seconds);
}

// Each has its second try with no other worker running. What a reset has hit then runs anew.
Ending RunStages::try_deaths_alone() {
  for (;;) {
    std::vector<Task> tasks;
    for (const CaseResult& result : run_.cases) {
      if (results::is_death(result.status) && result.tries < 2)
        tasks.push_back(task_for(result.name));
    }
    if (tasks.empty()) return Ending::Finished;
    const ResetWatch first_tries = resets_;
    std::vector<CaseResult> second_tries;
    Ending ending = supervisor_.run(tasks, 1, [&](CaseResult other, const History&) {
      watch(second_tries.emplace_back(std::move(other)));
      return true;
    });
    const std::set<std::string> hit = first_tries.cases_hit(second_tries);
    for (const CaseResult& other : second_tries) {
      if (hit.contains(other.name)) continue;
      results::add_try(result_of(other.name), other);
      journal_.append(result_of(other.name));
    }
    resets_.forget_failures();
    if (ending != Ending::Finished) return ending;
    if (hit.empty()) continue;
    print_text(fmt::format("Running {} anew, which a reset of the GPU may have hit.\n",
                           results::counted(hit.size(), "case")));
    tasks.clear();
    for (const std::string& name : hit) tasks.push_back(task_for(name));
    ending = supervisor_.run(tasks, 1, [&](CaseResult result, const History& history) {
      record(std::move(result), history);
      return true;
    });
    if (ending != Ending::Finished) return ending;
  }
}

// A failure that is not as pinned gets a second try, so that what a baseline pins owes nothing to
// earlier cases or to chance. One that differs from its pin gets more. A death has had its second.
std::vector<Task> RunStages::further_tries(bool has_settled) const {
  std::vector<Task> tasks;
  std::size_t in_doubt = 0;
  for (const CaseResult& result : run_.cases) {
    const results::Standing standing = gate_.standing_before_diagnosis(result);
    if (!results::is_failure(result.status) && !standing.rests_on_answers) continue;
    const bool is_as_pinned = !standing.is_unpinned && (standing.outcome == Outcome::Known ||
                                                        standing.outcome == Outcome::Better);
    const bool is_sampled =
        standing.rests_on_answers && (!has_settled || ++in_doubt <= sample_of_the_steady);
    if (result.tries >= (is_sampled ? tries_to_call_it_steady : is_as_pinned ? 1 : 2)) continue;
    tasks.push_back(task_for(result.name));
    tasks.back().needs_new_context = true;
  }
  return tasks;
}

Ending RunStages::try_again() {
  bool has_settled = false;
  // No other run would meet those deaths. Mesa hangs so as it frees a context that shares objects.
  std::set<std::string> dying_of_the_fill;
  for (int round = 0;; ++round) {
    std::vector<Task> tasks = further_tries(has_settled);
    if (tasks.empty()) return Ending::Finished;
    if (round == 0 && run_.baseline)
      print_text(fmt::format("Trying {} again.\n", results::counted(tasks.size(), "case")));
    // With memory filled, an undefined value is not the first try's, and is the same in every run.
    const bool fills_memory = round % 2 == 0;
    std::erase_if(tasks, [&](const Task& task) {
      return fills_memory && dying_of_the_fill.contains(task.name);
    });
    if (tasks.empty()) continue;
    has_settled = true;
    supervisor_.fill_memory_of_new_workers(fills_memory);
    const auto take = [&](const CaseResult& other, const History&) {
      watch(other);
      if (fills_memory && results::is_death(other.status))
        return dying_of_the_fill.insert(other.name).second;
      CaseResult& result = result_of(other.name);
      const bool was_in_doubt = is_in_doubt(result);
      results::add_try(result, other);
      if (was_in_doubt && !is_in_doubt(result)) has_settled = false;
      journal_.append(result);
      return true;
    };
    const Ending ending = supervisor_.run(tasks, worker_count(options_.jobs, tasks.size()), take);
    supervisor_.fill_memory_of_new_workers(false);
    if (ending != Ending::Finished) return ending;
  }
}

// What has just begun to fail shows a new bug best, and what fails as it did shows the old ones.
// What fails in a new way may hold both.
std::vector<CaseResult*> RunStages::in_order_of_diagnosis() {
  using Place = std::tuple<bool, int, int, std::int64_t, std::string>;
  std::map<Place, CaseResult*> ordered;
  const std::vector<results::KnownFailure> none;
  const results::NameIndex listed(run_.baseline ? run_.baseline->entries : none);
  for (CaseResult& result : run_.cases) {
    if (result.undiagnosed != results::not_diagnosed_message) continue;
    const int novelty = !listed.find(result.name)                            ? 0
                        : gate_.standing_before_diagnosis(result).is_worse() ? 2
                                                                             : 1;
    if (wants_diagnosis(result)) {
      ordered[{results::has_varied(result), novelty, result.distinct_calls, result.checks,
               result.name}] = &result;
    } else {
      print_text(text_on(result));
    }
  }
  std::vector<CaseResult*> failures;
  failures.reserve(ordered.size());
  for (const auto& [place, result] : ordered) failures.push_back(result);
  return failures;
}

Ending RunStages::diagnose() try {
  const std::vector<CaseResult*> failures = in_order_of_diagnosis();
  if (options_.diagnose != "all" && std::ranges::any_of(failures, [&](const CaseResult* each) {
        return gate_.needs_diagnosis_of(*each);
      }))
    print_text("The baseline pins no answers, so its failures are diagnosed all the same.\n");
  WorkerBench bench(supervisor_.options(), run_.driver, options_.jobs != 1);
  CaseDiagnoser diagnoser(
      bench, {run_.driver, path_from(options_.out), invocation_.catalogue, invocation_.blame,
              [&](const std::string& name) { return *cases_.at(name); }, options_.shrinks_hangs});
  Progress progress(failures.size(), Progress::Of::Diagnosis);
  for (CaseResult* failure : failures) {
    CaseResult result = *failure;
    diagnoser.diagnose(
        results::has_varied(result) ? histories_[result.name].cases() : std::vector<std::string>(),
        result);
    journal_.append(result);
    progress.advance(result, text_on(result));
    *failure = std::move(result);
  }
  return Ending::Finished;
} catch (const Interruption&) {
  return Ending::Interrupted;
} catch (const NoContext& error) {
  print_error(error.what());
  return Ending::NoWorker;
}

bool RunStages::is_in_doubt(const CaseResult& result) const {
  return gate_.standing_before_diagnosis(result).rests_on_answers;
}

bool RunStages::stops_the_run(const CaseResult& result) const {
  return options_.fail_fast && gate_.standing_before_diagnosis(result).is_worse();
}

bool RunStages::wants_diagnosis(const CaseResult& result) const {
  return options_.diagnose == "all" || gate_.needs_diagnosis_of(result) ||
         (options_.diagnose == "new" && gate_.standing_of(result).is_worse());
}

Task RunStages::task_for(const std::string& name) const {
  return {name, cases_.at(name)->group, rule_ids(*cases_.at(name))};
}

CaseResult& RunStages::result_of(const std::string& name) { return run_.cases[places_.at(name)]; }

/// With --cases, a line for a known failure and the whole story of a new one. In a narrow run the
/// reason for a skip or a warning is the answer that the user came for, as is where a file fails.
std::string RunStages::text_on(const CaseResult& result) const {
  const std::string head = fmt::format("{}: {}", to_string(result.status), result.name);
  if (options_.prints_cases && result.status != Status::Pass && result.status != Status::Skip) {
    const bool is_known =
        result.status != Status::Warn && !gate_.standing_before_diagnosis(result).is_worse();
    return is_known ? "known " + head + '\n' : head + '\n' + results::failure_text(run_, result);
  }
  const bool is_told = result.status == Status::Skip || result.status == Status::Warn ||
                       (cases_.at(result.name)->source && results::is_failure(result.status));
  if (!is_told || run_.filter.empty() || options_.selection.is_quick) return {};
  return fmt::format("{}: {}\n", head, results::printable(result.message));
}

}  // namespace lightcts::harness
