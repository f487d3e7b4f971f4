#include "harness/cli/stages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <thread>

#include "harness/cli/console.hpp"
#include "harness/cli/progress.hpp"
#include "harness/cli/run_record.hpp"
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

constexpr std::size_t cases_for_a_diagnosis = 8;

}  // namespace

std::size_t worker_count(int jobs, std::size_t tasks, std::size_t cases_each) {
  if (jobs > 0) return std::min(static_cast<std::size_t>(jobs), tasks);
  // Each worker has to start the driver, which takes as long as dozens of cases.
  const std::size_t worth_starting = 1 + tasks * cases_each / 16;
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
    if (const Ending tried = try_again(); tried != Ending::Finished) return tried;
  } while (ending == Ending::Stopped && !is_stopped());
  if (diagnose() == Ending::Interrupted) return Ending::Interrupted;
  return ending;
}

Ending RunStages::run_cases() {
  std::vector<Task> tasks;
  for (const std::string& name : results::unfinished_cases(run_)) tasks.push_back(task_for(name));
  Progress progress(tasks.size());
  const auto take = [&](CaseResult result, const History& history) {
    result.again = again_command(invocation_, options_, *cases_.at(result.name), result);
    const bool failed = results::is_failure(result.status);
    if (failed) histories_[result.name] = history;
    journal_.append(result);
    progress.advance(result, failed ? "" : text_on(result));
    places_.emplace(result.name, run_.cases.size());
    return !stops_the_run(run_.cases.emplace_back(std::move(result)));
  };
  return supervisor_.run(tasks, worker_count(options_.jobs, tasks.size()), take);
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

Ending RunStages::diagnose() {
  std::vector<Task> tasks;
  for (const std::string& name : run_.selected) {
    if (!places_.contains(name)) continue;
    const CaseResult& result = result_of(name);
    if (result.undiagnosed != results::not_diagnosed_message) continue;
    if (!wants_diagnosis(result)) {
      print_text(text_on(result));
      continue;
    }
    Task& task = tasks.emplace_back(task_for(name));
    task.to_diagnose = &result;
    if (results::has_varied(result)) task.history = histories_[name];
  }
  if (options_.diagnose != "all" && std::ranges::any_of(tasks, [&](const Task& task) {
        return gate_.needs_diagnosis_of(*task.to_diagnose);
      })) {
    print_text("The baseline pins no answers, so its failures are diagnosed all the same.\n");
  }
  Progress progress(tasks.size(), Progress::Of::Diagnosis);
  const auto take = [&](CaseResult result, const History&) {
    journal_.append(result);
    progress.advance(result, text_on(result));
    result_of(result.name) = std::move(result);
    return true;
  };
  const Ending ending = supervisor_.run(
      tasks, worker_count(options_.jobs, tasks.size(), cases_for_a_diagnosis), take);
  if (ending == Ending::NoWorker)
    print_error("diagnosis ended early, since the driver no longer starts.\n" +
                supervisor_.start_failure());
  return ending;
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
  if (!is_told || run_.filter.empty()) return {};
  return fmt::format("{}: {}\n", head, results::printable(result.message));
}

}  // namespace lightcts::harness
