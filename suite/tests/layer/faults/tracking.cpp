// Faults in glColorMaterial.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change no_copy_during(Command command) {
  return [=](Write& w) {
    w.skipped = w.skipped || (w.cause == Cause::Tracking && gl().running == command);
  };
}

Change never_tracks(Slot pattern) {
  return [=](Write& w) {
    w.skipped = w.skipped || (w.cause == Cause::Tracking && matches(w.slot, pattern));
  };
}

Change material_beats_tracking(bool (*condition)()) {
  return [=](Write& w) {
    if (w.cause == Cause::Command && is_face(w.slot.owner) && condition()) w.skipped = false;
  };
}

/// Keeps what glMaterial last gave, and goes back to it.
Change material_comes_back_at(Command command) {
  return Change([](Initial& i) { remembered() = i.state; }) + [](Write& w) {
    if (w.cause == Cause::Command && is_face(w.slot.owner) && gl().state.has(w.slot))
      (*remembered())[w.slot] = w.value;
  } + [=](Running& r) {
    if (!r.call.is(command) || (r.call.is(Command::Disable) && r.call[0] != GL_COLOR_MATERIAL))
      return;
    for (const Slot slot : tracked_slots(gl().state)) gl().state[slot] = (*remembered())[slot];
  };
}

}  // namespace

Faults tracking_faults() {
  using enum Command;
  return {
      {"no-copy-at-enable", "tracking.at_once", no_copy_during(Enable)},
      {"no-copy-at-colormaterial", "tracking.at_once", no_copy_during(ColorMaterial)},
      {"no-copy-at-color4ub", "tracking.follows", no_copy_during(Color4ub)},
      {"ambient-not-tracked", "tracking.follows", never_tracks({any_face, GL_AMBIENT})},
      {"back-specular-not-tracked", "tracking.follows", never_tracks({GL_BACK, GL_SPECULAR})},
      {"emission-not-tracked", "tracking.follows", never_tracks({any_face, GL_EMISSION})},
      {"tracking-needs-lighting", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking && !gl().state.on(GL_LIGHTING)) w.skipped = true;
       }},
      {"tracking-takes-both-faces", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking) gl().state[{GL_FRONT, w.slot.name}] = w.value;
       }},
      {"tracking-drops-alpha", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking) w.value.w = gl().state[w.slot].w;
       }},
      {"tracking-clamps", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking) w.value = clamped(w.value);
       }},
      {"colormaterial-copies-while-off", "tracking.follows",
       [](After& a) {
         if (!a.call.is(ColorMaterial) || gl().open_list) return;
         const Vec was = std::exchange(gl().state[GL_COLOR_MATERIAL], Vec{1});
         track_colour();
         gl().state[GL_COLOR_MATERIAL] = was;
       }},
      {"color3-keeps-alpha", "tracking.follows",
       [](Write& w) {
         if (gl().running == Color3f) w.value.w = gl().state[w.slot].w;
       }},
      {"three-colour-array-has-no-alpha", "tracking.follows",
       [](Fetch& f) {
         if (f.array == GL_COLOR_ARRAY && f.size == 3) f.value.w = 0;
       }},
      {"batch-lit-with-last-colour", "tracking.follows",
       [](Draw& d) {
         if (d.state.on(GL_COLOR_MATERIAL)) {
           for (Vertex& v : d.vertices) v.materials = d.vertices.back().materials;
         }
       }},
      {"tracked-ambient-misses-scene-ambient", "tracking.follows",
       [](Sum& s) {
         if (s.draw.state.on(GL_COLOR_MATERIAL))
           s.scene_ambient = s.draw.state[Slot(s.back ? GL_BACK : GL_FRONT, GL_AMBIENT)] *
                             s.draw.state[GL_LIGHT_MODEL_AMBIENT];
       }},
      {"material-comes-back-at-disable", "tracking.lasts", material_comes_back_at(Disable)},
      {"material-comes-back-at-colormaterial", "tracking.lasts",
       material_comes_back_at(ColorMaterial)},
      {"material-beats-tracking", "tracking.overrides_material",
       material_beats_tracking([] { return true; })},
      {"material-beats-tracking-in-primitive", "tracking.overrides_material",
       material_beats_tracking([] { return gl().primitive.has_value(); })},
      {"material-beats-tracking-in-list", "tracking.overrides_material",
       material_beats_tracking([] { return gl().list_depth > 0 && !gl().primitive; })},
      {"material-beats-tracking-in-listed-primitive", "tracking.overrides_material",
       material_beats_tracking([] { return gl().list_depth > 0 && gl().primitive; })},
      {"tracking-freezes-all-material", "tracking.overrides_material",
       [](Setting& s) {
         if (s.group == Group::Material && gl().state.on(GL_COLOR_MATERIAL)) s.stored = false;
       }},
      {"evaluated-colour-not-tracked", "tracking.evaluator",
       [](Draw& d) {
         if (!gl().es && real().IsEnabled(GL_MAP1_COLOR_4)) {
           for (Vertex& v : d.vertices) v.materials = current_vertex(d.state, {}).materials;
         }
       }},
      {"evaluated-colour-lasts", "tracking.evaluator",
       [](Draw& d) {
         if (!gl().es && real().IsEnabled(GL_MAP1_COLOR_4) && !d.vertices.empty())
           set_current(GL_CURRENT_COLOR, d.vertices.back().colour);
       }},
      {"tracking-reaches-colour-indexes", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking)
           gl().state[{w.slot.owner, GL_COLOR_INDEXES}] = with_w(w.value, 0);
       }},
  };
}

}  // namespace lightcts::layer
