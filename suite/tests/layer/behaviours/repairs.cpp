// Repairs for Mesa's bugs, one at a time. The `conforming` driver has them all at once.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

void round_light_queries(Call& call) {
  const Description* row = describe(Group::Light, call.name(1));
  if (!call.is(Command::GetLightiv) || !row || row->kind == Kind::Colour) return;
  std::array<GLfloat, 5> values{};
  values.fill(std::nanf(""));  // which a query that fails leaves alone
  real().GetLightfv(call.name(0), call.name(1), values.data());
  for (int i = 0; !std::isnan(values[i]); ++i) {
    store(call.pointer(2), GL_INT, i, saturated(std::round(values[i])));
  }
  call.done = true;
}

/// Swaps the name for one that the real driver refuses, so that lists and errors stay its own.
void refuse_vectors_in_scalar_calls(Call& call) {
  using enum Command;
  const auto spoil = [&](Group group, int argument) {
    const Description* row = describe(group, call.name(argument));
    if (!row || row->count > 1) call[argument] = GL_NONE;
  };
  if (call.is(Lightf, Lighti, Lightx)) spoil(Group::Light, 1);
  if (call.is(Materialf, Materiali, Materialx)) spoil(Group::Material, 1);
  if (call.is(LightModelf, LightModeli, LightModelx)) spoil(Group::Model, 0);
}

void divide_vertices_by_w(Call& call) {
  if (!call.is(Command::Vertex4f) || !(call[3] > 0)) return;
  for (int i = 0; i < 4; ++i) call[i] /= call[3];
}

}  // namespace

std::vector<Repair> repairs() {
  return {
      {"repair-integer-queries",
       {"query.int.rounding", "query.int.saturation"},
       [](Before& b) { round_light_queries(b.call); }},
      {"repair-scalar-calls",
       {"error.scalar_call"},
       [](Before& b) { refuse_vectors_in_scalar_calls(b.call); }},
      {"repair-vertex-w", {"equation.vertex.w"}, [](Before& b) { divide_vertices_by_w(b.call); }},
  };
}

}  // namespace lightcts::layer
