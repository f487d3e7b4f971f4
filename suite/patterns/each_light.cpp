// For each pname, a picture in which it alone matters, with a tile for each light.
#include "suite/support/tiles.hpp"

namespace lightcts::suite {
namespace {

struct PnamePattern {
  std::string_view name;
  const Rule* rule;
  bool on_ball;
  void (*set_up)(Gl& gl, GLenum light, double t);  // t runs from 0 to 1 over the lights
};

// clang-format off
constexpr PnamePattern pname_patterns[] = {
  {"Ambient", &rule::ambient, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_AMBIENT, hue(t)); }},
  {"Diffuse", &rule::diffuse, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_DIFFUSE, hue(t)); }},
  {"Specular", &rule::specular, true, [](Gl& gl, GLenum l, double t) { switch_on(gl, l, GL_SPECULAR, hue(t)); }},
  {"Position", &rule::light_position, true, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightfv(l, GL_POSITION, {9 * std::cos(6.3 * t), 9 * std::sin(6.3 * t), 4, l % 2 * 1.0}); }},
  {"SpotDirection", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     set_spot(gl, l, {std::cos(6.3 * t), std::sin(6.3 * t), -2}, 27, 0); }},
  {"SpotExponent", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     set_spot(gl, l, {0, 0, -1}, 80, std::pow(48, t)); }},
  {"SpotCutoff", &rule::spot, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_SPOT_CUTOFF, 13 + 42 * t); }},
  {"ConstantAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_CONSTANT_ATTENUATION, 0.7 + 3 * t); }},
  {"LinearAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_LINEAR_ATTENUATION, 0.02 + 0.4 * t); }},
  {"QuadraticAttenuation", &rule::attenuation, false, [](Gl& gl, GLenum l, double t) {
     add_lamp(gl, l);
     gl.Lightf(l, GL_QUADRATIC_ATTENUATION, 0.003 + 0.05 * t); }},
};
// clang-format on

// One tile for each light. Of more than 16 lights, the last tile shows the last one.
CASE_FOR_EACH(Pattern, EachLight, pname_patterns, rule::equation_sum) {
  start_pattern(gl);
  const std::vector<GLenum> lights = gl.lights();
  const int count = std::min(gl.profile().max_lights, 16);
  const int across = count > 9 ? 4 : 3;
  const Mesh shape = row.on_ball ? ball(18 / across) : wall(33 / across);
  for_each_tile(gl, across, count, [&](int i) {
    const GLenum light = i + 1 == count ? lights.back() : lights[i];
    row.set_up(gl, light, 1.0 * i / count);
    draw(gl, shape);
    gl.Disable(light);
  });
  check_pattern(gl);
}

}  // namespace
}  // namespace lightcts::suite
