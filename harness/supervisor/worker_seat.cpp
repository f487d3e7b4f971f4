#include "harness/supervisor/worker_seat.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/cases/runner.hpp"
#include "harness/supervisor/wire.hpp"
#include "results/io/json.hpp"
#include "results/judging/tries.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

constexpr int most_failed_starts = 3;
// A case that is killed time after time is what uses the memory up.
constexpr int most_kills_forgiven = 2;
constexpr int most_links_lost = 5;

}  // namespace

WorkerSeat::WorkerSeat(EventLoop& loop, const WorkerOptions& options, CommonKnowledge& knowledge)
    : loop_(&loop), options_(&options), knowledge_(&knowledge) {
  start();
}

void WorkerSeat::start() {
  worker_ = std::make_unique<WorkerProcess>(*loop_, options_->arguments, options_->fills_memory);
  state_ = State::Starting;
  waiting_since_ = loop_->seconds();
  fault_.reset();
  log_ = std::make_shared<std::vector<std::string>>();
}

std::vector<FinishedTask> WorkerSeat::poll() {
  if (!occupied()) return {};
  while (!fault_) {
    const std::optional<Reply> reply = worker_->next_reply();
    if (!reply) break;
    read(*reply);
  }
  if (worker_->ended()) {
    const bool is_from_outside = !fault_ && worker_->was_killed() && kills_ < most_kills_forgiven;
    if (!fault_)
      fault_ = {results::Status::Crash, "the driver's process " + worker_->how_it_ended()};
    if (state_ == State::Starting) {
      note_failed_start();
    } else if (fault_->link == Fault::Link::Lost ||
               (fault_->link == Fault::Link::Doubtful && !std::exchange(has_doubted_, true))) {
      note_lost_link();
    } else {
      is_from_outside ? note_kill_from_outside() : note_death();
    }
    state_ = State::Empty;
    worker_.reset();
  } else if (!fault_) {
    check_the_time();
  }
  return std::exchange(finished_, {});
}

void WorkerSeat::read(const Reply& reply) {
  if (reply.kind == ReplyKind::Error) throw std::runtime_error(reply.text);
  if (reply.kind == ReplyKind::GpuReset)
    return condemn({results::Status::Timeout, reply.text, reply.output});
  if (reply.kind == ReplyKind::DeviceDied)
    return condemn({results::Status::Crash, reply.text, reply.output});
  if (reply.kind == ReplyKind::LinkLost || reply.kind == ReplyKind::DeviceSilent) {
    return condemn(
        {.status = results::Status::Crash,
         .message = reply.text,
         .output = reply.output,
         .link = reply.kind == ReplyKind::LinkLost ? Fault::Link::Lost : Fault::Link::Doubtful});
  }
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
      if (result.name == batch_.front()->name) {
        waiting_since_ = loop_->seconds();
        return accept_result(std::move(result));
      }
    }
  } catch (const results::Error&) {
    // As bad as a reply out of turn.
  }
  condemn({results::Status::Crash, "the driver's process sent a garbled reply", reply.output});
}

void WorkerSeat::accept_driver(const results::DriverInfo& driver) {
  if (!knowledge_->driver) knowledge_->driver = driver;
  // A GPU that has fallen over often leaves a software renderer in its place.
  std::string difference = results::driver_difference(*knowledge_->driver, driver);
  if (difference.empty() && driver.build != knowledge_->driver->build)
    difference = "its files have changed";
  if (!difference.empty()) {
    return condemn({results::Status::Crash, "it is no longer the same driver: " + difference});
  }
  state_ = State::Ready;
  failed_starts_ = 0;
}

void WorkerSeat::accept_result(results::CaseResult result) {
  const Task* const task = batch_.front();
  batch_.pop_front();
  const History history{log_, log_->size()};
  log_->push_back(task->name);
  if (std::exchange(suspect_, nullptr) == nullptr) return conclude(std::move(result), history);
  // It killed one worker and not the next, perhaps for what the first had run before it.
  results::add_try(first_death_, result);
  conclude(std::move(first_death_), history_of_the_death_);
}

