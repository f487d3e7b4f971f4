// A worker's end of the line to its supervisor. WorkerProcess is the other end.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "harness/supervisor/flight_memory.hpp"
#include "harness/supervisor/protocol.hpp"

namespace lightcts::harness {

class SupervisorLink {
 public:
  /// Makes this process a worker, runs `work`, and ends the process. An exception from `work`
  /// becomes a reply. If the supervisor dies, so does this process, even while `work` hangs.
  [[noreturn]] static void serve(const std::string& flight_record_name,
                                 const std::function<void(SupervisorLink&)>& work);

  /// Waits for one. Empty when the worker is dismissed.
  std::optional<std::string> next_request();
  void reply(ReplyKind kind, std::string_view text) const;
  std::span<std::byte> flight_record() const { return record_.bytes(); }

 private:
  explicit SupervisorLink(const std::string& flight_record_name);
  [[noreturn]] void listen();

  FlightMemory record_;
  int output_;  // a copy of stderr, which the driver may close
  int input_;
  std::mutex mutex_;
  std::condition_variable arrived_;
  std::deque<std::string> requests_;
};

}  // namespace lightcts::harness
