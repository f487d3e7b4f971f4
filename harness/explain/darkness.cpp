#include <fmt/format.h>

#include <numbers>

#include "harness/explain/vertex_working.hpp"

namespace lightcts::harness::explain {
namespace {

using Causes = std::vector<std::string>;

constexpr double faint = 0.1;

bool is_black(const reference::Vec4& colour) {
  return std::ranges::all_of(rgb(colour),
                             [](reference::Interval channel) { return channel.high <= 0; });
}

bool is_near_1(reference::Interval value) { return std::abs(value.middle() - 1) < 0.02; }

void add_causes_in_the_normal(const reference::Vec3& normal, const reference::State& state,
                              Causes& causes) {
  const reference::Interval given = length(state.current.normal), used = length(normal);
  if (given.is(0)) {
    causes.emplace_back("The normal is zero, so it catches no light.");
  } else if (!used.is_undefined() && !is_near_1(used)) {
    causes.push_back(fmt::format(
        "{} {}, so the light is too {}. glEnable(GL_NORMALIZE) mends that.",
        is_near_1(given) ? "A scale in the model-view matrix has made the normal's length"
                         : "The normal was not given at length 1, and is lit at length",
        text_of(used), used.middle() < 1 ? "dim" : "bright"));
  }
}

void add_causes_in_a_light(std::size_t index, const reference::Light& light,
                           const reference::Illumination& by, Causes& causes) {
  const std::string name = fmt::format("GL_LIGHT{}", index);
  if (is_black(light.diffuse) && is_black(light.ambient) && is_black(light.specular)) {
    causes.push_back(name +
                     (index == 0 ? " is black." : " is black: only GL_LIGHT0 starts out white."));
  } else if (by.spot.is(0)) {
    const double cosine =
        std::clamp(dot(-by.to_light, unit(light.spot_direction)).middle(), -1.0, 1.0);
    causes.push_back(fmt::format(
        "The vertex is outside the cone of {}: {:.3g} degrees off its axis, and the cutoff is {}.",
        name, std::acos(cosine) * 180 / std::numbers::pi, text_of(light.spot_cutoff)));
  } else if (by.incidence.high < 1e-3) {
    causes.push_back(
        fmt::format("The normal faces away from {}, so only its ambient term is left.", name));
  } else if (by.attenuation.high < faint) {
    causes.push_back(fmt::format("At a distance of {}, attenuation leaves {} of {}.",
                                 text_of(by.distance), text_of(by.attenuation), name));
  } else if (by.spot.high < faint) {
    causes.push_back(fmt::format("So far off its axis, the spot exponent leaves {} of {}.",
                                 text_of(by.spot), name));
  }
}

}  // namespace

Causes causes_of_darkness(const reference::Vec3& vertex, const reference::Vec3& normal,
                          const reference::Material& material, const reference::State& state) {
  const reference::Lighting& lighting = state.lighting;
  const bool has_light = std::ranges::any_of(lighting.lights, &reference::Light::enabled);
  Causes causes;
  if (!has_light)
    causes.emplace_back(
        "No light is on: GL_LIGHTING turns none on by itself, and glEnable(GL_LIGHT0) does.");
  if (has_light) add_causes_in_the_normal(normal, state, causes);
  for (std::size_t i = 0; i < lighting.lights.size(); ++i) {
    const reference::Light& light = lighting.lights[i];
    if (light.enabled) {
      add_causes_in_a_light(
          i, light,
          illumination(light, vertex, normal, direction_to_viewer(vertex, lighting.model),
                       material.shininess),
          causes);
    } else if (i > 0 ? !is_black(light.diffuse) : has_light && !light.position[2].is(1)) {
      causes.push_back(fmt::format("GL_LIGHT{} has been set up, but is off.", i));
    }
  }
  if (has_light && is_black(material.diffuse))
    causes.emplace_back("The material's diffuse colour is black.");
  if (!state.on.colour_material && !std::ranges::all_of(state.current.colour, is_near_1))
    causes.emplace_back("glColor has no effect on a lit vertex unless GL_COLOR_MATERIAL is on.");
  return causes;
}

}  // namespace lightcts::harness::explain
