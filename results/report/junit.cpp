#include "results/report/junit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <pugixml.hpp>
#include <sstream>

#include "results/judging/gate.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/index.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

// XML cannot hold control characters at all, so every text goes through one of these two.
void set_attribute(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = printable(value).c_str();
}

void set_text(pugi::xml_node node, std::string_view text) {
  if (!text.empty()) node.text() = printable_lines(text).c_str();
}

void add_properties(pugi::xml_node suite, const Run& run) {
  pugi::xml_node properties = suite.append_child("properties");
  const auto add = [&](std::string_view name, std::string_view value) {
    const pugi::xml_node property = properties.append_child("property");
    set_attribute(property, "name", name);
    set_attribute(property, "value", value);
  };
  add("verdict", to_string(judge(run).verdict));
  add("api", run.driver.api);
  add("vendor", run.driver.vendor);
  add("renderer", run.driver.renderer);
  add("version", run.driver.version);
  add("suite_version", run.suite_version);
  if (!run.driver.fallback.empty()) add("fallback", run.driver.fallback);
  if (run.baseline) add("baseline", run.baseline->file);
}

pugi::xml_node add_test(pugi::xml_node suite, const Run& run, std::string_view name,
                        double seconds) {
  const std::size_t dot = name.find('.');
  const pugi::xml_node test = suite.append_child("testcase");
  set_attribute(
      test, "classname",
      fmt::format("{}{}{}", run.label, run.label.empty() ? "" : ".", name.substr(0, dot)));
  set_attribute(test, "name", dot == std::string_view::npos ? name : name.substr(dot + 1));
  set_attribute(test, "time", fmt::format("{:.3f}", seconds));
  return test;
}

void add_outcome(pugi::xml_node test, const char* element, std::string_view message,
                 std::string_view details = {}) {
  const pugi::xml_node outcome = test.append_child(element);
  set_attribute(outcome, "message", message);
  set_text(outcome, details);
}

std::string case_message(const CaseResult& result) {
  const std::string message = fmt::format("{}: {}", to_string(result.status), result.message);
  return result.findings.empty()
             ? message
             : fmt::format("{} ({})", message, fmt::join(result.findings, ", "));
}

/// `entry` is the case's own line in the baseline, or null.
void add_case(pugi::xml_node suite, const Run& run, const CaseResult& result,
              const Standing& standing, const KnownFailure* entry) {
  pugi::xml_node test = add_test(suite, run, result.name, result.seconds);
  const std::string message = case_message(result);
  if (was_not_judged(result)) {
    add_outcome(test, "error", result.message);
  } else if (standing.is_worse()) {
    const std::string_view kind = standing.outcome == Outcome::Lost      ? "lost"
                                  : standing.outcome == Outcome::Changed ? "changed"
                                                                         : "new";
    add_outcome(test, is_death(result.died_once.value_or(result.status)) ? "error" : "failure",
                standing.why.empty() ? message : fmt::format("{}: {}", kind, standing.why),
                failure_text(run, result));
  } else if (is_failure(result.status)) {
    const std::string reason = entry ? fmt::format(" ({})", entry->reason) : "";
    const std::string details = failure_text(run, result);
    add_outcome(test, "skipped", fmt::format("known {}{}", message, reason), details);
    // Jenkins drops the body of a <skipped> that has a message.
    set_text(test.append_child("system-out"), details);
  } else if (result.status == Status::Skip) {
    add_outcome(test, "skipped", result.message);
  } else if (result.status == Status::Warn) {
    set_text(test.append_child("system-out"), "warning: " + failure_text(run, result));
  }
  if (!result.driver_output.empty())
    set_text(test.append_child("system-err"), result.driver_output);
}

void add_cases(pugi::xml_node suite, const Run& run) {
  const Baseline baseline = run.baseline.value_or(Baseline{});
  const Gate gate(run);
  const NameIndex entries(baseline.entries);
  for (const CaseResult& result : run.cases)
    add_case(suite, run, result, gate.standing_of(result), entries.find(result.name));
  for (const std::string& name : unfinished_cases(run)) {
    add_outcome(add_test(suite, run, name, 0), "error", "the run ended before this case finished");
  }
  for (const Shard shard : run.missing_shards) {
    add_outcome(add_test(suite, run, fmt::format("Shards.{}/{}", shard.index, shard.count), 0),
                "error", "this shard is missing from the merged run");
  }
  if (is_incomplete(run) && !suite.select_node("testcase/error")) {
    add_outcome(add_test(suite, run, "Run.IsComplete", 0), "error",
                run.selected.empty() ? "the run could not start, or was killed; its log says which"
                                     : judge(run).explanation);
  }
}

void add_totals(pugi::xml_node node, pugi::xml_node suite, double seconds) {
  std::map<std::string_view, int> elements;
  for (const pugi::xml_node test : suite.children("testcase")) {
    ++elements["testcase"];
    ++elements[test.first_child().name()];
  }
  node.append_attribute("tests") = elements["testcase"];
  node.append_attribute("failures") = elements["failure"];
  node.append_attribute("errors") = elements["error"];
  node.append_attribute("skipped") = elements["skipped"];
  set_attribute(node, "time", fmt::format("{:.3f}", seconds));
}

}  // namespace

std::string junit_xml(const Run& run) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("testsuites");
  const pugi::xml_node suite = root.append_child("testsuite");
  set_attribute(root, "name", "lightcts");
  set_attribute(suite, "name", run.driver.api.empty() ? "lightcts" : "lightcts." + run.driver.api);
  add_properties(suite, run);
  add_cases(suite, run);
  add_totals(root, suite, run.seconds);
  add_totals(suite, suite, run.seconds);
  // The JUnit schema's time stamp has no zone.
  set_attribute(suite, "timestamp", run.started.substr(0, run.started.find('Z')));

  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

std::string junit_xml_of_no_run() { return junit_xml({.started = utc_now()}); }

}  // namespace lightcts::results
