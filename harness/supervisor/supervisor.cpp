#include "harness/supervisor/supervisor.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

Supervisor::Supervisor(WorkerOptions options, std::size_t workers) : options_(std::move(options)) {
  start_workers(workers);
  while (!knowledge_.driver) {
    if (!any_worker_left() && knowledge_.has_had_a_context) throw WrongDriver(start_failure());
    if (!any_worker_left()) throw NoContext(start_failure());
    loop_.wait();
    if (loop_.interrupted()) throw std::runtime_error("interrupted before the driver had started");
    for (WorkerSeat& seat : seats_) seat.poll();
  }
}

void Supervisor::start_workers(std::size_t count) {
  seats_.clear();
  seats_.reserve(count);
  while (seats_.size() < count) seats_.emplace_back(loop_, options_, knowledge_);
}

Ending Supervisor::run(std::span<const Task> tasks, std::size_t workers,
                       const ResultHandler& on_result) {
  if (std::exchange(has_run_, true) && !tasks.empty()) start_workers(workers);
  const Ending ending = hand_out(tasks, on_result);
  for (WorkerSeat& seat : seats_) seat.vacate();
  return ending;
}

Ending Supervisor::hand_out(std::span<const Task> tasks, const ResultHandler& on_result) {
  Schedule schedule(tasks, seats_.size());
  for (std::size_t unanswered = tasks.size(); unanswered > 0;) {
    for (std::size_t i = 0; i < seats_.size(); ++i) seats_[i].keep_busy(schedule, i);
    if (!any_worker_left()) return Ending::NoWorker;
    loop_.wait();
    for (WorkerSeat& seat : seats_) {
      for (auto& [result, history] : seat.poll()) {
        --unanswered;
        if (!on_result(std::move(result), history)) return Ending::Stopped;
      }
    }
    if (loop_.interrupted() && unanswered > 0) return Ending::Interrupted;
  }
  return Ending::Finished;
}

void Supervisor::pause(double seconds) {
  const double end = loop_.seconds() + seconds;
  while (loop_.seconds() < end && !loop_.interrupted()) loop_.wait();
}

bool Supervisor::any_worker_left() const {
  return std::ranges::any_of(seats_, &WorkerSeat::occupied);
}

std::string Supervisor::start_failure() const {
  for (const WorkerSeat& seat : seats_) {
    if (!seat.start_failure().empty()) return seat.start_failure();
  }
  return {};
}

}  // namespace lightcts::harness
