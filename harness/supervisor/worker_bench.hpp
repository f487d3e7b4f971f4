// Sends experiments to a worker process, so that one that kills it costs nothing but the process.
#pragma once

#include <deque>

#include "harness/cases/case_bench.hpp"
#include "harness/supervisor/worker_seat.hpp"

namespace lightcts::harness {

/// By Ctrl-C or SIGTERM.
struct Interruption {};

/// Everything throws Interruption, and NoContext if the driver no longer starts.
class WorkerBench final : public CaseBench {
 public:
  /// With `keeps_spares`, the next workers start while this one works: each finding needs a new
  /// one.
  WorkerBench(WorkerOptions options, results::DriverInfo driver, bool keeps_spares)
      : options_(std::move(options)), driver_(std::move(driver)), keeps_spares_(keeps_spares) {}
  ~WorkerBench() override;

  /// From the next request on.
  void use_workers_with(WorkerOptions options);

  const Capabilities& capabilities() override;
  diagnosis::Played play(const diagnosis::Experiment& experiment, Freshness freshness) override;
  diagnosis::Played play_afresh(const diagnosis::Experiment& experiment) override;
  FailedAgain fail_again(const std::string& name, const std::vector<std::string>& earlier,
                         std::int64_t wrong) override;

 private:
  using Worker = std::unique_ptr<WorkerProcess>;

  void start_spares();
  Worker ready_worker();
  std::optional<Reply> next_reply(WorkerProcess& worker, double patience);
  /// Leaves no worker, unless it has answered.
  diagnosis::Played ask(Worker& worker, const std::string& request, auto&... answers);
  diagnosis::Played play_in(Worker& worker, const diagnosis::Experiment& experiment,
                            Freshness freshness);

  EventLoop loop_;
  WorkerOptions options_;
  results::DriverInfo driver_;
  bool keeps_spares_;
  Worker worker_;
  std::deque<Worker> spares_;
  std::optional<Capabilities> capabilities_;
};

}  // namespace lightcts::harness
