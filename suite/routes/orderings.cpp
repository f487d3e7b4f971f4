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

using Order = std::array<std::size_t, 5>;

/// Half of the orders: those where glMaterial comes before tracking is enabled, or after.
struct Half {
  std::string_view name;
  bool material_first;
};

constexpr Half halves[] = {{"MaterialBeforeEnable", true}, {"MaterialAfterEnable", false}};

void for_each_order(Gl& gl, const Half& half, const std::function<void(const Order&)>& send) {
  start_white(gl);
  Order order = {0, 1, 2, 3, 4};
  do {
    if ((std::ranges::find(order, 0) < std::ranges::find(order, 2)) != half.material_first)
      continue;
    gl.Disable(GL_COLOR_MATERIAL);
    gl.ColorMaterial(both, GL_DIFFUSE);
    gl.Color4f(0.05, 0.1, 0.35, 1);
    gl.Materialfv(both, GL_DIFFUSE, {0.5, 0.3, 0.5, 1});
    gl.Materialfv(both, GL_EMISSION, grey(0));
    settle(gl);
    send(order);
    check(probe(gl));
    check(gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE));
    check(gl.GetMaterialfv(GL_FRONT, GL_EMISSION));
  } while (std::next_permutation(order.begin(), order.end()));
}

void check_orders(Gl& gl, const Half& half, const std::function<void(const Call&)>& send) {
  for_each_order(gl, half, [&](const Order& order) {
    for (const std::size_t i : order) send(ordered_calls[i]);
  });
}

void send_in_order(Gl& gl, const Order& order) {
  for (const std::size_t i : order) gl.issue(ordered_calls[i]);
}

CASE_FOR_EACH(Ordering, WithNothingBetween, halves, rule::tracking_lasts, gl_only) {
  for_each_order(gl, row, [&](const Order& order) { send_in_order(gl, order); });
}

CASE_FOR_EACH(Ordering, WithDrawsBetween, halves, rule::tracking_lasts, gl_only) {
  check_orders(gl, row, [&](const Call& call) {
    gl.issue(call);
    draw_dot(gl, {1, 0, 0});
  });
}

CASE_FOR_EACH(Ordering, WithQueriesBetween, halves, rule::tracking_lasts, gl_only) {
  check_orders(gl, row, [&](const Call& call) {
    gl.issue(call);
    check(gl.GetMaterialfv(GL_BACK, GL_DIFFUSE));
  });
}

CASE_FOR_EACH(Ordering, WithPushesAndPopsBetween, halves, rule::tracking_lasts, rule::attrib_others,
              gl_only) {
  check_orders(gl, row, [&](const Call& call) {
    gl.PushAttrib(GL_TRANSFORM_BIT | GL_FOG_BIT);
    gl.issue(call);
    gl.PopAttrib();
  });
}

CASE_FOR_EACH(Ordering, EachInAList, halves, rule::list_equivalent) {
  check_orders(gl, row, [&](const Call& call) {
    compile(gl, 1, [&] { gl.issue(call); });
    gl.CallList(1);
  });
}

CASE_FOR_EACH(Ordering, AllInOneList, halves, rule::list_equivalent) {
  for_each_order(gl, row, [&](const Order& order) {
    compile(gl, 1, [&] { send_in_order(gl, order); });
    gl.CallList(1);
  });
}

// Tracking is off at the push, so all of it is undone.
CASE_FOR_EACH(Ordering, UndoneByAPop, halves, rule::attrib_lighting) {
  for_each_order(gl, row, [&](const Order& order) {
    gl.PushAttrib(GL_LIGHTING_BIT);
    send_in_order(gl, order);
    gl.PopAttrib();
  });
}

}  // namespace
}  // namespace lightcts::suite
