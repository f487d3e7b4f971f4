// Contexts to run calls in: reset and reused where that is safe, since new ones are slow.
#pragma once

#include <functional>

#include "harness/gl/gl.hpp"
#include "harness/gl/real_driver.hpp"
#include "harness/gl/reset.hpp"

namespace lightcts::harness {

enum class Freshness {
  Reset,    // put back into the initial state by our own calls
  Initial,  // nothing but queries has been sent to it
  New,
};

class ContextPool {
 public:
  /// Opens a first context. Throws NoContext.
  ContextPool(Platform& platform, std::span<std::byte> flight_record);

  /// Runs `body` in a context in its initial state. Its exceptions pass through.
  Recording run(Freshness freshness, const std::function<void(Gl&)>& body);

  /// Drops the reused contexts, after a sign that one carries state from case to case.
  void discard();

  const Capabilities& capabilities() const { return survey_.capabilities; }
  const results::DriverInfo& driver() const { return survey_.driver; }

 private:
  std::unique_ptr<RealDriver> take(Freshness freshness);
  void keep_if_reset(std::unique_ptr<RealDriver> context);

  Platform& platform_;
  FlightRecorder flight_;
  std::unique_ptr<RealDriver> reset_context_;
  std::unique_ptr<RealDriver> initial_context_;
  const RealDriver* current_ = nullptr;
  Survey survey_;
  Reset reset_;
  std::vector<double> state_after_reset_;
};

}  // namespace lightcts::harness
