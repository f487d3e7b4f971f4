#include "harness/cases/case_diagnoser.hpp"

#include <fmt/format.h>

#include "harness/calls/writer.hpp"
#include "harness/cases/judge.hpp"
#include "harness/diagnosis/experiments/incident.hpp"
#include "harness/diagnosis/naming/trigger.hpp"
#include "harness/explain/printer.hpp"
#include "harness/reproducer/context_code.hpp"
#include "results/io/attachments.hpp"

namespace lightcts::harness {
namespace {

using results::Status;

constexpr std::size_t most_programs_remembered = 1024;

diagnosis::Lab::Contexts contexts_of(ContextPool& pool) {
  return [&pool](Freshness freshness, const std::function<void(Recorder&)>& body) {
    pool.run(freshness, body);
    pool.flight().begin_experiment(0);
  };
}

diagnosis::Experiment calls_of(const Case& each, const Capabilities& capabilities) {
  return diagnosis::rehearse(capabilities, [&](Gl& gl) {
    try {
      each.body(gl);
      gl.GetError();
    } catch (const Skip&) {
      // What it did until then is what the driver saw.
    }
  });
}

}  // namespace

void call_it_flaky(const Recording& recording, results::CaseResult& result) {
  if (std::exchange(result.status, Status::Flaky) == Status::Flaky) return;
  result.message.insert(recording.note.size(), "failed once, then passed in a fresh context: ");
}

CaseDiagnoser::CaseDiagnoser(ContextPool& contexts, const RunnerOptions& options)
    : options_(options),
      driver_(contexts.driver()),
      lab_(contexts.capabilities(), contexts_of(contexts)),
      diagnostician_(lab_, options.blame) {
  if (options.is_fuzzing) diagnostician_.remember_triggers();
}

diagnosis::Diagnosis CaseDiagnoser::diagnose(diagnosis::Experiment experiment,
                                             const PriorKnowledge& prior, bool needs_history) {
  diagnosis::Incident incident{.experiment = std::move(experiment), .needs_history = needs_history};
  for (const std::string& name : prior.history) {
    incident.history.emplace_back(
        [&] { return calls_of(options_.case_called(name), lab_.capabilities()); });
  }
  lab_.begin(prior.deaths, options_.timeout);
  try {
    return diagnostician_.diagnose(incident, prior.known_deaths);
  } catch (const Skip& skip) {
    return {.undiagnosed = std::string("an experiment ") + skip.what()};
  }
}

CaseDiagnoser::Stored CaseDiagnoser::store(const diagnosis::WriteUp& write_up) const {
  const results::Finding& finding = write_up.finding;
  std::string text =
      fmt::format("# {}\n# `lightcts check{}` fails on this file while the bug is there.\n",
                  finding.summary, lab_.profile().is_es() ? " --api gles1" : "");
  for (const calls::Line& line : write_up.lines) text += calls::line_text(line) + '\n';
  return {results::write_reproducer(options_.run_folder, finding.name,
                                    with_contexts(write_up.program, driver_)),
          results::store_calls(options_.run_folder, finding.name, text),
          explain::working_of(write_up.lines, lab_.profile(), options_.catalogue)};
}

void CaseDiagnoser::file(diagnosis::WriteUp write_up, std::vector<results::GridCell> cells,
                         results::CaseResult& result) {
  results::Finding& finding = write_up.finding;
  result.causes.push_back({finding.name, std::move(cells)});
  if (write_up.program.empty()) return;
  if (!options_.run_folder.empty()) {
    if (stored_.size() > most_programs_remembered) stored_.clear();
    Stored& stored = stored_[write_up.program];
    if (stored.program.empty()) stored = store(write_up);
    finding.reproducer = stored.program;
    finding.calls_file = stored.calls;
    finding.working = stored.working;
  }
  result.evidence.push_back(std::move(finding));
}

void CaseDiagnoser::diagnose_failure(const Case& failed, const Recording& recording,
                                     const PriorKnowledge& prior, results::CaseResult& result,
                                     const std::function<bool()>& fails_again) {
  const Trace& trace = recording.trace;
  diagnosis::Experiment experiment = diagnosis::failed_experiment(recording, lab_.capabilities());
  const bool can_be_shrunk = std::ranges::any_of(
      experiment, [](const diagnosis::Action& action) { return action.check >= 0; });
  diagnosis::Diagnosis found;
  if (can_be_shrunk) found = diagnose(std::move(experiment), prior, false);

  // Running the whole case in a new context is dear, and its findings mostly spare that.
  if (!found.shows_in_a_new_context && !fails_again()) {
    if (found.shows_after_its_history) {
      result.status = Status::Fail;
      result.message.insert(recording.note.size(), "only after earlier calls in its context: ");
    } else {
      call_it_flaky(recording, result);
      if (!can_be_shrunk) found.undiagnosed = "it does not repeat in a new context";
    }
  } else if (!can_be_shrunk) {
    const Trace steps(trace.begin(), std::ranges::find_if(trace, &Step::has_failed) + 1);
    found.explanations = {
        {diagnosis::write_up_as_stated(steps, *failed.rules.front(), lab_.profile())}};
  }

  if (found.shows_in_a_new_context) result.status = Status::Fail;

  for (diagnosis::Explanation& each : found.explanations) {
    std::vector<std::size_t> places(each.checks.size());
    std::ranges::transform(each.checks, places.begin(), diagnosis::place_of);
    file(std::move(each.write_up), wrong_cells(trace, places, lab_.profile()), result);
  }
  result.undiagnosed = found.undiagnosed;
  if (result.evidence.empty()) return;
  const results::Finding& first = result.evidence.front();
  result.failures.insert(result.failures.begin(),
                         {first.calls.back(), first.calls, first.expected, first.observed});
  result.reproducer = first.reproducer;
}

void CaseDiagnoser::diagnose_death(const Case& failed, const PriorKnowledge& prior,
                                   results::CaseResult& result) {
  diagnosis::Diagnosis found =
      diagnose(calls_of(failed, lab_.capabilities()), prior, result.status == Status::Flaky);
  for (diagnosis::Explanation& each : found.explanations)
    file(std::move(each.write_up), {}, result);
  result.undiagnosed = found.undiagnosed;
}

void CaseDiagnoser::file_missing_commands(const Case& failed, results::CaseResult& result) {
  const results::Failure& lack = result.failures.front();
  const Rule& rule = *failed.rules.front();
  result.causes = {{diagnosis::name_of(results::Symptom::Error, rule)}};
  result.evidence = {{.name = result.causes.front().name,
                      .symptom = results::Symptom::Error,
                      .summary = "The driver lacks commands that it claims to have.",
                      .rule = std::string(rule.id),
                      .observed = "missing: " + lack.summary}};
}

}  // namespace lightcts::harness
