#include "harness/supervisor/worker_seat.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/cases/runner.hpp"
#include "results/json.hpp"
#include "results/status.hpp"

namespace lightcts::harness {
namespace {

constexpr int most_failed_starts = 3;
constexpr double least_seconds_to_start = 15;

std::string request_for(const Batch& batch) {
  std::string request;
  for (const Task* task : batch) request += task->name + task_separator;
  request.pop_back();
  return request;
}

}  // namespace

WorkerSeat::WorkerSeat(EventLoop& loop, const WorkerOptions& options,
                       std::optional<results::DriverInfo>& driver)
    : loop_(&loop), options_(&options), driver_(&driver) {
  start();
}

void WorkerSeat::start() {
  worker_ = std::make_unique<WorkerProcess>(*loop_, options_->arguments);
  state_ = State::Starting;
  waiting_since_ = loop_->seconds();
  fault_.reset();
}

std::vector<results::CaseResult> WorkerSeat::poll() {
  if (!occupied()) return {};
  while (!fault_) {
    const std::optional<Reply> reply = worker_->next_reply();
    if (!reply) break;
    read(*reply);
  }
  if (worker_->ended()) {
    if (!fault_)
      fault_ = {results::Status::Crash, "the driver's process " + worker_->how_it_ended()};
    state_ == State::Starting ? note_failed_start() : note_death();
    state_ = State::Empty;
    worker_.reset();
  } else if (!fault_) {
    check_the_time();
  }
  return std::exchange(finished_, {});
}

void WorkerSeat::read(const Reply& reply) {
  if (reply.kind == ReplyKind::Error) throw std::runtime_error(reply.text);
  if (reply.kind == ReplyKind::NoContext || reply.kind == ReplyKind::WornOut) {
    return condemn({.status = results::Status::Crash,
                    .message = reply.text,
                    .output = reply.output,
                    .explains_itself = true,
                    .blames_task = reply.kind == ReplyKind::NoContext});
  }
  try {
    if (reply.kind == ReplyKind::Ready && state_ == State::Starting) {
      return accept_driver(results::driver_from_json(reply.text));
    }
    if (reply.kind == ReplyKind::Result && !batch_.empty()) {
      results::CaseResult result = results::case_from_json(reply.text);
      result.driver_output = reply.output;
      if (result.name == batch_.front()->name) return accept_result(std::move(result));
    }
  } catch (const results::Error&) {
    // As bad as a reply out of turn.
  }
  condemn({results::Status::Crash, "the driver's process sent a garbled reply", reply.output});
}

void WorkerSeat::accept_driver(const results::DriverInfo& driver) {
  if (!*driver_) *driver_ = driver;
  // A GPU that has fallen over often leaves a software renderer in its place.
  const std::string difference = results::driver_difference(**driver_, driver);
  if (!difference.empty()) {
    return condemn({results::Status::Crash, "it is no longer the same driver: " + difference});
  }
  state_ = State::Ready;
  failed_starts_ = 0;
}

void WorkerSeat::accept_result(results::CaseResult result) {
  if (std::exchange(suspect_, nullptr) != nullptr) {
    first_death_.message = fmt::format("{}; in a new process the result was \"{}\"",
                                       first_death_.message, results::to_string(result.status));
    first_death_.status = results::Status::Flaky;
    first_death_.failures = std::move(result.failures);
    result = std::move(first_death_);
  }
  finished_.push_back(std::move(result));
  batch_.pop_front();
  waiting_since_ = loop_->seconds();
}

void WorkerSeat::condemn(Fault fault) {
  fault_ = std::move(fault);
  worker_->kill();
}

void WorkerSeat::check_the_time() {
  const bool starting = state_ == State::Starting;
  const double limit = std::max(options_->timeout, starting ? least_seconds_to_start : 0);
  if ((starting || !batch_.empty()) && loop_->seconds() - waiting_since_ > limit) {
    condemn({results::Status::Timeout,
             fmt::format("the driver's process gave no answer in {} s", limit)});
  }
}

void WorkerSeat::note_failed_start() {
  start_failure_ = fault_->message;
  if (!fault_->explains_itself) {
    start_failure_ = fmt::format(
        "No context could be opened: {}. Check that other OpenGL programs "
        "run, or try another --platform or --device.",
        start_failure_);
  }
  const std::string output = fault_->output + worker_->last_output();
  if (!output.empty()) start_failure_ += "\nThe driver printed:\n" + output;

  if (++failed_starts_ >= most_failed_starts && std::exchange(suspect_, nullptr) != nullptr) {
    first_death_.message += "; no new process could be started to try again";
    finished_.push_back(std::move(first_death_));
  }
}

void WorkerSeat::note_death() {
  if (batch_.empty() || !fault_->blames_task) return;
  const Task* task = batch_.front();
  batch_.pop_front();
  results::CaseResult death{.name = task->name,
                            .status = fault_->status,
                            .rules = task->rules,
                            .message = fault_->message,
                            .seconds = loop_->seconds() - waiting_since_,
                            .driver_output = fault_->output + worker_->last_output()};
  explain_death(worker_->flight_record(), options_->run_folder, death);
  if (std::exchange(suspect_, nullptr) == task) {
    // Of a crash and a hang, the crash says more.
    finished_.push_back(std::move(death.status == results::Status::Timeout ? first_death_ : death));
  } else {
    suspect_ = task;
    first_death_ = std::move(death);
  }
}

void WorkerSeat::keep_busy(Schedule& schedule, std::size_t seat_number) {
  if (state_ == State::Empty) {
    schedule.give_back(seat_number, std::exchange(batch_, {}));
    if (failed_starts_ < most_failed_starts) start();
  }
  if (state_ != State::Ready || fault_ || !batch_.empty()) return;
  batch_ = suspect_ != nullptr ? Batch{suspect_} : schedule.take(seat_number);
  if (batch_.empty()) return vacate();
  worker_->send(request_for(batch_));
  waiting_since_ = loop_->seconds();
}

void WorkerSeat::vacate() {
  if (state_ == State::Dismissed) return;
  if (state_ == State::Ready && batch_.empty()) {
    worker_->dismiss();
  } else {
    worker_.reset();
  }
  state_ = State::Dismissed;
}

}  // namespace lightcts::harness
