#include "reference/state/conversions.hpp"

#include "reference/tests/support.hpp"

namespace lightcts::reference {
namespace {

constexpr double int_max = 2147483647;

Interval as_integer(double value, Kind kind = Kind::Number, int version = 21) {
  return queried(stored(value), kind, GL_INT, desktop(version));
}

TEST(Conversions, SignedMapChangesAtVersion42) {
  EXPECT_THAT(normalised(0, GL_BYTE, desktop(41)), Holds(1 / 255.0, 1e-4));
  EXPECT_THAT(normalised(-127, GL_BYTE, desktop(41)), Holds(-253 / 255.0, 1e-4));
  EXPECT_THAT(normalised(0, GL_BYTE, desktop(42)), Holds(0, 1e-4));
  EXPECT_THAT(normalised(-127, GL_BYTE, desktop(42)), Holds(-1, 1e-4));
  EXPECT_THAT(normalised(-128, GL_BYTE, desktop(42)), Holds(-1, 1e-4));
}

TEST(Conversions, UnsignedAndFixedHaveOneMap) {
  EXPECT_THAT(normalised(51, GL_UNSIGNED_BYTE, desktop()), Holds(0.2, 1e-4));
  EXPECT_THAT(normalised(0x28000, GL_FIXED, desktop()), Holds(2.5, 1e-4));
}

TEST(Conversions, RoundsToNearestAndLeavesTiesOpen) {
  EXPECT_THAT(as_integer(44.9), Spans(45, 45));
  EXPECT_THAT(as_integer(-1.75), Spans(-2, -2));
  EXPECT_THAT(as_integer(-0.49), Spans(0, 0));
  EXPECT_THAT(as_integer(2.5), Spans(2, 3));
}

TEST(Conversions, Saturates) {
  EXPECT_THAT(as_integer(3e9), Spans(int_max, int_max));
  EXPECT_THAT(as_integer(-3e9), Spans(-int_max - 1, -int_max - 1));
  EXPECT_THAT(queried(40000, Kind::Number, GL_FIXED, desktop()), Spans(int_max, int_max));
}

TEST(Conversions, IntegerColoursSpanTheRangeWithOpenLowBits) {
  for (const int version : {11, 46}) {
    EXPECT_THAT(as_integer(1, Kind::Colour, version), Holds(int_max, 1e5));
    EXPECT_THAT(as_integer(-1, Kind::Colour, version), Holds(-int_max - 1, 1e5));
    EXPECT_THAT(as_integer(0.5, Kind::Colour, version), Holds(1073741823, 2e5));
    EXPECT_THAT(as_integer(0, Kind::Colour, version),
                testing::AllOf(Holds(0, 1e5), Holds(-1, 1e5)));
    EXPECT_THAT(as_integer(1.5, Kind::Colour, version), IsUndefined());
  }
}

TEST(Conversions, BooleanIsFalseForZeroOnly) {
  EXPECT_THAT(queried(0, Kind::Colour, GL_UNSIGNED_BYTE, desktop()), Spans(0, 0));
  EXPECT_THAT(queried(stored(-0.001), Kind::Colour, GL_UNSIGNED_BYTE, desktop()), Spans(1, 1));
}

}  // namespace
}  // namespace lightcts::reference
