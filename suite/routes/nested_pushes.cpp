// One group is pushed within another. A driver that notes what has changed must keep a note for
// each level, and each pop must go by its own mask.
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

struct Nesting {
  std::string name;
  GLbitfield outer, inner;
};

std::vector<Nesting> nestings() {
  constexpr NamedEnum groups[] = {{"Lighting", GL_LIGHTING_BIT},
                                  {"Enable", GL_ENABLE_BIT},
                                  {"Transform", GL_TRANSFORM_BIT},
                                  {"Current", GL_CURRENT_BIT},
                                  {"Hint", GL_HINT_BIT}};
  std::vector<Nesting> rows;
  for (const NamedEnum& outer : groups) {
    for (const NamedEnum& inner : groups) {
      if (&inner == &outer) continue;
      rows.push_back(
          {std::string(inner.name).append("In").append(outer.name), outer.value, inner.value});
    }
  }
  return rows;
}

void change_each_group(Gl& gl, int turn) {
  const double level = 0.1 * (turn % 5);
  const Op to = turn % 2 == 0 ? Op::Disable : Op::Enable;
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {0.9 - level, 0, 0, 1});
  gl.Materialfv(both, GL_EMISSION, {0, level, 0, 1});
  gl.send(to, {GL_LIGHT1});
  gl.send(to, {GL_NORMALIZE});
  gl.Normal3f(0, 0, 0.4 + level);
  settle(gl);
}

CASE_FOR_EACH(NestedPush, RestoresInTurn, nestings(), rule::attrib_others, rule::attrib_lighting,
              rule::attrib_enable) {
  start_white(gl);
  gl.Lightfv(GL_LIGHT1, GL_DIFFUSE, {0, 0, 0.8, 1});
  int turn = 0;
  for (const auto& [between, within] : {std::pair{true, false}, {false, true}, {true, true}}) {
    change_each_group(gl, turn++);
    gl.PushAttrib(row.outer);
    if (between) change_each_group(gl, turn++);
    gl.PushAttrib(row.inner);
    if (within) change_each_group(gl, turn++);
    for (int pops = 0; pops < 2; ++pops) {
      gl.PopAttrib();
      check(probe(gl));
    }
  }
}

}  // namespace
}  // namespace lightcts::suite
