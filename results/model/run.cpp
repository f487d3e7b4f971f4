#include "results/model/run.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "results/model/index.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {

std::string utc_now() {
  return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(std::time(nullptr)));
}

const RuleInfo* find_rule(const Run& run, std::string_view id) {
  const auto rule = std::ranges::find(run.rules, id, &RuleInfo::id);
  return rule == run.rules.end() ? nullptr : &*rule;
}

std::string nearest_citation(const RuleInfo& rule) {
  if (rule.citations.empty()) return {};
  return fmt::format(" ({}, {})", rule.citations[0].document, rule.citations[0].section);
}

std::vector<std::string> unfinished_cases(const Run& run) {
  const NameIndex finished(run.cases);
  std::vector<std::string> names;
  for (const std::string& name : run.selected) {
    if (!finished.find(name)) names.push_back(name);
  }
  return names;
}

// "... DRM 3.49, 6.1.0-13-amd64)", or in older releases "... (DRM 2.50.0 / 5.10.0, LLVM 11.0.1)".
std::string renderer_of_any_kernel(const std::string& renderer) {
  const auto has_digit_at = [&](std::size_t place) {
    return place < renderer.size() && renderer[place] >= '0' && renderer[place] <= '9';
  };
  const std::size_t word = renderer.find("DRM "), start = word + 4;
  if (word == std::string::npos || !has_digit_at(start)) return renderer;
  std::size_t end = renderer.find_first_of(" ,)", start);
  if (const std::size_t kernel = renderer.find_first_not_of(" ,/", end); has_digit_at(kernel))
    end = renderer.find_first_of(" ,)", kernel);
  return renderer.substr(0, start) + "*" + renderer.substr(std::min(end, renderer.size()));
}

std::string driver_difference(const DriverInfo& first, const DriverInfo& second) {
  const auto traits = [](const DriverInfo& driver) {
    std::string features;
    for (const std::string& feature : driver.features) {
      features += (features.empty() ? "" : " ") + feature;
    }
    return std::vector<std::pair<std::string, std::string>>{
        {"API", driver.api},
        {"renderer", renderer_of_any_kernel(driver.renderer)},
        {"version", driver.version},
        {"vendor", driver.vendor},
        {"GL_MAX_LIGHTS", std::to_string(driver.max_lights)},
        {"features", features}};
  };
  const auto ours = traits(first);
  const auto theirs = traits(second);
  for (std::size_t i = 0; i < ours.size(); ++i) {
    if (ours[i] == theirs[i]) continue;
    return fmt::format("{} '{}' against '{}'", ours[i].first, printable(ours[i].second),
                       printable(theirs[i].second));
  }
  return {};
}

}  // namespace lightcts::results
