// What the reference's tests share.
#pragma once

#include <gmock/gmock.h>

#include <ostream>
#include <random>

#include "reference/machine.hpp"

namespace lightcts::reference {

inline std::ostream& operator<<(std::ostream& out, Interval x) {
  return out << "[" << x.low << ", " << x.high << "]";
}

/// A desktop driver with every feature.
inline Profile desktop(int version = 21) {
  Profile profile{.version = version};
  profile.sources.fill(Source::Unsuffixed);
  return profile;
}

/// The range holds the value, and is no wider than `width`.
MATCHER_P2(Holds, value, width, "") {
  return !arg.is_undefined() && arg.contains(value) && arg.high - arg.low <= width;
}

MATCHER_P2(Spans, low, high, "") { return arg.low == low && arg.high == high; }

MATCHER(IsUndefined, "") { return arg.is_undefined(); }

/// Seeded, so that a failure repeats.
class Dice {
 public:
  double between(double low, double high) {
    return low + (high - low) * (engine_() / 4294967296.0);
  }
  bool one_in(unsigned n) { return engine_() % n == 0; }

 private:
  std::mt19937 engine_{20};
};

class WithMachine : public testing::Test {
 protected:
  Expected send(Op op, Arguments arguments = {}, std::vector<double> data = {},
                GLenum type = GL_NONE) {
    return machine.apply({op, arguments, std::move(data), type});
  }

  std::vector<Interval> light(double pname, Op getter = Op::GetLightfv) {
    return send(getter, {GL_LIGHT0, pname, 1}).values;
  }

  Interval front_red(double pname) {
    return send(Op::GetMaterialfv, {GL_FRONT, pname, 4}).values[0];
  }

  Machine machine{desktop()};
};

}  // namespace lightcts::reference
