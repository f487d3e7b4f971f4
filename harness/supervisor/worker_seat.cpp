#include "harness/supervisor/worker_seat.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "harness/cases/runner.hpp"
#include "results/io/json.hpp"
#include "results/judging/tries.hpp"
#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

constexpr int most_failed_starts = 3;
// A case that is killed time after time is what uses the memory up.
constexpr int most_kills_forgiven = 2;
constexpr double least_seconds_to_start = 15;

// An experiment is a few calls, so it is taken to hang sooner than a case is. So is a try with
// memory filled, whose death counts for nothing.
constexpr double least_seconds_for_a_call = 2;
constexpr double share_of_the_timeout_for_a_call = 0.1;

// How many workers the diagnosis of one case may cost.
constexpr int most_setbacks = 96;
constexpr int setbacks_for_a_hang = 6;
constexpr int setbacks_for_running_out_of_contexts = 24;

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
      result.driver_output = open_case_ ? open_case_->result.driver_output : reply.output;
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
  if (open_case_) return finish_diagnosis(std::move(result));
  const History history{log_, log_->size()};
  log_->push_back(task->name);
  if (std::exchange(suspect_, nullptr) == nullptr)
    return conclude(task, std::move(result), history);
  // It killed one worker and not the next, perhaps for what the first had run before it.
  results::add_try(first_death_, result);
  conclude(task, std::move(first_death_), history_of_the_death_);
}

void WorkerSeat::conclude(const Task* task, results::CaseResult result, const History& history) {
  result.killed_from_outside += std::exchange(kills_, 0);
  if (results::is_failure(result.status)) {
    result.undiagnosed = results::not_diagnosed_message;
    if (options_->diagnoses_at_once) {
      open_case_ = {task, std::move(result)};
      if (open_case_->result.died_once) open_case_->prior.history = history.cases();
      return;
    }
  }
  finished_.push_back({std::move(result), history});
}

void WorkerSeat::finish_diagnosis(results::CaseResult result) {
  open_case_.reset();
  result.killed_from_outside += std::exchange(kills_, 0);
  for (const results::Finding& finding : result.evidence) {
    if (finding.symptom <= results::Symptom::Hang) knowledge_->deaths.push_back(finding.name);
  }
  finished_.push_back({std::move(result)});
}

void WorkerSeat::give_up_diagnosis(const std::string& why) {
  open_case_->result.undiagnosed = why;
  finish_diagnosis(std::move(open_case_->result));
}

void WorkerSeat::condemn(Fault fault) {
  fault_ = std::move(fault);
  worker_->kill();
}

double WorkerSeat::patience(const ExperimentProgress& progress) const {
  const double timeout = options_->timeout;
  if (state_ == State::Starting) return std::max(timeout, least_seconds_to_start);
  if (!options_->fills_memory && (!open_case_ || progress.experiment == 0)) return timeout;
  return std::min(timeout,
                  std::max(least_seconds_for_a_call, share_of_the_timeout_for_a_call * timeout));
}

void WorkerSeat::check_the_time() {
  const std::uint64_t signs = read_signs_of_life(worker_->flight_record());
  if (std::exchange(signs_of_life_, signs) != signs) waiting_since_ = loop_->seconds();
  const double limit = patience(read_progress(worker_->flight_record()));
  if ((state_ == State::Starting || !batch_.empty()) && loop_->seconds() - waiting_since_ > limit) {
    condemn({results::Status::Timeout,
             fmt::format("the driver's process gave no answer in {} s", limit)});
  }
}

void WorkerSeat::note_failed_start() {
  knowledge_->has_had_a_context |= read_signs_of_life(worker_->flight_record()) > 0;
  start_failure_ = fault_->message;
  if (!fault_->explains_itself) {
    start_failure_ = fmt::format(
        "No context could be opened: {}. Check that other OpenGL programs "
        "run, or try another --platform or --device.",
        start_failure_);
  }
  const std::string output = fault_->output + worker_->last_output();
  if (!output.empty()) start_failure_ += "\nThe driver printed:\n" + output;

  if (++failed_starts_ < most_failed_starts) return;
  if (suspect_ != nullptr) {
    first_death_.message += "; no new process could be started to try again";
    conclude(std::exchange(suspect_, nullptr), std::move(first_death_), {});
  }
  if (open_case_) give_up_diagnosis("no new process could be started");
}

void WorkerSeat::note_death_in_diagnosis() {
  batch_.pop_front();
  const ExperimentProgress progress = read_progress(worker_->flight_record());
  const bool is_hang = fault_->status == results::Status::Timeout;
  if (fault_->explains_itself) {
    open_case_->setbacks += setbacks_for_running_out_of_contexts;
  } else if (progress.experiment == 0) {
    return give_up_diagnosis("outside any experiment, " + fault_->message);
  } else {
    open_case_->prior.deaths.push_back(
        {progress.experiment, is_hang, static_cast<std::size_t>(progress.actions_begun)});
    open_case_->setbacks += is_hang ? setbacks_for_a_hang : 1;
  }
  if (open_case_->setbacks >= most_setbacks)
    give_up_diagnosis("its experiments cost too many processes");
}

// The task goes back to the schedule, unless this seat is to take it up itself.
void WorkerSeat::note_kill_from_outside() {
  kills_ += batch_.empty() ? 0 : 1;
  if (open_case_ || suspect_ != nullptr) batch_.clear();
}

void WorkerSeat::note_death() {
  if (open_case_ && !batch_.empty()) return note_death_in_diagnosis();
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
  if (options_->fills_memory) {
    conclude(task, std::move(death), {});
  } else if (std::exchange(suspect_, nullptr) == task) {
    // Of a crash and a hang, the crash says more.
    if (death.status == results::Status::Timeout) std::swap(death, first_death_);
    death.tries = 2;
    conclude(task, std::move(death), {});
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
  const Task* const unfinished = open_case_ ? open_case_->task : suspect_;
  batch_ = unfinished != nullptr ? Batch{unfinished} : schedule.take(seat_number);
  if (batch_.empty()) return vacate();
  const Task& first = *batch_.front();
  if (first.to_diagnose != nullptr || options_->diagnoses_at_once) {
    schedule.give_back(seat_number, {batch_.begin() + 1, batch_.end()});
    batch_.resize(1);
  }
  if (first.to_diagnose != nullptr && !open_case_)
    open_case_ = {&first, *first.to_diagnose, {.history = first.history.cases()}};
  Request request{.needs_new_context = first.needs_new_context};
  for (const Task* task : batch_) request.names.push_back(task->name);
  // A diagnosis that is taken up must take the same steps, so it learns nothing from others.
  if (open_case_ && open_case_->prior.deaths.empty())
    open_case_->prior.known_deaths = knowledge_->deaths;
  request.prior = open_case_ ? open_case_->prior : PriorKnowledge{knowledge_->deaths};
  if (open_case_) request.judged = open_case_->result;
  worker_->send(encode(request));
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
