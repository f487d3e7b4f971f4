// A context of the driver under test, which takes calls as values.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "harness/gl/trace.hpp"

namespace lightcts::harness {

/// Ends a case without a verdict. The message names what the driver lacks.
struct Skip : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Driver {
 public:
  virtual ~Driver() = default;

  /// Returns the command's value, if it has one, and then the values that it wrote. glGetError is
  /// repeated until the flags are drained, and glRenderMode is followed by the feedback buffer.
  virtual std::vector<double> execute(const Call& call, Guard guard = Guard::None) = 0;

  /// For lightcts's own housekeeping. A command that the driver lacks fails a case of its own; here
  /// it does nothing, and gives zeros.
  std::vector<double> execute_if_exported(const Call& call) try {
    return execute(call);
  } catch (const Skip&) {
    return std::vector<double>(std::max<std::size_t>(call.output_count(), 1));
  }

  /// Runs a sweep up to the first value that is not refused with GL_INVALID_ENUM and nothing
  /// written, and returns that value.
  virtual std::optional<GLenum> execute_sweep(Call call, Sweep sweep) = 0;

  /// A glReadPixels of bytes that is too large to pass through `execute`.
  virtual std::vector<std::uint8_t> read_image(const Call& call) = 0;

  /// Whether what is drawn into the window can be read back, which hidden pixels need not allow.
  /// It clears the window, and shows it if that helps.
  virtual bool owns_window() = 0;

  /// Whether a primitive, feedback or selection has been begun and not ended.
  virtual bool is_mid_draw() const { return false; }

  /// Like owns_window, with the window left as it is.
  virtual bool window_keeps_a_clear() { return owns_window(); }
};

}  // namespace lightcts::harness
