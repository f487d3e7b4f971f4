// From a command's number to the driver's function, through glad.
#pragma once

#include <string>

#include "harness/context/platform.hpp"
#include "reference/call.hpp"

namespace lightcts::harness {

/// A call's arguments by position, ready for the driver.
struct RawArguments {
  reference::Arguments numbers{};
  std::array<void*, std::tuple_size_v<reference::Arguments>> pointers{};
};

/// Null leaves the command without a function.
void set_entry_point(reference::Op op, Platform::Function function);

/// With the suffix that this profile needs: "glBindFramebufferEXT".
std::string entry_point_name(reference::Op op, const reference::Profile& profile);

/// The command must have a function.
double invoke(reference::Op op, const RawArguments& arguments);

}  // namespace lightcts::harness