void WorkerSeat::conclude(results::CaseResult result, const History& history) {
  links_lost_ = 0;
  has_doubted_ = false;
  result.killed_from_outside += std::exchange(kills_, 0);
  if (results::is_failure(result.status)) result.undiagnosed = results::not_diagnosed_message;
  finished_.push_back({std::move(result), history});
}

void WorkerSeat::condemn(Fault fault) {
  fault_ = std::move(fault);
  worker_->kill();
}

void WorkerSeat::check_the_time() {
  const std::uint64_t signs = read_signs_of_life(worker_->flight_record());
  if (std::exchange(signs_of_life_, signs) != signs) waiting_since_ = loop_->seconds();
  const double limit = state_ == State::Starting ? options_->time_to_start()
                       : options_->fills_memory  ? options_->short_timeout()
                                                 : options_->timeout;
  if ((state_ == State::Starting || !batch_.empty()) && loop_->seconds() - waiting_since_ > limit) {
    condemn({.status = results::Status::Timeout,
             .message =
                 fmt::format("{} gave no answer in {} s",
                             options_->over_a_link ? "the agent" : "the driver's process", limit),
             .link = options_->over_a_link ? Fault::Link::Doubtful : Fault::Link::Sound});
  }
}

void WorkerSeat::note_failed_start() {
  knowledge_->has_had_a_context |= read_signs_of_life(worker_->flight_record()) > 0;
  start_failure_ = fault_->message;
  if (!fault_->explains_itself) {
    start_failure_ = fmt::format(
        "No context could be opened: {}. {}", start_failure_,
        options_->over_a_link
            ? "Check that the command of --agent starts an agent, and passes all bytes unchanged."
            : "Check that other OpenGL programs run, or try another --platform or --device.");
  }
  const std::string output = fault_->output + worker_->last_output();
  if (!output.empty()) start_failure_ += "\nThe driver printed:\n" + output;

  if (++failed_starts_ < most_failed_starts) return;
  if (suspect_ != nullptr) {
    first_death_.message += "; no new process could be started to try again";
    suspect_ = nullptr;
    conclude(std::move(first_death_), {});
  }
}

// The task goes back to the schedule, unless this seat is to take it up itself.
void WorkerSeat::note_kill_from_outside() {
  kills_ += batch_.empty() ? 0 : 1;
  if (suspect_ != nullptr) batch_.clear();
}

// Silence that may be the link's is believed only when the same task meets it again.
void WorkerSeat::note_lost_link() {
  if (suspect_ != nullptr) batch_.clear();
  if (++links_lost_ < most_links_lost) {
    fmt::print(stderr, "lightcts: {}, so the agent is started again.\n",
               results::printable(fault_->message));
    return;
  }
  failed_starts_ = most_failed_starts;
  start_failure_ = fmt::format("The link to the agent failed {} times in one case: {}.",
                               links_lost_, fault_->message);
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
                            .driver_output = fault_->output + worker_->last_output(),
                            .tries = 1};
  explain_death(worker_->flight_record(), *knowledge_->driver, options_->run_folder, death);
  if (options_->fills_memory || !options_->repeats_deaths) {
    conclude(std::move(death), {log_, log_->size()});
  } else if (std::exchange(suspect_, nullptr) == task) {
    // Of a crash and a hang, the crash says more.
    if (death.status == results::Status::Timeout) std::swap(death, first_death_);
    death.tries = 2;
    conclude(std::move(death), {});
  } else {
    suspect_ = task;
    first_death_ = std::move(death);
    history_of_the_death_ = {log_, log_->size()};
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
  std::vector<std::string> names;
  for (const Task* task : batch_) names.push_back(task->name);
  worker_->send(wire::text_of(RequestKind::Run, names, batch_.front()->needs_new_context));
  waiting_since_ = loop_->seconds();
}

void WorkerSeat::vacate() {
  if (state_ == State::Dismissed) return;
  if (state_ == State::Ready && batch_.empty() && !options_->over_a_link) {
    worker_->dismiss();
  } else {
    worker_.reset();
  }
  state_ = State::Dismissed;
}

}  // namespace lightcts::harness
