#include "harness/diagnosis/naming/plain_scenes.hpp"

#include "harness/diagnosis/experiments/scene_experiment.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {
namespace {

// So small an error needs a scene that magnifies it, and that scene says nothing of the bug.
constexpr double slight_error = 0.04;

struct Scene {
  Traits about;
  std::vector<Call> calls;  // after lighting and light 0 are on; the one that matters comes last
  Mesh mesh = {.mode = GL_POINTS, .positions = {0, 0, 0}};
  Traits also_for;                    // what else a failure may need, and still be this scene's bug
  bool stands_for_any_route = false;  // it is too particular for a second bug to need all of it
};

std::vector<Scene> scenes() {
  using enum Trait;
  const auto light = [](GLenum pname, const Values& values) {
    return Gl::setter_call(values.size() > 1 ? Op::Lightfv : Op::Lightf, GL_LIGHT0, pname, values);
  };
  const auto material = [](GLenum pname, const Values& values, GLenum face = GL_FRONT_AND_BACK) {
    return Gl::setter_call(values.size() > 1 ? Op::Materialfv : Op::Materialf, face, pname, values);
  };
  const auto model = [](GLenum pname, const Values& values) {
    return Gl::setter_call(values.size() > 1 ? Op::LightModelfv : Op::LightModelf, 0, pname,
                           values);
  };
  const auto enable = [](double capability) { return Call{Op::Enable, {capability}}; };
  const auto normal = [](double x, double y, double z) { return Call{Op::Normal3f, {x, y, z}}; };
  const Values colour = {0.5, 0.25, 0.75, 1}, white = {1, 1, 1, 1}, bright = {3, 3, 3, 1},
               dim = {0.25, 0.25, 0.25, 1};
  const Call dark = material(GL_DIFFUSE, {0, 0, 0, 1}), lamp = light(GL_POSITION, {0, 0, 2, 1});
  const Call shiny = material(GL_SPECULAR, colour), dull = material(GL_SHININESS, {1}),
             tilt = normal(0.6, 0, 0.8);
  const Call two_sided = model(GL_LIGHT_MODEL_TWO_SIDE, {1}), away = normal(0, 0, -1),
             aside = light(GL_SPOT_DIRECTION, {0.6, 0, -0.8});
  const Call red_texel{Op::TexImage2D,
                       {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE},
                       {255, 0, 0, 255}};
  const Call unclamped{Op::ClampColor, {GL_CLAMP_VERTEX_COLOR, GL_FALSE}};
  const Mesh point = Scene().mesh, off_centre = {.mode = GL_POINTS, .positions = {3, 0, -4}};
  const Mesh back = {.positions = {1, -1, 0, -1, -1, 0, 0, 2, 0}};
  Mesh coloured_back = back;
  coloured_back.colours = {0.5, 0.25, 0.75, 1, 0.5, 0.25, 0.75, 1, 0.5, 0.25, 0.75, 1};
  const auto slope = [](double top) {
    return Mesh{.positions = {-6, -4, 0, 6, -4, 0, 0, 7, 0},
                .normals = {0, 0, 0, 0, 0, 0.25, 0, 0, top}};
  };
  const Mesh band = {
      .mode = GL_LINES,
      .positions = {-6, -0.5, 0, 6, -0.5, 0, -6, 0.5, 0, 6, 0.5, 0, -6, 0, 0, 6, 0, 0},
      .normals = {0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1}};
  const Traits attenuations = Traits::between(ConstantAttenuation, QuadraticAttenuation);
  const Traits sides = {TwoSide, Clockwise}, excess = {Saturated, OutOfUnit};
  // clang-format off
  return {
    {Lit,          {{Op::Disable, {GL_LIGHTING}}, enable(GL_LIGHTING)}},
    {Alpha,        {material(GL_DIFFUSE, {0.25, 0.75, 0.5, 0.5})}, point, {AlphaTest, Blending}},
    {SceneAmbient, {dark, model(GL_LIGHT_MODEL_AMBIENT, white)}},
    {Diffuse,      {light(GL_DIFFUSE, colour)}},
    {Diffuse,      {material(GL_DIFFUSE, colour)}},
    {Ambient,      {dark, material(GL_AMBIENT, white), light(GL_AMBIENT, colour)}},
    {Ambient,      {dark, light(GL_AMBIENT, white), material(GL_AMBIENT, colour)}},
    {Emission,     {dark, material(GL_EMISSION, colour)}},
    {Specular,     {dark, dull, tilt, material(GL_SPECULAR, white), light(GL_SPECULAR, colour)}},
    {Specular,     {dark, dull, tilt, shiny}},
    {Shininess,    {dark, shiny, tilt, material(GL_SHININESS, {2.75})}},
    {ZeroShininess, {dark, tilt, shiny}},
    {Oblique,      {tilt}},
    {Behind,       {material(GL_AMBIENT, white), model(GL_LIGHT_MODEL_AMBIENT, colour), away}},
    {Behind,       {dark, dull, shiny, light(GL_POSITION, {1, 0, 0, 0}), normal(-0.28, 0, 0.96)}},
    {OffCentre,    {}, off_centre},
    {OffCentre,    {dark, dull, shiny}, off_centre},
    {{Position, Positional}, {light(GL_POSITION, {3, 0, 4, 1})}, off_centre},
    {{Position, LightW},     {light(GL_POSITION, {0, 0, 4, 2})}, off_centre},
    {VertexW,      {light(GL_POSITION, {3, 0, 4, 1})}, {.mode = GL_POINTS, .positions = {0, 0, 6, 2}, .position_size = 4}},
    {ConstantAttenuation,  {lamp, light(GL_CONSTANT_ATTENUATION, {2})}, point, attenuations},
    {ConstantAttenuation,  {lamp, dark, dull, shiny, light(GL_CONSTANT_ATTENUATION, {2})}, point, attenuations},
    {ConstantAttenuation,  {lamp, dark, material(GL_AMBIENT, white), light(GL_AMBIENT, colour), light(GL_CONSTANT_ATTENUATION, {2})}, point, attenuations},
    {LinearAttenuation,    {lamp, light(GL_LINEAR_ATTENUATION, {1})}},
    {QuadraticAttenuation, {lamp, light(GL_QUADRATIC_ATTENUATION, {1})}},
    {Spot,         {lamp, aside, light(GL_SPOT_CUTOFF, {10})}},
    {{SpotDirection, OutsideCone}, {lamp, light(GL_SPOT_CUTOFF, {10}), aside}},
    {AxisNotUnit,  {lamp, light(GL_SPOT_CUTOFF, {45}), light(GL_SPOT_DIRECTION, {0, 0, -0.5})}},
    {SpotExponent, {lamp, aside, light(GL_SPOT_CUTOFF, {45}), light(GL_SPOT_EXPONENT, {2})}},
    {DirectionalSpot, {aside, light(GL_SPOT_CUTOFF, {10})}},
    {LocalViewer,  {dark, dull, shiny, model(GL_LIGHT_MODEL_LOCAL_VIEWER, {1})}, off_centre},
    {sides,        {two_sided}, back},
    {sides,        {away, two_sided, material(GL_DIFFUSE, colour, GL_BACK)}, back},
    {Clockwise,    {}, back},
    {TwoSide,      {away, two_sided}},
    {Normalize,    {normal(0, 0, 0.5), enable(GL_NORMALIZE)}},
    {Rescale,      {{Op::Scalef, {2, 2, 2}}, enable(GL_RESCALE_NORMAL)}},
    {Tracking,     {{Op::Color4f, {0.5, 0.25, 0.75, 1}}, enable(GL_COLOR_MATERIAL)}},
    {{TwoSide, TrackingMode}, {two_sided, {Op::ColorMaterial, {GL_BACK, GL_DIFFUSE}}, enable(GL_COLOR_MATERIAL)}, coloured_back, {}, true},
    {Flat,         {{Op::ShadeModel, {GL_FLAT}}}, slope(1)},
    {Gradient,     {}, slope(1)},
    {Line,         {}, band},
    {Texture,      {dark, dull, shiny, red_texel, enable(GL_TEXTURE_2D)}, point, Specular},
    {SeparateSpecular, {dark, dull, shiny, red_texel, enable(GL_TEXTURE_2D),
                        model(GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SEPARATE_SPECULAR_COLOR})}},
    {excess,       {light(GL_DIFFUSE, dim), material(GL_DIFFUSE, bright)}},
    {excess,       {material(GL_DIFFUSE, dim), light(GL_DIFFUSE, bright)}},
    {excess,       {material(GL_EMISSION, {-2, -2, -2, 1}), light(GL_DIFFUSE, bright)}},
    {excess,       {light(GL_DIFFUSE, bright)}},
    {excess,       {}, slope(3)},
    {Clamping,     {unclamped}, slope(3)},
    {Clamping,     {light(GL_DIFFUSE, bright), unclamped}},
  };
  // clang-format on
}

