#include "results/findings.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "results/status.hpp"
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

// What a scene is made of, as against a feature that is switched on in it.
bool only_makes_visible(std::string_view word) {
  static const std::set<std::string_view> words = {
      "Light",     "Material",       "Query",      "Lit",      "LightOn",   "SceneAmbient",
      "Diffuse",   "Ambient",        "Emission",   "Specular", "Shininess", "Oblique",
      "OffCentre", "Behind",         "Color",      "Normal",   "Position",  "SpotDirection",
      "Matrix",    "SetUnderMatrix", "LateMatrix", "Batch",    "Polygon",   "Line",
      "Gradient",  "OneFace",        "TwoLights",  "LightOff", "SetTwice",  "Saturated",
      "Fraction",  "OutOfUnit"};
  return words.contains(word);
}

// A slight error shows in whichever scene magnifies it, and a program reads state as it pleases.
bool has_any_scene(const NameParts& name) {
  return name.symptom == "Precision" || name.route.find("Glsl") != std::string_view::npos ||
         name.route.find("ArbProgram") != std::string_view::npos;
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

void link_cases(Run& run) {
  std::map<std::string, const Finding*> by_cause;  // hundreds of cases share one
  std::map<std::string_view, std::set<std::string>> cases_by_finding;
  for (CaseResult& result : run.cases) {
    std::set<std::string> names;
    for (const Cause& cause : result.causes) {
      const auto [closest, is_first] = by_cause.try_emplace(cause.name);
      if (is_first) closest->second = closest_to(cause, run.findings);
      if (!closest->second) continue;
      names.insert(closest->second->name);
      cases_by_finding[closest->second->name].insert(result.name);
    }
    result.findings.assign(names.begin(), names.end());
  }
  for (Finding& finding : run.findings) {
    const std::set<std::string>& cases = cases_by_finding[finding.name];
    finding.cases.assign(cases.begin(), cases.end());
  }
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
  const auto is_no_news = [&](std::string_view word) {
    return wide.trigger.contains(word) || only_makes_visible(word) || has_any_scene(narrow);
  };
  return !wide.symptom.empty() && accounts_for(wide.symptom, narrow.symptom) &&
         wide.route == narrow.route && std::ranges::includes(narrow.trigger, wide.trigger) &&
         std::ranges::all_of(narrow.trigger, is_no_news);
}

bool is_undiagnosed(const CaseResult& result) {
  return is_failure(result.status) && (result.causes.empty() || !result.undiagnosed.empty());
}

bool was_diagnosed(const Run& run) {
  const auto has_diagnosis = [](const CaseResult& result) {
    return !result.causes.empty() || !result.undiagnosed.empty();
  };
  const auto needs_one = [](const CaseResult& result) {
    return is_failure(result.status) && result.status != Status::Flaky;
  };
  return std::ranges::any_of(run.cases, has_diagnosis) ||
         std::ranges::none_of(run.cases, needs_one);
}

bool shows_bug(const Run& run, std::string_view name) {
  std::set<std::string_view> tried;
  for (const CaseResult& result : run.cases) {
    for (const Cause& cause : result.causes) {
      if (tried.insert(cause.name).second && covers(name, cause.name)) return true;
    }
  }
  return false;
}

const Finding* closest_to(const Cause& cause, const std::vector<Finding>& findings) {
  const Finding* closest = nullptr;
  for (const Finding& finding : findings) {
    if (!covers(finding.name, cause.name)) continue;
    // Among names of one length the first wins, however the findings are sorted.
    if (!closest || std::pair(closest->name.size(), std::string_view(finding.name)) <
                        std::pair(finding.name.size(), std::string_view(closest->name))) {
      closest = &finding;
    }
  }
  return closest;
}

void gather_findings(Run& run) {
  const std::map<std::string, Finding> simplest = simplest_by_name(run);
  for (const auto& entry : simplest) {
    const auto covers_it = [&](const auto& other) {
      // Of two names that cover each other, the first stays.
      return covers(other.first, entry.first) &&
             (other.first < entry.first || !covers(entry.first, other.first));
    };
    if (std::ranges::none_of(simplest, covers_it)) run.findings.push_back(entry.second);
  }
  link_cases(run);
  std::ranges::stable_sort(run.findings, [](const Finding& a, const Finding& b) {
    return std::pair(a.symptom, b.cases.size()) < std::pair(b.symptom, a.cases.size());
  });
}

}  // namespace lightcts::results
