// Calls whose order matters, as the very first that a context sees. Any call that prepares a scene
// can put a driver into the state in which it is right.
#include <numeric>

#include "suite/support/prelude.hpp"

namespace lightcts::suite {
namespace {

struct BareCall {
  std::string_view name;
  Call call;
  bool is_in_es = true;
};

struct BareOrder {
  std::string name;
  std::vector<Call> calls;
  Apis apis = Apis::Both;
};

/// With `step` above 1, only so many of the orders.
void add_orders(std::vector<BareOrder>& rows, const std::vector<BareCall>& calls, int step = 1) {
  std::vector<std::size_t> order(calls.size());
  std::iota(order.begin(), order.end(), 0);
  int number = 0;
  do {
    if (number++ % step != 0) continue;
    BareOrder& row = rows.emplace_back();
    for (const std::size_t i : order) {
      row.name.append(row.name.empty() ? "" : "_").append(calls[i].name);
      row.calls.push_back(calls[i].call);
      if (!calls[i].is_in_es) row.apis = Apis::GlOnly;
    }
  } while (std::next_permutation(order.begin(), order.end()));
}

const BareCall bare_material = {
    "Material", {Op::Materialfv, {both, GL_AMBIENT_AND_DIFFUSE}, {0.7, 0.1, 0.5, 1}}};
const BareCall bare_colour = {"Color", {Op::Color4f, {0.2, 0.6, 0.3, 1}}};
const BareCall bare_tracking = {"Track", {Op::Enable, {GL_COLOR_MATERIAL}}};

std::vector<BareOrder> tracking_orders() {
  const BareCall front = {"Front", {Op::ColorMaterial, {GL_FRONT, GL_AMBIENT_AND_DIFFUSE}}, false};
  const BareCall back = {"Back", {Op::ColorMaterial, {GL_BACK, GL_AMBIENT_AND_DIFFUSE}}, false};
  const BareCall emission = {"Emission", {Op::ColorMaterial, {both, GL_EMISSION}}, false};
  const BareCall stop = {"Untrack", {Op::Disable, {GL_COLOR_MATERIAL}}};
  std::vector<BareOrder> rows;
  add_orders(rows, {bare_tracking, front, bare_colour, back});
  add_orders(rows, {bare_tracking, bare_colour, emission});
  add_orders(rows, {bare_tracking, bare_colour, stop});
  add_orders(rows, {bare_tracking, bare_colour, bare_material});
  return rows;
}

CASE_FOR_EACH(Bare, Tracking, tracking_orders(), rule::tracking_lasts, fresh_context) {
  for (const Call& call : row.calls) gl.issue(call);
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    for (const GLenum pname : {GL_AMBIENT, GL_DIFFUSE, GL_EMISSION})
      check(gl.GetMaterialfv(face, pname));
  }
}

std::vector<BareOrder> first_draw_orders() {
  const BareCall lighting = {"Lighting", {Op::Enable, {GL_LIGHTING}}};
  const BareCall light = {"Light", {Op::Enable, {GL_LIGHT0}}};
  const BareCall place = {"Position", {Op::Lightfv, {GL_LIGHT0, GL_POSITION}, {1, 0, 2, 1}}};
  const BareCall scale = {"Scale", {Op::Scalef, {1, 1, 2}}};
  std::vector<BareOrder> rows;
  add_orders(rows, {lighting, light, place, scale}, 3);
  add_orders(rows, {lighting, light, bare_tracking, bare_colour}, 5);
  add_orders(rows, {lighting, light, bare_material}, 2);
  return rows;
}

// The target comes after the calls, and leaves the model-view matrix alone.
CASE_FOR_EACH(Bare, FirstDraw, first_draw_orders(), rule::takes_effect, fresh_context) {
  for (const Call& call : row.calls) gl.issue(call);
  use_default_target(gl);
  check(probe(gl));
}

}  // namespace
}  // namespace lightcts::suite
