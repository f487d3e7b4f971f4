#include "reference/machine.hpp"

#include <utility>

#include "reference/definedness.hpp"
#include "reference/forms/equivalents.hpp"
#include "reference/scope.hpp"
#include "reference/state/mutation.hpp"
#include "reference/state/queries.hpp"
#include "reference/state/validation.hpp"

namespace lightcts::reference {
namespace {

constexpr std::size_t most_calls_from_lists = 4'000'000;

bool reads_arrays(Op op) {
  return is_array_draw(op) || op == Op::ArrayElement || family_of(op) == Family::Draw;
}

// A failing command writes nothing and returns zero.
Expected after_error(const Call& call) {
  if (call.op == Op::GetError) return {};
  if (command(call.op).returns_value()) return {.values = {0}};
  return {.values = std::vector<Interval>(call.output_count(), untouched)};
}

Expected open_answer(const Call& call) {
  Expected open{.has_unconstrained_pixel = true, .has_unconstrained_colour = true};
  open.errors.allow(~ErrorSet{0});
  if (call.op != Op::GetError)
    open.values.resize(call.output_count() + command(call.op).returns_value(),
                       Interval::undefined());
  return open;
}

}  // namespace

Machine::Machine(const Profile& profile, Witness* witness) : profile_(profile), witness_(witness) {
  add_context();
}

void Machine::add_context() {
  current_ = contexts_.size();
  contexts_.push_back({.state = State(profile_)});
  context().pipeline.witness = witness_;
}

void Machine::adopt(const Call& query, std::span<const double> answer) {
  adopt_answer(query, answer, context().state);
}

void Machine::set_target(const TargetFormat& format) {
  Frame& frame = context().pipeline.frame;
  frame.format = format;
  frame.clear(undefined4);
}

Expected Machine::apply(const Call& call) {
  if (scope_of(call) == Scope::Outside) {
    is_defined_ = false;
  } else if (Expected expected = take(call); is_defined_) {
    return expected;
  }
  return open_answer(call);
}

bool Machine::can_read_arrays(const Call& draw) const {
  if (family_of(draw.op) != Family::Draw) return arrays().allow(draw);
  const std::optional<Calls> calls = plain_draws(draw, arrays());
  Arrays own = arrays();
  return calls && std::ranges::all_of(*calls, [&](const Call& call) {
           return own.set(call) || (scope_of(call) != Scope::Outside && own.allow(call));
         });
}

Expected Machine::take(const Call& call) {
  if (is_window_system(call.op)) {
    ask_window_system(call);
    return {};
  }
  Context& here = context();
  if (here.compiling && reads_arrays(call.op) && !can_read_arrays(call)) is_defined_ = false;
  if (here.compiling && command(call.op).listed) {
    here.compiling->calls.push_back(
        {call, reads_arrays(call.op) ? std::make_shared<Arrays>(here.arrays) : nullptr});
    const bool in_primitive = here.compiling->in_primitive;
    if (call.op == Op::Begin || call.op == Op::End)
      here.compiling->in_primitive = call.op == Op::Begin;
    if (!here.compiling->also_executes) {
      // Errors belong to the list's execution, but the specification only advises against these.
      here.errors.allow(validate(call, here.state, profile_).possible());
      if (in_primitive) here.errors.allow(error_bit(GL_INVALID_OPERATION));
      return {};
    }
  }
  // Versions differ on what a list does with the newer draws.
  if (here.compiling && reads_arrays(call.op) &&
      (!command(call.op).listed || here.arrays.restarts()))
    is_defined_ = false;
  return execute(call, here.arrays, 0);
}

void Machine::ask_window_system(const Call& call) {
  is_defined_ = is_defined_ && !state().between_begin_and_end;
  if (call.op == Op::SwapBuffers) {
    context().pipeline.frame.clear(undefined4);
  } else if (call.op != Op::MakeCurrent) {
    add_context();
    context().state.is_core = call.op == Op::NewCoreContext;
  } else if (call.int_at(0) < std::ssize(contexts_)) {
    current_ = call.int_at(0);
  } else {
    is_defined_ = false;
  }
}

Expected Machine::execute(const Call& call, const Arrays& arrays, int list_depth) {
  Context& here = context();
  if (!objects_.are_ready_for(call, here.state) ||
      !has_defined_effect(call, here.state, arrays, profile_)) {
    is_defined_ = false;
    return {};
  }
  const Validity validity = validate(call, here.state, profile_);
  if (witness_) witness_->executes(call, here.state, validity.required, list_depth > 0);
  here.errors.allow(validity.optional);
  here.errors.raise(validity.required);
  if (validity.required != 0) return after_error(call);
  if (validity.optional != 0 && call.output_count() != 0) {
    return {.values = std::vector(call.output_count(), Interval::undefined())};
  }
  return perform(call, arrays, list_depth);
}

Expected Machine::perform(const Call& call, const Arrays& arrays, int list_depth) {
  Context& here = context();
  if (is_a_state_query(call.op)) {
    std::vector<Interval> values = answer_query(call, here.state, profile_);
    if (!values.empty() && values.size() < call.output_count())
      values.resize(call.output_count(), untouched);
    return {.values = std::move(values)};
  }
  switch (call.op) {
    case Op::GetError:
      return {.errors = std::exchange(here.errors, {})};
    case Op::ReadPixels:
      return here.pipeline.read_pixels(call);
    case Op::RenderMode:
      here.state.is_in_feedback = call.enum_at(0) != GL_RENDER;
      return {.values = here.pipeline.set_render_mode(call.enum_at(0), here.state.feedback_room)};
    case Op::NewList:
      if (here.compiling) {
        here.errors.raise(error_bit(GL_INVALID_OPERATION));
      } else {
        here.compiling = {call.enum_at(0), call.enum_at(1) == GL_COMPILE_AND_EXECUTE, {}};
      }
      break;
    case Op::EndList:
      if (here.compiling) {
        lists_[here.compiling->name] = std::move(here.compiling->calls);
      } else {
        here.errors.raise(error_bit(GL_INVALID_OPERATION));
      }
      here.compiling.reset();
      break;
    case Op::CallList:
      call_list(call.enum_at(0), list_depth);
      break;
    case Op::DeleteLists:
      lists_.erase(lists_.lower_bound(call.enum_at(0)),
                   lists_.lower_bound(call.enum_at(0) + call.enum_at(1)));
      break;
    default:
      if (family_of(call.op) != Family::None) {
        perform_form(call, arrays, list_depth);
        break;
      }
      objects_.apply(call, here.state, profile_);
      if (!here.arrays.set(call) && !here.pipeline.draw(call, here.state, arrays, profile_)) {
        mutate(here.state, call, profile_);
      }
  }
  return {};
}

void Machine::perform_form(const Call& form, const Arrays& arrays, int list_depth) {
  const std::optional<Calls> calls = plain_equivalent(form, state(), arrays, profile_);
  if (!calls || std::ranges::count(*calls, Scope::Outside, scope_of) != 0) {
    is_defined_ = false;
  } else if (family_of(form.op) != Family::Draw) {
    for (const Call& call : *calls) execute(call, context().arrays, list_depth);
  } else {
    // These may be a list's arrays, and the context's must stay as they are.
    Arrays own = arrays;
    for (const Call& call : *calls) {
      if (!own.set(call)) execute(call, own, list_depth);
    }
  }
}

void Machine::call_list(GLuint name, int list_depth) {
  const auto list = lists_.find(name);
  if (list == lists_.end() || list_depth >= profile_.max_list_nesting) return;
  // A list that calls itself twice would take 2^64 steps.
  if (!running_lists_.insert(name).second) {
    is_defined_ = false;
    return;
  }
  for (const Listed& listed : list->second) {
    // So would a chain of lists that each call the one before twice.
    is_defined_ = is_defined_ && ++calls_from_lists_ <= most_calls_from_lists;
    if (!is_defined_) break;
    execute(listed.call, listed.arrays ? *listed.arrays : context().arrays, list_depth + 1);
  }
  running_lists_.erase(name);
}

}  // namespace lightcts::reference
