// Faults in which a change reaches the queries but not the next draw.
#include <algorithm>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

bool differs_only_in(const State& now, const State& before, Slot pattern) {
  return std::ranges::all_of(now.values, [&](const auto& entry) {
    const auto& [slot, value] = entry;
    return matches(slot, pattern) || value == before[slot] ||
           describe(slot).saved_by == GL_CURRENT_BIT;
  });
}

/// A change to these slots does not mark the state as dirty; a change to any other does.
Change stale(Slot pattern) {
  return [=](Draw& d) {
    if (remembered() && differs_only_in(d.state, *remembered(), pattern)) {
      for (const auto& [slot, old] : remembered()->values) {
        const Vec now = d.state[slot], before = old;
        if (matches(slot, pattern) && now != before)
          edit(d, slot, [&](Vec v) { return v == now ? before : v; });
      }
    }
    remembered() = d.state;
  };
}

Change query_refreshes() {
  return [](Query&) { remembered().reset(); };
}

/// Sets aside the state that the last draw had, for as long as the matrix alone changes.
void keep_normal_matrix(Draw& d) {
  constexpr GLenum column = 0x10;  // owns no real slot
  State now = d.state;
  if (remembered() && differs_only_in(now, *remembered(), {})) {
    Matrix old;
    for (GLenum i = 0; i < 4; ++i) old[i] = (*remembered())[{column, i}];
    const Matrix back_and_old = transposed(upper_3x3(d.modelview)) * normal_matrix(old);
    for (Vertex& v : d.vertices) v.normal = back_and_old * v.normal;
    return;
  }
  for (GLenum i = 0; i < 4; ++i) now.add({column, i}) = d.modelview[i];
  remembered() = now;
}

/// Vertices wait in a buffer, and a change made before it is flushed reaches back to them.
Change not_flushed_by(Slot pattern) {
  const auto waiting = std::make_shared<std::vector<Draw>>();
  return Change([=](Draw& d) {
           if (d.route != Route::Immediate || gl().running != Command::End) return;
           waiting->push_back(d);
           d.primitives.clear();
           d.vertices.clear();
         }) +
         [=](Running& r) {
           using enum Command;
           const bool slips_by =
               r.call.is(Lightf, Lightfv) && matches({r.call.name(0), r.call.name(1)}, pattern);
           if (slips_by || gl().primitive || r.call.is(End)) return;
           for (Draw& d : std::exchange(*waiting, {})) {
             for (auto& [slot, value] : d.state.values) {
               if (matches(slot, pattern)) value = gl().state[slot];
             }
             finish(d);
           }
         };
}

}  // namespace

Faults stale_state_faults() {
  Faults faults{
      {"stale-until-queried", "state.takes_effect",
       stale({any_face, GL_DIFFUSE}) + query_refreshes()},
      {"material-lost-right-after-light", "sequence.any",
       [previous = Group::Other](Setting& s) mutable {
         if (std::exchange(previous, s.group) == Group::Light && s.group == Group::Material)
           s.stored = false;
       }},
      {"specular-set-while-tracking-not-drawn", "state.takes_effect",
       Change([](Initial& i) { remembered() = i.state; }) +
           [](Write& w) {
             if (w.cause != Cause::Command || !gl().state.on(GL_COLOR_MATERIAL))
               (*remembered())[w.slot] = w.value;
           } +
           [](Draw& d) {
             const Slot specular{GL_FRONT, GL_SPECULAR};
             const Vec now = d.state[specular];
             edit(d, specular, [&](Vec v) { return v == now ? (*remembered())[specular] : v; });
           }},
      {"stale-light5-position", "state.takes_effect", stale({GL_LIGHT5, GL_POSITION})},
      {"stale-normal-matrix", "state.takes_effect", [](Draw& d) { keep_normal_matrix(d); }},
      {"light-change-reaches-earlier-vertices", "state.takes_effect",
       not_flushed_by({any_light, GL_DIFFUSE})},
      {"light-set-while-off-not-drawn", "state.takes_effect",
       Change([](Initial& i) { remembered() = i.state; }) +
           [](Write& w) {
             if (is_light(w.slot.owner) && (gl().state.on(w.slot.owner) || w.cause == Cause::Pop))
               (*remembered())[w.slot] = w.value;
           } +
           [](Draw& d) {
             d.state[{GL_LIGHT1, GL_DIFFUSE}] = (*remembered())[{GL_LIGHT1, GL_DIFFUSE}];
           }},
  };
  const std::vector<Piece> others{{"lighting-switch", GL_LIGHTING},
                                  {"light-switch", any_light},
                                  {"normalize", GL_NORMALIZE},
                                  {"rescale", GL_RESCALE_NORMAL},
                                  {"shade-model", GL_SHADE_MODEL},
                                  {"vertex-clamp", GL_CLAMP_VERTEX_COLOR},
                                  {"back-diffuse", {GL_BACK, GL_DIFFUSE}}};
  for (const auto& pieces : {light_pieces(), material_pieces(), model_pieces(), others}) {
    for (const Piece& piece : pieces)
      faults.push_back({"stale-" + piece.name, "state.takes_effect", stale(piece.pattern)});
  }
  return faults;
}

}  // namespace lightcts::layer
