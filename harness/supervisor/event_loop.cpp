#include "harness/supervisor/event_loop.hpp"

#include <fmt/format.h>
#include <uv.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdint>
#include <stdexcept>
#include <utility>

namespace lightcts::harness {
namespace {

constexpr std::uint64_t tick_milliseconds = 100;
constexpr double longest_counted_gap = 0.5;
constexpr std::array stop_signals{SIGINT, SIGTERM};

}  // namespace

struct EventLoop::Parts {
  uv_loop_t loop{};
  uv_timer_t tick{};
  std::array<uv_signal_t, stop_signals.size()> signals{};
  std::uint64_t last_nanoseconds = uv_hrtime();
  double seconds = 0;
  bool interrupted = false;
};

EventLoop::EventLoop() : parts_(std::make_unique<Parts>()) {
#ifndef _WIN32
  std::signal(SIGPIPE, SIG_IGN);  // a request may go to a worker that has just died
#endif
  if (const int error = uv_loop_init(handle())) {
    throw std::runtime_error(fmt::format("cannot wait for workers: {}", uv_strerror(error)));
  }
  uv_timer_init(handle(), &parts_->tick);
  const auto end_the_wait = [](uv_timer_t* timer) { uv_stop(timer->loop); };
  uv_timer_start(&parts_->tick, end_the_wait, tick_milliseconds, tick_milliseconds);

  const auto take_note = [](uv_signal_t* watcher, int) {
    *static_cast<bool*>(watcher->data) = true;
  };
  for (std::size_t i = 0; i < stop_signals.size(); ++i) {
    uv_signal_init(handle(), &parts_->signals[i]);
    parts_->signals[i].data = &parts_->interrupted;
    uv_signal_start(&parts_->signals[i], take_note, stop_signals[i]);
  }
}

EventLoop::~EventLoop() {
  const auto close_handle = [](uv_handle_t* open, void*) { uv_close(open, nullptr); };
  uv_walk(handle(), close_handle, nullptr);
  uv_run(handle(), UV_RUN_DEFAULT);
  uv_loop_close(handle());
}

void EventLoop::wait() {
  uv_run(handle(), UV_RUN_ONCE);
  const std::uint64_t now = uv_hrtime();
  const double gap = static_cast<double>(now - std::exchange(parts_->last_nanoseconds, now)) * 1e-9;
  parts_->seconds += std::min(gap, longest_counted_gap);
}

double EventLoop::seconds() const { return parts_->seconds; }

bool EventLoop::interrupted() const { return parts_->interrupted; }

uv_loop_s* EventLoop::handle() { return &parts_->loop; }

}  // namespace lightcts::harness
