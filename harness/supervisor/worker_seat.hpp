// One worker at a time: watches it, judges its death, and starts the next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/gl/flight_record.hpp"
#include "harness/supervisor/schedule.hpp"
#include "harness/supervisor/worker_process.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

struct WorkerOptions {
  /// A command that replies Ready, and then answers each Request.
  std::vector<std::string> arguments;
  std::filesystem::path run_folder;  // for the reproducers of crashes
  double timeout = 60;               // seconds for one call
  bool fills_memory = false;
  bool repeats_deaths = true;  // at once, in the next worker
  bool over_a_link = false;    // whose silence may be its own, and which may carry only one worker

  double time_to_start() const { return std::max(timeout, 15.0); }
  /// For an experiment, which is a few calls, and for a try whose death counts for nothing.
  double short_timeout() const { return std::min(timeout, std::max(2.0, timeout / 10)); }
};

/// What the seats of one run know together.
struct CommonKnowledge {
  std::optional<results::DriverInfo> driver;  // the first ready worker's; all others must match it
  bool has_had_a_context = false;             // even in a worker that then failed to start
};

struct FinishedTask {
  results::CaseResult result;
  History history;
};

class WorkerSeat {
 public:
  /// Starts a worker.
  WorkerSeat(EventLoop& loop, const WorkerOptions& options, CommonKnowledge& knowledge);

  /// Reads what is new, and returns the results that are final. A crash or a timeout is final once
  /// a new worker has run the task again. Throws if a worker
  /// reports an error of ours.
  std::vector<FinishedTask> poll();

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
    enum class Link { Sound, Doubtful, Lost } link = Link::Sound;
  };

  void start();
  void read(const Reply& reply);
  void accept_driver(const results::DriverInfo& driver);
  void accept_result(results::CaseResult result);
  void conclude(results::CaseResult result, const History& history);
  void condemn(Fault fault);
  void check_the_time();
  void note_failed_start();
  void note_kill_from_outside();
  void note_lost_link();
  void note_death();

  EventLoop* loop_;
  const WorkerOptions* options_;
  CommonKnowledge* knowledge_;

  std::unique_ptr<WorkerProcess> worker_;
  State state_ = State::Empty;
  double waiting_since_ = 0;
  std::optional<Fault> fault_;
  Batch batch_;  // sent and not answered; the first is running

  const Task* suspect_ = nullptr;  // killed a worker, and has not run again yet
  results::CaseResult first_death_;
  History history_of_the_death_;
  std::shared_ptr<std::vector<std::string>> log_;  // the cases of this worker
  int kills_ = 0;                                  // from outside, since the last result
  int links_lost_ = 0;                             // likewise
  bool has_doubted_ = false;                       // likewise
  std::uint64_t signs_of_life_ = 0;
  int failed_starts_ = 0;  // in a row
  std::string start_failure_;
  std::vector<FinishedTask> finished_;
};

}  // namespace lightcts::harness
