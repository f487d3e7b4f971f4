// Which error codes glGetError may give.
#pragma once

#include <span>

#include "reference/call.hpp"

namespace lightcts::reference {

/// A set of error codes: bit 0 is GL_INVALID_ENUM, and so on.
using ErrorSet = unsigned;

constexpr ErrorSet error_bit(GLenum code) {
  return code - GL_INVALID_ENUM < 16 ? 1U << (code - GL_INVALID_ENUM) : 0;
}

/// The errors raised since the flags were last drained. A driver has one flag or several, and a
/// flag keeps its first error; so one of the first must show, and later ones may.
struct PendingErrors {
  ErrorSet first = 0;
  ErrorSet allowed = 0;
  bool required = false;

  bool operator==(const PendingErrors&) const = default;

  /// The driver must raise one of `codes`.
  void raise(ErrorSet codes) {
    allow(codes);
    required = required || codes != 0;
  }

  /// The driver may raise one of `codes`, or none.
  void allow(ErrorSet codes) {
    allowed |= codes;
    if (!required) first |= codes;
  }

  /// `drained` is what glGetError gave before GL_NO_ERROR.
  bool accepts(std::span<const double> drained) const {
    ErrorSet seen = 0;
    for (const double code : drained) {
      const ErrorSet bit = error_bit(static_cast<GLenum>(code));
      if ((bit & allowed) == 0) return false;
      seen |= bit;
    }
    return drained.size() < max_flags && (!required || (seen & first) != 0);
  }

  /// A driver that gives this many errors in a row is taken to give them for ever.
  static constexpr std::size_t max_flags = 64;
};

}  // namespace lightcts::reference
