// Faults in keeping values: what is stored, where, and how many values are read and written.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change stores(Slot pattern, Vec (*change)(Vec)) {
  return [=](Write& w) {
    if (w.cause == Cause::Command && matches(w.slot, pattern)) w.value = change(w.value);
  };
}

Change also_writes(Slot slot, Slot victim) {
  return [=](Write& w) {
    if (w.cause == Cause::Command && w.slot == slot && !w.skipped) gl().state[victim] = w.value;
  };
}

/// Takes an update for redundant when `same` says so.
Change skips_update(Slot pattern, bool (*same)(Vec, Vec)) {
  return [=](Write& w) {
    if (w.cause != Cause::Command || !matches(w.slot, pattern)) return;
    w.skipped = w.skipped || same(w.value, gl().state[w.slot]);
  };
}

bool same_but_for_w(Vec a, Vec b) { return with_w(a, 0) == with_w(b, 0); }

Change reads_one_more(Command command, GLenum name) {
  return [=](Setting& s) {
    if (!s.call.is(command) || s.slot.name != name) return;
    const volatile GLint* values = s.call.pointer<GLint>(s.group == Group::Model ? 1 : 2);
    [[maybe_unused]] const GLint extra = values[s.count];
  };
}

Change writes_values(Command command, GLenum name, int count) {
  return [=](Query& q) {
    if (q.call.is(command) && q.slot.name == name && !q.error) q.count = count;
  };
}

/// A change in one context reaches the others that have made such a change, and its sharer.
Change shared_between_contexts(Slot slot) {
  return [=, everywhere = std::make_shared<std::vector<std::weak_ptr<FrontEnd>>>()](Write& w) {
    if (!matches(w.slot, slot) || w.skipped) return;
    std::erase_if(*everywhere,
                  [](const auto& other) { return other.expired() || other.lock().get() == &gl(); });
    if (const auto& sharer = current_context()->shares_with)
      everywhere->push_back(sharer->front_end);
    for (const auto& other : *everywhere) other.lock()->state[w.slot] = w.value;
    everywhere->push_back(current_context()->front_end);
  };
}

}  // namespace

