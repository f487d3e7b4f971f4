// Waits for workers. Its callbacks only take notes, so no exception has to pass through libuv.
#pragma once

#include <memory>

struct uv_loop_s;

namespace lightcts::harness {

class EventLoop {
 public:
  /// While it lives, Ctrl-C and SIGTERM set `interrupted` instead of ending the process.
  EventLoop();
  ~EventLoop();

  /// Returns when something has happened, or after a tenth of a second.
  void wait();

  /// A clock that stands still while this process is stopped, so that Ctrl-Z causes no timeout.
  double seconds() const;

  bool interrupted() const;
  uv_loop_s* handle();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace lightcts::harness
