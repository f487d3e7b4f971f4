#include "harness/explain/vertex_working.hpp"

#include <fmt/format.h>

#include "reference/render/clipping.hpp"
#include "reference/state/tracking.hpp"

namespace lightcts::harness::explain {
namespace {

using reference::Interval;
using reference::Light;
using reference::Material;
using reference::State;
using reference::Vec3;
using reference::Vec4;

template <std::size_t N>
std::vector<Interval> listed(const std::array<Interval, N>& values) {
  return {values.begin(), values.end()};
}

std::string product_text(const Vec4& of_the_material, std::string_view other, const Vec4& colour) {
  return fmt::format("material {} x {} {}", text_of(rgb(of_the_material)), other,
                     text_of(rgb(colour)));
}

Term attenuation_term(const Light& light, const reference::Illumination& by) {
  return {"attenuation",
          {by.attenuation},
          light.position[3].is(0)
              ? "a directional light has none"
              : fmt::format("1 / ({} + {} d + {} d^2) at distance d = {}",
                            text_of(light.constant_attenuation), text_of(light.linear_attenuation),
                            text_of(light.quadratic_attenuation), text_of(by.distance)),
          "equation.attenuation"};
}

Term spot_term(const Light& light, const reference::Illumination& by) {
  if (light.spot_cutoff.low > 90)
    return {"spot factor", {by.spot}, "at cutoff 180 it shines all round", "equation.spot.uniform"};
  return {"spot factor",
          {by.spot},
          fmt::format("cosine {} off the axis {}, to the power {}; 0 below cos {} = {}",
                      text_of(dot(-by.to_light, unit(light.spot_direction))),
                      text_of(light.spot_direction), text_of(light.spot_exponent),
                      text_of(light.spot_cutoff), text_of(cos_degrees(light.spot_cutoff))),
          "equation.spot"};
}

Term light_term(std::size_t index, const Vec3& vertex, const Vec3& normal, const Material& material,
                const State& state) {
  const Light& light = state.lighting.lights[index];
  const Vec3 to_viewer = direction_to_viewer(vertex, state.lighting.model);
  const reference::Illumination by =
      illumination(light, vertex, normal, to_viewer, material.shininess);
  const Vec3 half = unit(by.to_light + to_viewer);
  const Vec3 ambient = rgb(material.ambient) * rgb(light.ambient),
             diffuse = by.incidence * (rgb(material.diffuse) * rgb(light.diffuse)),
             specular = by.shine * (rgb(material.specular) * rgb(light.specular));
  const std::string shine = by.incidence.is(0) ? "0, since the light is not in front"
                                               : fmt::format("(n.h = {}) to the power {}",
                                                             text_of(clamped_dot(normal, half)),
                                                             text_of(material.shininess));
  return {
      fmt::format("GL_LIGHT{}", index),
      listed((by.attenuation * by.spot) * (ambient + diffuse + specular)),
      "attenuation x spot factor x (ambient + diffuse + specular)",
      "equation.sum",
      {{"to the light, l", listed(by.to_light),
        fmt::format("its position in eye space is {}", text_of(light.position)),
        "equation.position"},
       {"half vector, h", listed(half),
        fmt::format("between l and the way to the viewer, {}", text_of(to_viewer)),
        "equation.local_viewer"},
       attenuation_term(light, by),
       spot_term(light, by),
       {"ambient", listed(ambient), product_text(material.ambient, "light", light.ambient),
        "equation.ambient"},
       {"diffuse", listed(diffuse),
        fmt::format("{} x (max(n.l, 0) = {})",
                    product_text(material.diffuse, "light", light.diffuse), text_of(by.incidence)),
        "equation.diffuse"},
       {"specular", listed(specular),
        fmt::format("{} x {}", product_text(material.specular, "light", light.specular), shine),
        "equation.specular"}}};
}

std::vector<Term> side_terms(const Vec4& eye, const Vec3& normal, const Material& material,
                             const State& state, const reference::VertexStage& stage) {
  const reference::Lighting& lighting = state.lighting;
  std::vector<Term> terms = {
      {"emission", listed(rgb(material.emission)), "the material's", "equation.emission"},
      {"scene ambient", listed(rgb(material.ambient) * rgb(lighting.model.ambient)),
       product_text(material.ambient, "light model", lighting.model.ambient),
       "equation.scene_ambient"}};
  for (std::size_t i = 0; i < lighting.lights.size(); ++i) {
    if (lighting.lights[i].enabled)
      terms.push_back(light_term(i, point_of(eye), normal, material, state));
  }
  const reference::Colours sum = light_vertex(eye, normal, material, lighting),
                           clamped = stage.clamped(sum);
  const bool is_separate = lighting.model.colour_control.is(GL_SEPARATE_SPECULAR_COLOR);
  terms.push_back({"sum", listed(rgb(sum.primary)),
                   is_separate ? "of all those but the specular terms"
                               : "emission + scene ambient + each light that is on",
                   "equation.sum"});
  terms.push_back({"alpha", {sum.primary[3]}, "the material's diffuse alpha", "equation.alpha"});
  terms.push_back({"colour", listed(clamped.primary),
                   lighting.clamp_vertex_colour == GL_TRUE ? "clamped to [0, 1]"
                                                           : "clamped as glClampColor says",
                   "clamp.vertex"});
  if (is_separate)
    terms.push_back({"secondary colour", listed(clamped.secondary),
                     "the specular terms, added after texturing", "specular.separate"});
  return terms;
}

Term normal_term(const Vec3& normal, const State& state) {
  const std::string moved = fmt::format("{} through the inverse transpose of the model-view",
                                        text_of(state.current.normal));
  if (state.on.normalize)
    return {"eye normal, n", listed(normal), moved + ", normalised", "normal.normalize"};
  if (state.on.rescale_normal)
    return {"eye normal, n", listed(normal), moved + ", rescaled", "normal.rescale"};
  return {"eye normal, n", listed(normal),
          fmt::format("{}; its length is {}", moved, text_of(length(normal))), "normal.transform"};
}

void add_lit_terms(Entry& entry, const Vec4& eye, const State& state,
                   const reference::VertexStage& stage) {
  const reference::Lighting& lighting = state.lighting;
  const Vec3 normal = stage.eye_normal(state);
  entry.terms.push_back(normal_term(normal, state));
  if (state.on.colour_material) {
    entry.terms.push_back({"current colour", listed(state.current.colour),
                           "GL_COLOR_MATERIAL puts it in the material", "tracking.follows"});
  }
  std::vector<Term> front = side_terms(eye, normal, lighting.front, state, stage);
  entry.remarks = causes_of_darkness(point_of(eye), normal, lighting.front, state);
  if (lighting.model.two_side.is(0)) {
    std::ranges::move(front, std::back_inserter(entry.terms));
    return;
  }
  const Vec4 back = stage.clamped(light_vertex(eye, -normal, lighting.back, lighting)).primary;
  entry.answer += " in front, and " + text_of(back) + " behind";
  entry.terms.push_back({"front", entry.value, "for points, lines and front faces",
                         "side.selection", std::move(front)});
  entry.terms.push_back({"back", listed(back), "for back faces: the back material, and -n for n",
                         "equation.two_side",
                         side_terms(eye, -normal, lighting.back, state, stage)});
  for (std::string& remark : entry.remarks) remark.insert(0, "Front: ");
  for (const std::string& remark : causes_of_darkness(point_of(eye), -normal, lighting.back, state))
    entry.remarks.push_back("Back: " + remark);
}

}  // namespace

Entry vertex_entry(const Vec4& object_position, const State& state,
                   const reference::TargetFormat& target) {
  const reference::VertexStage stage(state, target);
  const reference::ShadedVertex shaded = stage.shade(object_position, state);
  const Vec4 eye = state.modelview.back() * object_position;
  Entry entry{.kind = "vertex",
              .answer = "has the colour " + text_of(shaded.front.primary),
              .value = listed(shaded.front.primary)};
  entry.terms.push_back({"eye position", listed(eye),
                         text_of(object_position) + " through the model-view matrix",
                         "equation.vertex.w"});
  if (vertex_program_of(state)) {
    entry.terms.push_back({"colour", entry.value, "a program has taken the place of lighting",
                           "shader.replaces_lighting"});
  } else if (!state.on.lighting) {
    entry.terms.push_back({"colour", entry.value, "the current colour", "equation.off"});
    entry.remarks.emplace_back("GL_LIGHTING is off, so no light and no material has any effect.");
  } else {
    add_lit_terms(entry, eye, state, stage);
  }
  if (shaded.front.primary[0].is_undefined())
    entry.remarks.emplace_back(
        "The specification gives no colour here: a step above is undefined, as after a division by "
        "0.");
  if (visibility(shaded.clip, shaded.plane_distance) == reference::Visibility::Outside)
    entry.remarks.emplace_back("The vertex is outside the view, so it is clipped.");
  return entry;
}

}  // namespace lightcts::harness::explain
