#include "results/io/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "results/findings/findings.hpp"
#include "results/io/json.hpp"
#include "results/judging/gate.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/status.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {

// Outside the unnamed namespace, so that JsonWriter finds it by its argument.
static void json_fields(JsonWriter& json, const RuleVerdict& rule) {
  json.required("id", rule.id);
  json.required("status", to_string(rule.status));
  json.optional("reason", rule.reason);
  json.optional("passed", rule.passed);
  json.optional("failed", rule.failed);
  json.optional("warned", rule.warned);
  json.optional("skipped", rule.skipped);
  json.optional("undiagnosed", rule.undiagnosed);
  json.optional("findings", rule.findings);
  json.optional("blocked_by", rule.blocked_by);
}

namespace {

void write_format_members(JsonWriter& json) {
  json.required("format_version", format_version);
  json.required("suite", std::string_view("lightcts"));
}

std::string one_json_line(const auto& model) {
  JsonWriter json;
  json.value(model);
  return json.take();
}

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  out += '"';
  while (true) {
    const std::size_t plain = std::find_if_not(text.begin(), text.end(), is_plain) - text.begin();
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto [value, bytes] = first_code_point(text);
    if (bytes == 0) {
      out += "\xEF\xBF\xBD";
    } else if (bytes > 1) {
      out += text.substr(0, bytes);
    } else if (value == '"' || value == '\\' || value == '\n') {
      out += {'\\', value == '\n' ? 'n' : text[0]};
    } else {
      out += fmt::format("\\u{:04x}", static_cast<unsigned>(value));
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  out += '"';
}

void JsonWriter::value(double number) {
  constexpr double huge = 1e300;  // JSON has no infinity and no NaN
  const double finite = std::isnan(number) ? huge : std::clamp(number, -huge, huge);
  out_ += fmt::format("{}", finite);
}

void JsonWriter::value(Status status) { value(to_string(status)); }

void JsonWriter::value(Symptom symptom) { value(ascii_lowercase(to_string(symptom))); }

void JsonWriter::key(std::string_view name) {
  separate();
  value(name);
  out_ += depth_ <= broken_depth_ ? ": " : ":";
}

void JsonWriter::open(char bracket) {
  out_ += bracket;
  ++depth_;
  first_ = true;
}

void JsonWriter::close(char bracket) {
  if (!first_) break_line(depth_ - 1);
  out_ += bracket;
  --depth_;
  first_ = false;
}

void JsonWriter::separate() {
  if (!first_) out_ += ',';
  first_ = false;
  break_line(depth_);
}

void JsonWriter::break_line(int indent) {
  if (depth_ <= broken_depth_) out_.append("\n").append(2 * static_cast<std::size_t>(indent), ' ');
}

static void write_summary_members(JsonWriter& json, const Run& run) {
  const Judgement judgement = judge(run);
  json.required("verdict", to_string(judgement.verdict));
  json.required("explanation", judgement.explanation);
  json.key("counts");
  json.object([&] {
    for (const auto& [status, count] : judgement.cases) json.required(to_string(status), count);
  });
  json.required("rules", judgement.rules);
  if (!run.baseline) return;
  const BaselineOutcome outcome = compare_with_baseline(run);
  json.key("baseline");
  json.object([&] {
    json.required("new_failures", outcome.new_failures);
    json.required("changed", outcome.changed);
    json.required("lost", outcome.lost);
    json.required("why", outcome.why);
    json.required("known", outcome.known);
    json.required("unstable", outcome.unstable);
    json.required("better", outcome.better);
    json.required("unpinned", outcome.unpinned);
    json.required("fixed", outcome.fixed);
    json.required("new_findings", outcome.new_findings);
    json.required("known_findings", outcome.known_findings);
    json.required("fixed_findings", outcome.fixed_findings);
    json.required("notes", baseline_notes(run, outcome));
  });
}

std::string results_document(const Run& run, Bulk bulk) {
  JsonWriter json(2, bulk);
  json.object([&] {
    write_format_members(json);
    json.key("summary");
    json.object([&] { write_summary_members(json, run); });
    json_fields(json, run);
  });
  return json.take() + '\n';
}

std::string to_json_line(const CaseResult& result) { return one_json_line(result); }

std::string to_json_line(const DriverInfo& driver) { return one_json_line(driver); }

std::string to_json_line(const Run& run) {
  JsonWriter json;
  json.object([&] {
    write_format_members(json);
    json_fields(json, run);
  });
  return json.take();
}

}  // namespace lightcts::results
