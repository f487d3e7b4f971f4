// Lighting state as GLSL and ARB vertex programs read it. A program copies one value into the
// vertex colour, and the normal's x tells it which light's.
#include "reference/render/bindings.hpp"

#include "reference/render/read_back.hpp"
#include "suite/support/commands.hpp"
#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

using reference::Binding;

void check_binding_of(Gl& gl, const Binding& binding, std::size_t light) {
  const reference::Lighting& lighting = gl.machine().state().lighting;
  const reference::TargetFormat& format = gl.recording().target;
  reference::Vec4 accepted = binding.value(lighting, lighting.lights[light]);
  if (accepted[0].is_undefined()) return;
  // The trip through a uniform and a colour takes a few operations, and may round the colour.
  for (std::size_t i = 0; i < accepted.size(); ++i) {
    accepted[i] =
        accepted[i].widened(6 * reference::epsilon * accepted[i].magnitude() + format.step(i));
  }
  if (!format.is_float) accepted = read_back(reference::ColourRange::of(accepted), format);
  gl.Normal3f(static_cast<double>(light) + 0.5, 0, 0);
  check_within(probe(gl), {accepted.begin(), accepted.end()});
}

void check_binding(Gl& gl, const Binding& binding) {
  for (std::size_t i = 0; i < (is_per_light(binding) ? gl.lights().size() : 1); ++i)
    check_binding_of(gl, binding, i);
}

// Even lights become directional, and the viewer infinite, so that GLSL's half vector has a value.
void set_bound_state(Gl& gl, unsigned seed) {
  gl.Scalef(1, 2, 0.5);
  scramble(gl, seed);
  gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 0);
  for (const GLenum light : gl.lights()) {
    if (light % 2 == seed % 2) gl.Lightfv(light, GL_POSITION, {light % 8 - 3.5, 2, 3, 0});
  }
  gl.LoadIdentity();
}

// What a binding is made from may have a dirty flag of its own. Every other change is from a list.
void check_follows_each_parameter(Gl& gl, const Binding& binding) {
  unsigned seed = 2;
  for (const Group group : {Group::Light, Group::Material, Group::Model}) {
    for (const Pname& pname : pnames(group)) {
      if (pname.kind == Kind::Boolean || !gl.has(pname.feature)) continue;
      const auto set = [&] {
        Values values = sample_values(pname, seed);
        if (pname.pname == GL_POSITION) values[3] = 0;
        set_floats(gl, pname, group == Group::Light ? GL_LIGHT2 : both, values);
      };
      ++seed % 2 == 0 ? set() : (compile(gl, 1, set), gl.CallList(1));
      check_binding_of(gl, binding, is_per_light(binding) ? 2 : 0);
    }
  }
}

// With lighting off and then on, and the state changed while the program is in use.
void check_follows_state(Gl& gl, const Binding& binding) {
  set_bound_state(gl, 0);
  check_binding(gl, binding);
  gl.Enable(GL_LIGHTING);
  for (const GLenum light : gl.lights()) gl.Enable(light);
  check_binding(gl, binding);
  gl.PushAttrib(GL_LIGHTING_BIT);
  set_bound_state(gl, 1);
  check_binding(gl, binding);
  gl.PopAttrib();
  check_binding(gl, binding);
  // A driver may pack the lights that are on.
  for (const GLenum light : {GL_LIGHT0, GL_LIGHT3, GL_LIGHT4}) gl.Disable(light);
  check_binding(gl, binding);
  check_follows_each_parameter(gl, binding);
}

// An ordinary target still shows every value from 0 to 1.
void use_finest_target(Gl& gl) {
  gl.has(feature_of(Target::Float)) ? use_target(gl, Target::Float) : use_default_target(gl);
}

CASE_FOR_EACH(Glsl, Reads, reference::glsl_bindings(), rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_finest_target(gl);
  use_binding(gl, Language::Glsl, row);
  check_follows_state(gl, row);
}

const Binding& binding_named(std::span<const Binding> bindings, std::string_view name) {
  return *std::ranges::find(bindings, name, &Binding::name);
}

CASE(Glsl, CosineOfCutoff180IsMinus1, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  const Binding& cosine = binding_named(reference::glsl_bindings(), "SpotCosCutoff");
  use_binding(gl, Language::Glsl, cosine);
  check_binding(gl, cosine);
}

CASE(VertexProgram, CosineOfCutoff180IsMinus1, rule::program_state) {
  gl.require(Feature::VertexProgram);
  use_target(gl, Target::Float);
  const Binding& direction = binding_named(reference::vertex_program_bindings(), "SpotDirection");
  use_binding(gl, Language::Arb, direction);
  check_binding(gl, direction);
}

CASE(Glsl, IndexesLightsByAVariable, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  const Binding& diffuse = binding_named(reference::glsl_bindings(), "LightDiffuse");
  use_shader(gl, reference::Shader::IndexesLights);
  check_follows_state(gl, diffuse);
}

CASE(Glsl, HasAtLeastEightLights, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  use_shader(gl, reference::Shader::ShowsMaxLights);
  check_within(probe(gl), {{7.99, 1e9}});
}

CASE_FOR_EACH(VertexProgram, Reads, reference::vertex_program_bindings(), rule::program_state) {
  gl.require(Feature::VertexProgram);
  use_finest_target(gl);
  use_binding(gl, Language::Arb, row);
  check_follows_state(gl, row);
}

// Before glEnd the change need not show, but after it, it must.
CASE(Glsl, SeesAMaterialFromBetweenVertices, rule::per_vertex_material, rule::glsl_state) {
  gl.require(Feature::Glsl);
  use_target(gl, Target::Float);
  const Binding& diffuse = binding_named(reference::glsl_bindings(), "FrontDiffuse");
  use_binding(gl, Language::Glsl, diffuse);
  gl.Begin(GL_POINTS);
  gl.Materialfv(GL_FRONT, GL_DIFFUSE, {0.2, 0.4, 0.6, 0.8});
  gl.Vertex3f(1, 0, 0);
  gl.End();
  check_binding(gl, diffuse);
}

}  // namespace
}  // namespace lightcts::suite