bool is_available(const Scene& scene, const reference::Profile& profile) {
  return std::ranges::all_of(scene.calls, [&](const Call& call) {
    const Subject* subject = subject_of(call);
    return (!subject || profile.has(subject->feature) || subject->topic == Trait::Texture) &&
           !(profile.is_es() && target_of(call) == GL_BACK) &&
           profile.has(reference::command(call.op).feature);
  });
}

SceneSetUp set_up_of(const Scene& scene, GLenum light) {
  const auto set = [&scene, light](Gl& gl, const std::function<void()>& earlier_draw) {
    gl.Enable(GL_LIGHTING);
    gl.Enable(light);
    for (const GLenum colour : {GL_DIFFUSE, GL_SPECULAR}) {
      if (light != GL_LIGHT0) gl.Lightfv(light, colour, {1, 1, 1, 1});
    }
    for (const Call& given : scene.calls) {
      if (&given == &scene.calls.back()) earlier_draw();
      Call call = given;
      if (light_of(call)) call.arguments[0] = light;
      gl.issue(std::move(call));
    }
  };
  return {.set = set, .mesh = scene.mesh};
}

std::vector<GLenum> lights_to_try(const Trial& minimum) {
  std::vector<GLenum> lights = {GL_LIGHT0};
  if (!minimum.traits().has(Trait::OtherLight)) return lights;
  const SeenPrimitive& primitive = minimum.prediction.seen_primitives.back();
  // A program takes its light from the normal.
  const double chosen =
      vertex_program_of(*primitive.state) ? primitive.inputs[0].normal[0].middle() : 0;
  for (std::size_t i = 1; i < primitive.state->lighting.lights.size() && lights.size() < 3; ++i) {
    if (primitive.state->lighting.lights[i].enabled || static_cast<double>(i) == std::floor(chosen))
      lights.push_back(GL_LIGHT0 + i);
  }
  return lights;
}

