#include "harness/diagnosis/experiments/lab.hpp"

#include "harness/check/target.hpp"
#include "reference/forms/families.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t calls_for_one_case = 4'000'000;
constexpr std::size_t cost_of_an_experiment = 50;  // in calls
constexpr std::size_t most_remembered = 100'000;
constexpr std::size_t most_minima = 20'000;

// No further outside its range than this is an error of precision.
constexpr double slight = 0.01;

Effect effect_on_errors(const reference::PendingErrors& errors, const std::vector<double>& codes) {
  if (errors.accepts(codes)) return Effect::None;
  if (codes.empty()) return Effect::MissingError;
  return errors.required ? Effect::WrongError : Effect::SpuriousError;
}

/// What an error is measured against; 0 where no error is slight.
double scale_of(const Call& query, CheckKind check_kind, Interval accepted) {
  const GLenum type = query.op == Op::RenderMode ? GL_FLOAT : query.element_type();
  if (check_kind == CheckKind::Colour)
    return type == GL_UNSIGNED_BYTE ? 255 : std::max(1.0, accepted.magnitude());
  const auto access = reference::access_of(query);
  const bool is_colour = access
                             ? reference::find_parameter(access->group, access->pname) &&
                                   reference::find_parameter(access->group, access->pname)->kind ==
                                       reference::Kind::Colour
                             : query.output_count() > 1;
  const double one = type == GL_INT ? 2147483647 : type == GL_FIXED ? 65536 : 1;
  if (is_colour && type != GL_UNSIGNED_BYTE) return std::max(one, accepted.magnitude());
  return type == GL_INT || accepted.radius() == 0 ? 0 : accepted.magnitude();
}

CheckKind check_kind_of(const Call& query) {
  return check_kind_of(Experiment{{.call = query, .check = 0}});
}

// A point in feedback is a token, three coordinates and a colour, and follows the count.
bool is_alpha(const Call& query, const std::vector<Interval>& accepted, std::size_t place) {
  if (query.op != Op::RenderMode) return place % 4 == 3;
  return place >= 4 && accepted[place - 4].is_undefined();
}

Effect effect_on_value(const Call& query, const std::vector<Interval>& accepted, std::size_t place,
                       const std::vector<double>& observed, double size) {
  if (check_kind_of(query) == CheckKind::Colour && !(size <= slight)) {
    return is_alpha(query, accepted, place) ? Effect::WrongAlpha : Effect::WrongColour;
  }
  const bool stops_short = observed.back() == reference::untouched &&
                           observed[place] == reference::untouched && place > 0 &&
                           accepted[0].contains(observed[0]);
  if (check_kind_of(query) == CheckKind::State &&
      (accepted[place].is(reference::untouched) || stops_short))
    return Effect::WrongCount;
  return size <= slight ? Effect::Imprecise : Effect::WrongState;
}

bool is_a_draw(const Action& action) {
  return action.is(Op::Begin) || action.is(Op::RasterPos3f) ||
         reference::is_array_draw(action.call.op) ||
         reference::family_of(action.call.op) != reference::Family::None;
}

// A driver may hold on to the state of its last draw, which would let one experiment reach into the
// next. The point is outside the view.
void draw_in_the_initial_state(Driver& driver) {
  driver.execute({Op::VertexPointer, {3, GL_FLOAT, 0}, {4, 4, 0}, GL_FLOAT});
  driver.execute({Op::EnableClientState, {GL_VERTEX_ARRAY}});
  driver.execute({Op::DrawArrays, {GL_POINTS, 0, 1}});
  driver.execute({Op::DisableClientState, {GL_VERTEX_ARRAY}});
}

}  // namespace

