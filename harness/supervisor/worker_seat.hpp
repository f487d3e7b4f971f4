// One worker at a time: watches it, judges its death, and starts the next.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/supervisor/schedule.hpp"
#include "harness/supervisor/worker_process.hpp"
#include "results/model.hpp"

namespace lightcts::harness {

struct WorkerOptions {
  /// A command that replies Ready, and then Result for each name in each request.
  std::vector<std::string> arguments;
  std::filesystem::path run_folder;  // for the reproducers of crashes
  double timeout = 60;               // seconds for one task
};

class WorkerSeat {
 public:
  /// Starts a worker. The first of any seat to be ready sets `driver`; all others must match it.
  WorkerSeat(EventLoop& loop, const WorkerOptions& options,
             std::optional<results::DriverInfo>& driver);

  /// Reads what is new, and returns the results that are final. A crash or a timeout is final once
  /// a new worker has run the task again. Throws if a worker reports an error of ours.
  std::vector<results::CaseResult> poll();

  /// Replaces a dead worker, and gives an idle one work or dismisses it.
  void keep_busy(Schedule& schedule, std::size_t seat_number);

  /// Dismisses an idle worker, and kills a busy one.
  void vacate();

  /// Whether its worker may yet give results.
  bool occupied() const { return state_ == State::Starting || state_ == State::Ready; }
  const std::string& start_failure() const { return start_failure_; }

 private:
  enum class State { Empty, Starting, Ready, Dismissed };

  /// Why a worker is being killed.
  struct Fault {
    results::Status status;
    std::string message;
    std::string output;
    bool explains_itself = false;  // the message already tells the user what to do
    bool blames_task = true;
  };

  void start();
  void read(const Reply& reply);
  void accept_driver(const results::DriverInfo& driver);
  void accept_result(results::CaseResult result);
  void condemn(Fault fault);
  void check_the_time();
  void note_failed_start();
  void note_death();

  EventLoop* loop_;
  const WorkerOptions* options_;
  std::optional<results::DriverInfo>* driver_;

  std::unique_ptr<WorkerProcess> worker_;
  State state_ = State::Empty;
  double waiting_since_ = 0;
  std::optional<Fault> fault_;
  Batch batch_;  // sent and not answered; the first is running

  const Task* suspect_ = nullptr;  // killed a worker, and has not run again yet
  results::CaseResult first_death_;
  int failed_starts_ = 0;  // in a row
  std::string start_failure_;
  std::vector<results::CaseResult> finished_;
};

}  // namespace lightcts::harness
