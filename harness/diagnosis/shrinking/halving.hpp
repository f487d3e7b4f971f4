// The search for what can be left out of a list, be that of calls or of earlier cases.
#pragma once

#include <algorithm>
#include <bit>

namespace lightcts::harness::diagnosis {

/// Offers `try_without` ever shorter stretches, from the end, since later items depend on earlier
/// ones. It returns whether the stretch has gone, after which `size` gives less.
template <class Size, class IsWorthTrying, class TryWithout>
bool drop_stretches(Size size, IsWorthTrying is_worth_trying, TryWithout try_without) {
  bool progress = false;
  for (std::size_t length = std::bit_floor(size() / 2 + 1); length > 0; length /= 2) {
    if (!is_worth_trying(length)) continue;
    for (std::size_t end = size(); end > 0; end = std::min(end - std::min(end, length), size()))
      progress = try_without(end - std::min(end, length), end, length) || progress;
  }
  return progress;
}

}  // namespace lightcts::harness::diagnosis
