// Runs tasks in worker processes, so that a crash or a hang costs one task. It holds no context.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/supervisor/event_loop.hpp"
#include "harness/supervisor/schedule.hpp"
#include "harness/supervisor/worker_seat.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

enum class Ending {
  Finished,
  Stopped,      // the caller had seen enough
  Interrupted,  // by Ctrl-C or SIGTERM
  NoWorker,     // none could be started any more; see Supervisor::start_failure
};

class Supervisor {
 public:
  /// Returns false to stop the run.
  using ResultHandler = std::function<bool(results::CaseResult, const History&)>;

  /// Starts the workers, and waits until one has reached the driver. Throws NoContext if none does.
  Supervisor(WorkerOptions options, std::size_t workers);

  const results::DriverInfo& driver() const { return *knowledge_.driver; }

  /// The first call takes the workers that are there, and each later one starts so many new ones.
  /// When it returns, no worker is writing files any more.
  Ending run(std::span<const Task> tasks, std::size_t workers, const ResultHandler& on_result);

  /// See gl/memory_fill.hpp.
  void fill_memory_of_new_workers(bool fills) { options_.fills_memory = fills; }

  /// Whether a case that kills its worker runs again at once, beside the other workers.
  void repeat_deaths(bool repeats) { options_.repeats_deaths = repeats; }

  /// Hands out nothing for so long, unless it is interrupted.
  void pause(double seconds);

  const WorkerOptions& options() const { return options_; }

  /// Why the last worker that failed to start did so.
  std::string start_failure() const;

 private:
  void start_workers(std::size_t count);
  Ending hand_out(std::span<const Task> tasks, const ResultHandler& on_result);
  bool any_worker_left() const;

  WorkerOptions options_;
  EventLoop loop_;
  CommonKnowledge knowledge_;
  std::vector<WorkerSeat> seats_;
  bool has_run_ = false;
};

}  // namespace lightcts::harness
