// Between a change and its draw comes something that may use up the driver's note of the change.
#include "suite/support/factor_settings.hpp"
#include "suite/support/figures.hpp"
#include "suite/support/programs.hpp"

namespace lightcts::suite {
namespace {

using Action = std::function<void()>;

struct Interruption {
  std::string name;
  std::function<Action(Gl&)> prepare;  // once, before any change
};

constexpr Point aside = {-7, -7, 0};

Interruption by(std::string name, const std::function<void(Gl&)>& calls) {
  return {std::move(name), [calls](Gl& gl) { return [calls, &gl] { calls(gl); }; }};
}

Interruption by_calls(std::string name, const std::vector<Call>& calls,
                      const std::vector<Call>& first = {}) {
  return {std::move(name), [=](Gl& gl) {
            for (const Call& call : first) gl.issue(call);
            return [calls, &gl] {
              for (const Call& call : calls) gl.issue(call);
            };
          }};
}

Interruption by_drawing(std::string name, GLenum mode, const Values& positions,
                        Route route = Route::Simplest) {
  return by(std::move(name),
            [=](Gl& gl) { draw(gl, {.mode = mode, .positions = positions}, route); });
}

Interruption by_program(std::string name, reference::Shader shader, Language language, bool draws) {
  return {std::move(name), [=](Gl& gl) {
            return [&gl, draws, program = prepare_shader(gl, shader, language)] {
              gl.issue(program.on);
              if (draws) draw_dot(gl, aside);
              gl.issue(program.off);
            };
          }};
}

// The other context draws with lighting of its own.
Interruption by_context(std::string name, Op creation) {
  return {std::move(name), [=](Gl& gl) {
            gl.send(creation, {});
            use_default_target(gl);
            gl.Enable(GL_LIGHTING);
            gl.Enable(GL_LIGHT0);
            gl.send(Op::MakeCurrent, {0});
            return [&gl] {
              gl.send(Op::MakeCurrent, {1});
              gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0, 1, 0.5, 1});
              check(probe(gl));
              gl.send(Op::MakeCurrent, {0});
            };
          }};
}

