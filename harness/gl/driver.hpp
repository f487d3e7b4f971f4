// A context of the driver under test, which takes calls as values.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "harness/gl/lacks.hpp"

namespace lightcts::harness {

/// An answer that is there once the driver has been waited for.
using Promised = std::shared_ptr<std::vector<double>>;

class Driver {
 public:
  virtual ~Driver() = default;

  /// Returns the command's value, if it has one, and then the values that it wrote. glGetError is
  /// repeated until the flags are drained, and glRenderMode is followed by the feedback buffer.
  virtual std::vector<double> execute(const Call& call, Guard guard = Guard::None) = 0;

  /// The same without the wait, which is what a link to another machine costs. Only a query is sure
  /// to get an answer.
  virtual Promised post(const Call& call, Guard guard = Guard::None) {
    return std::make_shared<std::vector<double>>(execute(call, guard));
  }
  virtual void wait() {}
  virtual bool answers_at_once() const { return true; }

  /// For lightcts's own housekeeping. A command that the driver lacks fails a case of its own; here
  /// it does nothing, and leaves its output untouched.
  Promised post_if_exported(const Call& call) try { return post(call); } catch (const Skip&) {
    return std::make_shared<std::vector<double>>(
        call.op == Op::GetError ? 0 : std::max<std::size_t>(call.output_count(), 1),
        reference::untouched);
  }

  /// Value number `place` of a query, if the driver has the command and has written that value.
  std::optional<double> ask(const Call& query, std::size_t place = 0) {
    const Promised answer = post_if_exported(query);
    wait();
    const bool is_given = place < answer->size() && (*answer)[place] != reference::untouched;
    return is_given ? std::optional((*answer)[place]) : std::nullopt;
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
