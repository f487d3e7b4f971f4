// Every command that changes a matrix must reach normals, and lights that are placed after it.
#include "suite/support/command_rows.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

using reference::has_in_its_name;

Values numbers_for(Op form) {
  // At z = -3 this has the usual view.
  if (has_in_its_name(form, "Frustum")) return {-4.015625, 3.984375, -4.015625, 3.984375, 1.5, 20};
  if (has_in_its_name(form, "Ortho")) return {-1, 1.5, -0.5, 1, 1.25, -1};
  const Op plain = reference::plain_matrix_command(form);
  if (plain == Op::Translatef) return {1, -2, 3};
  if (plain == Op::Scalef) return {0.75, 1.25, 1.5};
  if (plain == Op::Rotatef) return {40, 1, 2, 0.5};
  Values columns = {0.75, 0.25, -0.5, 0, -0.25, 1.25, 0.125, 0, 0.625, 0, 1, 0, 1, -0.5, 2, 1};
  for (std::size_t i = 0; i < 16 && has_in_its_name(form, "Transpose"); ++i) {
    if (i % 4 < i / 4) std::swap(columns[i], columns[i % 4 * 4 + i / 4]);
  }
  return columns;
}

// A command that names its matrix must not go by the matrix mode.
void change_matrix_by(Gl& gl, Op form) {
  const GLenum changed = has_in_its_name(form, "Frustum") ? GL_PROJECTION : GL_MODELVIEW;
  if (changed == GL_PROJECTION) {
    gl.MatrixMode(GL_PROJECTION);
    gl.LoadIdentity();
  }
  if (reference::family_of(form) == reference::Family::NamedMatrix) gl.MatrixMode(GL_TEXTURE);
  gl.issue(in_form(form, numbers_for(form), false, changed));
  // Nothing comes between to bring the driver's own copy of the matrix up to date.
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {-2, -3, 2, 0});
  gl.Lightfv(GL_LIGHT1, GL_SPOT_DIRECTION, {1, 2, -3});
  gl.MatrixMode(GL_MODELVIEW);
}

CASE_FOR_EACH(Command, Matrix,
              commands_of(Op::LoadIdentity, Op::PopMatrix,
                          {reference::Family::Matrix, reference::Family::NamedMatrix}),
              rule::command_forms, rule::normal_transform) {
  start_command(gl, row.op);
  gl.Normal3f(0.3, 0.2, 0.7);
  const Op plain = reference::plain_matrix_command(row.op);
  const Mesh earlier = {.mode = GL_POINTS, .positions = {-5, -5, 0}};
  const auto calls = [&] {
    gl.LoadIdentity();
    gl.Rotatef(-20, 1, 0, 0);
    gl.Scalef(1, 1.25, 0.875);
    if (plain == Op::PopMatrix) gl.PushMatrix(), gl.Scalef(1, 1, 2);
    draw(gl, earlier);
    change_matrix_by(gl, row.op);
    if (plain == Op::PushMatrix) gl.Scalef(1, 1, 2), draw(gl, earlier), gl.PopMatrix();
  };
  check_directly_and_listed(gl, row.op, calls, [&] {
    check(probe(gl, {1, -1, -3}));
    check(gl.GetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION));
    gl.Lightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 1});
    check(probe(gl, {2, 1, -3}));
  });
}

// The mode stays on another stack until the draw is done.
CASE_FOR_EACH(NamedMatrix, ReachesNormalsInAnyMode, commands_of({reference::Family::NamedMatrix}),
              rule::command_forms, rule::normal_transform) {
  start_command(gl, row.op);
  gl.Normal3f(0.3, 0.2, 0.7);
  for (const GLenum mode : {GL_PROJECTION, GL_TEXTURE}) {
    gl.MatrixMode(GL_MODELVIEW);
    gl.LoadIdentity();
    gl.PushMatrix();
    gl.Rotatef(-35, 1, 0, 0);
    gl.MatrixMode(mode);
    settle(gl);
    const bool is_affine = !has_in_its_name(row.op, "Frustum");
    gl.issue(in_form(row.op, numbers_for(row.op), false, is_affine ? GL_MODELVIEW : GL_TEXTURE));
    check(probe(gl, {1, -1, -3}));
  }
}

// Each goes to the texture matrix, which plays no part.
CASE_FOR_EACH(ChangeThenDraw, WithAMatrix,
              commands_of(Op::LoadIdentity, Op::PopMatrix,
                          {reference::Family::Matrix, reference::Family::NamedMatrix}),
              rule::takes_effect, rule::command_forms) {
  start_command(gl, row.op);
  const Op plain = reference::plain_matrix_command(row.op);
  const auto on_the_texture_stack = [&](const Call& call) {
    const bool names_it = reference::family_of(call.op) == reference::Family::NamedMatrix;
    if (!names_it) gl.MatrixMode(GL_TEXTURE);
    gl.issue(call);
    if (!names_it) gl.MatrixMode(GL_MODELVIEW);
  };
  check_in_between(gl, {[&] {
                     if (plain == Op::PopMatrix) on_the_texture_stack({Op::PushMatrix});
                     on_the_texture_stack(in_form(row.op, numbers_for(row.op), false, GL_TEXTURE));
                     if (plain == Op::PushMatrix) on_the_texture_stack({Op::PopMatrix});
                   }});
}

}  // namespace
}  // namespace lightcts::suite
