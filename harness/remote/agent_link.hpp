// A conversation with an agent. Requests gather until someone waits for an answer.
#pragma once

#include <functional>

#include "harness/context/platform.hpp"
#include "harness/gl/flight_record.hpp"
#include "harness/remote/frames.hpp"
#include "harness/remote/transport.hpp"

namespace lightcts::harness::remote {

/// What an agent says of itself.
struct Hello {
  std::size_t largest_payload = 0;
  std::size_t memory_size = 0;
  std::size_t guarded_size = 0;
  unsigned traits = 0;
  WindowSize window;
};

class AgentLink {
 public:
  using Listener = std::function<void(PayloadReader&)>;

  /// Waits for the agent, for as long as the command runs. Throws LinkFailure, or WrongDriver.
  AgentLink(std::unique_ptr<Transport> transport, FlightRecorder flight);

  const Hello& hello() const { return hello_; }

  /// One request: its number, and what it takes. `listener` reads its answer. It does not throw.
  void add(int request, std::string_view operands, Listener listener = {});
  void add(int request, std::initializer_list<std::uint32_t> operands, Listener listener = {});

  /// Before each request that enters the driver, so that a death is laid at its door.
  void mark();

  /// Sends all that has been added, and hears every answer. Throws LinkFailure.
  void wait();

 private:
  struct Batch {
    Frame frame{LIGHTCTS_REQUESTS};
    std::vector<Listener> listeners;
    std::vector<FlightRecorder::Mark> marks;  // of its MARK requests
    FlightRecorder::Mark last_mark{};
  };

  void greet();
  std::string exchange(const Batch& batch);
  /// Nothing, if it is time to ask whether the agent is still there.
  std::optional<Frame> next_frame(double seconds);
  [[noreturn]] void fail_on_silence();

  std::unique_ptr<Transport> transport_;
  FlightRecorder flight_;
  FrameReader reader_;
  Hello hello_;
  std::vector<Batch> batches_;
  std::size_t marks_ = 0;
  std::uint32_t batches_sent_ = 0;
  std::uint32_t frames_heard_ = 0;
};

}  // namespace lightcts::harness::remote
