// Plays sequences in a worker process, and replaces it when the driver crashes or hangs.
#pragma once

#include "harness/fuzz/campaign.hpp"
#include "harness/supervisor/worker_seat.hpp"

namespace lightcts::harness::fuzz {

/// Ctrl-C, or a driver that no longer starts. The findings so far stand.
struct CutShort : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class WorkerStage final : public Stage {
 public:
  using FindingHandler = std::function<void(results::CaseResult)>;

  /// Waits until a worker has reached the driver. Throws CutShort if none does, as the others do.
  WorkerStage(WorkerOptions options, FindingHandler on_finding);
  ~WorkerStage() override;

  const results::DriverInfo& driver() const { return *driver_; }

  Outcome play(const Sequence& sequence, bool in_fresh_context) override;
  void report(const std::string& name, Symptom symptom, bool repeats) override;

  /// Lets the worker go, and with it whatever the driver has piled up. The next play starts one.
  void dismiss_worker();

 private:
  struct Death {
    Symptom symptom = Symptom::Crash;
    std::string message;
    std::string output;
    std::vector<std::byte> flight_record;
  };

  void start_worker();
  std::optional<std::string> failure_to_start();
  std::optional<Reply> await_reply(double seconds);
  void bury_worker(Symptom symptom, std::string message);
  results::CaseResult describe(const std::string& name, Symptom symptom);

  WorkerOptions options_;
  FindingHandler on_finding_;
  EventLoop loop_;
  std::unique_ptr<WorkerProcess> worker_;
  std::optional<results::DriverInfo> driver_;
  Death last_death_;
  std::map<Symptom, Death> deaths_in_play_;  // the last of each
  std::string last_output_;                  // of the last play with a mismatch
};

}  // namespace lightcts::harness::fuzz
