#include "harness/context/checked_platform.hpp"

#include <fmt/format.h>

namespace lightcts::harness {

const char* api_title(reference::Api api) {
  return api == reference::Api::Gl ? "OpenGL" : "OpenGL ES 1.1";
}

std::unique_ptr<Context> CheckedPlatform::create(const ContextRequest& request) {
  if (auto context = try_create(request)) return context;
  const std::string error = last_error();
  const bool asked_for_compatibility = api_ == reference::Api::Gl && !request.core_profile;
  if (asked_for_compatibility && try_create({.core_profile = true})) {
    throw NoContext(
        "This driver offers only a core profile, which has no fixed-function lighting. "
        "Use a driver with a compatibility profile, or try --api gles1.");
  }
  throw NoContext(
      fmt::format("The driver gave no {} context through {} ({}). Check that a driver for that API "
                  "is installed, or try another --platform or --device.",
                  api_title(api_), description().platform, error));
}

}  // namespace lightcts::harness
