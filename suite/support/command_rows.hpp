// What the cases of single commands share. docs/commands.md is made from their names.
#pragma once

#include "harness/gl/forms.hpp"
#include "suite/support/prelude.hpp"

namespace lightcts::suite {

struct CommandRow {
  std::string_view name;  // "Normal3bv"
  Op op;
  Apis apis;
};

/// The plain commands from `first` to `last`, and then the forms of each family.
std::vector<CommandRow> commands_of(Op first, Op last,
                                    std::initializer_list<reference::Family> families = {});
std::vector<CommandRow> commands_of(std::initializer_list<reference::Family> families);
CommandRow row_for(Op op);

/// A scene in which a vertex's place, its normal with its length, and its colour all show. Skips
/// unless the driver has the command.
void start_command(Gl& gl, Op op);

/// Makes the calls and checks them; and again from a display list, if one can hold `op`.
void check_directly_and_listed(Gl& gl, Op op, const std::function<void()>& calls,
                               const std::function<void()>& checks);

/// Makes the calls between each of several changes and its draw, of which they may use up the
/// driver's note. `prepare` comes before each change, and `checks` after each draw.
struct InBetween {
  std::function<void()> calls;
  std::function<void()> prepare = [] {};
  std::function<void()> checks = [] {};
};
void check_in_between(Gl& gl, const InBetween& steps);

}  // namespace lightcts::suite
