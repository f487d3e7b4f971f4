#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr Budget budget_for_a_case = {4'000'000, 96};
constexpr std::int64_t cost_of_an_experiment = 50;  // in calls
constexpr int cost_of_a_hang = 6;                   // in processes
constexpr std::size_t most_remembered = 100'000;

}  // namespace

void Lab::begin_a_case() {
  for_this_case_ = budget_for_a_case;
  crashed_experiments_ = 0;
  if (remembered_.size() > most_remembered) remembered_.clear();
}

void Lab::spend(const Experiment& experiment) {
  if (has_hung_ && !may_hang_)
    throw OutOfBudget("an experiment hung, and more might reset the GPU; --shrink-hangs goes on");
  std::int64_t cost = cost_of_an_experiment;
  for (const Action& action : experiment) {
    cost += 1 + std::ssize(action.call.data) / 4;
    if (action.sweep) cost += (action.sweep.last - action.call.enum_at(action.sweep.argument)) / 16;
  }
  if (cost > for_all_cases_.calls || for_all_cases_.processes <= 0)
    throw OutOfBudget("the run's budget of experiments was used up");
  if (cost > for_this_case_.calls) throw OutOfBudget("it used up its budget of calls");
  if (for_this_case_.processes <= 0) throw OutOfBudget("its experiments cost too many processes");
  for_all_cases_.calls -= cost;
  for_this_case_.calls -= cost;
}

Played Lab::play(const Experiment& experiment, std::optional<Freshness> freshness) {
  spend(experiment);
  const std::uint64_t key =
      hash_of(experiment) + static_cast<std::uint64_t>(freshness.value_or(Freshness::New));
  const auto known = remembered_.find(key);
  if (known != remembered_.end() && freshness) return known->second;
  Played played = freshness ? bench_.play(experiment, *freshness) : bench_.play_afresh(experiment);
  if (played.died()) {
    const bool hung = played.end == Played::End::Hung;
    has_hung_ = has_hung_ || hung;
    for (Budget* budget : {&for_all_cases_, &for_this_case_})
      budget->processes -= hung ? cost_of_a_hang : 1;
  }
  const bool is_accident = played.died() && check_kind_of(experiment) != CheckKind::Survival;
  if (played.answers.size() <= 1 && !is_accident) remembered_[key] = played;
  return played;
}

// A driver that dies at random would else steer the diagnosis at random, so it has a second try.
std::optional<Answers> Lab::answers(const Experiment& experiment,
                                    std::optional<Freshness> freshness) {
  for (int tries = 0; tries < 2; ++tries) {
    Played played = play(experiment, freshness);
    if (played.end == Played::End::Answered) return std::move(played.answers);
    if (!played.died()) break;
    ++crashed_experiments_;
  }
  return std::nullopt;
}

Trial Lab::run(Experiment experiment, Prediction prediction, Freshness freshness) {
  return judged({std::move(experiment), std::move(prediction)}, freshness);
}

Trial Lab::judged(Trial trial, std::optional<Freshness> freshness) {
  if (!trial.prediction.is_defined) return trial;
  if (trial.kind() != CheckKind::Survival) {
    const std::optional<Answers> given = answers(trial.experiment, freshness);
    if (!given || given->empty()) return trial;
    trial.is_answered = true;
    trial.observed = given->back();
    trial.outcome = judge(trial.experiment.back().call, trial.prediction.expected.back(),
                          trial.observed, trial.prediction.cancellation);
    return trial;
  }
  const Played played = play(trial.experiment, freshness);
  trial.is_answered = played.end == Played::End::Answered;
  if (!played.died() || played.actions_begun == 0 || played.actions_begun > trial.experiment.size())
    return trial;
  trial.outcome = {.effect = Effect::Death, .is_hang = played.end == Played::End::Hung};
  trial.experiment.resize(played.actions_begun);
  trial.prediction = predict(trial.experiment, capabilities());
  return trial;
}

Trial Lab::run(Experiment experiment, Freshness freshness) {
  Prediction prediction = predict(experiment, capabilities());
  return run(std::move(experiment), std::move(prediction), freshness);
}

Trial Lab::run_in_a_new_process(const Experiment& experiment) {
  return judged({experiment, predict(experiment, capabilities())}, std::nullopt);
}

Trial Lab::run_instead(Experiment experiment, const Trial& trial, Freshness freshness) {
  if (experiment.empty() || experiment.back().check != trial.experiment.back().check) return {};
  Prediction prediction = aim_and_predict(experiment, capabilities(), trial.prediction.drawn_after);
  return run(std::move(experiment), std::move(prediction), freshness);
}

}  // namespace lightcts::harness::diagnosis
