#include "harness/recordings/script.hpp"

#include <utility>

#include "harness/recordings/views.hpp"

namespace lightcts::harness::recordings {
namespace {

// Shrinking a failure takes longer with each call, and a new context takes as long as these do.
constexpr std::size_t calls_in_a_part = 1500;

}  // namespace

bool Script::start_part_if_due() {
  if (machine_ && machine_->is_defined() && compiling_.size() + drawing_.size() < calls_in_a_part)
    return false;
  end_part();
  machine_.emplace(profile_);
  machine_->set_target({});
  for (const Call& call : view_calls({Target::Rgba8, surface_size}, profile_))
    machine_->apply(call);
  return true;
}

void Script::add(Numbered made, bool is_listed) {
  machine_->apply(made.call);
  if (!is_listed) {
    end_list();
  } else if (reference::command(made.call.op).listed && !std::exchange(is_in_a_list_, true)) {
    compiling_.push_back(
        {.call = {Op::NewList, {1.0 * ++lists_, GL_COMPILE}}, .number = made.number});
    drawing_.push_back({.call = {Op::CallList, {1.0 * lists_}}, .number = made.number});
  }
  (is_listed ? compiling_ : drawing_)
      .push_back({.call = std::move(made.call), .number = made.number});
}

void Script::end_list() {
  if (std::exchange(is_in_a_list_, false))
    compiling_.push_back({.call = {Op::EndList}, .number = compiling_.back().number});
}

bool Script::look(std::int64_t number) {
  end_list();
  drawing_.push_back({.call = read_pixel_call(watched_pixel, false), .number = number});
  return !machine_->apply(drawing_.back().call).has_unconstrained_pixel;
}

void Script::end_part() {
  end_list();
  if (!whole_.empty() && !drawing_.empty())
    whole_.push_back({.kind = calls::Line::Kind::StartAgain});
  for (calls::Lines* lines : {&compiling_, &drawing_})
    std::ranges::move(std::exchange(*lines, {}), std::back_inserter(whole_));
  lists_ = 0;
}

calls::Lines Script::finish() {
  end_part();
  return std::move(whole_);
}

}  // namespace lightcts::harness::recordings
