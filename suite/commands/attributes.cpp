// Every command that gives a normal, a colour, a vertex or a raster position.
#include "reference/forms/equivalents.hpp"
#include "suite/support/command_rows.hpp"

namespace lightcts::suite {
namespace {

using reference::Family;

std::vector<Call> calls_in_form(Op form, const Values& values, bool as_fractions) {
  if (!reference::numbers_of(form).is_packed) return {in_form(form, values, as_fractions)};
  return {in_form(form, values, as_fractions, GL_INT_2_10_10_10_REV),
          in_form(form, values, as_fractions, GL_UNSIGNED_INT_2_10_10_10_REV)};
}

// Before glBegin, and between two vertices.
void check_attribute(Gl& gl, Op form, const Values& values, const Call& earlier) {
  for (const Call& call : calls_in_form(form, values, true)) {
    const auto calls = [&] {
      gl.issue(earlier);
      draw_dot(gl, {-1, 0, 0});
      gl.issue(call);
      draw_dot(gl, {0, 0, 0});
      if (gl.is_es()) return;
      gl.Begin(GL_POINTS);
      gl.issue(earlier);
      gl.Vertex3f(1, 0, 0);
      gl.issue(call);
      gl.Vertex3f(2, 0, 0);
      gl.End();
    };
    check_directly_and_listed(gl, form, calls, [&] {
      for (const double x : {0, 1, 2}) check(read_pixel(gl, pixel_at({x, 0})));
    });
  }
}

CASE_FOR_EACH(Command, Normal, commands_of(Op::Normal3f, Op::Normal3x, {Family::Normal}),
              rule::command_forms) {
  start_command(gl, row.op);
  check_attribute(gl, row.op, {0.4, -0.25, 0.7, 1}, {Op::Normal3f, {-0.6, 0, 0.2}});
}

// Where a command takes no alpha, it must still replace the earlier one.
CASE_FOR_EACH(Command, Color, commands_of(Op::Color3f, Op::Color4x, {Family::Colour}),
              rule::command_forms, rule::tracking_follows) {
  start_command(gl, row.op);
  check_attribute(gl, row.op, {0.85, 0.3, 0.55, 0.7}, {Op::Color4f, {0.1, 0.9, 0.2, 0.25}});
}

// Lighting gives a vertex both of its colours, so this one must leave no trace.
CASE_FOR_EACH(Command, SecondaryColor,
              commands_of(Op::SecondaryColor3f, Op::SecondaryColor3f, {Family::SecondaryColour}),
              rule::command_forms, rule::separate_specular) {
  start_command(gl, row.op);
  gl.Enable(GL_COLOR_SUM);
  check_attribute(gl, row.op, {0.2, 0.3, 0.25}, {Op::Normal3f, {0, 0, 0.75}});
}

Values place_for(Op form) {
  if (reference::has_in_its_name(form, "4N")) return {0.5, 0.25, 0.75, 1};
  return reference::numbers_of(form).count == 4 ? Values{6, 2, 4, 2} : Values{3, 1, 2, 0};
}

// The vertex before it has another z and w, which a shorter command must not keep.
CASE_FOR_EACH(Command, Vertex,
              commands_of(Op::Vertex3f, Op::Vertex4f, {Family::Vertex, Family::GenericVertex}),
              rule::command_forms) {
  start_command(gl, row.op);
  for (const Call& call :
       calls_in_form(row.op, place_for(row.op), reference::has_in_its_name(row.op, "4N"))) {
    const Call plain =
        plain_equivalent(call, gl.machine().state(), {}, gl.profile()).value().front();
    const double w = plain.op == Op::Vertex4f ? plain.arguments[3] : 1;
    const auto calls = [&] {
      gl.Begin(GL_POINTS);
      gl.Vertex4f(-12, -12, -20, 3);
      gl.Normal3f(0.3, 0.2, 0.7);
      gl.Color4f(0.8, 0.5, 0.9, 1);
      gl.issue(call);
      gl.Normal3f(0, 0, 0.25);
      gl.End();
    };
    check_directly_and_listed(gl, row.op, calls, [&] {
      check(read_pixel(gl, pixel_at({plain.arguments[0] / w, plain.arguments[1] / w})));
    });
  }
}

CASE_FOR_EACH(Command, RasterPosition,
              commands_of(Op::RasterPos3f, Op::WindowPos2f,
                          {Family::RasterPosition, Family::WindowPosition}),
              rule::command_forms, rule::raster_color) {
  start_command(gl, row.op);
  const auto calls = [&] {
    gl.RasterPos3f(-4, -4, -6);
    gl.Normal3f(0.3, 0.2, 0.7);
    gl.issue(in_form(row.op, place_for(row.op), false));
    gl.Normal3f(0, 0, 0.25);
  };
  check_directly_and_listed(gl, row.op, calls,
                            [&] { check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR)); });
}

// It has the colour that the raster position was lit with, whatever has changed since.
CASE_FOR_EACH(Command, Bitmap, commands_of(Op::Bitmap, Op::Bitmap), rule::raster_color) {
  start_command(gl, row.op);
  gl.recording().involves_other_state = true;
  const auto calls = [&] {
    gl.Normal3f(0.3, 0.2, 0.7);
    gl.RasterPos3f(1, 2, -1);
    gl.Normal3f(0, 0, 0.25);
    gl.send(Op::Bitmap, {1, 1}, {128, 0, 0, 0});
  };
  check_directly_and_listed(gl, row.op, calls, [&] { check(read_pixel(gl, pixel_at({1, 2}))); });
}

// It takes the current normal, and with its corners swapped it shows its back. Inside a smooth one
// any mix of the corners may show, so there the light that varies is off.
CASE_FOR_EACH(Command, Rectangle, commands_of({Family::Rectangle}), rule::command_forms) {
  start_command(gl, row.op);
  gl.recording().involves_other_state = true;
  const auto calls = [&] {
    gl.Normal3f(-0.3, -0.2, 0.6);
    gl.issue(in_form(row.op, {1, 1, 4, 3}, false));
    gl.Normal3f(0.3, 0.2, -0.6);
    gl.issue(in_form(row.op, {-1, -3, -4, -1}, false));
  };
  for (const GLenum shading : {GL_FLAT, GL_SMOOTH}) {
    gl.ShadeModel(shading);
    if (shading == GL_SMOOTH) gl.Disable(GL_LIGHT0);
    check_directly_and_listed(gl, row.op, calls, [&] {
      for (const double at : {2, -2}) check(read_pixel(gl, pixel_at({at, at})));
    });
  }
}

CASE_FOR_EACH(ChangeThenDraw, WithAnAttribute,
              commands_of({Family::Normal, Family::Colour, Family::SecondaryColour, Family::Vertex,
                           Family::GenericVertex, Family::RasterPosition, Family::WindowPosition,
                           Family::Rectangle}),
              rule::takes_effect, rule::command_forms) {
  start_command(gl, row.op);
  const Family family = reference::family_of(row.op);
  const bool is_a_vertex = family == Family::Vertex || family == Family::GenericVertex;
  const bool is_a_place = is_a_vertex || !reference::is_per_vertex(family);
  const Call call = is_a_place ? calls_in_form(row.op, {1, 1, 0, 2}, false).front()
                               : calls_in_form(row.op, {0.4, 0.25, 0.7, 1}, true).front();
  check_in_between(gl, {[&] {
                     if (is_a_vertex) gl.Begin(GL_POINTS);
                     gl.issue(call);
                     if (is_a_vertex) gl.End();
                   }});
}

}  // namespace
}  // namespace lightcts::suite
