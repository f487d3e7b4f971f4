#include "reference/render/lighting.hpp"

#include <numbers>

#include "reference/tests/support.hpp"

namespace lightcts::reference {
namespace {

class Equation : public testing::Test {
 protected:
  Equation() {
    lamp.enabled = true;
    lighting.model.ambient = {0, 0, 0, 1};
    material.diffuse = {1, 1, 1, 0.25};
  }

  Colours colours(const Vec3& normal = {0, 0, 1}, const Vec4& at = {0, 0, 0, 1}) const {
    return light_vertex(at, normal, material, lighting);
  }

  Interval red(const Vec3& normal = {0, 0, 1}, const Vec4& at = {0, 0, 0, 1}) const {
    return colours(normal, at).primary[0];
  }

  void reflect_only_highlights(double shininess) {
    material.diffuse = {0, 0, 0, 1};
    material.specular = {1, 1, 1, 1};
    material.shininess = shininess;
  }

  Lighting lighting = State(desktop()).lighting;
  Light& lamp = lighting.lights[0];
  Material& material = lighting.front;
};

// Narrower than an error of 0.2% either way.
auto is_about(double value) { return Holds(value, std::max(0.002 * value, 1e-4)); }

TEST_F(Equation, GivesTheInitialStateItsKnownColour) {
  lighting.model.ambient = {0.2, 0.2, 0.2, 1};
  material.diffuse = {0.8, 0.8, 0.8, 1};
  EXPECT_THAT(red(), is_about(0.84));
}

TEST_F(Equation, DiffuseFollowsTheCosineAndAlphaTheMaterial) {
  lamp.position = {3, 0, 4, 0};
  EXPECT_THAT(red(), is_about(0.8));
  EXPECT_THAT(red({0, 0, -1}), is_about(0));
  EXPECT_THAT(colours().primary[3], Spans(0.25, 0.25));
}

TEST_F(Equation, AttenuatesByTheDistanceBetweenHomogeneousPoints) {
  lamp.position = {0, 0, 6, 2};
  lamp.linear_attenuation = 0.5;
  lamp.quadratic_attenuation = 2;
  EXPECT_THAT(red({0, 0, 1}, {0, 0, 3, 3}), is_about(0.1));
  lamp.position[3] = 0;
  EXPECT_THAT(red(), is_about(1));
}

TEST_F(Equation, SpotScalesAmbientTooAndNeverEmission) {
  material.emission = {0.125, 0, 0, 1};
  material.ambient = lamp.ambient = {1, 1, 1, 1};
  lamp.spot_direction = {3, 0, -4};
  lamp.spot_exponent = 2;
  EXPECT_THAT(red({0, 0, -1}), is_about(1.125));
  lamp.spot_cutoff = 40;
  EXPECT_THAT(red({0, 0, -1}), is_about(0.765));
  lamp.spot_cutoff = 30;
  EXPECT_THAT(red({0, 0, -1}), is_about(0.125));
}

TEST_F(Equation, HighlightUsesTheHalfVector) {
  reflect_only_highlights(2);
  lamp.position = {0.96, 0, 0.28, 0};  // so that the half vector is (0.6, 0, 0.8)
  EXPECT_THAT(red(), is_about(0.64));
  EXPECT_THAT(red({-0.6, 0, 0.8}), is_about(0));
  lighting.model.local_viewer = 1;
  EXPECT_THAT(red({0, 0, 1}, {0.96, 0, -0.28, 1}), is_about(1));
}

TEST_F(Equation, ZeroToThePowerZeroIsOne) {
  reflect_only_highlights(0);
  lamp.position = {0.6, 0, -0.8, 0};
  EXPECT_THAT(red({0, 0, -1}), is_about(1));
}

TEST_F(Equation, SeparatesTheSpecular) {
  material.specular = {0.5, 0.5, 0.5, 1};
  lighting.model.colour_control = GL_SEPARATE_SPECULAR_COLOR;
  EXPECT_THAT(red(), is_about(1));
  EXPECT_THAT(colours().secondary[0], is_about(0.5));
}

TEST_F(Equation, AcceptsBothBranchesWithinRounding) {
  lamp.spot_cutoff = 0;
  EXPECT_THAT(red(), testing::AllOf(Holds(0, 1.1), Holds(1, 1.1)));
  lamp.spot_cutoff = 90;
  lamp.spot_direction = {0, 0, 1};
  EXPECT_THAT(red(), testing::AllOf(Holds(0, 1.1), Holds(1, 1.1)));
}

TEST_F(Equation, LeavesDivisionByZeroAndNegativeWOpen) {
  EXPECT_THAT(red({0, 0, 1}, {0, 0, 1, 0}), IsUndefined());
  for (const Vec4& position :
       {Vec4{0, 0, 0, 1}, Vec4{0, 0, 0, 0}, Vec4{0, 0, -1, 0}, Vec4{0, 0, 1, -1}}) {
    lamp.position = position;
    EXPECT_THAT(red(), IsUndefined());
  }
}

using Floats = std::array<float, 3>;

float dot_of(const Floats& a, const Floats& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Floats unit_of(const Floats& v) {
  const float length = std::sqrt(dot_of(v, v));
  return {v[0] / length, v[1] / length, v[2] / length};
}

// The equation again, in floats and in another order, as a driver would have it.
TEST_F(Equation, HoldsAPlainFloatDriverAndStaysNarrow) {
  Dice dice;
  const auto number = [&](double low, double high) {
    return static_cast<float>(dice.between(low, high));
  };
  const auto vector = [&] { return Floats{number(-3, 3), number(-3, 3), number(0.5, 3)}; };
  int narrow = 0;
  constexpr int rounds = 5000;
  for (int i = 0; i < rounds; ++i) {
    const Floats n = unit_of(vector()), p = vector(), axis = vector();
    const float k1 = number(0, 1), k2 = number(0, 1), cutoff = number(10, 90);
    const float exponent = number(0, 4), shininess = number(0, 4), a = number(0, 1),
                s = number(0, 1);
    lamp.position = {p[0], p[1], p[2], 1};
    lamp.spot_direction = {-axis[0], -axis[1], -axis[2]};
    lamp.linear_attenuation = k1;
    lamp.quadratic_attenuation = k2;
    lamp.spot_cutoff = cutoff;
    lamp.spot_exponent = exponent;
    lamp.ambient = {a, 0, 0, 1};
    material.specular = {s, 0, 0, 1};
    material.shininess = shininess;

    const Floats l = unit_of(p);
    const float d = std::sqrt(dot_of(p, p)), along = dot_of(l, unit_of(axis)), lit = dot_of(n, l);
    const float half = std::max(dot_of(n, unit_of({l[0], l[1], l[2] + 1})), 0.0F);
    const float cone =
        along >= std::cos(cutoff * std::numbers::pi_v<float> / 180) ? std::pow(along, exponent) : 0;
    const float driver = ((lit > 0 ? s * std::pow(half, shininess) + lit : 0) + 0.2F * a) * cone /
                         ((k2 * d + k1) * d + 1);

    const Interval accepted = red({n[0], n[1], n[2]});
    ASSERT_THAT(accepted, Holds(driver, 10));
    narrow += accepted.radius() < 0.002 * driver + 1e-4 ? 1 : 0;
  }
  EXPECT_GT(narrow, rounds * 99 / 100);
}

}  // namespace
}  // namespace lightcts::reference
