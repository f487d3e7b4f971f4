#include "harness/cases/case_diagnoser.hpp"

#include <fmt/format.h>

#include "harness/calls/writer.hpp"
#include "harness/cases/judge.hpp"
#include "harness/cases/runner.hpp"
#include "harness/explain/printer.hpp"
#include "harness/reproducer/context_code.hpp"
#include "results/io/attachments.hpp"
#include "results/judging/tries.hpp"
#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

using results::CaseResult;
using results::Status;
using results::Symptom;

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

void add_cause(const std::string& name, std::vector<results::GridCell> cells, CaseResult& result) {
  if (std::ranges::count(result.causes, name, &results::Cause::name) == 0)
    result.causes.push_back({name, std::move(cells)});
}

/// A finding that needs no experiment: the case's own last calls are all that it has.
void file_as_it_is(results::Finding finding, CaseResult& result) {
  finding.found_in = result.name;
  add_cause(finding.name, {}, result);
  result.evidence.push_back(std::move(finding));
}

results::Finding unshrunk_death(const CaseResult& result, Symptom symptom, std::string_view when) {
  return {.symptom = symptom,
          .summary = fmt::format("{}{}.", symptom == Symptom::Hang ? "Hang" : "Crash", when),
          .calls = result.last_calls,
          .expected = "the calls to return",
          .observed = symptom == Symptom::Hang ? "no answer" : "the end of the process"};
}

}  // namespace

CaseDiagnoser::CaseDiagnoser(CaseBench& bench, DiagnoserOptions options)
    : bench_(bench),
      options_(std::move(options)),
      lab_(bench, may_hang(),
           options_.has_no_end ? diagnosis::endless_budget : diagnosis::budget_for_a_run),
      diagnostician_(lab_, options_.blame) {}

void CaseDiagnoser::diagnose(const std::vector<std::string>& earlier, CaseResult& result) {
  const Case failed = options_.case_called(result.name);
  result.undiagnosed.clear();
  if (!result.failures.empty()) diagnose_failures(failed, earlier, result);
  if (result.died_once || results::is_death(result.status)) diagnose_death(failed, earlier, result);
}

void CaseDiagnoser::diagnose_failures(const Case& failed, const std::vector<std::string>& earlier,
                                      CaseResult& result) {
  if (describe(*failed.rules.front(), options_.driver).advisory) {
    result.undiagnosed = "it breaks only advice, and not every time";
    return;
  }
  FailedAgain again = bench_.fail_again(result.name, earlier, result.failed_checks);
  if (again.parts.empty()) {
    result.undiagnosed = "it does not repeat in a new process";
    return;
  }
  if (again.parts.size() > most_parts_diagnosed) {
    again.parts.resize(most_parts_diagnosed);
    result.undiagnosed =
        fmt::format("only the first {} of its parts that fail are diagnosed", most_parts_diagnosed);
  }
  for (const Recording& part : again.parts) diagnose_part(failed, part, again, result);
  if (result.causes.empty())
    return attach_unshrunk_calls(again.parts[0].trace, lab_.profile(), options_.driver,
                                 options_.run_folder, result);
  const auto first = findings_.find(result.causes.front().name);
  if (first == findings_.end()) return;
  const results::Finding& finding = first->second;
  result.failures.insert(result.failures.begin(),
                         {finding.calls.back(), finding.calls, finding.expected, finding.observed});
  result.reproducer = finding.reproducer;
}

void CaseDiagnoser::diagnose_part(const Case& failed, const Recording& part,
                                  const FailedAgain& again, CaseResult& result) {
  const Rule& rule = *failed.rules.front();
  if (!part.missing_commands.empty()) {
    return file_as_it_is({.name = diagnosis::name_of(Symptom::Error, rule),
                          .symptom = Symptom::Error,
                          .summary = "The driver lacks commands that it claims to have.",
                          .rule = std::string(rule.id),
                          .observed = "missing: " + result.failures.front().summary},
                         result);
  }
  const Trace& trace = part.trace;
  const auto first_failure = std::ranges::find_if(trace, &Step::has_failed);
  diagnosis::Incident incident{
      .failures = diagnosis::failures_in(part, lab_.capabilities()),
      .history = history_of(again.history),
      .has_varied = again.needed_earlier_cases || results::has_varied(result)};
  // All else follows from a program that does not link.
  if (incident.failures.empty() || first_failure->call.op == Op::GetProgramiv) {
    return file_as_stated({trace.begin(), first_failure + 1}, rule, result);
  }
  if (failed.fresh_context || failed.source) incident.freshness = Freshness::New;

  const diagnosis::Diagnosis found = examine(incident, result);
  for (const auto& [name, checks] : found.checks_by_finding) {
    std::vector<std::size_t> places(checks.size());
    std::ranges::transform(checks, places.begin(), diagnosis::place_of);
    add_cause(name, wrong_cells(trace, places, lab_.profile()), result);
  }
  if (found.needs_history && !result.died_once &&
      (result.tries < 2 || result.status == Status::Flaky)) {
    result.status = Status::Fail;
    result.message.insert(result.message.starts_with(part.note) ? part.note.size() : 0,
                          "only after earlier calls in its context: ");
  }
  if (found.does_not_repeat && result.causes.empty() && result.tries < 2)
    call_it_flaky(part.note, result);
}