Outcome judge(const Call& query, const reference::Expected& expected,
              const std::vector<double>& observed, double cancellation) {
  if (query.op == Op::GetError) return {effect_on_errors(expected.errors, observed)};
  const std::vector<Interval>& accepted = expected.values;
  Outcome worst;
  bool is_in_alpha_alone = check_kind_of(query) == CheckKind::Colour;
  for (std::size_t i = 0; i < accepted.size(); ++i) {
    if (i >= observed.size()) return {Effect::WrongColour, i, 1};  // feedback that is too short
    if (accepted[i].contains(observed[i])) continue;
    is_in_alpha_alone = is_in_alpha_alone && is_alpha(query, accepted, i);
    const double off = std::abs(observed[i] - accepted[i].middle()) - accepted[i].radius();
    const double size = off / scale_of(query, check_kind_of(query), accepted[i]) / cancellation;
    const Effect effect = effect_on_value(query, accepted, i, observed, size);
    if (effect > worst.effect ||
        (effect == Effect::Imprecise && effect == worst.effect && size > worst.size)) {
      worst = {effect, i, size};
    }
  }
  worst.is_in_alpha_alone = is_in_alpha_alone;
  return worst;
}

void Lab::begin(std::vector<Death> deaths, double seconds) {
  deaths_ = std::move(deaths);
  last_death_ = deaths_.empty() ? 0 : deaths_.back().experiment;
  calls_left_ = calls_for_one_case;
  is_extended_ = false;
  time_allowed_ = std::chrono::milliseconds(std::llround(1000 * seconds));
  deadline_ = std::chrono::steady_clock::now() + time_allowed_;
  if (remembered_.size() > most_remembered) remembered_.clear();
  if (minima_.size() > most_minima) minima_.clear();
}

bool Lab::extend_budget() {
  calls_left_ += calls_for_one_case / 2;
  deadline_ += time_allowed_ / 2;
  return !std::exchange(is_extended_, true);
}

Prediction Lab::prepare(Experiment& experiment, std::optional<std::size_t> drawn_after) const {
  const bool is_colour = check_kind_of(experiment) == CheckKind::Colour;
  const Workarounds needed = is_colour ? workarounds_ : Workarounds();
  experiment = applying(needed, std::move(experiment), profile());
  Prediction prediction = aim_and_predict(experiment, capabilities_, drawn_after);
  allow_for(needed, prediction);
  return prediction;
}

std::uint64_t Lab::key_of(std::uint64_t subject, Freshness freshness) const {
  return subject + ((8 * workarounds_.to_ullong() + static_cast<std::uint64_t>(freshness)) << 48);
}

void Lab::spend(const Experiment& experiment) {
  std::size_t cost = cost_of_an_experiment;
  for (const Action& action : experiment) {
    cost +=
        1 + action.call.data.size() / 4 +
        (action.sweep ? (action.sweep.last - action.call.enum_at(action.sweep.argument)) / 16 : 0);
  }
  if (cost > calls_left_) throw OutOfBudget("it did not shrink within the budget of calls");
  if (std::chrono::steady_clock::now() > deadline_)
    throw OutOfTime("it did not shrink within the timeout");
  calls_left_ -= cost;
}

const Death* Lab::death_of(const Experiment& experiment) {
  if (deaths_.empty()) return nullptr;
  const auto found = std::ranges::find(deaths_, hash_of(experiment), &Death::experiment);
  if (found != deaths_.end() && found->experiment == last_death_) last_death_ = 0;
  return found == deaths_.end() ? nullptr : &*found;
}