Faults storage_faults() {
  using enum Command;
  return {
      {"light-diffuse-clamped", "light.unclamped", stores({any_light, GL_DIFFUSE}, clamped)},
      {"emission-clamped", "material.unclamped", stores({any_face, GL_EMISSION}, clamped)},
      {"scene-ambient-clamped", "model.unclamped", stores(GL_LIGHT_MODEL_AMBIENT, clamped)},
      {"light-alpha-dropped", "light.set",
       stores({any_light, GL_SPECULAR}, [](Vec v) { return with_w(v, 1); })},
      {"light4-ambient-red-blue-swapped", "light.set",
       stores({GL_LIGHT4, GL_AMBIENT},
              [](Vec v) {
                return Vec{v.z, v.y, v.x, v.w};
              })},
      {"light-colour-kept-in-12-bits", "light.set",
       stores({any_light, GL_AMBIENT},
              [](Vec v) { return each(v, [](double x) { return std::round(x * 4096) / 4096; }); })},
      {"cutoff-kept-whole", "light.set",
       stores({any_light, GL_SPOT_CUTOFF}, [](Vec v) { return Vec{std::round(v.x)}; })},
      {"shininess-kept-whole", "material.set",
       stores({any_face, GL_SHININESS}, [](Vec v) { return Vec{std::floor(v.x)}; })},
      {"scene-ambient-alpha-dropped", "model.set",
       stores(GL_LIGHT_MODEL_AMBIENT, [](Vec v) { return with_w(v, 1); })},
      {"light6-lands-on-light7-too", "light.isolation",
       also_writes({GL_LIGHT6, GL_LINEAR_ATTENUATION}, {GL_LIGHT7, GL_LINEAR_ATTENUATION})},
      {"diffuse-lands-on-specular-too", "light.isolation",
       also_writes({GL_LIGHT2, GL_DIFFUSE}, {GL_LIGHT2, GL_SPECULAR})},
      {"front-emission-lands-on-back-too", "material.isolation",
       also_writes({GL_FRONT, GL_EMISSION}, {GL_BACK, GL_EMISSION})},
      {"two-side-lands-on-local-viewer-too", "model.set",
       also_writes(GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_LOCAL_VIEWER)},
      {"light3-switches-light4-too", "enable.set", also_writes(GL_LIGHT3, GL_LIGHT4)},
      {"normalize-switches-rescale-too", "enable.set",
       also_writes(GL_NORMALIZE, GL_RESCALE_NORMAL)},
      {"light-switch-missing-from-getfloatv", "enable.set",
       [](Query& q) {
         if (q.call.is(GetFloatv) && is_light(q.slot.name)) q.answer = {};
       }},
      {"tracking-face-not-reported", "tracking.set",
       [](Query& q) {
         if (q.slot == GL_COLOR_MATERIAL_FACE) answer_with(q, {GL_FRONT_AND_BACK});
       }},
      {"shade-model-missing-from-getfloatv", "shading.set",
       [](Query& q) {
         if (q.call.is(GetFloatv) && q.slot == GL_SHADE_MODEL) q.answer = {GL_SMOOTH};
       }},
      {"enabled-light-not-set", "light.isolation",
       [](Setting& s) {
         if (s.call.is(Lighti) && !s.error && gl().state.on(s.slot.owner)) s.stored = false;
       }},
      {"disabling-resets-light", "light.isolation",
       [](Setting& s) {
         if (s.call.is(Disable) && is_light(s.slot.name) && gl().state.on(s.slot.name))
           gl().state[{s.slot.name, GL_SPOT_CUTOFF}] = {180};
       }},
      {"both-faces-misses-back-shininess", "material.set",
       [](Setting& s) {
         if (s.slot == Slot(GL_FRONT_AND_BACK, GL_SHININESS)) s.slot.owner = GL_FRONT;
       }},
      {"getmaterialiv-reads-front", "material.set",
       [](Query& q) {
         if (q.call.is(GetMaterialiv) && !q.error)
           answer_with(q, gl().state[{GL_FRONT, q.slot.name}]);
       }},
      {"ambient-and-diffuse-misses-ambient", "material.ambient_and_diffuse",
       [](Setting& s) {
         if (s.slot.name == GL_AMBIENT_AND_DIFFUSE) s.slot.name = GL_DIFFUSE;
       }},
      {"new-alpha-taken-for-redundant", "state.takes_effect",
       skips_update({any_face, GL_DIFFUSE}, same_but_for_w)},
      {"new-w-taken-for-redundant", "state.takes_effect",
       skips_update({any_light, GL_POSITION}, same_but_for_w)},
      {"same-red-taken-for-redundant", "state.takes_effect",
       skips_update({any_light, GL_DIFFUSE}, [](Vec a, Vec b) { return a.x == b.x; })},
      {"small-change-taken-for-redundant", "state.takes_effect",
       skips_update({any_light, GL_QUADRATIC_ATTENUATION},
                    [](Vec a, Vec b) { return std::abs(a.x - b.x) < 0.005; })},
      {"both-faces-redundant-by-front", "state.takes_effect",
       [](Setting& s) {
         const Slot front(GL_FRONT, s.slot.name);
         if (s.slot.owner == GL_FRONT_AND_BACK && gl().state.has(front) &&
             gl().state[front] == s.value)
           s.stored = false;
       }},
      {"spot-direction-reads-four", "count.read", reads_one_more(Lightfv, GL_SPOT_DIRECTION)},
      {"integer-cutoff-reads-two", "count.read", reads_one_more(Lightiv, GL_SPOT_CUTOFF)},
      {"position-reads-five", "count.read", reads_one_more(Lightfv, GL_POSITION)},
      {"shininess-reads-two", "count.read", reads_one_more(Materialfv, GL_SHININESS)},
      {"colour-indexes-read-four", "count.read", reads_one_more(Materialiv, GL_COLOR_INDEXES)},
      {"two-side-reads-two", "count.read", reads_one_more(LightModelfv, GL_LIGHT_MODEL_TWO_SIDE)},
      {"spot-direction-writes-four", "count.written",
       writes_values(GetLightfv, GL_SPOT_DIRECTION, 4)},
      {"integer-exponent-writes-two", "count.written",
       writes_values(GetLightiv, GL_SPOT_EXPONENT, 2)},
      {"position-writes-three", "count.written", writes_values(GetLightiv, GL_POSITION, 3)},
      {"colour-indexes-write-four", "count.written",
       writes_values(GetMaterialfv, GL_COLOR_INDEXES, 4)},
      {"two-side-writes-four", "count.written",
       writes_values(GetBooleanv, GL_LIGHT_MODEL_TWO_SIDE, 4)},
      {"contexts-share-lights", "context.own_state",
       shared_between_contexts({any_light, GL_DIFFUSE})},
      {"contexts-share-materials", "context.own_state",
       shared_between_contexts({any_face, GL_DIFFUSE})},
      {"contexts-share-light-switches", "context.own_state", shared_between_contexts(any_light)},
      {"contexts-share-scene-ambient", "context.own_state",
       shared_between_contexts(GL_LIGHT_MODEL_AMBIENT)},
      {"second-context-draws-with-first-lights", "context.own_state",
       [](Draw& d) {
         const auto& first = current_context()->shares_with;
         if (first)
           d.state[{GL_LIGHT0, GL_DIFFUSE}] = first->front_end->state[{GL_LIGHT0, GL_DIFFUSE}];
       }},
      {"contexts-share-no-lists", "context.shared_lists",
       [](Initial&) { gl().objects = std::make_shared<Objects>(); }},
      {"light11-not-stored", "light.set",
       [](Write& w) { w.skipped = w.skipped || w.slot == Slot(GL_LIGHT0 + 11, GL_SPOT_EXPONENT); },
       On::Gl, "twelve-lights"},
  };
}

}  // namespace lightcts::layer