std::vector<Interruption> interruptions() {
  using reference::Shader;
  const Values dot = {-5, -5, 0};
  const Call raster{Op::RasterPos3f, {-5, -5, 0}};
  const std::vector<Call> point = {
      {Op::Begin, {GL_POINTS}}, {Op::Vertex3f, {-5, -5, 0}}, {Op::End}};
  const Call clear{Op::Clear, {GL_COLOR_BUFFER_BIT}};
  const Call new_list{Op::NewList, {1, GL_COMPILE}};
  const std::vector<Call> listing = {new_list, point[0], point[1], point[2], {Op::EndList}};
  const Call texel{Op::TexImage2D,
                   {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE},
                   {255, 255, 0, 255}};
  const auto in_mode = [&](double mode) {
    return std::vector<Call>{
        {Op::RenderMode, {mode}}, point[0], point[1], point[2], {Op::RenderMode, {GL_RENDER}}};
  };
  // clang-format off
  return {
    by_drawing("Point", GL_POINTS, dot),
    by_drawing("Line", GL_LINES, {-5, -5, 0, -4, -5, 0}),
    by_drawing("ArrayDraw", GL_POINTS, dot, Route::Arrays),
    by_drawing("BufferDraw", GL_POINTS, dot, Route::IndexedBuffers),
    by_drawing("IncompleteDraw", GL_TRIANGLES, dot),
    by_drawing("IncompleteArrayDraw", GL_TRIANGLES, dot, Route::Arrays),
    by_drawing("ClippedDraw", GL_POINTS, {50, 50, 0}),
    by("UnlitDraw", [](Gl& gl) {
      const bool was_lit = gl.machine().state().on.lighting;
      gl.Disable(GL_LIGHTING);
      draw_dot(gl, aside);
      if (was_lit) gl.Enable(GL_LIGHTING);
    }),
    by_drawing("ListedDraw", GL_POINTS, dot, Route::ListCompiledAndExecuted),
    by("CulledDraw", [](Gl& gl) {
      gl.Enable(GL_CULL_FACE);
      draw(gl, facet_at(gl, aside, GL_CW));
      gl.Disable(GL_CULL_FACE);
    }),
    by("RefusedCall", [](Gl& gl) {
      gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
      check(gl.GetError());
    }),
    by_calls("EmptyPrimitive", {point[0], point[2]}),
    by_calls("Rectangle", {{Op::Rectf, {-5, -5, -4, -4}}}),
    by_calls("Evaluator", {{Op::EvalMesh1, {GL_POINT, 0, 1}}},
             {{Op::Map1f, {GL_MAP1_VERTEX_3, 0, 1, 3, 1}, dot}, {Op::MapGrid1f, {1, 0, 1}}, {Op::Enable, {GL_MAP1_VERTEX_3}}}),
    by_calls("RasterPos", {raster}),
    by_calls("WindowPos", {{Op::WindowPos2f, {4, 4}}}),
    by_calls("Feedback", in_mode(GL_FEEDBACK), {{Op::FeedbackBuffer, {64, GL_3D_COLOR}}}),
    by_calls("Selection", in_mode(GL_SELECT), {{Op::SelectBuffer, {64}}}),
    by_program("VertexShader", Shader::PassesTheColour, Language::Glsl, true),
    by_program("UnusedVertexShader", Shader::PassesTheColour, Language::Glsl, false),
    by_program("VertexProgram", Shader::PassesTheColour, Language::Arb, true),
    by_program("FragmentShader", Shader::FragmentAddsColours, Language::Glsl, true),
    by_program("FragmentProgram", Shader::FragmentAddsColours, Language::Arb, true),
    by_calls("Bitmap", {{Op::Bitmap, {1, 1}, {128, 0, 0, 0}}}, {raster}),
    by_calls("DrawPixels", {{Op::DrawPixels, {1, 1, GL_RGBA, GL_UNSIGNED_BYTE}, {9, 9, 9, 9}}}, {raster}),
    by_calls("CopyPixels", {{Op::CopyPixels, {0, 0, 1, 1, GL_COLOR}}}, {raster}),
    by("ReadPixels", [](Gl& gl) { read_pixel(gl, {}); }),
    by_calls("Clear", {clear}),
    by_calls("MaskedClear", {{Op::ColorMask, {1, 0, 1, 1}}, clear, {Op::ColorMask, {1, 1, 1, 1}}}),
    by_calls("ScissoredClear", {{Op::Enable, {GL_SCISSOR_TEST}}, clear, {Op::Disable, {GL_SCISSOR_TEST}}}),
    by_calls("TexImage", {texel}),
    by_calls("CopyTexImage", {{Op::CopyTexImage2D, {GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0}}, texel}),
    by_calls("GenerateMipmap", {{Op::GenerateMipmap, {GL_TEXTURE_2D}}}),
    by_calls("Flush", {{Op::Flush}}),
    by_calls("Finish", {{Op::Finish}}),
    by_calls("CompilingAList", listing),
    by_calls("EmptyList", {{Op::CallList, {1}}}, {new_list, {Op::EndList}}),
    by_calls("ListThatDraws", {{Op::CallList, {1}}}, listing),
    by_calls("PushOfEverything", {{Op::PushAttrib, {GL_ALL_ATTRIB_BITS}}, {Op::PopAttrib}}),
    by_calls("PushOfOtherGroups", {{Op::PushAttrib, {GL_FOG_BIT | GL_POLYGON_BIT}}, {Op::PopAttrib}}),
    by_calls("PushRoundADraw", {{Op::PushAttrib, {GL_ENABLE_BIT}}, point[0], point[1], point[2], {Op::PopAttrib}}),
    by_calls("ClientPush", {{Op::PushClientAttrib, {GL_CLIENT_VERTEX_ARRAY_BIT}}, {Op::PopClientAttrib}}),
    by_calls("MatrixPush", {{Op::PushMatrix}, {Op::PopMatrix}}),
    by("MatrixPushRoundADraw", [](Gl& gl) {
      gl.PushMatrix();
      gl.LoadIdentity();
      draw_dot(gl, aside);
      gl.PopMatrix();
    }),
    by("OtherFramebuffer", [](Gl& gl) {
      gl.require(Feature::Rgba8Target);
      use_target(gl, gl.recording().offscreen ? Target::Window : Target::Rgba8);
    }),
    by_calls("Swap", {{Op::SwapBuffers}}),
    by_context("OtherContext", Op::NewSharedContext),
    by_context("OtherThread", Op::NewThreadContext),
  };
  // clang-format on
}

void check_current_values_outlast(Gl& gl, const Action& interrupt) {
  for (const double turn : {0.0, 0.6}) {
    gl.Normal3f(turn, 0, 0.8);
    gl.Color4f(0.2 + turn, 0.9 - turn, 0.5, 1);
    interrupt();
    check_if_constrained(probe(gl, {1, 1, -3}));
    if (turn == 0) gl.Enable(GL_COLOR_MATERIAL);
  }
}

// A driver that draws for its own ends must put back each switch, though none has changed.
void check_switches_outlast(Gl& gl, const Combination& start, const Action& interrupt) {
  for (const std::string_view more :
       {"_AllLights_LocalViewer_SeparateSpecular_Normalize", "_Rescale_Flat_LinearFog"}) {
    const Combination next = within_reach(gl, Combination(start.name().append(more)));
    change_combination(gl, start, next);
    draw_facets(gl, next);
    interrupt();
    check_pixels(gl, draw_facets(gl, next));
    change_combination(gl, next, start);
  }
}

CASE_FOR_EACH(Interrupted, By, interruptions(), rule::takes_effect) {
  const Combination combination = tweakable(gl);
  start_combination(gl, combination);
  const Action interrupt = row.prepare(gl);
  std::vector<Tweak> changes = tweaks(gl);
  changes.push_back({[&](bool changed) { gl.Rotatef(changed ? 30 : -30, 0, 1, 0); }});
  check_pixels(gl, draw_facets(gl, combination));
  for (const Tweak& change : changes) {
    for (const bool changed : {true, false}) {
      change.set(changed);
      interrupt();
      check_pixels(gl, draw_facets(gl, combination));
    }
  }
  check_switches_outlast(gl, combination, interrupt);
  check_current_values_outlast(gl, interrupt);
}

}  // namespace
}  // namespace lightcts::suite
