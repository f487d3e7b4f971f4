// One line of a file of calls. docs/calls.md has the format.
#pragma once

#include <string_view>

#include "harness/gl/trace.hpp"

namespace lightcts::harness::calls {

/// What a file says that a query must give, where the reference cannot.
struct Stated {
  std::vector<Interval> values;  // or of glGetError, the codes
  std::size_t like_earlier = 0;  // so many values must be those of the query called `earlier`
  double tolerance = 0;
};

struct Line {
  enum class Kind {
    Call,
    Target,      // opens `surface`, or with none says that the file draws to no target
    StartAgain,  // in a new context
    Foreign,     // a command of GL's or the window system's that lightcts cannot send
  };

  Kind kind = Kind::Call;
  Call call;
  Guard guard = Guard::None;
  Sweep sweep;
  std::optional<Surface> surface;
  std::string foreign;  // its name
  std::string context;  // that a foreign command makes current
  std::optional<Stated> stated;
  bool is_earlier = false;
  std::int64_t number = 0;  // of its line, or of its call in a recording

  bool is(Op op) const { return kind == Kind::Call && call.op == op; }
};

using Lines = std::vector<Line>;

inline constexpr std::string_view target_words[target_count] = {
    "window", "rgba8", "rgb565", "rgba32f", "rgba8_depth", "rgba8_multisampled"};

}  // namespace lightcts::harness::calls
