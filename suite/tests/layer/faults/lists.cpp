// Faults in display lists.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change not_compiled(Command command) {
  return [=](Compiling& c) {
    if (!c.call.is(command)) return;
    c.recorded = false;
    c.executed = true;
  };
}

Change lost_from_lists(Command command, GLenum name = GL_NONE) {
  return [=](Compiling& c) {
    if (c.call.is(command) && (name == GL_NONE || c.call[1] == name)) c.recorded = false;
  };
}

Change keeps_pointer(Command command) {
  return [=](Compiling& c) { c.copies_values = !c.call.is(command); };
}

Change transformed_when_compiled(GLenum name) {
  return [=](Compiling& c) {
    if (!c.call.is(Command::Lightfv) || c.call[1] != name || !is_light(c.call.name(0))) return;
    Vec given;
    for (int i = 0; i < (name == GL_POSITION ? 4 : 3); ++i)
      given[i] = load(c.call.pointer(2), GL_FLOAT, i);
    const Write change{{c.call.name(0), name}, modelview() * given};
    gl().open_list->steps.emplace_back([change] { write(change); });
    c.recorded = false;
  };
}

/// Drops a glMaterialfv that repeats the state as it is at compile time.
void drop_repeated_material(Compiling& c) {
  if (!c.call.is(Command::Materialfv) || c.call[1] != GL_DIFFUSE) return;
  Vec given;
  for (int i = 0; i < 4; ++i) given[i] = load(c.call.pointer(2), GL_FLOAT, i);
  if (given == gl().state[{GL_FRONT, GL_DIFFUSE}]) c.recorded = false;
}

}  // namespace

Faults list_faults() {
  using enum Command;
  return {
      {"lightf-not-compiled", "list.compile", not_compiled(Lightf)},
      {"lightmodeliv-not-compiled", "list.compile", not_compiled(LightModeliv)},
      {"colormaterial-not-compiled", "list.compile", not_compiled(ColorMaterial)},
      {"shademodel-not-compiled", "list.compile", not_compiled(ShadeModel)},
      {"pushattrib-not-compiled", "list.compile", not_compiled(PushAttrib)},
      {"materiali-lost-from-lists", "list.equivalent", lost_from_lists(Materiali)},
      {"quadratic-lost-from-lists", "list.equivalent",
       lost_from_lists(Lightfv, GL_QUADRATIC_ATTENUATION)},
      {"colour-indexes-lost-from-lists", "list.equivalent",
       lost_from_lists(Materialfv, GL_COLOR_INDEXES)},
      {"compiling-runs-material", "list.compile",
       [](Compiling& c) { c.executed = c.executed || c.call.is(Materialfv); }},
      {"compiling-runs-enable", "list.compile",
       [](Compiling& c) { c.executed = c.executed || c.call.is(Enable); }},
      {"list-drops-lightfv", "list.equivalent",
       [](Compiling& c) { c.recorded = c.recorded && !c.call.is(Lightfv); }},
      {"compile-and-execute-skips-light", "list.compile",
       [](Compiling& c) { c.executed = c.executed && !c.call.is(Lightfv); }},
      {"compile-and-execute-forgets-light-model", "list.compile",
       [](Compiling& c) { c.recorded = c.recorded && !(c.executed && c.call.is(LightModelfv)); }},
      {"getlight-waits-for-list", "list.queries",
       [](Compiling& c) { c.executed = c.executed && !c.call.is(GetLightfv); }},
      {"getmaterial-waits-for-list", "list.queries",
       [](Compiling& c) { c.executed = c.executed && !c.call.is(GetMaterialfv); }},
      {"list-keeps-light-pointer", "list.copies_values", keeps_pointer(Lightfv)},
      {"list-keeps-material-pointer", "list.copies_values", keeps_pointer(Materialfv)},
      {"list-keeps-light-model-pointer", "list.copies_values", keeps_pointer(LightModelfv)},
      {"position-transformed-when-compiled", "list.matrix", transformed_when_compiled(GL_POSITION)},
      {"direction-transformed-when-compiled", "list.matrix",
       transformed_when_compiled(GL_SPOT_DIRECTION)},
      {"list-raises-no-errors", "list.errors",
       [](Raising& r) { r.kept = r.kept && gl().list_depth == 0; }},
      {"list-skips-range-checks", "list.errors",
       [](Setting& s) {
         if (gl().list_depth > 0 && s.error == GL_INVALID_VALUE) let_through(s);
       }},
      {"list-takes-vectors-in-scalar-calls", "error.scalar_call",
       [](Setting& s) {
         if (gl().list_depth > 0 && s.scalar && s.count > 1) let_through(s);
       }},
      {"errors-while-compiling", "list.errors.compile",
       [](Compiling& c) {
         if (c.call.is(Lightf) && (c.call[2] < 0 || c.call[2] > 90) && c.call[2] != 180)
           raise_error(GL_INVALID_VALUE);
       }},
      {"list-leaves-integer-colours-unscaled", "list.equivalent",
       [](Setting& s) {
         if (gl().list_depth > 0 && s.call.is(Lightiv) && s.kind == Kind::Colour) s.value = s.given;
       }},
      {"list-drops-repeated-material", "list.equivalent",
       [](Compiling& c) { drop_repeated_material(c); }},
      {"listed-material-does-not-last", "list.equivalent",
       [](Draw& d) {
         for (auto& [slot, value] : gl().state.values) {
           if (d.listed && is_face(slot.owner)) value = d.state[slot];
         }
       }},
      {"list-caches-normal-lengths", "list.matrix",
       [](EyeVertex& e) {
         if (e.draw.listed && e.draw.state.on(GL_NORMALIZE))
           e.normal = e.transformed * (e.rescale / length(e.vertex.normal));
       }},
  };
}

}  // namespace lightcts::layer
