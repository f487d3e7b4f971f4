#include "harness/gl/context_pool.hpp"

namespace lightcts::harness {
namespace {

bool only_queries(const Trace& trace) {
  return std::all_of(trace.begin(), trace.end(), [](const Step& step) {
    return is_one_of(step.call.op, Sort::GetLight, Sort::GetMaterial, Sort::GetState,
                     Sort::Question) &&
           !step.has_failed();
  });
}

bool is_reset(Freshness freshness) {
  return freshness == Freshness::Reset || freshness == Freshness::Lab;
}

}  // namespace

ContextPool::ContextPool(Device& device, std::span<std::byte> flight_record)
    : device_(device),
      flight_(flight_record),
      kept_{std::make_unique<RealDriver>(device, flight_)},
      current_(kept_[0].get()),
      survey_(survey(device, *kept_[0])),
      gpu_was_reset_(device.reset_status_query()),
      reset_(survey_.capabilities.profile),
      lab_reset_(reset_) {
  survey_.capabilities.reuses_contexts = reset_.is_possible_with(device.lacks);
  const auto apply = [&] { return Reset::heard(*kept_[0], reset_.apply(*kept_[0])); };
  kept_[0]->release_objects();
  kept_[0]->post_if_exported({Op::GetError});  // of the survey's questions
  const Reset::Answers untouched = Reset::heard(*kept_[0], reset_.ask(*kept_[0]));
  state_after_reset_ = apply();
  if (reset_.has_spoilt(untouched, state_after_reset_)) {
    reset_.leave_out_what_spoils(untouched, [&]() -> Driver& {
      discard();
      return *(kept_[0] = take(Freshness::New));
    });
    state_after_reset_ = apply();
    lab_reset_ = reset_.for_experiments();
  }
  if (!capabilities().reuses_contexts) discard();
}

const Reset& ContextPool::reset_for(Freshness freshness) const {
  return freshness == Freshness::Lab ? lab_reset_ : reset_;
}

std::unique_ptr<RealDriver>& ContextPool::kept(Freshness freshness) {
  return kept_.at(static_cast<std::size_t>(freshness));
}

// Some drivers have only one context at a time.
std::unique_ptr<RealDriver> ContextPool::make_context() {
  try {
    return std::make_unique<RealDriver>(device_, flight_);
  } catch (const NoContext&) {
    current_ = nullptr;
    if (kept_ == decltype(kept_){}) throw;
  }
  discard();
  return std::make_unique<RealDriver>(device_, flight_);
}

std::unique_ptr<RealDriver> ContextPool::take(Freshness freshness) {
  std::unique_ptr<RealDriver> context;
  if (freshness != Freshness::New) context = std::move(kept(freshness));
  if (!context) {
    memory_.allow_for_context([&] { context = make_context(); });
    // So that a wrong initial value fails the cases about it, and not whichever comes first.
    if (is_reset(freshness)) reset_for(freshness).apply(*context);
  } else if (context.get() != current_) {
    context->make_current();
  }
  current_ = context.get();
  return context;
}

void ContextPool::keep_if_reset(std::unique_ptr<RealDriver> context, Freshness freshness) {
  const Reset& reset = reset_for(freshness);
  if (!capabilities().reuses_contexts || !context->can_be_reset() ||
      !reset.unwind(*context, context->leftovers()))
    return;
  const Reset::Asked asked = reset.apply(*context);
  context->release_objects();
  if (Reset::heard(*context, asked) != state_after_reset_ &&
      reset.apply_otherwise(*context) != state_after_reset_)
    return;
  kept(freshness) = std::move(context);
}

Recording ContextPool::run(Freshness freshness, const std::function<void(Gl&)>& body) {
  flight_.start(capabilities().profile);
  std::unique_ptr<RealDriver> context = take(freshness);
  Gl gl(*context, capabilities(), flight_);
  // Resetting afterwards, not before the next case, lays a late crash at the right case's door.
  try {
    body(gl);
  } catch (const Skip&) {
    if (is_reset(freshness)) keep_if_reset(std::move(context), freshness);
    context.reset();
    device_.wait();
    throw;
  }
  if (gpu_was_reset_()) throw GpuReset("the driver says that the GPU was reset");
  if (is_reset(freshness)) {
    keep_if_reset(std::move(context), freshness);
  } else if (freshness == Freshness::Initial) {
    gl.settle();
    if (only_queries(gl.recording().trace)) kept(freshness) = std::move(context);
  }
  context.reset();
  device_.wait();
  gl.take_answers();
  if (memory_.has_grown()) {
    discard();
    memory_.start_again();
  }
  return std::move(gl.recording());
}

void ContextPool::discard() {
  kept_ = {};
  current_ = nullptr;
}

}  // namespace lightcts::harness
