#include "suite/support/scene.hpp"

namespace lightcts::suite {

void start_dark(Gl& gl) {
  gl.Enable(GL_LIGHTING);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, grey(0));
}

void start_white(Gl& gl) {
  use_default_target(gl);
  start_dark(gl);
  gl.Enable(GL_LIGHT0);
  gl.Materialfv(both, GL_AMBIENT, grey(0));
  gl.Materialfv(both, GL_DIFFUSE, grey(1));
}

void start_with_point_light(Gl& gl) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
}

void make_shiny(Gl& gl, double shininess) {
  gl.Materialfv(both, GL_DIFFUSE, grey(0));
  gl.Materialfv(both, GL_SPECULAR, grey(1));
  gl.Materialf(both, GL_SHININESS, shininess);
}

void switch_on(Gl& gl, GLenum light, GLenum colour_pname, const Values& colour) {
  gl.Enable(light);
  for (const GLenum pname : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR}) {
    gl.Lightfv(light, pname, pname == colour_pname ? colour : grey(0));
  }
}

void set_attenuation(Gl& gl, GLenum light, double constant, double linear, double quadratic) {
  gl.Lightf(light, GL_CONSTANT_ATTENUATION, constant);
  gl.Lightf(light, GL_LINEAR_ATTENUATION, linear);
  gl.Lightf(light, GL_QUADRATIC_ATTENUATION, quadratic);
}

void set_spot(Gl& gl, GLenum light, const Values& direction, double cutoff, double exponent) {
  gl.Lightfv(light, GL_SPOT_DIRECTION, direction);
  gl.Lightf(light, GL_SPOT_CUTOFF, cutoff);
  gl.Lightf(light, GL_SPOT_EXPONENT, exponent);
}

// Every diffuse alpha is 1 here, so that only the cases about alpha depend on it.
void set_unlike_materials(Gl& gl) {
  gl.Materialfv(both, GL_AMBIENT, {0.9, 0.7, 0.5, 1});
  gl.Materialfv(both, GL_DIFFUSE, {0.7, 0.85, 0.95, 1});
  gl.Materialfv(both, GL_SPECULAR, {0.8, 0.95, 0.6, 1});
  gl.Materialf(both, GL_SHININESS, 3);
  if (gl.is_es()) return;
  gl.Materialfv(GL_BACK, GL_AMBIENT, {0.4, 0.95, 0.75, 1});
  gl.Materialfv(GL_BACK, GL_DIFFUSE, {0.95, 0.5, 0.3, 1});
  gl.Materialfv(GL_BACK, GL_SPECULAR, {0.35, 0.55, 0.9, 1});
  gl.Materialf(GL_BACK, GL_SHININESS, 1.5);
}

void need_alpha(Gl& gl) {
  if (gl.recording().target.bits[3] < 4) throw Skip("needs a framebuffer with alpha");
}

void set_two_sided(Gl& gl) { gl.LightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1); }

void set_separate_specular(Gl& gl) {
  gl.require(Feature::SeparateSpecular);
  gl.LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

void settle(Gl& gl) { probe(gl, {-7, -7, 0}); }

void enable_red_texture(Gl& gl) {
  gl.send(Op::TexImage2D, {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE},
          {255, 0, 0, 255});
  gl.Enable(GL_TEXTURE_2D);
}

void set_mixed_lights(Gl& gl, unsigned mask) {
  const double share = 8.0 / gl.profile().max_lights;
  for (const GLenum light : gl.lights()) {
    const unsigned i = light - GL_LIGHT0;
    const auto colour = [&](unsigned turn, double level) {
      const auto channel = [&](unsigned k) {
        return share * level * (1 + (i * (k + 2) + turn + k) % 5) / 5;
      };
      return Values{channel(0), channel(1), channel(2), 1};
    };
    const double x = std::round(50 * std::cos(0.8 * i + 0.3)) / 10;
    const double y = std::round(50 * std::sin(0.8 * i + 0.3)) / 10;
    gl.Lightfv(light, GL_AMBIENT, colour(0, 0.03));
    gl.Lightfv(light, GL_DIFFUSE, colour(1, 0.2));
    gl.Lightfv(light, GL_SPECULAR, colour(2, 0.1));
    gl.Lightfv(light, GL_POSITION, {x, y, 4, i % 4 == 0 ? 0.0 : 1.0});
    if (i % 4 >= 2) set_attenuation(gl, light, 0.5, 0.03, 0.002);
    if (i % 4 == 3) set_spot(gl, light, {-x, -y, -8}, 71, 2);
    if (mask & (1U << i % 8)) gl.Enable(light);
  }
}

}  // namespace lightcts::suite
