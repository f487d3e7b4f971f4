// Tables that pair each pname with the commands that set and get it.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

/// A pname of a light, a material or the model.
struct Pname : Parameter {
  Apis apis = Apis::Both;
};

using PnameFilter = bool (*)(const Parameter&);

inline bool any_pname(const Parameter& /*pname*/) { return true; }
inline bool is_colour(const Parameter& pname) { return pname.kind == Kind::Colour; }
inline bool has_several_values(const Parameter& pname) { return pname.count > 1; }
inline bool is_plain_number(const Parameter& pname) {
  return pname.kind == Kind::Number || pname.kind == Kind::Position ||
         pname.kind == Kind::Direction;
}

std::vector<Pname> pnames(Group group, PnameFilter filter = any_pname);

struct Command {
  std::string_view name;  // "Lightfv"
  Op op;
  Group group;
  GLenum type;  // GL_FLOAT, GL_INT and so on; GL_UNSIGNED_BYTE for GLboolean
  bool is_scalar;
  Apis apis;
};

std::vector<Command> setters(Group group);
std::vector<Command> getters(Group group);
/// Of all three groups.
std::vector<Command> all_setters();
/// Only the glGetLight and glGetMaterial families.
std::vector<Command> addressed_getters();

std::vector<Command> every_getter();
std::vector<Command> joined(std::vector<Command> first, const std::vector<Command>& second);
std::vector<Command> vector_forms(std::vector<Command> commands);

/// Those that this context has, and that take this pname.
std::vector<Command> setters(const Gl& gl, const Parameter& pname);
std::vector<Command> getters(const Gl& gl, Group group);

/// The lights, or the faces that can be set, or a stand-in for the model.
std::vector<GLenum> targets(const Gl& gl, Group group);
/// A target that can be queried for what was set on `target`.
GLenum query_target(GLenum target);

/// Legal values that differ by channel and by seed, and from the initial ones. Numbers are whole
/// unless `fractions` is set.
Values sample_values(const Parameter& pname, unsigned seed, bool fractions = false);

/// Values as a command of `type` takes them.
Values encoded(Values values, const Parameter& pname, GLenum type);

void set_floats(Gl& gl, const Parameter& pname, GLenum target, const Values& values);
Seen get_floats(Gl& gl, const Parameter& pname, GLenum target);

/// Gives every parameter a value of its own, so that a stray change or reset shows.
void scramble(Gl& gl, unsigned seed = 0);

}  // namespace lightcts::suite
