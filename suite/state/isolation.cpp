// A call changes what it names, and nothing else.
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

// Each entry point takes its turn on another target, so that every pair need not be paid for.
void check_changes_nothing_else(Gl& gl, const Parameter& pname) {
  const std::vector<Command> commands = setters(gl, pname);
  const std::vector<GLenum> all_targets = targets(gl, pname.group);
  scramble(gl);
  for (unsigned turn = 0; turn < std::max(commands.size(), all_targets.size()); ++turn) {
    const Command& setter = commands[turn % commands.size()];
    const GLenum target = all_targets[turn % all_targets.size()];
    gl.set(setter.op, target, pname.pname,
           encoded(sample_values(pname, 40 + turn), pname, setter.type));
    check_all_state(gl);
  }
}

CASE_FOR_EACH(Light, ChangesNothingElseWhileOff, pnames(Group::Light), rule::light_isolation) {
  check_changes_nothing_else(gl, row);
}

CASE_FOR_EACH(Light, ChangesNothingElseWhileOn, pnames(Group::Light), rule::light_isolation) {
  gl.Enable(GL_LIGHTING);
  for (const GLenum light : gl.lights()) gl.Enable(light);
  check_changes_nothing_else(gl, row);
}

CASE_FOR_EACH(Material, ChangesNothingElse, pnames(Group::Material), rule::material_isolation) {
  check_changes_nothing_else(gl, row);
}

CASE_FOR_EACH(Model, ChangesNothingElse, pnames(Group::Model), rule::model_set) {
  check_changes_nothing_else(gl, row);
}

CASE(Light, QueriesChangeNothing, rule::light_isolation) {
  scramble(gl);
  gl.Scalef(2, 3, 4);
  for (const Command& getter : getters(gl, Group::Light)) {
    for (const Pname& pname : pnames(Group::Light)) {
      for (const GLenum light : gl.lights()) gl.query(getter.op, light, pname.pname);
    }
  }
  check_all_state(gl);
}

}  // namespace
}  // namespace lightcts::suite
