// The JSON name of each field of the model, once for both reading and writing.
// `io.required` fields are always there; `io.optional` ones are left out when empty or zero.
// `io.always` ones are always written, but a file may lack them.
// `io.bulky` ones are optional, and left out of the pages, which do not show them.
#pragma once

#include <concepts>
#include <type_traits>

#include "results/model/run.hpp"

namespace lightcts::results {

template <class T, class Model>
concept MaybeConst = std::same_as<std::remove_const_t<T>, Model>;

void json_fields(auto& io, MaybeConst<Citation> auto& citation) {
  io.required("document", citation.document);
  io.required("section", citation.section);
}

void json_fields(auto& io, MaybeConst<RuleInfo> auto& rule) {
  io.required("id", rule.id);
  io.required("sentence", rule.sentence);
  io.optional("citations", rule.citations);
  io.optional("advisory", rule.advisory);
  io.optional("derived", rule.derived);
  io.optional("untested", rule.untested);
  io.optional("not_applicable", rule.not_applicable);
  io.optional("cases", rule.cases);
}

void json_fields(auto& io, MaybeConst<Failure> auto& failure) {
  io.optional("summary", failure.summary);
  io.optional("calls", failure.calls);
  io.optional("expected", failure.expected);
  io.optional("observed", failure.observed);
}

void json_fields(auto& io, MaybeConst<Picture> auto& picture) {
  io.required("width", picture.width);
  io.required("height", picture.height);
  io.required("wrong_pixels", picture.wrong_pixels);
  io.required("unconstrained_share", picture.unconstrained_share);
  io.required("files", picture.files);
}

void json_fields(auto& io, MaybeConst<GridCell> auto& cell) {
  io.required("light", cell.light);
  io.required("pname", cell.pname);
  io.required("right", cell.right);
}

void json_fields(auto& io, MaybeConst<Finding> auto& finding) {
  io.required("name", finding.name);
  io.required("symptom", finding.symptom);
  io.required("summary", finding.summary);
  io.required("rule", finding.rule);
  io.always("calls", finding.calls);
  io.always("expected", finding.expected);
  io.always("observed", finding.observed);
  io.always("right", finding.right);
  io.optional("reproducer", finding.reproducer);
  io.always("cases", finding.cases);
  io.optional("calls_file", finding.calls_file);
  io.optional("working", finding.working);
  io.optional("form_of", finding.form_of);
  io.optional("as_if", finding.as_if);
  io.optional("marked", finding.marked);
  io.optional("unstable", finding.is_unstable);
  io.optional("found_in", finding.found_in);
}

void json_fields(auto& io, MaybeConst<Cause> auto& cause) {
  io.required("name", cause.name);
  io.optional("cells", cause.cells);
}

void json_fields(auto& io, MaybeConst<CaseResult> auto& result) {
  io.required("name", result.name);
  io.required("status", result.status);
  io.required("rules", result.rules);
  io.optional("message", result.message);
  io.optional("findings", result.findings);
  io.optional("causes", result.causes);
  io.optional("undiagnosed", result.undiagnosed);
  io.optional("evidence", result.evidence);
  io.optional("distinct_calls", result.distinct_calls);
  io.optional("crashed_experiments", result.crashed_experiments);
  io.optional("checks", result.checks);
  io.optional("failed_checks", result.failed_checks);
  io.optional("margin", result.margin);
  io.optional("seconds", result.seconds);
  io.optional("failures", result.failures);
  io.optional("pictures", result.pictures);
  io.optional("reproducer", result.reproducer);
  io.optional("again", result.again);
  io.optional("driver_output", result.driver_output);
  io.optional("last_calls", result.last_calls);
  io.optional("cells", result.cells);
  io.optional("tries", result.tries);
  io.optional("died_once", result.died_once);
  io.optional("skipped_once", result.skipped_once);
  io.optional("passes_alone", result.passes_alone);
  io.optional("killed_from_outside", result.killed_from_outside);
  io.bulky("calls", result.calls);
  io.bulky("wrong_answers", result.wrong_answers);
}

void json_fields(auto& io, MaybeConst<DriverInfo> auto& driver) {
  io.required("api", driver.api);
  io.required("vendor", driver.vendor);
  io.required("renderer", driver.renderer);
  io.required("version", driver.version);
  io.optional("version_major", driver.version_major);
  io.optional("version_minor", driver.version_minor);
  io.optional("max_lights", driver.max_lights);
  io.required("software", driver.software);
  io.optional("platform", driver.platform);
  io.optional("device", driver.device);
  io.optional("framebuffer", driver.framebuffer);
  io.optional("features", driver.features);
  io.optional("egl_library", driver.egl_library);
  io.optional("gl_library", driver.gl_library);
  io.optional("plugin", driver.plugin);
  io.optional("egl_display", driver.egl_display);
  io.optional("libraries", driver.libraries);
  io.optional("build", driver.build);
  io.optional("fallback", driver.fallback);
}

void json_fields(auto& io, MaybeConst<Machine> auto& machine) {
  io.optional("name", machine.name);
  io.optional("os", machine.os);
  io.optional("architecture", machine.architecture);
  io.optional("cpu", machine.cpu);
}

void json_fields(auto& io, MaybeConst<Shard> auto& shard) {
  io.required("index", shard.index);
  io.required("count", shard.count);
}

void json_fields(auto& io, MaybeConst<KnownFailure> auto& entry) {
  io.required("name", entry.name);
  io.required("status", entry.status);
  io.optional("reason", entry.reason);
  io.optional("any_kind", entry.is_of_any_kind);
  io.optional("block", entry.block);
  io.optional("rule", entry.rule);
}

void json_fields(auto& io, MaybeConst<Selector> auto& selector) {
  io.required("key", selector.key);
  io.required("glob", selector.glob);
}

void json_fields(auto& io, MaybeConst<Baseline> auto& baseline) {
  io.required("file", baseline.file);
  io.required("entries", baseline.entries);
  io.optional("unknown", baseline.unknown);
  io.optional("selectors", baseline.selectors);
  io.bulky("pins", baseline.pins);
  io.bulky("had", baseline.had);
}

void json_fields(auto& io, MaybeConst<Run> auto& run) {
  io.required("suite_version", run.suite_version);
  io.required("driver", run.driver);
  io.required("machine", run.machine);
  io.required("environment", run.environment);
  io.optional("command", run.command);
  io.optional("started", run.started);
  io.optional("seconds", run.seconds);
  io.optional("label", run.label);
  io.optional("filter", run.filter);
  io.optional("shard", run.shard);
  io.optional("shared_out", run.shared_out);
  io.optional("missing_shards", run.missing_shards);
  io.required("total_cases", run.total_cases);
  io.optional("baseline", run.baseline);
  io.always("findings", run.findings);
  io.optional("forms", run.forms);
  io.required("rules", run.rules);
  io.required("cases", run.cases);
  io.required("selected", run.selected);
}

}  // namespace lightcts::results
