// The normal transformation and the lighting equation (OpenGL 2.1, 2.11.3 and 2.14.1).
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

/// Rounds the result of one step, for drivers with coarse arithmetic.
double step(double x) { return setup().rounding ? setup().rounding(x) : x; }
Vec step(Vec v) { return setup().rounding ? each(v, setup().rounding) : v; }

std::vector<Light> enabled_lights(const State& state) {
  std::vector<Light> lights;
  for (GLenum light = GL_LIGHT0; is_light(light); ++light) {
    if (!state.on(light)) continue;
    const auto its = [&](GLenum name) { return state[{light, name}]; };
    lights.push_back({static_cast<int>(light - GL_LIGHT0), its(GL_AMBIENT), its(GL_DIFFUSE),
                      its(GL_SPECULAR), its(GL_POSITION), its(GL_SPOT_DIRECTION),
                      its(GL_SPOT_EXPONENT).x, its(GL_SPOT_CUTOFF).x,
                      its(GL_CONSTANT_ATTENUATION).x, its(GL_LINEAR_ATTENUATION).x,
                      its(GL_QUADRATIC_ATTENUATION).x});
  }
  return lights;
}

EyeVertex eye_vertex(const Draw& draw, const Matrix& for_normals, const Vertex& vertex) {
  EyeVertex eye{draw, vertex, step(divided_by_w(draw.modelview * vertex.position))};
  eye.normal = eye.transformed = step(for_normals * vertex.normal);
  eye.rescale = step(1 / length(for_normals[2]));
  if (draw.state.on(GL_RESCALE_NORMAL)) eye.normal = step(eye.normal * eye.rescale);
  if (draw.state.on(GL_NORMALIZE)) eye.normal = step(unit(eye.normal));
  return bent(eye);
}

Geometry geometry_of(const Sum& sum, const Light& light) {
  const Vec offset = light.position.w == 0 ? light.position
                                           : step(divided_by_w(light.position) - sum.eye.position);
  const bool local_viewer = sum.draw.state.on(GL_LIGHT_MODEL_LOCAL_VIEWER);
  return bent(Geometry{.sum = sum,
                       .light = light,
                       .to_light = step(unit(offset)),
                       .to_viewer = local_viewer ? step(unit(-sum.eye.position)) : Vec{0, 0, 1},
                       .spot_axis = step(unit(light.direction)),
                       .distance = step(length(offset))});
}

double attenuation_of(const Light& light, double d) {
  if (light.position.w == 0) return 1;
  return step(1 / step(light.constant + step(light.linear * d) + step(light.quadratic * d * d)));
}

double spot_of(const Light& light, double cosine) {
  if (light.cutoff == 180) return 1;
  return cosine >= step(cos_degrees(light.cutoff)) ? step(std::pow(cosine, light.exponent)) : 0;
}

Factors factors_of(const Geometry& g) {
  Factors f{.geometry = g,
            .n_dot_l = step(dot(g.sum.normal, g.to_light)),
            .n_dot_h = step(dot(g.sum.normal, step(unit(step(g.to_light + g.to_viewer))))),
            .spot_cosine = step(dot(-g.to_light, g.spot_axis))};
  f.attenuation = attenuation_of(g.light, g.distance);
  f.spot = spot_of(g.light, positive(f.spot_cosine));
  f.diffuse = positive(f.n_dot_l);
  f.specular = f.n_dot_l > 0 ? step(std::pow(positive(f.n_dot_h), g.sum.material.shininess.x)) : 0;
  return bent(f);
}

void add_light(Sum& sum, const Light& light) {
  const Geometry g = geometry_of(sum, light);
  const Factors f = factors_of(g);
  const auto term = [&](Vec of_material, Vec of_light, double factor) {
    return step(step(step(of_material * of_light) * factor) * step(f.attenuation * f.spot));
  };
  const Terms terms = bent(Terms{f, term(sum.material.ambient, g.light.ambient, 1),
                                 term(sum.material.diffuse, g.light.diffuse, f.diffuse),
                                 term(sum.material.specular, g.light.specular, f.specular)});
  sum.ambient = step(sum.ambient + terms.ambient);
  sum.diffuse = step(sum.diffuse + terms.diffuse);
  sum.specular = step(sum.specular + terms.specular);
}

Colours clamped_if(bool clamps, const Colours& colours) {
  return clamps ? Colours{clamped(colours.primary), clamped(colours.secondary)} : colours;
}

Colours light_side(const EyeVertex& eye, const std::vector<Light>& lights, bool back) {
  const State& state = eye.draw.state;
  const Material& material = eye.vertex.materials[back];
  Sum sum{
      .draw = eye.draw,
      .eye = eye,
      .back = back,
      .material = material,
      .normal = back ? -eye.normal : eye.normal,
      .emission = material.emission,
      .scene_ambient = step(material.ambient * state[GL_LIGHT_MODEL_AMBIENT]),
      .alpha = material.diffuse.w,
      .separate_specular = state.mode(GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR,
      .clamps = eye.draw.clamps()};
  for (const Light& light : lights) add_light(sum, light);
  bent(sum);
  const Vec base = step(sum.emission + sum.scene_ambient + sum.ambient + sum.diffuse);
  const Vec primary = sum.separate_specular ? base : step(base + sum.specular);
  const Vec secondary = sum.separate_specular ? sum.specular : Vec{};
  return clamped_if(sum.clamps, {with_w(primary, sum.alpha), with_w(secondary, 1)});
}

}  // namespace

std::vector<std::array<Colours, 2>> colour_vertices(const Draw& draw) {
  const std::vector<Light> lights = enabled_lights(draw.state);
  const Matrix for_normals = normal_matrix(draw.modelview);
  const bool two_sided = draw.state.on(GL_LIGHT_MODEL_TWO_SIDE);
  std::vector<std::array<Colours, 2>> colours;
  for (const Vertex& vertex : draw.vertices) {
    if (draw.state.on(GL_LIGHTING)) {
      const EyeVertex eye = eye_vertex(draw, for_normals, vertex);
      const Colours front = light_side(eye, lights, false);
      colours.push_back({front, two_sided ? light_side(eye, lights, true) : front});
    } else {
      const Colours current = clamped_if(draw.clamps(), {vertex.colour, vertex.secondary});
      colours.push_back({current, current});
    }
  }
  return colours;
}

}  // namespace lightcts::layer
