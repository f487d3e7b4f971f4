// The commands that read the front end's state back.
#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

GLenum type_of_answer(const Call& call) {
  using enum Command;
  if (call.is(GetLightiv, GetMaterialiv, GetIntegerv)) return GL_INT;
  if (call.is(GetLightxv, GetMaterialxv, GetFixedv)) return GL_FIXED;
  if (call.is(GetBooleanv, IsEnabled)) return GL_UNSIGNED_BYTE;
  return call.is(GetDoublev) ? GL_DOUBLE : GL_FLOAT;
}

Query look_up(const Call& call, Group group, Slot slot) {
  Query q{call, group, slot, type_of_answer(call)};
  const bool good_owner = group == Group::Light ? is_light(slot.owner)
                                                : group != Group::Material || is_face(slot.owner);
  const Description* row = describe(group, slot.name);
  if (good_owner && gl().knows(row)) {
    q.kind = row->kind;
    q.count = row->count;
    q.kept = gl().state[slot];
    q.answer = to_answer(q.kept, q.type, q.kind, gl().version);
  } else {
    q.error = GL_INVALID_ENUM;
  }
  if (bent(q).error) raise_error(q.error);
  return q;
}

bool get_values(const Call& call, Group group, Slot slot) {
  const Query q = look_up(call, group, slot);
  for (int i = 0; i < q.count; ++i) {
    store(call.pointer(group == Group::Light || group == Group::Material ? 2 : 1), q.type, i,
          q.answer[i]);
  }
  return true;
}

bool get_switch(Call& call) {
  const Description* row = describe(Group::Other, call.name(0));
  if (!row || row->kind != Kind::Switch) return false;
  call.result = look_up(call, Group::Other, call.name(0)).answer.x;
  return true;
}

bool get_error(Call& call) {
  if (gl().errors.empty()) return true;
  call.result = gl().errors.front();
  gl().errors.pop_front();
  return true;
}

}  // namespace

bool run_query(Call& call) {
  using enum Command;
  if (call.is(GetError)) return get_error(call);
  if (call.is(IsEnabled)) return get_switch(call);
  if (call.is(GetLightfv, GetLightiv, GetLightxv)) {
    return get_values(call, Group::Light, {call.name(0), call.name(1)});
  }
  if (call.is(GetMaterialfv, GetMaterialiv, GetMaterialxv)) {
    return get_values(call, Group::Material, {call.name(0), call.name(1)});
  }
  if (!call.is(GetBooleanv, GetIntegerv, GetFloatv, GetDoublev, GetFixedv)) return false;
  for (const Group group : {Group::Model, Group::Other}) {
    if (describe(group, call.name(0))) return get_values(call, group, call.name(0));
  }
  return false;
}

}  // namespace lightcts::layer
