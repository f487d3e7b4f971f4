// What a driver that is not whole lacks, and which calls that rules out.
#pragma once

#include <bitset>
#include <optional>
#include <stdexcept>
#include <string>

#include "harness/gl/trace.hpp"

namespace lightcts::harness {

/// Ends a case without a verdict. The message names what the driver lacks.
struct Skip : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// For a name that `Lacks` has given.
Skip skip_for_lack_of(std::string_view name);

struct Lacks {
  std::bitset<reference::op_count> commands;  // not exported, whether promised or not
  bool errors = false;                        // it has glGetError, and no wrong call shows there
  bool points = false;                        // it draws triangles, and nothing for a point

  bool bars(Op op) const {
    return commands[static_cast<std::size_t>(op)] || (errors && op == Op::GetError);
  }
  bool bars(const Call& call) const { return bars(call.op) || (points && draws_points(call)); }

  static constexpr const char* name_of_points = "working GL_POINTS";
  /// Of what bars the call.
  std::string name_for(const Call& call) const;

  /// A call with the same effect that is not barred, for one that only sets a scene up.
  std::optional<Call> stand_in_for(const Call& call) const;

 private:
  static bool draws_points(const Call& call);
};

}  // namespace lightcts::harness
