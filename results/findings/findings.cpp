#include "results/findings/findings.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "results/model/status.hpp"

namespace lightcts::results {
namespace {

bool is_simpler(const Finding& a, const Finding& b) {
  const auto weight = [](const Finding& finding) {
    const auto add_length = [](std::size_t sum, const auto& call) { return sum + call.size(); };
    return std::tuple(
        finding.is_unstable, finding.calls.size(),
        std::accumulate(finding.calls.begin(), finding.calls.end(), std::size_t{0}, add_length));
  };
  // Every member breaks ties, so that the order of the cases never does.
  const auto members = [](const Finding& finding) {
    return std::tie(finding.calls, finding.observed, finding.expected, finding.right, finding.rule,
                    finding.summary, finding.symptom, finding.reproducer, finding.found_in);
  };
  return std::pair(weight(a), members(a)) < std::pair(weight(b), members(b));
}

std::vector<Finding> take_all_evidence(Run& run) {
  std::vector<Finding> all;
  const auto take = [&](std::vector<Finding>& findings) {
    std::ranges::move(findings, std::back_inserter(all));
    findings.clear();
  };
  take(run.findings);
  take(run.forms);
  for (CaseResult& result : run.cases) take(result.evidence);
  return all;
}

void link_cases(Run& run) {
  std::map<std::string, const Finding*> by_cause;  // hundreds of cases share one
  std::map<std::string_view, std::set<std::string>> cases_by_finding;
  for (CaseResult& result : run.cases) {
    std::set<std::string> names;
    for (const Cause& cause : result.causes) {
      const auto [closest, is_first] = by_cause.try_emplace(cause.name);
      if (is_first) closest->second = finding_for(cause.name, run);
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
  if (std::ranges::count(run.cases, not_diagnosed_message, &CaseResult::undiagnosed) > 0)
    return false;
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

std::vector<const Finding*> with_forms(const Run& run, const Finding& finding) {
  std::vector<const Finding*> all = {&finding};
  for (const Finding& form : run.forms) {
    if (form.form_of == finding.name) all.push_back(&form);
  }
  return all;
}

const Finding* finding_for(std::string_view cause, const Run& run) {
  const Finding* found = nullptr;
  std::string_view closest;
  for (const Finding& finding : run.findings) {
    for (const Finding* form : with_forms(run, finding)) {
      const std::string_view name = form->name;
      // Among names of one length the first wins, however the findings are sorted.
      if (!covers(name, cause) ||
          std::pair(closest.size(), name) >= std::pair(name.size(), closest))
        continue;
      found = &finding;
      closest = name;
    }
  }
  return found;
}

std::vector<Finding> widest_of(std::vector<Finding> findings) {
  std::map<std::string, Finding> simplest;
  for (Finding& finding : findings) {
    const auto [kept, is_first] = simplest.try_emplace(finding.name, finding);
    if (!is_first && is_simpler(finding, kept->second)) kept->second = std::move(finding);
  }
  std::vector<Finding> widest;
  for (const auto& entry : simplest) {
    const auto covers_it = [&](const auto& other) {
      // Of two names that cover each other, the first stays.
      return covers(other.first, entry.first) &&
             (other.first < entry.first || !covers(entry.first, other.first));
    };
    if (std::ranges::none_of(simplest, covers_it)) widest.push_back(entry.second);
  }
  return widest;
}

void gather_findings(Run& run) {
  std::vector<Finding> widest = widest_of(take_all_evidence(run));
  std::vector<std::string> names(widest.size());
  std::ranges::transform(widest, names.begin(), &Finding::name);
  const std::vector<std::size_t> leads = findings_they_belong_to(names);
  for (std::size_t i = 0; i < widest.size(); ++i) {
    widest[i].form_of = leads[i] == i ? "" : names[leads[i]];
    widest[i].cases.clear();
    (leads[i] == i ? run.findings : run.forms).push_back(std::move(widest[i]));
  }
  link_cases(run);
  std::ranges::stable_sort(run.findings, [](const Finding& a, const Finding& b) {
    return std::pair(a.symptom, b.cases.size()) < std::pair(b.symptom, a.cases.size());
  });
}

}  // namespace lightcts::results
