// lightcts list
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"

namespace lightcts::harness {
namespace {

using ListJson = nlohmann::ordered_json;

std::string case_lines(const Selection& selection) {
  std::string lines;
  for (const Case* each : selection.cases) lines += each->name() + "\n";
  return lines;
}

std::string group_lines(const Selection& selection) {
  std::string lines;
  std::set<std::string_view> seen;
  for (const Case* each : selection.cases) {
    if (seen.insert(each->group).second) lines += each->group + "\n";
  }
  return lines;
}

/// The rules of the API; of a narrowed selection, only those that its cases name.
std::string rule_lines(const Selection& selection, reference::Api api, Catalogue catalogue) {
  const bool narrowed = selection.cases.size() < selection.all_names.size();
  std::set<std::string_view> named;
  for (const Case* each : selection.cases) {
    for (const Rule* rule : each->rules) named.insert(rule->id);
  }
  std::size_t width = 0;
  for (const Rule* rule : catalogue) width = std::max(width, rule->id.size());
  std::string lines;
  for (const Rule* rule : catalogue) {
    if (narrowed ? named.contains(rule->id) : includes(rule->apis, api)) {
      lines += fmt::format("{:{}}  {}\n", rule->id, width, rule->sentence);
    }
  }
  return lines;
}

ListJson rule_as_json(const Rule& rule) {
  ListJson apis = ListJson::array();
  if (includes(rule.apis, reference::Api::Gl)) apis.push_back("gl");
  if (includes(rule.apis, reference::Api::Gles1)) apis.push_back("gles1");
  ListJson citations = ListJson::array();
  const results::DriverInfo newest{.api = "gl", .version_major = 4, .version_minor = 6};
  for (const results::Citation& citation : describe(rule, newest).citations) {
    citations.push_back({{"document", citation.document}, {"section", citation.section}});
  }
  return {{"id", rule.id},
          {"sentence", rule.sentence},
          {"citations", citations},
          {"apis", apis},
          {"since", fmt::format("{}.{}", rule.since / 10, rule.since % 10)},
          {"advisory", rule.advisory},
          {"derived", rule.derived},
          {"untested", rule.untested}};
}

std::string json_listing(const Selection& selection, const std::string& api, Catalogue catalogue) {
  ListJson listing{{"suite_version", LIGHTCTS_VERSION}, {"api", api}};
  for (const Case* each : selection.cases) {
    listing["cases"].push_back({{"name", each->name()},
                                {"group", each->group},
                                {"rules", rule_ids(*each)},
                                {"file", each->file},
                                {"line", each->line}});
  }
  for (const Rule* rule : catalogue) listing["rules"].push_back(rule_as_json(*rule));
  return listing.dump(2) + "\n";
}

}  // namespace

int list_command(const ListOptions& options, const Invocation& invocation) {
  const Catalogue catalogue = invocation.catalogue;
  const reference::Api api = options.driver.chosen_api();
  const Selection selection = select_cases(options.selection, api, catalogue, invocation.quick);
  if (options.json) {
    print_text(json_listing(selection, options.driver.api, catalogue));
  } else if (options.rules) {
    print_text(rule_lines(selection, api, catalogue));
  } else {
    print_text(options.groups ? group_lines(selection) : case_lines(selection));
  }
  return nothing_failed;
}

}  // namespace lightcts::harness
