// A value is given again after something else has changed the state, or what the value means. A
// driver that drops the second call as redundant draws with the wrong one.
#include "suite/support/factor_settings.hpp"
#include "suite/support/figures.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

enum class Given { Directly, InOneList, InAnExecutedList };

struct WayOfGiving {
  std::string_view name;
  Given given;
  Apis apis = Apis::GlOnly;
};

constexpr WayOfGiving ways_of_giving[] = {{"Directly", Given::Directly, Apis::Both},
                                          {"InOneList", Given::InOneList},
                                          {"InAnExecutedList", Given::InAnExecutedList}};

void give(Gl& gl, Given given, const std::function<void()>& calls) {
  if (given == Given::Directly) return calls();
  gl.NewList(1, given == Given::InOneList ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
  calls();
  gl.EndList();
  if (given == Given::InOneList) gl.CallList(1);
}

void check_each_tweak(Gl& gl, const std::function<void(const Tweak&)>& repeat) {
  const Combination combination = tweakable(gl);
  start_combination(gl, combination);
  for (const Tweak& tweak : tweaks(gl)) {
    repeat(tweak);
    check_pixels(gl, draw_facets(gl, combination));
    tweak.set(false);
    draw_facets(gl, combination);
  }
}

CASE_FOR_EACH(Repeated, AfterAPop, ways_of_giving, rule::takes_effect, rule::attrib_lighting,
              gl_only) {
  check_each_tweak(gl, [&](const Tweak& tweak) {
    give(gl, row.given, [&] {
      gl.PushAttrib(tweak.groups);
      tweak.set(true);
      gl.PopAttrib();
      tweak.set(true);
    });
  });
}

CASE_FOR_EACH(Repeated, AfterAList, ways_of_giving, rule::takes_effect, rule::list_equivalent,
              gl_only) {
  check_each_tweak(gl, [&](const Tweak& tweak) {
    compile(gl, 2, [&] { tweak.set(false); });
    give(gl, row.given, [&] {
      tweak.set(true);
      gl.CallList(2);
      tweak.set(true);
    });
  });
}

// The list must hold the call, although it changes nothing while the list is compiled.
CASE(Repeated, WhileCompiling, rule::list_equivalent) {
  check_each_tweak(gl, [&](const Tweak& tweak) {
    tweak.set(true);
    compile(gl, 1, [&] { tweak.set(true); });
    tweak.set(false);
    gl.CallList(1);
  });
}

// Compiling changes nothing, so the call after it is not redundant.
CASE(Repeated, AfterCompiling, rule::list_compile) {
  check_each_tweak(gl, [&](const Tweak& tweak) {
    compile(gl, 1, [&] { tweak.set(true); });
    tweak.set(true);
  });
}

CASE_FOR_EACH(Repeated, UnderAnotherMatrix, ways_of_giving, rule::transform_time) {
  start_with_point_light(gl);
  set_spot(gl, GL_LIGHT0, {0, 0, -1}, 80, 2);
  const Call placings[] = {{Op::Lightfv, {GL_LIGHT0, GL_POSITION}, {1, 0, 2, 1}},
                           {Op::Lightfv, {GL_LIGHT0, GL_SPOT_DIRECTION}, {-0.5, 0, -1}},
                           {Op::Normal3f, {0, 0, 0.75}}};
  const Mesh dot = dot_at(gl, {});
  for (const Call& placing : placings) {
    give(gl, row.given, [&] {
      gl.issue(placing);
      draw(gl, dot);
      gl.Rotatef(25, 0, 1, 0);
      gl.issue(placing);
      draw(gl, dot);
      gl.LoadIdentity();
    });
    check(read_pixel(gl, pixel_at({})));
  }
}

CASE_FOR_EACH(Repeated, AfterTracking, ways_of_giving, rule::tracking_lasts) {
  start_white(gl);
  const Values material = {0.2, 0.4, 0.6, 1}, colour = {0.9, 0.7, 0.1, 1};
  const Mesh here = dot_at(gl, {}), there = dot_at(gl, {1, 0, 0});
  give(gl, row.given, [&] {
    for (int round = 0; round < 2; ++round) {
      gl.Materialfv(both, GL_DIFFUSE, material);
      draw(gl, here);
      gl.Enable(GL_COLOR_MATERIAL);
      gl.Color4f(colour[0], colour[1], colour[2], 1);
      draw(gl, there);
      gl.Disable(GL_COLOR_MATERIAL);
    }
  });
  check(read_pixel(gl, pixel_at({})), material);
  check(read_pixel(gl, pixel_at({1, 0, 0})), colour);
}

// Each of these leaves another current normal and colour, or leaves them indeterminate.
CASE_FOR_EACH(Repeated, CurrentValues, ways_of_giving, rule::route_immediate, gl_only) {
  start_white(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  const Mesh other{
      .mode = GL_POINTS, .positions = {2, 0, 0}, .normals = {0, 0, 1}, .colours = {1, 0, 1, 1}};
  const auto set_values = [&] {
    gl.Normal3f(0, 0, 0.5);
    gl.Color4f(0.4, 0.8, 0.2, 1);
  };
  compile(gl, 2, [&] { draw(gl, other); });
  const std::function<void()> disturbances[] = {
      [&] { set_values(), draw(gl, other, Route::Arrays); },
      [&] { set_values(), draw(gl, other, Route::ArrayElement); },
      [&] { set_values(), gl.CallList(2); },
      [&] { draw(gl, other), gl.PushAttrib(GL_CURRENT_BIT), set_values(), gl.PopAttrib(); }};
  for (const auto& disturb : disturbances) {
    give(gl, row.given, [&] {
      disturb();
      set_values();
      draw_dot(gl);
    });
    check(read_pixel(gl, pixel_at({})), {0.2, 0.4, 0.1});
  }
}

}  // namespace
}  // namespace lightcts::suite
