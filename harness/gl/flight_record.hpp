// A copy of a case's calls in memory that outlives the worker, written before each call is made.
#pragma once

#include <span>

#include "harness/gl/trace.hpp"

namespace lightcts::harness {

class FlightRecorder {
 public:
  /// Empty memory records nothing.
  explicit FlightRecorder(std::span<std::byte> memory = {}) : memory_(memory) {}

  void start(const reference::Profile& profile);
  void record(const Step& step);

  /// An experiment's calls are not recorded, only how far it has got.
  void begin_action();

  /// For each call of any kind, so that a slow driver is not taken for a hung one.
  void show_life();

  /// How far the record reaches. While calls wait to be sent, it is ahead of the driver.
  using Mark = std::array<std::uint64_t, 2>;
  Mark mark() const;
  void go_to(const Mark& mark);

 private:
  std::span<std::byte> memory_;
  std::uint64_t actions_begun_ = 0;
  std::size_t used_ = 0;
};

/// The worker may still be running. The count changes with each `show_life`.
std::uint64_t read_signs_of_life(std::span<const std::byte> memory);
std::uint64_t read_actions_begun(std::span<const std::byte> memory);

struct FlightRecord {
  reference::Profile profile;
  Trace trace;  // calls only: no expectations and no observations
};

/// Reads as far as the record makes sense: a dying driver may have written anywhere.
FlightRecord read_flight_record(std::span<const std::byte> memory);

}  // namespace lightcts::harness
