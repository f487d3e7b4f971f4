#include "harness/cli/renderer_requirement.hpp"

#include <fmt/format.h>

#include <regex>
#include <stdexcept>

#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

// std::regex recurses once for each character, and a driver's name may be of any length.
constexpr std::size_t longest_renderer = 512;

std::regex renderer_regex(const std::string& pattern) {
  try {
    return std::regex(pattern);
  } catch (const std::regex_error& error) {
    throw std::runtime_error(fmt::format("--require-renderer {} is not a regular expression: {}",
                                         results::excerpt(pattern), error.what()));
  }
}

}  // namespace

std::function<void(const results::DriverInfo&)> renderer_requirement(const std::string& pattern) {
  return [pattern, regex = renderer_regex(pattern)](const results::DriverInfo& driver) {
    const std::string renderer = driver.renderer.substr(0, longest_renderer);
    if (std::regex_search(renderer, regex)) return;
    throw std::runtime_error(fmt::format(
        "the renderer is \"{}\", which --require-renderer {} does not match. Nothing was run; "
        "`lightcts info` lists the devices.",
        results::printable(renderer), results::excerpt(pattern)));
  };
}

}  // namespace lightcts::harness
