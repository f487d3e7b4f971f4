#include "reference/render/lighting.hpp"

namespace lightcts::reference {
namespace {

// Before version 4.3, and in ES, colours need no more range than this.
constexpr double largest_colour = 1024;

/// The way from a vertex to a light.
struct Ray {
  Vec3 direction;
  Interval distance;
};

bool is_directional(const Light& light) { return light.position[3].is(0); }

Ray ray_to(const Light& light, const Vec3& vertex) {
  const Vec3 way = is_directional(light) ? xyz(light.position) : point_of(light.position) - vertex;
  const Interval distance = length(way);
  return {reciprocal(distance) * way, distance};
}

Interval attenuation(const Light& light, Interval distance) {
  if (is_directional(light)) return 1;
  return reciprocal(light.constant_attenuation + light.linear_attenuation * distance +
                    light.quadratic_attenuation * square(distance));
}

Interval spot(const Light& light, const Vec3& to_light) {
  if (light.spot_cutoff.low > 90) return 1;
  const Interval cosine = clamped_dot(-to_light, unit(light.spot_direction));
  const Interval edge = cos_degrees(light.spot_cutoff);
  if (edge.is_undefined()) return edge;
  if (cosine.high < edge.low) return 0;
  const Interval inside = pow(cosine, light.spot_exponent);
  return cosine.low >= edge.high ? inside : hull(inside, 0);
}

/// The specification's f: a highlight needs the light in front of the surface.
Interval faces_light(Interval normal_dot_light) {
  if (normal_dot_light.low > 0) return 1;
  return normal_dot_light.is(0) ? Interval(0) : Interval(0, 1);
}

Interval highlight(const Vec3& normal, const Vec3& to_light, const Vec3& to_viewer,
                   Interval shininess) {
  return pow(clamped_dot(normal, unit(to_light + to_viewer)), shininess);
}

bool is_representable(const Vec3& colour) {
  return std::all_of(colour.begin(), colour.end(),
                     [](Interval channel) { return channel.magnitude() <= largest_colour; });
}

}  // namespace

Vec3 scene_colour(const Material& material, const LightModel& model) {
  return rgb(material.emission) + rgb(material.ambient) * rgb(model.ambient);
}

Vec3 direction_to_viewer(const Vec3& vertex, const LightModel& model) {
  return model.local_viewer.is(0) ? Vec3{0, 0, 1} : unit(-vertex);
}

Illumination illumination(const Light& light, const Vec3& vertex, const Vec3& normal,
                          const Vec3& to_viewer, Interval shininess) {
  const auto [to_light, distance] = ray_to(light, vertex);
  const Interval incidence = clamped_dot(normal, to_light);
  return {to_light,
          distance,
          attenuation(light, distance),
          spot(light, to_light),
          incidence,
          faces_light(incidence) * highlight(normal, to_light, to_viewer, shininess)};
}

Colours light_vertex(const Vec4& position, const Vec3& normal, const Material& material,
                     const Lighting& lighting) {
  const LightModel& model = lighting.model;
  const Vec3 vertex = point_of(position);
  const Vec3 to_viewer = direction_to_viewer(vertex, model);
  const Colours undefined = {undefined4, undefined3};
  if (vertex[0].is_undefined() || model.local_viewer.is_undefined()) return undefined;

  Vec3 base = scene_colour(material, model);
  Vec3 specular = {0, 0, 0};
  for (const Light& light : lighting.lights) {
    if (!light.enabled) continue;
    const Illumination by = illumination(light, vertex, normal, to_viewer, material.shininess);
    const Interval strength = by.attenuation * by.spot;

    base = base + strength * (rgb(material.ambient) * rgb(light.ambient) +
                              by.incidence * (rgb(material.diffuse) * rgb(light.diffuse)));
    specular = specular + (strength * by.shine) * (rgb(material.specular) * rgb(light.specular));
    if (!is_representable(base) || !is_representable(specular)) return undefined;
  }

  // Colours may be kept in fixed point, where the allowed error is a part of 1, not of the value.
  for (Interval& channel : base) channel = channel.widened(epsilon);
  for (Interval& channel : specular) channel = channel.widened(epsilon);
  const Interval alpha = material.diffuse[3];
  if (model.colour_control.is(GL_SEPARATE_SPECULAR_COLOR)) return {extended(base, alpha), specular};
  return {extended(base + specular, alpha), {0, 0, 0}};
}

}  // namespace lightcts::reference
