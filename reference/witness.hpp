// Watches the reference at work, to learn what a sequence of calls is about.
#pragma once

#include "reference/render/assembly.hpp"
#include "reference/state/errors.hpp"

namespace lightcts::reference {

class Witness {
 public:
  virtual ~Witness() = default;

  /// A call is about to run, directly or from a list. If it has `errors` it does nothing.
  virtual void executes(const Call& call, const State& state, ErrorSet errors, bool from_list) = 0;

  /// A vertex is lit. Returns the number that it is to carry.
  virtual std::size_t shades(const Vec4& /*object_position*/, const State& /*state*/) { return 0; }

  /// `fed_back` values come before the primitive's in the feedback buffer, if there is one.
  virtual void assembles(const Primitive& /*primitive*/, const State& /*state*/,
                         std::optional<std::size_t> /*fed_back*/) {}
};

}  // namespace lightcts::reference
