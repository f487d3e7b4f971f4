// Random choices that are the same with every compiler, which those of <random> are not.
//
// Take at most one in an expression, unless braces order them: the order of a function's arguments,
// and of an operator's, is the compiler's choice.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace lightcts::harness::fuzz {

/// SplitMix64.
class Random {
 public:
  /// Each `stream` of a seed is independent of the others.
  Random(std::uint64_t seed, std::uint64_t stream) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }

  /// Both ends are included.
  int between(int least, int most) {
    return least + static_cast<int>(next() % static_cast<std::uint64_t>(most - least + 1));
  }

  bool one_in(int chances) { return between(1, chances) == 1; }

  /// A number that floats and 16.16 fixed point hold exactly.
  double sixteenths(int least, int most) { return between(least, most) / 16.0; }

  template <class Range>
  auto pick(const Range& choices) {
    return *std::next(std::begin(choices), between(0, static_cast<int>(std::size(choices)) - 1));
  }

  template <class Value>
  Value pick(std::initializer_list<Value> choices) {
    return pick<std::initializer_list<Value>>(choices);
  }

 private:
  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31);
  }

  std::uint64_t state_;
};

}  // namespace lightcts::harness::fuzz
