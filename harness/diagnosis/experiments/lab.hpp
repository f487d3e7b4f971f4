// Plays experiments on the driver, and remembers how they came out.
#pragma once

#include <chrono>
#include <stdexcept>
#include <unordered_map>

#include "harness/diagnosis/experiments/prediction.hpp"
#include "harness/diagnosis/experiments/workarounds.hpp"
#include "harness/diagnosis/prior_knowledge.hpp"
#include "harness/gl/context_pool.hpp"

namespace lightcts::harness::diagnosis {

/// How an experiment went wrong.
enum class Effect {
  None,
  Imprecise,
  WrongAlpha,
  WrongColour,
  WrongState,
  WrongCount,
  MissingError,
  SpuriousError,
  WrongError,
  Death,
};

struct Outcome {
  Effect effect = Effect::None;
  std::size_t wrong_value = 0;  // the place of the first that has the effect
  double size = 0;              // how far outside its range, as a share of 1 or of the value
  bool is_hang = false;
  bool is_in_alpha_alone = false;
};

Outcome judge(const Call& query, const reference::Expected& expected,
              const std::vector<double>& observed, double cancellation = 1);

/// An experiment that was made.
struct Trial {
  Experiment experiment;
  Prediction prediction;
  std::vector<double> observed;
  Outcome outcome;

  const Traits& traits() const { return prediction.traits; }
  bool failed() const { return outcome.effect != Effect::None; }
};

struct OutOfBudget : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Unlike the count of calls, this says nothing of the bug: the driver may merely be slow.
struct OutOfTime : OutOfBudget {
  using OutOfBudget::OutOfBudget;
};

class Lab {
 public:
  /// Runs its second argument in a context that is in its initial state.
  using Contexts = std::function<void(Freshness, const std::function<void(Recorder&)>&)>;

  Lab(const Capabilities& capabilities, Contexts contexts)
      : capabilities_(capabilities), contexts_(std::move(contexts)) {}

  /// Begins on one case, with a new budget. It is counted in calls, so that it ends at the same
  /// place on every machine; `seconds` is for drivers that are too slow for that.
  void begin(std::vector<Death> deaths, double seconds);

  /// Adds enough to write up what has been reached, but only once for a case.
  bool extend_budget();

  /// Empty if the driver dies. Throws OutOfBudget.
  std::optional<Answers> answers(const Experiment& experiment, Freshness freshness);

  /// For an experiment with one check, or none. One that kills the driver loses what comes after.
  Trial run(Experiment experiment, Prediction prediction, Freshness freshness);

  /// Nothing fails where the reference leaves it undefined.
  Trial run(Experiment experiment, Freshness freshness);

  /// Of an experiment with many checks. Empty if the driver dies.
  std::optional<std::vector<int>> failing_checks(const Experiment& experiment, Freshness freshness,
                                                 Effect worse_than = Effect::None);

  std::optional<std::vector<int>> failing_checks(const Experiment& experiment,
                                                 const Prediction& prediction, Freshness freshness,
                                                 Effect worse_than = Effect::None);

  /// Where shrinking has ended, by each point on its way. The cases of one bug soon meet.
  using Minima = std::unordered_map<std::uint64_t, std::shared_ptr<const Experiment>>;
  Minima& minima() { return minima_; }

  /// Those in force.
  Workarounds& workarounds() { return workarounds_; }

  /// For a changed experiment: applies the workarounds and aims its check. It counts as undefined
  /// if they do not hold in it.
  Prediction prepare(Experiment& experiment, std::optional<std::size_t> drawn_after) const;

  /// For remembering what came of `subject`, in such a context and with the workarounds in force.
  std::uint64_t key_of(std::uint64_t subject, Freshness freshness) const;

  /// For work that needs no driver. Throws OutOfBudget.
  void spend(const Experiment& experiment);

  const Capabilities& capabilities() const { return capabilities_; }
  const reference::Profile& profile() const { return capabilities_.profile; }

 private:
  const Death* death_of(const Experiment& experiment);
  Answers play(const Experiment& experiment, Freshness freshness);

  const Capabilities& capabilities_;
  Contexts contexts_;
  std::vector<Death> deaths_;
  std::unordered_map<std::uint64_t, Answers> remembered_;
  Minima minima_;
  Workarounds workarounds_;
  std::uint64_t last_death_ = 0;  // the experiment at which the last process ended, until it is met
  std::size_t calls_left_ = 0;
  bool is_extended_ = false;
  std::chrono::milliseconds time_allowed_{};
  std::chrono::steady_clock::time_point deadline_;
};

/// Puts back the workarounds that were in force.
class WorkaroundScope {
 public:
  explicit WorkaroundScope(Lab& lab) : lab_(lab), before_(lab.workarounds()) {}
  WorkaroundScope(const WorkaroundScope&) = delete;
  WorkaroundScope& operator=(const WorkaroundScope&) = delete;
  ~WorkaroundScope() { lab_.workarounds() = before_; }

  Workarounds before() const { return before_; }

 private:
  Lab& lab_;
  Workarounds before_;
};

}  // namespace lightcts::harness::diagnosis
