// What the platforms share: telling the user why there is no context.
#pragma once

#include <memory>
#include <optional>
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

/// Asked for no version, a driver may give 3.0 though it has more; asked for one, it may give just
/// that. So each is tried, the newest first, and the one that worked is kept.
class NewestVersion {
 public:
  /// `create` takes a compatibility version such as 46, or 0 for none, and gives null if refused.
  void* create(const auto& create) {
    if (found_) return create(*found_);
    for (const int version : {46, 45, 44, 43, 42, 41, 40, 33, 32, 0}) {
      void* const context = create(version);
      if (context != nullptr) found_ = version;
      if (context != nullptr) return context;
    }
    return nullptr;
  }

 private:
  std::optional<int> found_;
};

/// "OpenGL" or "OpenGL ES 1.1".
const char* api_title(reference::Api api);

}  // namespace lightcts::harness
