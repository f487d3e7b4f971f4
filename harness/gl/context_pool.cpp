#include "harness/gl/context_pool.hpp"

namespace lightcts::harness {
namespace {

bool only_queries(const Trace& trace) {
  return std::all_of(trace.begin(), trace.end(), [](const Step& step) {
    return Op::GetLightfv <= step.call.op && step.call.op <= Op::GetError && !step.has_failed();
  });
}

}  // namespace

ContextPool::ContextPool(Platform& platform, std::span<std::byte> flight_record)
    : platform_(platform),
      flight_(flight_record),
      reset_context_(std::make_unique<RealDriver>(platform)),
      current_(reset_context_.get()),
      survey_(survey(platform, *reset_context_)),
      reset_(survey_.capabilities.profile) {
  reset_context_->release_objects();
  state_after_reset_ = reset_.apply(*reset_context_);
}

std::unique_ptr<RealDriver> ContextPool::take(Freshness freshness) {
  std::unique_ptr<RealDriver> context;
  if (freshness == Freshness::Reset) context = std::move(reset_context_);
  if (freshness == Freshness::Initial) context = std::move(initial_context_);
  if (!context) {
    context = std::make_unique<RealDriver>(platform_);
    // So that a wrong initial value fails the cases about it, and not whichever comes first.
    if (freshness == Freshness::Reset) reset_.apply(*context);
  } else if (context.get() != current_) {
    context->make_current();
  }
  current_ = context.get();
  return context;
}

void ContextPool::keep_if_reset(std::unique_ptr<RealDriver> context) {
  if (!context->has_one_context() || reset_.apply(*context) != state_after_reset_) return;
  context->release_objects();
  reset_context_ = std::move(context);
}

Recording ContextPool::run(Freshness freshness, const std::function<void(Gl&)>& body) {
  flight_.start(capabilities().profile);
  std::unique_ptr<RealDriver> context = take(freshness);
  Gl gl(*context, capabilities(), flight_);
  // Resetting afterwards, not before the next case, lays a late crash at the right case's door.
  try {
    body(gl);
  } catch (const Skip&) {
    if (freshness == Freshness::Reset) keep_if_reset(std::move(context));
    throw;
  }
  if (freshness == Freshness::Reset) {
    keep_if_reset(std::move(context));
  } else if (freshness == Freshness::Initial && only_queries(gl.recording().trace)) {
    initial_context_ = std::move(context);
  }
  return std::move(gl.recording());
}

void ContextPool::discard() {
  reset_context_.reset();
  initial_context_.reset();
  current_ = nullptr;
}

}  // namespace lightcts::harness
