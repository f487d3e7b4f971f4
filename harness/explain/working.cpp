#include "harness/explain/working.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace lightcts::harness::explain {

std::string text_of(reference::Interval value) {
  if (value.is_undefined()) return "undefined";
  if (value.radius() > 0.005 * std::max(value.magnitude(), 1.0))
    return fmt::format("{:.4g} to {:.4g}", value.low, value.high);
  return value.contains(0) ? "0" : fmt::format("{:.4g}", value.middle());
}

std::string text_of(std::span<const reference::Interval> values) {
  std::vector<std::string> items;
  for (const reference::Interval value : values) items.push_back(text_of(value));
  return items.size() == 1 ? items[0] : fmt::format("({})", fmt::join(items, ", "));
}

}  // namespace lightcts::harness::explain
