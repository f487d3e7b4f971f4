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

 private:
  std::span<std::byte> memory_;
  std::size_t used_ = 0;
};

struct FlightRecord {
  reference::Profile profile;
  Trace trace;  // calls only: no expectations and no observations
};

/// Reads as far as the record makes sense: a dying driver may have written anywhere.
FlightRecord read_flight_record(std::span<const std::byte> memory);

}  // namespace lightcts::harness
