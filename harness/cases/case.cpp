#include "harness/cases/case.hpp"

#include <algorithm>
#include <deque>
#include <string_view>
#include <tuple>

namespace lightcts::harness {
namespace {

// Cases add themselves before main starts, as GoogleTest's do.
std::deque<Case>& registry() {
  static std::deque<Case> cases;
  return cases;
}

}  // namespace

std::vector<Case> parts_of(const Case& whole) {
  if (!whole.source) return {whole};
  std::vector<Case> parts;
  for (Body& body : whole.source->parts()) {
    parts.push_back({.group = whole.group,
                     .title = whole.title,
                     .rules = whole.rules,
                     .fresh_context = true,
                     .body = std::move(body)});
  }
  return parts;
}

void add_case(Case added) { registry().push_back(std::move(added)); }

std::vector<const Case*> cases_for(reference::Api api) {
  std::vector<const Case*> cases;
  for (const Case& each : registry()) {
    const auto holds = [api](const Rule* rule) { return includes(rule->apis, api); };
    if (includes(each.apis, api) && holds(each.rules.front())) cases.push_back(&each);
  }
  const auto place = [](const Case* each) {
    return std::tuple(std::string_view(each->group), std::string_view(each->file), each->line);
  };
  std::stable_sort(cases.begin(), cases.end(),
                   [&](const Case* a, const Case* b) { return place(a) < place(b); });
  return cases;
}

}  // namespace lightcts::harness
