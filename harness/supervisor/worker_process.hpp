// Another copy of this program, as its supervisor sees it. SupervisorLink is the other end.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/supervisor/event_loop.hpp"
#include "harness/supervisor/protocol.hpp"

namespace lightcts::harness {

/// Nothing here blocks but the destructor: call EventLoop::wait, then ask what is new.
class WorkerProcess {
 public:
  /// Adds `--flight-record NAME` to the arguments. Throws if the process cannot be started.
  WorkerProcess(EventLoop& loop, std::vector<std::string> arguments, bool fills_memory = false);
  /// Kills the process, but gives a dismissed one a moment to leave by itself.
  ~WorkerProcess();

  void send(const std::string& request);
  std::optional<Reply> next_reply();

  /// Asks it to close its driver and leave, which lets the driver save its shader cache.
  void dismiss();
  void kill();

  /// True once it is gone and all that it wrote has been read.
  bool ended() const;
  /// Whether it ended by SIGKILL, which no crash raises.
  bool was_killed() const;
  /// Such as "was killed by signal 11 (Segmentation fault)".
  std::string how_it_ended() const;
  /// The end of what it printed after its last reply.
  std::string last_output() const;
  std::span<const std::byte> flight_record() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace lightcts::harness
