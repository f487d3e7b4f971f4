#include "reference/render/bindings.hpp"

#include "reference/render/lighting.hpp"

namespace lightcts::reference {
namespace {

using Face = Material Lighting::*;
constexpr Face front = &Lighting::front;
constexpr Face back = &Lighting::back;

template <Vec4 Light::*property>
Vec4 of_light(const Lighting& /*lighting*/, const Light& light) {
  return light.*property;
}

template <Face face, Vec4 Material::*property>
Vec4 of_material(const Lighting& lighting, const Light& /*light*/) {
  return lighting.*face.*property;
}

template <Face face>
Vec4 shininess(const Lighting& lighting, const Light& /*light*/) {
  return {(lighting.*face).shininess, 0, 0, 1};
}

template <Face face>
Vec4 scene(const Lighting& lighting, const Light& /*light*/) {
  return extended(scene_colour(lighting.*face, lighting.model), (lighting.*face).diffuse[3]);
}

template <Face face, Vec4 Material::*reflected, Vec4 Light::*emitted>
Vec4 product(const Lighting& lighting, const Light& light) {
  const Vec4& material = lighting.*face.*reflected;
  return extended(rgb(material) * rgb(light.*emitted), material[3]);
}

template <Face face>
constexpr auto ambient_product = product<face, &Material::ambient, &Light::ambient>;
template <Face face>
constexpr auto diffuse_product = product<face, &Material::diffuse, &Light::diffuse>;
template <Face face>
constexpr auto specular_product = product<face, &Material::specular, &Light::specular>;

// GLSL writes these as products of colours, which GL defines for red, green and blue only.
template <auto value>
Vec4 without_alpha(const Lighting& lighting, const Light& light) {
  return extended(rgb(value(lighting, light)), Interval::undefined());
}

Vec4 model_ambient(const Lighting& lighting, const Light& /*light*/) {
  return lighting.model.ambient;
}

Vec4 attenuation_and_exponent(const Lighting& /*lighting*/, const Light& light) {
  return {light.constant_attenuation, light.linear_attenuation, light.quadratic_attenuation,
          light.spot_exponent};
}

Vec4 direction_and_cosine(const Lighting& /*lighting*/, const Light& light) {
  return extended(light.spot_direction, cos_degrees(light.spot_cutoff));
}

Vec4 direction_and_cutoff(const Lighting& /*lighting*/, const Light& light) {
  return extended(light.spot_direction, light.spot_cutoff);
}

Vec4 cutoff_cosine(const Lighting& /*lighting*/, const Light& light) {
  return {cos_degrees(light.spot_cutoff), 0, 0, 1};
}

Vec4 infinite_half_vector(const Lighting& /*lighting*/, const Light& light) {
  if (light.position[3].low < 0) return undefined4;
  return extended(unit(unit(xyz(light.position)) + Vec3{0, 0, 1}), 1);
}

// GLSL's is the equation's h, which is one vector only for a directional light and infinite viewer.
Vec4 glsl_half_vector(const Lighting& lighting, const Light& light) {
  const bool is_constant = light.position[3].is(0) && lighting.model.local_viewer.is(0);
  return is_constant ? infinite_half_vector(lighting, light) : undefined4;
}

// clang-format off
constexpr Binding glsl[] = {
  {"LightAmbient",   "gl_LightSource[#].ambient",  of_light<&Light::ambient>},
  {"LightDiffuse",   "gl_LightSource[#].diffuse",  of_light<&Light::diffuse>},
  {"LightSpecular",  "gl_LightSource[#].specular", of_light<&Light::specular>},
  {"LightPosition",  "gl_LightSource[#].position", of_light<&Light::position>},
  {"SpotDirectionAndCutoff", "vec4(gl_LightSource[#].spotDirection, gl_LightSource[#].spotCutoff)", direction_and_cutoff},
  {"SpotCosCutoff",  "vec4(gl_LightSource[#].spotCosCutoff, 0.0, 0.0, 1.0)", cutoff_cosine},
  {"AttenuationAndExponent",
   "vec4(gl_LightSource[#].constantAttenuation, gl_LightSource[#].linearAttenuation, "
   "gl_LightSource[#].quadraticAttenuation, gl_LightSource[#].spotExponent)", attenuation_and_exponent},
  {"HalfVector",     "vec4(normalize(gl_LightSource[#].halfVector.xyz), 1.0)", glsl_half_vector},
  {"ModelAmbient",   "gl_LightModel.ambient",     model_ambient},
  {"FrontAmbient",   "gl_FrontMaterial.ambient",  of_material<front, &Material::ambient>},
  {"FrontDiffuse",   "gl_FrontMaterial.diffuse",  of_material<front, &Material::diffuse>},
  {"FrontSpecular",  "gl_FrontMaterial.specular", of_material<front, &Material::specular>},
  {"FrontEmission",  "gl_FrontMaterial.emission", of_material<front, &Material::emission>},
  {"FrontShininess", "vec4(gl_FrontMaterial.shininess, 0.0, 0.0, 1.0)", shininess<front>},
  {"BackAmbient",    "gl_BackMaterial.ambient",   of_material<back, &Material::ambient>},
  {"BackDiffuse",    "gl_BackMaterial.diffuse",   of_material<back, &Material::diffuse>},
  {"BackSpecular",   "gl_BackMaterial.specular",  of_material<back, &Material::specular>},
  {"BackEmission",   "gl_BackMaterial.emission",  of_material<back, &Material::emission>},
  {"BackShininess",  "vec4(gl_BackMaterial.shininess, 0.0, 0.0, 1.0)", shininess<back>},
  {"FrontSceneColor",      "gl_FrontLightModelProduct.sceneColor", without_alpha<scene<front>>},
  {"BackSceneColor",       "gl_BackLightModelProduct.sceneColor",  without_alpha<scene<back>>},
  {"FrontAmbientProduct",  "gl_FrontLightProduct[#].ambient",  without_alpha<ambient_product<front>>},
  {"FrontDiffuseProduct",  "gl_FrontLightProduct[#].diffuse",  without_alpha<diffuse_product<front>>},
  {"FrontSpecularProduct", "gl_FrontLightProduct[#].specular", without_alpha<specular_product<front>>},
  {"BackAmbientProduct",   "gl_BackLightProduct[#].ambient",   without_alpha<ambient_product<back>>},
  {"BackDiffuseProduct",   "gl_BackLightProduct[#].diffuse",   without_alpha<diffuse_product<back>>},
  {"BackSpecularProduct",  "gl_BackLightProduct[#].specular",  without_alpha<specular_product<back>>},
};

constexpr Binding vertex_program[] = {
  {"LightAmbient",   "state.light[#].ambient",        of_light<&Light::ambient>},
  {"LightDiffuse",   "state.light[#].diffuse",        of_light<&Light::diffuse>},
  {"LightSpecular",  "state.light[#].specular",       of_light<&Light::specular>},
  {"LightPosition",  "state.light[#].position",       of_light<&Light::position>},
  {"Attenuation",    "state.light[#].attenuation",    attenuation_and_exponent},
  {"SpotDirection",  "state.light[#].spot.direction", direction_and_cosine},
  {"HalfVector",     "state.light[#].half",           infinite_half_vector},
  {"ModelAmbient",   "state.lightmodel.ambient",      model_ambient},
  {"FrontAmbient",   "state.material.ambient",        of_material<front, &Material::ambient>},
  {"FrontDiffuse",   "state.material.front.diffuse",  of_material<front, &Material::diffuse>},
  {"FrontSpecular",  "state.material.specular",       of_material<front, &Material::specular>},
  {"FrontEmission",  "state.material.front.emission", of_material<front, &Material::emission>},
  {"FrontShininess", "state.material.shininess",      shininess<front>},
  {"BackAmbient",    "state.material.back.ambient",   of_material<back, &Material::ambient>},
  {"BackDiffuse",    "state.material.back.diffuse",   of_material<back, &Material::diffuse>},
  {"BackSpecular",   "state.material.back.specular",  of_material<back, &Material::specular>},
  {"BackEmission",   "state.material.back.emission",  of_material<back, &Material::emission>},
  {"BackShininess",  "state.material.back.shininess", shininess<back>},
  {"FrontSceneColor",      "state.lightmodel.scenecolor",       scene<front>},
  {"BackSceneColor",       "state.lightmodel.back.scenecolor",  scene<back>},
  {"FrontAmbientProduct",  "state.lightprod[#].ambient",        ambient_product<front>},
  {"FrontDiffuseProduct",  "state.lightprod[#].front.diffuse",  diffuse_product<front>},
  {"FrontSpecularProduct", "state.lightprod[#].specular",       specular_product<front>},
  {"BackAmbientProduct",   "state.lightprod[#].back.ambient",   ambient_product<back>},
  {"BackDiffuseProduct",   "state.lightprod[#].back.diffuse",   diffuse_product<back>},
  {"BackSpecularProduct",  "state.lightprod[#].back.specular",  specular_product<back>},
};
// clang-format on

}  // namespace

std::span<const Binding> glsl_bindings() { return glsl; }

std::span<const Binding> vertex_program_bindings() { return vertex_program; }

}  // namespace lightcts::reference
