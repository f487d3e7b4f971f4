#include <numbers>

#include "reference/tests/support.hpp"

namespace lightcts::reference {
namespace {

TEST(Interval, KeepsTheExactIdentities) {
  const Interval x = {2, 3};
  EXPECT_THAT(x * 0, Spans(0, 0));
  EXPECT_THAT(x * 1, Spans(2, 3));
  EXPECT_THAT(x + 0, Spans(2, 3));
  EXPECT_THAT(pow(0, 0), Spans(1, 1));
}

TEST(Interval, UndefinedSpreadsEvenThroughZero) {
  const Interval open = Interval::undefined();
  for (const Interval result :
       {open * 0, 0 * open, open + 1, 2 + open, clamp(open, 0, 1), hull(1, open), hull(open, 1),
        sqrt(open), square(open), pow(open, 0), Interval(1) / Interval(-1, 1)}) {
    EXPECT_THAT(result, IsUndefined());
  }
}

TEST(Interval, OnlyAnUndefinedRangeAcceptsNaN) {
  EXPECT_FALSE(Interval(-1e300, 1e300).contains(std::nan("")));
  EXPECT_TRUE(Interval::undefined().contains(std::nan("")));
}

TEST(Interval, HoldsEveryResultOfADriverThatErrsByEpsilon) {
  Dice dice;
  const auto erring = [&](double exact) { return exact * (1 + dice.between(-epsilon, epsilon)); };
  for (int i = 0; i < 20000; ++i) {
    const double a = dice.between(-50, 50), b = dice.between(-50, 50);
    const double x = erring(a), y = erring(b);
    ASSERT_TRUE((stored(a) + stored(b)).contains(erring(x + y)));
    ASSERT_TRUE((stored(a) * stored(b)).contains(erring(x * y)));
    ASSERT_TRUE((stored(a) / stored(b)).contains(erring(x / y)));
    ASSERT_TRUE(sqrt(square(stored(a))).contains(erring(std::sqrt(erring(x * x)))));
    ASSERT_TRUE(cos_degrees(stored(a)).contains(erring(std::cos(x * std::numbers::pi / 180))));
    const double base = dice.between(0, 1), exponent = dice.between(0, 128);
    ASSERT_TRUE(pow(stored(base), stored(exponent))
                    .contains(erring(std::pow(erring(base), erring(exponent)))));
  }
}

TEST(Interval, PowWidensWithItsExponent) {
  EXPECT_THAT(pow(0.5, 2), Holds(0.25, 3e-5));
  EXPECT_THAT(pow(stored(0.999), 128), Holds(std::pow(0.999, 128), 5e-3));
  EXPECT_THAT(pow(2, 128), IsUndefined());
}

TEST(Matrix, RotatesAnticlockwise) {
  EXPECT_THAT(Matrix::rotation(90, {0, 0, 2}) * (Vec4{1, 0, 0, 1}),
              testing::ElementsAre(Holds(0, 1e-3), Holds(1, 1e-3), Holds(0, 1e-3), Holds(1, 0)));
}

TEST(Matrix, NormalsStayPerpendicularToTangents) {
  Dice dice;
  const auto any_vector = [&] {
    return Vec3{dice.between(-1, 1), dice.between(-1, 1), dice.between(1, 2)};
  };
  for (int i = 0; i < 500; ++i) {
    const Matrix m =
        Matrix::rotation(dice.between(0, 360), any_vector()) *
        Matrix::scaling({dice.between(0.5, 2), dice.between(-2, -0.5), dice.between(0.5, 2)});
    const Vec3 normal = any_vector();
    const Vec3 tangent = cross(normal, any_vector());
    ASSERT_THAT(dot(normal_matrix(m) * normal, upper_left(m) * tangent), Holds(0, 0.2));
  }
}

TEST(Matrix, LeavesNormalsOpenIfSingularOrProjective) {
  EXPECT_THAT(normal_matrix(Matrix::scaling({1, 0, 1}))[0][0], IsUndefined());
  Matrix projective;
  projective.rows[3][2] = 0.5;
  EXPECT_THAT(normal_matrix(projective)[0][0], IsUndefined());
}

}  // namespace
}  // namespace lightcts::reference
