#include "results/findings.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "results/text.hpp"

namespace lightcts::results {
namespace {

constexpr std::string_view finding_prefix = "Bug.";
constexpr std::array<std::string_view, 6> symptom_words = {"Crash", "Hang",  "Color",
                                                           "State", "Error", "Precision"};

struct NameParts {
  std::string_view symptom;
  std::string_view route;
  std::set<std::string_view> trigger;
};

std::string_view take_word(std::string_view& words) {
  const std::string_view word = words.substr(0, words.find('_'));
  words.remove_prefix(std::min(word.size() + 1, words.size()));
  return word;
}

NameParts parts_of(std::string_view name) {
  if (!name.starts_with(finding_prefix)) return {};
  name.remove_prefix(finding_prefix.size());
  NameParts parts{.route = name.substr(0, name.find('/'))};
  name.remove_prefix(std::min(parts.route.size() + 1, name.size()));
  parts.symptom = take_word(parts.route);
  while (!name.empty()) parts.trigger.insert(take_word(name));
  return parts;
}

bool accounts_for(std::string_view symptom, std::string_view other) {
  return symptom == other || (symptom == "Crash" && other == "Hang") ||
         ((symptom == "Color" || symptom == "State") && other == "Precision");
}

bool is_simpler(const Finding& a, const Finding& b) {
  const auto weight = [](const Finding& finding) {
    const auto add_length = [](std::size_t sum, const auto& call) { return sum + call.size(); };
    return std::pair(
        finding.calls.size(),
        std::accumulate(finding.calls.begin(), finding.calls.end(), std::size_t{0}, add_length));
  };
  // Every member breaks ties, so that the order of the cases never does.
  const auto members = [](const Finding& finding) {
    return std::tie(finding.calls, finding.observed, finding.expected, finding.right, finding.rule,
                    finding.summary, finding.symptom, finding.reproducer);
  };
  return std::pair(weight(a), members(a)) < std::pair(weight(b), members(b));
}

std::map<std::string, Finding> simplest_by_name(Run& run) {
  std::map<std::string, Finding> simplest;
  const auto take = [&](std::vector<Finding>& findings) {
    for (Finding& finding : findings) {
      const auto [kept, is_first] = simplest.try_emplace(finding.name, finding);
      if (!is_first && is_simpler(finding, kept->second)) kept->second = std::move(finding);
    }
    findings.clear();
  };
  take(run.findings);
  for (CaseResult& result : run.cases) take(result.evidence);
  return simplest;
}

/// Of those that cover the cause, the one that says the most about it.
Finding* closest_to(const Cause& cause, std::vector<Finding>& findings) {
  Finding* closest = nullptr;
  for (Finding& finding : findings) {
    if (!covers(finding.name, cause.name)) continue;
    if (!closest || finding.name.size() > closest->name.size()) closest = &finding;
  }
  return closest;
}

void link(CaseResult& result, std::vector<Finding>& findings) {
  std::set<std::string> names;
  for (const Cause& cause : result.causes) {
    Finding* const finding = closest_to(cause, findings);
    if (finding && names.insert(finding->name).second) finding->cases.push_back(result.name);
  }
  result.findings.assign(names.begin(), names.end());
}

}  // namespace

std::string_view to_string(Symptom symptom) {
  return symptom_words.at(static_cast<std::size_t>(symptom));
}

std::optional<Symptom> symptom_from_string(std::string_view word) {
  const auto found = std::ranges::find(symptom_words, ascii_lowercase(word), ascii_lowercase);
  if (found == symptom_words.end()) return std::nullopt;
  return static_cast<Symptom>(found - symptom_words.begin());
}

bool is_finding_name(std::string_view name) {
  return std::ranges::count(symptom_words, parts_of(name).symptom) != 0;
}

bool covers(std::string_view name, std::string_view cause) {
  const NameParts wide = parts_of(name);
  const NameParts narrow = parts_of(cause);
  return !wide.symptom.empty() && accounts_for(wide.symptom, narrow.symptom) &&
         wide.route == narrow.route && std::ranges::includes(narrow.trigger, wide.trigger);
}

void gather_findings(Run& run) {
  const std::map<std::string, Finding> simplest = simplest_by_name(run);
  for (const auto& entry : simplest) {
    const auto covers_it = [&](const auto& other) {
      // Of two names that cover each other, the first stays.
      return covers(other.first, entry.first) &&
             (other.first < entry.first || !covers(entry.first, other.first));
    };
    if (std::ranges::any_of(simplest, covers_it)) continue;
    run.findings.push_back(entry.second);
    run.findings.back().cases.clear();
  }
  for (CaseResult& result : run.cases) link(result, run.findings);
  for (Finding& finding : run.findings) std::ranges::sort(finding.cases);
  std::ranges::stable_sort(run.findings, [](const Finding& a, const Finding& b) {
    return std::pair(a.symptom, b.cases.size()) < std::pair(b.symptom, a.cases.size());
  });
}

}  // namespace lightcts::results
