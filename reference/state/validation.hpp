// Which errors a call raises. Nothing here changes state.
#pragma once

#include "reference/state/errors.hpp"
#include "reference/state/state.hpp"

namespace lightcts::reference {

struct Validity {
  ErrorSet required = 0;  // one of these is raised, and the call does nothing
  ErrorSet optional = 0;  // the specification leaves it open; the call's result is undefined

  ErrorSet possible() const { return required | optional; }
};

Validity validate(const Call& call, const State& state, const Profile& profile);

}  // namespace lightcts::reference