/// Whether the scene could show what the failure needs, by this way.
bool is_relevant(const Scene& scene, const Way& way, Traits needed, bool is_slight) {
  using enum Trait;
  const Traits terms = Traits::between(Lit, Oblique);
  const Traits incidental = terms | Traits{Light,    Material,  OffCentre, Saturated, OutOfUnit,
                                           Clamping, TwoLights, OneFace,   SetTwice};
  // These only tell how a colour is seen, and one may show what is too faint for another.
  const Traits observers = {OtherLight, FloatTarget, Raster, Feedback, Glsl, ArbProgram, Alpha};
  if (scene.stands_for_any_route) return needed.has(scene.about) && way.traits.empty();
  if (!needed.has_any(scene.about | scene.also_for)) return false;
  if (way.traits.has(Raster) && scene.mesh.vertex_count() > 1) return false;
  if (way.traits.has(AfterDraw)) {
    const Subject* changed = scene.calls.empty() ? nullptr : subject_of(scene.calls.back());
    needed.add_if(needed.has(Tracking), Material);
    return changed && needed.has(changed->traits());
  }
  const bool only_carries =
      !needed.has_any(scene.about - terms) && !needed.has_any(scene.also_for - terms);
  const bool is_of_a_program = needed.has_any({Glsl, ArbProgram});
  return (needed.route() - observers - way.traits).empty() && scene.about != Lit &&
         (!only_carries || is_of_a_program || is_slight || (needed.scene() - incidental).empty());
}

}  // namespace

std::vector<PlainScene> plain_scenes_for(const Trial& minimum, const Capabilities& capabilities) {
  static const std::vector<Scene> all = scenes();
  std::vector<PlainScene> found;
  if (check_kind_of(minimum.experiment) != CheckKind::Colour ||
      minimum.prediction.seen_primitives.empty())
    return found;
  Traits needed = telling_traits(minimum);
  needed.add_if(minimum.outcome.effect == Effect::WrongAlpha, Trait::Alpha);
  for (const Way& way : ways_within(minimum, capabilities.profile)) {
    for (const GLenum light : lights_to_try(minimum)) {
      for (const Scene& scene : all) {
        if (!is_relevant(scene, way, needed, minimum.outcome.size <= slight_error) ||
            !is_available(scene, capabilities.profile))
          continue;
        found.push_back({scene.about, [&, way, light] {
                           return scene_experiment(set_up_of(scene, light), way, minimum,
                                                   capabilities);
                         }});
      }
    }
  }
  return found;
}

}  // namespace lightcts::harness::diagnosis
