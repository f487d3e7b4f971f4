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

/// Loads what the current context's version has. Throws NoContext.
void load_entry_points(Platform& platform);

/// Adds the commands that the context has only through extensions.
void load_extension_entry_points(Platform& platform, const reference::Profile& profile);

/// Those of lightcts's commands that the profile promises, and that could not be loaded.
std::vector<std::string> missing_commands(const reference::Profile& profile);

/// With the suffix that this profile needs: "glBindFramebufferEXT".
std::string entry_point_name(reference::Op op, const reference::Profile& profile);

/// Throws Skip if the driver does not export the command.
double invoke(reference::Op op, const RawArguments& arguments);

}  // namespace lightcts::harness