void CaseDiagnoser::file_as_stated(const Trace& steps, const Rule& rule, CaseResult& result) try {
  const std::string name = diagnosis::name_as_stated(steps.back(), rule);
  lab_.begin_a_case();
  if (!findings_.contains(name))
    add_evidence(diagnosis::write_up_as_stated(lab_, steps, rule), result);
  add_cause(name, {}, result);
} catch (const diagnosis::OutOfBudget& spent) {
  result.undiagnosed = spent.what();
}

void CaseDiagnoser::diagnose_death(const Case& failed, const std::vector<std::string>& earlier,
                                   CaseResult& result) {
  const Status status = result.died_once.value_or(result.status);
  const Symptom symptom = status == Status::Timeout ? Symptom::Hang : Symptom::Crash;
  if (symptom == Symptom::Hang && !may_hang() && !result.died_once) {
    results::Finding hang = unshrunk_death(result, symptom, ", which --shrink-hangs shrinks");
    hang.name = diagnosis::name_of(symptom, *failed.rules.front());
    hang.rule = failed.rules.front()->id;
    hang.reproducer = result.reproducer;
    return file_as_it_is(std::move(hang), result);
  }
  for (const Case& part :
       symptom == Symptom::Crash || may_hang() ? parts_of(failed) : std::vector<Case>()) {
    const diagnosis::Diagnosis found = examine({.failures = {calls_of(part, lab_.capabilities())},
                                                .history = history_of(earlier),
                                                .has_varied = result.died_once.has_value()},
                                               result);
    if (found.does_not_repeat) continue;
    result.undiagnosed = found.undiagnosed;
    for (const auto& [name, checks] : found.checks_by_finding) add_cause(name, {}, result);
    if (!found.checks_by_finding.empty() && result.failures.empty()) result.status = status;
    return;
  }
  result.undiagnosed.clear();
  const results::Trigger trigger{symptom, results::Trait::AtTimes};
  results::Finding death =
      unshrunk_death(result, symptom, " at times, which the same calls do not repeat");
  death.name = results::name_of(trigger);
  death.rule = options_.blame(trigger, lab_.profile()).id;
  death.is_unstable = true;
  file_as_it_is(std::move(death), result);
}

diagnosis::Diagnosis CaseDiagnoser::examine(const diagnosis::Incident& incident,
                                            CaseResult& result) {
  diagnosis::Diagnosis found = diagnostician_.diagnose(incident);
  for (diagnosis::WriteUp& each : found.write_ups) add_evidence(std::move(each), result);
  result.crashed_experiments += lab_.crashed_experiments();
  if (!found.undiagnosed.empty()) result.undiagnosed = found.undiagnosed;
  return found;
}

diagnosis::History CaseDiagnoser::history_of(const std::vector<std::string>& names) {
  diagnosis::History history;
  for (const std::string& name : names)
    history.emplace_back([this, name] {
      return calls_of(parts_of(options_.case_called(name)).at(0), lab_.capabilities());
    });
  return history;
}

void CaseDiagnoser::add_evidence(diagnosis::WriteUp write_up, CaseResult& result) {
  results::Finding& finding = write_up.finding;
  finding.found_in = result.name;
  if (!options_.run_folder.empty()) {
    std::string text =
        fmt::format("# {}\n# `lightcts check{}` fails on this file while the bug is there.\n",
                    finding.summary, lab_.profile().is_es() ? " --api gles1" : "");
    for (const calls::Line& line : write_up.lines) text += calls::line_text(line) + '\n';
    finding.reproducer = results::write_reproducer(
        options_.run_folder, finding.name, with_contexts(write_up.program, options_.driver));
    finding.calls_file = results::store_calls(options_.run_folder, finding.name, text);
    finding.working = explain::working_of(write_up.lines, lab_.profile(), options_.catalogue);
  }
  findings_[finding.name] = finding;
  result.evidence.push_back(std::move(finding));
}

}  // namespace lightcts::harness
