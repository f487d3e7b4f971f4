// Contexts to run calls in: reset and reused where that is safe, since new ones are slow.
#pragma once

#include <functional>

#include "harness/gl/gl.hpp"
#include "harness/gl/memory_watch.hpp"
#include "harness/gl/real_driver.hpp"
#include "harness/gl/reset.hpp"

namespace lightcts::harness {

enum class Freshness {
  Reset,    // put back into the initial state by our own calls
  Lab,      // the same, in a context that is kept apart for diagnosis
  Initial,  // nothing but queries has been sent to it
  New,
};

class ContextPool {
 public:
  /// Opens a first context. Throws NoContext.
  ContextPool(Device& device, std::span<std::byte> flight_record);

  /// Runs `body` in a context in its initial state. Its exceptions pass through, and it throws
  /// GpuReset.
  Recording run(Freshness freshness, const std::function<void(Gl&)>& body);

  /// Drops the reused contexts, after a sign that one carries state from case to case.
  void discard();

  /// Whether the next run in a reset context will have an earlier one's.
  bool has_reset_context() const { return kept_[0] != nullptr; }

  const Capabilities& capabilities() const { return survey_.capabilities; }
  const results::DriverInfo& driver() const { return survey_.driver; }

 private:
  std::unique_ptr<RealDriver> make_context();
  std::unique_ptr<RealDriver> take(Freshness freshness);
  void keep_if_reset(std::unique_ptr<RealDriver> context, Freshness freshness);
  std::unique_ptr<RealDriver>& kept(Freshness freshness);
  const Reset& reset_for(Freshness freshness) const;

  Device& device_;
  FlightRecorder flight_;
  std::array<std::unique_ptr<RealDriver>, 3> kept_;  // by Freshness
  const RealDriver* current_ = nullptr;
  MemoryWatch memory_;
  Survey survey_;
  std::function<bool()> gpu_was_reset_;
  Reset reset_, lab_reset_;
  Reset::Answers state_after_reset_;
};

}  // namespace lightcts::harness
