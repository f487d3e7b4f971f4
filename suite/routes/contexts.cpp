// Two contexts that share objects. Lighting state is not an object.
#include "suite/support/commands.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

// Another context is sure to see a change to a shared object only once it has finished.
void open_second_context(Gl& gl) {
  gl.send(Op::Finish, {});
  gl.send(Op::NewSharedContext, {});
}

void switch_to(Gl& gl, int context) {
  gl.send(Op::Finish, {});
  gl.send(Op::MakeCurrent, {1.0 * context});
}

CASE(Contexts, KeepTheirOwnState, rule::context_state) {
  scramble(gl, 0);
  gl.Enable(GL_LIGHT1);
  open_second_context(gl);
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {0, 0, 1, 0});
  scramble(gl, 1);
  gl.Enable(GL_LIGHT2);
  gl.Enable(GL_LIGHTING);
  gl.ShadeModel(GL_FLAT);
  for (const int context : {0, 1}) {
    switch_to(gl, context);
    check_all_state(gl);
  }
}

CASE(Contexts, DrawWithTheirOwnState, rule::context_state) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0.5, 0, 1});
  open_second_context(gl);
  start_white(gl);
  gl.Materialfv(both, GL_DIFFUSE, {0, 0.25, 1, 1});
  for (const int context : {1, 0, 1, 0}) {
    switch_to(gl, context);
    check(probe(gl), context == 0 ? Values{1, 0.5, 0} : Values{0, 0.25, 1});
  }
}

CASE(Contexts, DrawWithTheirOwnStateOnTwoThreads, rule::context_state) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0.5, 0, 1});
  gl.send(Op::NewThreadContext, {});
  start_white(gl);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0, 0.25, 1, 1});
  for (const int context : {1, 0, 1, 0}) {
    switch_to(gl, context);
    check(probe(gl), context == 0 ? Values{1, 0.5, 0} : Values{0, 0.25, 1});
  }
}

CASE(Contexts, KeepTheirOwnErrors, rule::context_state, rule::error_flag) {
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 100);
  open_second_context(gl);
  check_error(gl, GL_NO_ERROR);
  switch_to(gl, 0);
  check_error(gl, GL_INVALID_VALUE);
}

CASE(Contexts, SharedListActsOnItsCaller, rule::context_lists) {
  start_white(gl);
  compile(gl, 1, [&] {
    gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});
    gl.Materialfv(both, GL_DIFFUSE, {0.5, 1, 0.25, 1});
    draw_dot(gl);
  });
  open_second_context(gl);
  start_white(gl);
  gl.Scalef(1, 1, 2);
  gl.CallList(1);
  check(read_pixel(gl, pixel_at({})), {0.25, 0.5, 0.125});
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {0, 0, 4, 1});
  switch_to(gl, 0);
  check(gl.GetLightfv(GL_LIGHT0, GL_POSITION), {0, 0, 1, 0});
  gl.CallList(1);
  check(read_pixel(gl, pixel_at({})), {0.5, 1, 0.25});
}

}  // namespace
}  // namespace lightcts::suite
