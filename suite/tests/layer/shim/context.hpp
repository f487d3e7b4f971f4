// What the layer keeps for each EGL context.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace lightcts::layer {

struct FrontEnd;

struct Context {
  bool es = false;
  bool core = false;
  bool lost = false;
  bool errors_never_end = false;
  std::vector<std::string> extensions;
  std::string extension_string;
  std::shared_ptr<Context> shares_with;
  std::shared_ptr<FrontEnd> front_end;  // null while the real driver does the lighting
};

/// Null if this thread has none.
Context* current_context();

}  // namespace lightcts::layer
