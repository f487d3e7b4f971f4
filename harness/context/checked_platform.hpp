// What the platforms share: telling the user why there is no context.
#pragma once

#include <memory>
#include <string>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

class CheckedPlatform : public Platform {
 public:
  explicit CheckedPlatform(reference::Api api) : api_(api) {}

  std::unique_ptr<Context> create(const ContextRequest& request) final;
  reference::Api api() const final { return api_; }

 protected:
  /// Null if the driver refuses.
  virtual std::unique_ptr<Context> try_create(const ContextRequest& request) = 0;
  /// The window system's word on the last refusal.
  virtual std::string last_error() = 0;

 private:
  reference::Api api_;
};

/// "OpenGL" or "OpenGL ES 1.1".
const char* api_title(reference::Api api);

}  // namespace lightcts::harness
