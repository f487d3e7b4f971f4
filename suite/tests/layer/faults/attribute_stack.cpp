// Faults in glPushAttrib and glPopAttrib.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

/// Whether popping `bit` alone restores the matching slots.
Change pop_of(GLbitfield bit, Slot pattern, bool restores) {
  return [=](Write& w) {
    const GLbitfield others = w.popped & ~bit;
    if ((w.popped & bit) == 0 || !matches(w.slot, pattern)) return;
    w.skipped = !restores && (describe(w.slot).saved_by & others) == 0;
  };
}

Change forgets(GLbitfield bit, Slot pattern) { return pop_of(bit, pattern, false); }
Change restores(GLbitfield bit, Slot pattern) { return pop_of(bit, pattern, true); }

Change transforms_again(GLenum name) {
  return [=](Write& w) {
    if (w.cause == Cause::Pop && w.slot.name == name) w.value = modelview() * w.value;
  };
}

/// Queries see what a pop restores, but drawing does not until it is set again.
Change pop_not_drawn(Slot pattern) {
  return Change([](Initial& i) { remembered() = i.state; }) + [=](Write& w) {
    if (w.cause != Cause::Pop && !w.skipped && matches(w.slot, pattern))
      (*remembered())[w.slot] = w.value;
  } + [=](Draw& d) {
    for (const auto& [slot, value] : remembered()->values) {
      if (matches(slot, pattern)) d.state[slot] = value;
    }
  };
}

/// Restores the tracking mode after the materials, and while tracking is still on.
void leak_colour_at_pop(Write& w) {
  if (w.cause != Cause::Pop || w.skipped || !remembered() || !remembered()->on(GL_COLOR_MATERIAL))
    return;
  if (matches(w.slot, {any_face, GL_DIFFUSE})) w.value = gl().state[GL_CURRENT_COLOR];
}

}  // namespace

Faults attribute_stack_faults() {
  constexpr GLbitfield lighting = GL_LIGHTING_BIT, enable = GL_ENABLE_BIT;
  Faults faults{
      {"pop-forgets-light7", "attrib.lighting", forgets(lighting, {GL_LIGHT7, GL_DIFFUSE})},
      {"pop-forgets-colour-indexes", "attrib.lighting",
       forgets(lighting, {any_face, GL_COLOR_INDEXES})},
      {"pop-forgets-back-material", "attrib.lighting", forgets(lighting, {GL_BACK, GL_SPECULAR})},
      {"pop-forgets-tracking-face", "attrib.lighting", forgets(lighting, GL_COLOR_MATERIAL_FACE)},
      {"pop-forgets-tracking-switch", "attrib.lighting", forgets(lighting, GL_COLOR_MATERIAL)},
      {"pop-forgets-light-switches", "attrib.lighting", forgets(lighting, any_light)},
      {"pop-forgets-shade-model", "attrib.lighting", forgets(lighting, GL_SHADE_MODEL)},
      {"pop-forgets-provoking-vertex", "attrib.lighting", forgets(lighting, GL_PROVOKING_VERTEX)},
      {"pop-forgets-vertex-clamp", "attrib.lighting", forgets(lighting, GL_CLAMP_VERTEX_COLOR)},
      {"enable-bit-forgets-lighting", "attrib.enable", forgets(enable, GL_LIGHTING)},
      {"enable-bit-forgets-light5", "attrib.enable", forgets(enable, GL_LIGHT5)},
      {"enable-bit-forgets-rescale", "attrib.enable", forgets(enable, GL_RESCALE_NORMAL)},
      {"enable-bit-forgets-colour-sum", "attrib.enable", forgets(enable, GL_COLOR_SUM)},
      {"enable-bit-restores-two-side", "attrib.enable", restores(enable, GL_LIGHT_MODEL_TWO_SIDE)},
      {"enable-bit-restores-positions", "attrib.enable",
       restores(enable, {any_light, GL_POSITION})},
      {"lighting-bit-restores-normalize", "attrib.lighting", restores(lighting, GL_NORMALIZE)},
      {"transform-bit-forgets-normalize", "attrib.other_groups",
       forgets(GL_TRANSFORM_BIT, GL_NORMALIZE)},
      {"fog-bit-forgets-colour-sum", "attrib.other_groups", forgets(GL_FOG_BIT, GL_COLOR_SUM)},
      {"current-bit-restores-material", "attrib.other_groups",
       restores(GL_CURRENT_BIT, {any_face, GL_EMISSION})},
      {"pop-transforms-position-again", "attrib.eye_space", transforms_again(GL_POSITION)},
      {"pop-transforms-direction-again", "attrib.eye_space", transforms_again(GL_SPOT_DIRECTION)},
      {"popped-light-switches-not-drawn", "attrib.lighting", pop_not_drawn(any_light)},
      {"popped-cutoff-not-drawn", "attrib.lighting", pop_not_drawn({any_light, GL_SPOT_CUTOFF})},
      {"popped-normalize-not-drawn", "attrib.other_groups", pop_not_drawn(GL_NORMALIZE)},
      {"pop-leaks-colour-into-material", "attrib.lighting",
       Change([](Running& r) {
         if (r.call.is(Command::PopAttrib)) remembered() = gl().state;
       }) + [](Write& w) { leak_colour_at_pop(w); }},
      {"popped-colour-not-tracked", "tracking.follows",
       [](Write& w) {
         if (w.cause == Cause::Tracking && gl().running == Command::PopAttrib &&
             gl().attribute_stack.back().mask == GL_CURRENT_BIT)
           w.skipped = true;
       }},
      {"stack-holds-15", "attrib.depth",
       [](Running& r) {
         r.call.done = r.call.is(Command::PushAttrib) && gl().attribute_stack.size() == 15;
         if (r.call.done) raise_error(GL_STACK_OVERFLOW);
       }},
      {"stack-underflows-silently", "attrib.depth",
       [](Raising& r) { r.kept = r.kept && r.error != GL_STACK_UNDERFLOW; }},
      {"nested-pop-restores-outermost", "attrib.depth",
       [](Write& w) {
         if (w.cause == Cause::Pop && w.slot.owner)
           w.value = gl().attribute_stack.front().state[w.slot];
       }},
  };
  for (const auto& pieces : {light_pieces(), model_pieces()}) {
    for (const Piece& piece : pieces) {
      faults.push_back(
          {"pop-forgets-" + piece.name, "attrib.lighting", forgets(lighting, piece.pattern)});
    }
  }
  return faults;
}

}  // namespace lightcts::layer
