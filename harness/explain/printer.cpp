#include "harness/explain/printer.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace lightcts::harness::explain {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::size_t name_width = 22, value_width = 27;
constexpr std::string_view central_rule = "equation.sum";

/// Null stands for an undefined value.
void add_value(const std::vector<Interval>& values, Json& object) {
  for (const Interval value : values) {
    object["value"].push_back(value.middle());
    object["low"].push_back(value.low);
    object["high"].push_back(value.high);
  }
}

Json json_of(const std::vector<Term>& terms, const Printer& printer) {
  Json all = Json::array();
  for (const Term& term : terms) {
    Json object{{"name", term.name}, {"how", term.how}};
    add_value(term.value, object);
    if (!term.rule.empty()) {
      const results::Citation citation = printer.citation(term.rule);
      object.update(
          {{"rule", term.rule}, {"document", citation.document}, {"section", citation.section}});
    }
    if (!term.parts.empty()) object["terms"] = json_of(term.parts, printer);
    all.push_back(std::move(object));
  }
  return all;
}

}  // namespace

results::Citation Printer::citation(std::string_view rule) const {
  const auto found = std::ranges::find(catalogue_, rule, &Rule::id);
  if (found == catalogue_.end()) throw std::logic_error(fmt::format("no rule is called {}", rule));
  return describe(**found, {.api = profile_.is_es() ? "gles1" : "gl",
                            .version_major = profile_.version / 10,
                            .version_minor = profile_.version % 10})
      .citations.front();
}

void Printer::add_lines(const Term& term, std::size_t indent,
                        std::vector<std::string>& lines) const {
  std::string line =
      fmt::format("{:{}}{:{}} {:{}} {}", "", indent, term.name, name_width - indent,
                  term.value.empty() ? "" : text_of(term.value), value_width, term.how);
  if (!term.rule.empty()) {
    const results::Citation cited = citation(term.rule);
    line += fmt::format(
        " [{}{}]", cited.document == citation(central_rule).document ? "" : cited.document + ", ",
        cited.section);
  }
  lines.push_back(std::move(line));
  for (const Term& part : term.parts) add_lines(part, indent + 2, lines);
}

std::vector<std::string> Printer::lines(const Explanation& explanation,
                                        std::string_view place) const {
  std::vector<std::string> lines;
  for (const Entry& entry : explanation.entries) {
    lines.push_back(fmt::format("{}{} {}",
                                place.empty() ? "" : fmt::format("{} {}: ", place, entry.number),
                                entry.call, entry.answer));
    for (const std::string& remark : entry.remarks) lines.push_back("  ! " + remark);
    for (const Term& term : entry.terms) add_lines(term, 2, lines);
    lines.emplace_back();
  }
  if (!lines.empty())
    lines.push_back(fmt::format("Sections are of {}.", citation(central_rule).document));
  return lines;
}

std::string Printer::json(const Explanation& explanation, std::string_view place) const {
  Json entries = Json::array();
  for (const Entry& entry : explanation.entries) {
    Json object{{"kind", entry.kind},
                {"number", entry.number},
                {"call", entry.call},
                {"answer", entry.answer}};
    add_value(entry.value, object);
    object["remarks"] = entry.remarks;
    object["terms"] = json_of(entry.terms, *this);
    entries.push_back(std::move(object));
  }
  const Json whole{{"numbers", place},
                   {"entries", entries},
                   {"omitted", explanation.omitted},
                   {"not_modelled", explanation.not_modelled}};
  return whole.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::vector<std::string> working_of(std::span<const calls::Line> lines,
                                    const reference::Profile& profile, Catalogue catalogue) {
  constexpr std::size_t most_followed = 32, most_shown = 5;
  Explanation explanation = explanation_of(lines, profile, {.most = most_followed});
  std::vector<Entry>& entries = explanation.entries;
  if (explanation.omitted > 0) return {};
  entries.erase(entries.begin(),
                entries.end() - static_cast<std::ptrdiff_t>(std::min(entries.size(), most_shown)));
  return Printer(catalogue, profile).lines(explanation, "");
}

}  // namespace lightcts::harness::explain
