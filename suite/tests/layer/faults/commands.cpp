// Faults of one command, or of one class of values.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change loses_the_normals_of(bool (*is_it)(const Call&)) {
  return [=](Draw& d) {
    if (!gl().form || !is_it(Call{*gl().form})) return;
    for (Vertex& v : d.vertices) v.normal = {0, 0, 1};
  };
}

bool mirrors(const Matrix& m) {
  return m[0].x * (m[1].y * m[2].z - m[1].z * m[2].y) -
             m[0].y * (m[1].x * m[2].z - m[1].z * m[2].x) +
             m[0].z * (m[1].x * m[2].y - m[1].y * m[2].x) <
         0;
}

void round_the_cosine_to_a_half_float(Factors& f) {
  const double cutoff = light_of(f).cutoff;
  if (cutoff <= 60 && f.spot_cosine < std::round(cos_degrees(cutoff) * 2048) / 2048) f.spot = 0;
}

}  // namespace

Faults command_faults() {
  const std::string forms = "route.command_forms";
  return {
      {"lightf-is-missing", "version.commands",
       [](Setup& s) { s.missing_commands.insert("glLightf"); }},
      {"framebuffers-are-incomplete", "version.framebuffers",
       [](Before& b) {
         if (b.call.is(Command::CheckFramebufferStatus)) b.call.answer(GL_FRAMEBUFFER_UNSUPPORTED);
       }},
      {"rectangle-loses-normal", forms,
       loses_the_normals_of([](const Call& call) { return call.is_named("Rect"); })},
      {"instances-lose-normals", forms,
       loses_the_normals_of([](const Call& call) { return call.is_named("Instanced"); })},
      {"packed-normal-is-unsigned", forms,
       [](FormRead& f) {
         if (f.call.is_named("NormalP"))
           f.numbers = each(f.numbers, [](double x) { return std::abs(x); });
       }},
      {"color3usv-keeps-alpha", forms,
       [](FormRead& f) {
         if (f.call.is(Command::Color3usv)) f.numbers.w = gl().state[GL_CURRENT_COLOR].w;
       }},
      {"transposed-product-dropped", forms,
       [](Before& b) { b.call.done = b.call.done || b.call.is(Command::MultTransposeMatrixf); }},
      {"lit-bgra-array-not-swapped", "route.arrays",
       [](Fetch& f) {
         if (gl().arrays[f.array].size == GL_BGRA && gl().state.on(GL_LIGHTING))
           std::swap(f.value.x, f.value.z);
       }},
      {"auto-normal-ignored", "route.evaluators",
       [](Before& b) {
         if (b.call.is(Command::Enable) && b.call[0] == GL_AUTO_NORMAL)
           b.call.command = Command::Disable;
       }},
      {"glsl-normal-matrix-stays-identity", "shader.glsl_state",
       [](ProgramText& source) { source.replace("gl_NormalMatrix * ", ""); }},
      {"glsl-normal-scale-inverted", "shader.normal_scale",
       [](ProgramText& source) { source.replace("gl_NormalScale", "1.0 / gl_NormalScale"); }},
      {"mirror-turns-normalised-normal", "normal.normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_NORMALIZE) && mirrors(e.draw.modelview)) e.normal = -e.normal;
       }},
      {"list-normalises-normals", "list.equivalent",
       [](Draw& d) {
         for (Vertex& v : d.vertices)
           v.normal = d.listed && length(v.normal) > 1.01 ? unit(v.normal) : v.normal;
       }},
      {"cone-cosine-is-a-half-float", "equation.spot",
       [](Factors& f) { round_the_cosine_to_a_half_float(f); }},
      {"tiny-attenuation-taken-for-none", "equation.attenuation",
       [](Geometry& g) { g.light.quadratic = g.light.quadratic < 1e-5 ? 0 : g.light.quadratic; }},
  };
}

}  // namespace lightcts::layer
