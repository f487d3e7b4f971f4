// Material, colour and tracking calls in every order, with each thing that may come between them.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

const std::array<Call, 5> ordered_calls = {
    Call{Op::Materialfv, {both, GL_DIFFUSE}, {0.1, 0.6, 0.2, 1}},
    Call{Op::Color4f, {0.3, 0.05, 0.1, 1}},
    Call{Op::Enable, {GL_COLOR_MATERIAL}},
    Call{Op::ColorMaterial, {both, GL_EMISSION}},
    Call{Op::Disable, {GL_COLOR_MATERIAL}},
};

struct Interlude {
  std::string_view name;
  const Rule* rule;
  void (*send)(Gl& gl, const Call& call);
};

// clang-format off
constexpr Interlude interludes[] = {
  {"Nothing", &rule::tracking_lasts, [](Gl& gl, const Call& call) { gl.issue(call); }},
  {"Draws", &rule::tracking_lasts, [](Gl& gl, const Call& call) { gl.issue(call); draw_dot(gl, {1, 0, 0}); }},
  {"Queries", &rule::tracking_lasts, [](Gl& gl, const Call& call) {
     gl.issue(call);
     check(gl.GetMaterialfv(GL_BACK, GL_DIFFUSE)); }},
  {"Lists", &rule::list_equivalent, [](Gl& gl, const Call& call) {
     compile(gl, 1, [&] { gl.issue(call); });
     gl.CallList(1); }},
  {"PushAndPop", &rule::attrib_others, [](Gl& gl, const Call& call) {
     gl.PushAttrib(GL_TRANSFORM_BIT | GL_FOG_BIT);
     gl.issue(call);
     gl.PopAttrib(); }},
};
// clang-format on

void for_each_order(Gl& gl, const std::function<void(std::span<const std::size_t>)>& send) {
  start_white(gl);
  std::array<std::size_t, 5> order = {0, 1, 2, 3, 4};
  do {
    gl.Disable(GL_COLOR_MATERIAL);
    gl.ColorMaterial(both, GL_DIFFUSE);
    gl.Color4f(0.05, 0.1, 0.35, 1);
    gl.Materialfv(both, GL_DIFFUSE, {0.5, 0.3, 0.5, 1});
    gl.Materialfv(both, GL_EMISSION, grey(0));
    send(order);
    check(probe(gl));
    check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE));
    check(gl.GetMaterialfv(GL_FRONT, GL_EMISSION));
  } while (std::next_permutation(order.begin(), order.end()));
}

CASE_FOR_EACH(Ordering, Between, interludes, gl_only) {
  for_each_order(gl, [&](std::span<const std::size_t> order) {
    for (const std::size_t i : order) row.send(gl, ordered_calls[i]);
  });
}

CASE(Ordering, InOneList, rule::list_equivalent) {
  for_each_order(gl, [&](std::span<const std::size_t> order) {
    compile(gl, 1, [&] {
      for (const std::size_t i : order) gl.issue(ordered_calls[i]);
    });
    gl.CallList(1);
  });
}

// Tracking is off at the push, so all of it is undone.
CASE(Ordering, UndoneByAPop, rule::attrib_lighting) {
  for_each_order(gl, [&](std::span<const std::size_t> order) {
    gl.PushAttrib(GL_LIGHTING_BIT);
    for (const std::size_t i : order) gl.issue(ordered_calls[i]);
    gl.PopAttrib();
  });
}

}  // namespace
}  // namespace lightcts::suite
