#include "harness/check/rule.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lightcts::harness {
namespace {

std::vector<results::Citation> citations_of(const Sections& sections, bool is_es, int version) {
  std::vector<results::Citation> desktop = {
      {"OpenGL 2.1", std::string(sections.gl21)},
      {"OpenGL 4.6 compatibility", std::string(sections.gl46)},
      {"OpenGL 1.1", std::string(sections.gl11)}};
  if (version >= 42) std::swap(desktop[0], desktop[1]);
  if (version <= 11) std::rotate(desktop.begin(), desktop.begin() + 2, desktop.end());
  std::vector<results::Citation> all = std::move(desktop);
  all.insert(is_es ? all.begin() : all.end(), {"OpenGL ES 1.1", std::string(sections.es11)});
  all.insert(version >= 42 ? all.end() : all.begin(),
             {std::string(sections.other_document), std::string(sections.other_section)});
  std::erase_if(all, [](const results::Citation& citation) { return citation.section.empty(); });
  return all;
}

std::string why_not_applicable(const Rule& rule, bool is_es, int version) {
  if (!includes(rule.apis, is_es ? reference::Api::Gles1 : reference::Api::Gl)) {
    return is_es ? "It holds for desktop OpenGL only." : "It holds for OpenGL ES only.";
  }
  if (is_es || version >= rule.since) return {};
  return fmt::format("It holds from OpenGL {}.{}.", rule.since / 10, rule.since % 10);
}

}  // namespace

results::RuleInfo describe(const Rule& rule, const results::DriverInfo& driver) {
  const bool is_es = driver.api == "gles1";
  const int version = 10 * driver.version_major + driver.version_minor;
  return {.id = std::string(rule.id),
          .sentence = std::string(rule.sentence),
          .citations = citations_of(rule.sections, is_es, version),
          .advisory = rule.advisory || version < rule.advisory_before,
          .derived = rule.derived,
          .untested = std::string(rule.untested),
          .not_applicable = why_not_applicable(rule, is_es, version)};
}

}  // namespace lightcts::harness
