// Where the driver under test is: in this process, or at the end of a link.
#pragma once

#include <functional>

#include "harness/context/platform.hpp"
#include "harness/gl/driver.hpp"

namespace lightcts::harness {

/// Room on both sides of an unguarded pointer, so that an overrun fails only the cases about it.
inline constexpr std::size_t pointer_slack = 256;
/// What memory holds once a call has read it, which shows a driver that kept the pointer.
inline constexpr std::byte reclaimed_memory{0x3E};

/// Makes calls in whichever context is current, and owns the memory and names that they hand over.
class Executor {
 public:
  virtual ~Executor() = default;

  /// These three are as the Driver's, for commands that are exported. Only a query needs `answer`.
  virtual void send(const Call& call, Guard guard, const Promised& answer) = 0;
  virtual std::optional<GLenum> sweep(const Call& call, Sweep sweep) = 0;
  virtual std::vector<std::uint8_t> read_image(const Call& call) = 0;

  /// Frees the memory that calls have lent, and forgets their objects' names.
  virtual void forget() = 0;

  GLuint framebuffer_zero = 0;  // what stands for it in the current context
};

class Device {
 public:
  virtual ~Device() = default;

  virtual Platform& platform() = 0;
  virtual std::unique_ptr<Executor> executor() = 0;

  /// Of the current context. Empty if the driver gives none.
  virtual std::string string(GLenum name) = 0;

  /// Finds the commands' functions, by Op, and says which it has found. An empty name is passed
  /// over.
  virtual std::vector<bool> look_up(const std::vector<std::string>& names) = 0;

  /// Until all that has been sent is done.
  virtual void wait() {}
  virtual bool is_remote() const { return false; }

  /// Asks the current context. Always false if there is no way to say.
  virtual std::function<bool()> reset_status_query() {
    return [] { return false; };
  }

  Lacks lacks;  // the survey fills it in
};

}  // namespace lightcts::harness
