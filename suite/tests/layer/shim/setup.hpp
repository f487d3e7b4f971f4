// The behaviours that LIGHTCTS_LAYER chooses, and the points at which they take hold.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "suite/tests/layer/shim/call.hpp"

namespace lightcts::layer {

/// A point in the layer's work at which behaviours may change an `Event`.
template <typename Event>
class Hook {
 public:
  using Bend = std::function<void(Event&)>;

  void add(Bend bend) { bends_.push_back(std::move(bend)); }
  bool empty() const { return bends_.empty(); }
  void operator()(Event& event) const {
    for (const Bend& bend : bends_) bend(event);
  }

 private:
  std::vector<Bend> bends_;
};

struct ContextCreation {
  bool es = false;
  bool core = false;
  bool refused = false;
};

struct Setup {
  Hook<ContextCreation> creation;
  Hook<Call> before;  // every call, as it arrives
  Hook<Call> after;
  std::optional<std::string> vendor;
  std::optional<std::string> renderer;
  std::optional<std::string> version;
};

const Setup& setup();

struct Behaviour {
  std::string name;
  std::function<void(Setup&)> apply;
};

using Behaviours = std::vector<Behaviour>;

Behaviours hostile_behaviours();

/// Ends the process over a mistake in the layer's environment variables.
[[noreturn]] void refuse_setup(const std::string& why);

}  // namespace lightcts::layer
