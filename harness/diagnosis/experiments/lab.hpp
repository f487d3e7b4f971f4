// Makes experiments within a budget, and judges them by the reference.
#pragma once

#include <stdexcept>
#include <unordered_map>

#include "harness/diagnosis/experiments/bench.hpp"
#include "harness/diagnosis/experiments/outcome.hpp"
#include "harness/diagnosis/experiments/prediction.hpp"

namespace lightcts::harness::diagnosis {

/// An experiment that was made.
struct Trial {
  Experiment experiment;
  Prediction prediction;
  std::vector<double> observed;
  Outcome outcome;
  bool is_answered = false;  // if not, and it has not failed, nothing is known

  const Traits& traits() const { return prediction.traits; }
  bool failed() const { return outcome.effect != Effect::None; }
  bool passed() const { return is_answered && !failed(); }
  CheckKind kind() const { return check_kind_of(experiment); }
};

/// It is counted and not timed, so that it ends at the same place on every machine.
struct Budget {
  std::int64_t calls;
  int processes;  // that experiments may kill
};

inline constexpr Budget budget_for_a_run = {100'000'000, 1000};
inline constexpr Budget endless_budget = {INT64_MAX, INT32_MAX};

struct OutOfBudget : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Lab {
 public:
  /// Without `may_hang`, the first experiment that hangs is the last of all.
  Lab(Bench& bench, bool may_hang, Budget for_all_cases)
      : bench_(bench), may_hang_(may_hang), for_all_cases_(for_all_cases) {}

  /// With a new share of the budget.
  void begin_a_case();

  /// For an experiment with one check, or none. One that kills the driver loses what comes after.
  /// Nothing fails where the reference leaves it undefined.
  Trial run(Experiment experiment, Prediction prediction, Freshness freshness);
  Trial run(Experiment experiment, Freshness freshness);
  Trial run_in_a_new_process(const Experiment& experiment);

  /// Runs `experiment` in the place of `trial`, with its check following the same primitive.
  Trial run_instead(Experiment experiment, const Trial& trial, Freshness freshness);

  /// Empty if the driver gives none. No `freshness` is a new process.
  std::optional<Answers> answers(const Experiment& experiment, std::optional<Freshness> freshness);

  /// For work that needs no driver. This and all the above throw OutOfBudget.
  void spend(const Experiment& experiment);

  /// Since the case began: those that were to show something else than a death.
  int crashed_experiments() const { return crashed_experiments_; }
  const Capabilities& capabilities() const { return bench_.capabilities(); }
  const reference::Profile& profile() const { return capabilities().profile; }

 private:
  Played play(const Experiment& experiment, std::optional<Freshness> freshness);
  Trial judged(Trial trial, std::optional<Freshness> freshness);

  Bench& bench_;
  bool may_hang_, has_hung_ = false;
  Budget for_all_cases_, for_this_case_{};
  int crashed_experiments_ = 0;
  std::unordered_map<std::uint64_t, Played> remembered_;
};

}  // namespace lightcts::harness::diagnosis
