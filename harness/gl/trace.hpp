// The calls of one case, with what the reference expected and what the driver gave.
#pragma once

#include <optional>
#include <vector>

#include "reference/machine.hpp"

namespace lightcts::harness {

using reference::Call;
using reference::Feature;
using reference::Interval;
using reference::Op;
using reference::Sort;

/// Where a call's pointer lies: next to a page that cannot be touched, or in memory that is not
/// overwritten once the call returns.
enum class Guard : std::uint8_t { None, PageAfter, PageBefore, Lasting };

/// Repeats a call with one enum argument counting up to `last`, draining errors after each.
struct Sweep {
  int argument = -1;
  GLenum last = 0;

  explicit operator bool() const { return argument >= 0; }
  bool operator==(const Sweep&) const = default;
};

enum class Target { Window, Rgba8, Rgb565, Float, WithDepth, Multisampled };
inline constexpr std::size_t target_count = 6;

/// A target, and the side of its viewport in pixels.
struct Surface {
  Target target;
  int size;

  bool operator==(const Surface&) const = default;
};

struct LightParameter {
  GLenum light = 0;
  GLenum pname = 0;
};

struct Step {
  Call call;
  Guard guard = Guard::None;
  Sweep sweep;
  bool is_setup = false;         // one of the calls that make a target and set its projection
  std::optional<Surface> opens;  // on the first of those
  bool is_checked = false;
  /// Set on a check that compares the driver with itself, and on the earlier query that it uses.
  std::size_t pairing = 0;
  reference::Expected expected;
  std::vector<double> observed;
  LightParameter subject;  // the cell of the report's grid that a check bears on, if any

  bool is_query() const { return call.is_query(); }
  /// Whether the observation is one that the reference accepts.
  bool is_right() const;
  bool has_failed() const { return is_checked && !is_right(); }
  /// The worst error seen over the error allowed.
  double margin() const;
};

using Trace = std::vector<Step>;

/// The distance from the middle of a range, in half-widths. An exact value is missed by 2.
double margin_of(double observed, Interval accepted);

}  // namespace lightcts::harness