Answers Lab::play(const Experiment& experiment, Freshness freshness) {
  Answers answers;
  contexts_(freshness, [&](Recorder& recorder) {
    Driver& driver = recorder.driver();
    TargetCalls target_calls;
    const bool draws = std::ranges::any_of(experiment, is_a_draw);
    recorder.flight().begin_experiment(hash_of(experiment));
    if (draws && freshness == Freshness::Lab) draw_in_the_initial_state(driver);
    for (const Action& action : experiment) {
      recorder.flight().begin_action();
      if (action.opens) {
        for (const Call& call : target_calls.closing()) driver.execute(call);
        if (action.opens->target == Target::Window && !driver.owns_window())
          throw Skip(std::string(needs_own_window));
        for (const Call& call : target_calls.opening(*action.opens, profile()))
          driver.execute(call);
      } else if (action.sweep) {
        driver.execute_sweep(action.call, action.sweep);
      } else {
        for (const Call& call : target_calls.preceding(action.call)) driver.execute(call);
        std::vector<double> answer = driver.execute(action.call, action.guard);
        if (action.check >= 0 || action.feeds_the_reference) answers.push_back(std::move(answer));
      }
    }
    // A driver that puts its drawing off must not die in the next experiment instead.
    if (draws && !experiment.back().is(Op::ReadPixels)) driver.execute({Op::Finish});
    // The harness ends that draw, and a death there is not of the experiment's calls alone.
    if (driver.is_mid_draw()) recorder.flight().begin_action();
  });
  return answers;
}

std::optional<Answers> Lab::answers(const Experiment& experiment, Freshness freshness) {
  spend(experiment);
  if (death_of(experiment)) return std::nullopt;
  // The last process got further than this, so it survived it.
  const auto has_answer = [](const Action& action) {
    return action.check >= 0 || action.feeds_the_reference;
  };
  if (last_death_ != 0 && std::ranges::none_of(experiment, has_answer)) return Answers();
  const std::uint64_t key = hash_of(experiment) + static_cast<std::uint64_t>(freshness);
  if (const auto known = remembered_.find(key); known != remembered_.end()) return known->second;
  Answers answers = play(experiment, freshness);
  if (answers.size() <= 1) remembered_[key] = answers;
  return answers;
}

Trial Lab::run(Experiment experiment, Prediction prediction, Freshness freshness) {
  Trial trial{std::move(experiment), std::move(prediction)};
  if (!trial.prediction.is_defined) return trial;
  const bool has_check = check_kind_of(trial.experiment) != CheckKind::Survival;
  const std::optional<Answers> given = answers(trial.experiment, freshness);
  if (given && has_check) {
    trial.observed = given->back();
    trial.outcome = judge(trial.experiment.back().call, trial.prediction.expected.back(),
                          trial.observed, trial.prediction.cancellation);
  } else if (!given && !has_check) {
    const Death& death = *death_of(trial.experiment);
    if (death.actions_begun > trial.experiment.size()) return trial;
    trial.outcome = {.effect = Effect::Death, .is_hang = death.is_hang};
    if (death.actions_begun > 0 && death.actions_begun < trial.experiment.size()) {
      trial.experiment.resize(death.actions_begun);
      trial.prediction = predict(trial.experiment, capabilities_);
      deaths_.push_back({hash_of(trial.experiment), trial.outcome.is_hang});
    }
  }
  return trial;
}

Trial Lab::run(Experiment experiment, Freshness freshness) {
  Prediction prediction = predict(experiment, capabilities_);
  return run(std::move(experiment), std::move(prediction), freshness);
}

std::optional<std::vector<int>> Lab::failing_checks(const Experiment& experiment,
                                                    Freshness freshness, Effect worse_than) {
  return failing_checks(experiment, predict_all(experiment, capabilities_), freshness, worse_than);
}

std::optional<std::vector<int>> Lab::failing_checks(const Experiment& experiment,
                                                    const Prediction& prediction,
                                                    Freshness freshness, Effect worse_than) {
  if (!prediction.is_defined) return std::nullopt;
  const std::optional<Answers> given = answers(experiment, freshness);
  if (!given) return std::nullopt;
  std::vector<int> failing;
  std::size_t place = 0;
  for (const Action& action : experiment) {
    if (action.check < 0) continue;
    if (judge(action.call, prediction.expected[place], (*given)[place]).effect > worse_than) {
      failing.push_back(action.check);
    }
    ++place;
  }
  return failing;
}

}  // namespace lightcts::harness::diagnosis
