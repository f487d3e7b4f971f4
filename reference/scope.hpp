// Which calls the reference understands. It is a list of what is allowed, so a command, an enum or
// a value that nobody has thought of is outside it.
#pragma once

#include "reference/call.hpp"

namespace lightcts::reference {

enum class Scope {
  Modelled,
  OnTrust,  // only as cases use it: framebuffers, programs, contexts and the rarest forms
  Outside,
};

/// From the call alone. definedness.hpp has what depends on the state.
Scope scope_of(const Call& call);

/// Whether the profile has the command, and each enum and format that the call names.
bool is_known_to(const Call& call, const Profile& profile);

}  // namespace lightcts::reference
