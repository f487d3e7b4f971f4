// Short cuts from one lighting state to another, in place of the calls that a program made.
#pragma once

#include <functional>

#include "harness/gl/trace.hpp"

namespace lightcts::harness::recordings {

/// Makes a call, and so changes the state that is called `now` below.
using Send = std::function<void(Call)>;

/// Lights, materials, the model, their switches, and the current normal and colour. It loses the
/// model-view matrix if a light has moved.
void catch_up_on_values(const reference::State& now, const reference::State& wanted,
                        const Send& send);

/// The same, and the stacks of attributes and of model-view matrices.
void catch_up(const reference::State& now, const reference::State& wanted, const Send& send);

}  // namespace lightcts::harness::recordings
