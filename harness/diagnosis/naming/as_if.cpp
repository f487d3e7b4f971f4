#include "harness/diagnosis/naming/as_if.hpp"

#include <fmt/format.h>

#include "harness/diagnosis/naming/gl_names.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;
using Bent = std::optional<Experiment>;

constexpr std::size_t most_calls_to_bend = 40;
constexpr std::size_t most_other_values = 20;

bool has_values(const Call& call) {
  const Subject* subject = subject_of(call);
  return subject &&
         (subject->parameter() || Traits{Trait::Color, Trait::Normal}.has(subject->topic));
}

bool is_a_vector(const Call& call) {
  return has_values(call) &&
         Traits{Trait::Position, Trait::SpotDirection, Trait::Normal}.has(subject_of(call)->topic);
}

bool is_a_colour(const Call& call) {
  return has_values(call) && !is_a_vector(call) && values_of(call).size() == 4;
}
bool has_w(const Call& call) { return is_a_vector(call) && values_of(call).size() == 4; }

AsIf::Bend of_values(bool (*applies)(const Call&), const std::function<void(Values&)>& change) {
  return [=](const Call& call) -> Bent {
    if (!applies(call)) return {};
    Values values = values_of(call);
    change(values);
    return Experiment{{with_values(call, values)}};
  };
}

/// Of a colour or a position, the fourth stays.
AsIf::Bend of_each(double (*change)(double)) {
  return of_values(has_values, [=](Values& values) {
    for (std::size_t i = 0; i < values.size() && i < 3; ++i) values[i] = change(values[i]);
  });
}

void normalise(Values& vector) {
  const double length = std::hypot(vector[0], vector[1], vector[2]);
  for (std::size_t i = 0; i < 3 && length > 0; ++i) vector[i] /= length;
}

Bent untransformed(const Call& call) {
  if (!is_a_vector(call)) return {};
  return Experiment{{{Op::PushMatrix}}, {{Op::LoadIdentity}}, {call}, {{Op::PopMatrix}}};
}

Bent with_w_of_1(Call call) {
  if (call.op != Op::Vertex4f) return of_values(has_w, [](Values& v) { v[3] = 1; })(call);
  call.arguments[3] = 1;
  return Experiment{{call}};
}

AsIf::Bend to_face(GLenum for_front, GLenum for_back) {
  return [=](Call call) -> Bent {
    const GLenum face = call.op == Op::ColorMaterial ? call.enum_at(0) : target_of(call);
    if (face != GL_FRONT && face != GL_BACK && face != GL_FRONT_AND_BACK) return {};
    call.arguments[0] = face == GL_FRONT ? for_front : for_back;
    return Experiment{{call}};
  };
}

struct Doubt {
  std::string claim;  // follows the name of what is set
  AsIf::Bend bend;
};

/// The plainest claims first, since the first that holds as well as any gives the title.
const std::vector<Doubt>& doubts() {
  static const std::vector<Doubt> all = [] {
    std::vector<Doubt> rows = {
        {"has no effect", [](const Call&) { return Experiment(); }},
        {"is not transformed", untransformed},
        {"is normalised", of_values(is_a_vector, normalise)},
        {"has its w taken as 1", with_w_of_1},
        {"has its w taken as 0", of_values(has_w, [](Values& v) { v[3] = 0; })},
        {"has its alpha taken as 1", of_values(is_a_colour, [](Values& v) { v[3] = 1; })},
        {"goes to both faces", to_face(GL_FRONT_AND_BACK, GL_FRONT_AND_BACK)},
        {"goes to the other face", to_face(GL_BACK, GL_FRONT)},
        {"acts as 0", of_each([](double) { return 0.0; })},
        {"acts as 1", of_each([](double) { return 1.0; })},
        {"is clamped to 0..1", of_each([](double v) { return std::clamp(v, 0.0, 1.0); })},
        {"is truncated", of_each([](double v) { return std::trunc(v); })},
        {"is negated", of_each([](double v) { return -v; })},
    };
    for (const Subject& other : all_subjects()) {
      if (!other.parameter()) continue;
      rows.push_back(
          {"acts as " + std::string(enum_name(other.name)), [&other](const Call& call) -> Bent {
             const Subject* own = subject_of(call);
             if (!own || !own->parameter() || own->group != other.group ||
                 own->parameter()->count != other.parameter()->count)
               return {};
             return Experiment{{setter_for(other, target_of(call), values_of(call))}};
           }});
    }
    return rows;
  }();
  return all;
}

bool is_like(const Action& action, const Call& call) {
  if (action.opens || action.sweep || action.is_query() ||
      reference::is_window_system(action.call.op))
    return false;
  const bool is_switch = call.op == Op::Enable || call.op == Op::Disable;
  if (is_switch || !subject_of(call))
    return action.call.op == call.op && subject_of(action.call) == subject_of(call);
  return subject_of(action.call) == subject_of(call);
}

/// The most particular first.
std::vector<std::size_t> places_to_bend(const Experiment& experiment) {
  std::vector<std::size_t> places;
  for (std::size_t place = experiment.size(); place-- > 0;) {
    if (is_like(experiment[place], experiment[place].call) && !experiment[place].is(Op::End))
      places.push_back(place);
  }
  std::ranges::stable_sort(places, std::greater(), [&](std::size_t place) {
    const Subject* subject = subject_of(experiment[place].call);
    return subject ? subject->topic : Trait::Light;
  });
  return places;
}

/// State that the calls leave as it starts, and that the driver may have otherwise.
std::vector<AsIf> unmade_settings(const Experiment& experiment, const reference::Profile& profile) {
  GLenum light = GL_LIGHT0;
  for (const Action& action : experiment)
    light = subject_in(action) && light_of(action.call) ? target_of(action.call) : light;
  std::vector<AsIf> all;
  for (const Subject& subject : all_subjects()) {
    const auto is_set = [&](const Action& action) { return subject_in(action) == &subject; };
    if (subject.samples.empty() || !profile.has(subject.feature) ||
        std::ranges::any_of(experiment, is_set))
      continue;
    const auto add = [&](const Values& values, std::string_view state) {
      const Call call =
          setter_for(subject, subject.group == Group::Material ? GL_FRONT_AND_BACK : light, values);
      all.push_back(
          {fmt::format("The colour is as if {} were {}", name_of_what_is_set(call), state),
           "after " + call_text({call}), call});
    };
    if (subject.samples[0].size() == 1 && subject.group == Group::Model)
      add(subject.samples[0], "on");
    if (!Traits(subject.topic).has_tag(tag::Term)) continue;
    add({0, 0, 0, 1}, "black");
    add({1, 1, 1, 1}, "white");
  }
  return all;
}

std::vector<AsIf> hypotheses_for(const Trial& minimum, const reference::Profile& profile) {
  std::vector<AsIf> all;
  for (const Doubt& doubt : doubts()) {
    for (const std::size_t place : places_to_bend(minimum.experiment)) {
      const Call& call = minimum.experiment[place].call;
      const Bent instead = doubt.bend(call);
      if (!instead) continue;
      const bool is_lost =
          instead->empty() && (call.op == Op::Vertex3f || reference::is_array_draw(call.op));
      all.push_back({is_lost ? "Nothing is drawn" : name_of_what_is_set(call) + " " + doubt.claim,
                     instead->empty() ? "without the marked call"
                     : instead->size() > 1
                         ? "with no matrix at the marked call"
                         : "with " + call_text({instead->front().call}) + " for the marked call",
                     call, place, doubt.bend});
    }
  }
  // That a light is as if off says less than anything else that would make it so.
  std::ranges::stable_partition(
      all, [](const AsIf& each) { return each.call.op != Op::Enable || !light_of(each.call); });
  if (minimum.kind() == CheckKind::Colour)
    std::ranges::move(unmade_settings(minimum.experiment, profile), std::back_inserter(all));
  return all;
}

bool fits(const AsIf& as_if, const Trial& trial, const Capabilities& capabilities) {
  const Experiment& calls = trial.experiment;
  Experiment bent = joined({{as_if.call}}, calls);
  if (as_if.place) {
    const auto there = calls.begin() + static_cast<std::ptrdiff_t>(*as_if.place);
    bent =
        joined(joined({calls.begin(), there}, as_if.bend(there->call).value_or(Experiment{*there})),
               {there + 1, calls.end()});
  }
  const Prediction prediction = predict(bent, capabilities);
  return prediction.is_defined &&
         foretells(calls.back().call, prediction.expected.back(), trial.observed);
}

bool is_news(const Trial& trial, const Trial& minimum) {
  return trial.observed != minimum.observed ||
         !std::ranges::equal(
             trial.prediction.expected.back().values, minimum.prediction.expected.back().values,
             [](Interval a, Interval b) { return a.is_undefined() || a.contains(b.middle()); });
}

/// Each has one value changed, and every call still in its place.
std::vector<Experiment> with_other_values(const Trial& minimum) {
  const Experiment& calls = minimum.experiment;
  std::vector<Experiment> all;
  const auto vary = [&](const std::function<Bent(const Call&)>& other) {
    for (const std::size_t place : places_to_bend(calls)) {
      if (const Bent instead = other(calls[place].call))
        all.emplace_back(calls)[place] = instead->front();
    }
  };
  // Values near its own keep what no sample has, such as a fraction.
  vary(of_each([](double value) { return 0.7 * value; }));
  vary(of_each([](double value) { return 2.3 * value; }));
  for (std::size_t sample = 0; sample < 3; ++sample) {
    vary([&](const Call& call) -> Bent {
      if (!has_values(call) || sample >= subject_of(call)->samples.size()) return {};
      return Experiment{{with_values(call, subject_of(call)->samples[sample])}};
    });
  }
  std::erase(all, calls);
  all.resize(std::min(all.size(), most_other_values));
  return all;
}

/// Then the calls that come first are one place later.
std::vector<Experiment> with_a_further_value(const Trial& minimum) {
  std::vector<Experiment> all;
  for (const Subject& subject : all_subjects()) {
    const bool shows =
        Traits{Trait::Diffuse, Trait::SceneAmbient, Trait::Color, Trait::Normal}.has(subject.topic);
    const GLenum target = subject.group == Group::Material ? GL_FRONT_AND_BACK : GL_LIGHT0;
    if (shows && minimum.kind() == CheckKind::Colour)
      all.push_back(
          joined({{setter_for(subject, target, subject.samples[0])}}, minimum.experiment));
  }
  return all;
}

}  // namespace

bool foretells(const Call& query, const reference::Expected& expected,
               const std::vector<double>& observed) {
  // Feedback has coordinates that are left open, and ends in a colour.
  const std::span<const Interval> values = expected.values;
  const auto telling = query.op == Op::RenderMode
                           ? values.last(std::min<std::size_t>(values.size(), 4))
                           : values.first(std::min<std::size_t>(values.size(), 1));
  return !expected.has_unconstrained_colour && !telling.empty() &&
         std::ranges::none_of(telling, &Interval::is_undefined) &&
         judge(query, expected, observed).effect == Effect::None;
}

Experiment AsIf::applied_to(const Experiment& experiment) const {
  Experiment bent = place ? Experiment() : Experiment{{call}};
  for (const Action& action : experiment) {
    const Bent instead = !is_like(action, call) ? Bent() : place ? bend(action.call) : Experiment();
    bent = joined(std::move(bent), instead.value_or(Experiment{action}));
  }
  return bent;
}

std::optional<AsIf> as_if_for(Lab& lab, const Trial& minimum, const Traits& trigger,
                              Freshness freshness) {
  const bool has_a_value =
      minimum.kind() == CheckKind::Colour || minimum.kind() == CheckKind::State;
  if (!has_a_value || minimum.outcome.effect == Effect::Imprecise ||
      minimum.experiment.size() > most_calls_to_bend)
    return {};
  std::vector<AsIf> fitting = hypotheses_for(minimum, lab.profile());
  std::erase_if(fitting,
                [&](const AsIf& each) { return !fits(each, minimum, lab.capabilities()); });
  if (fitting.empty()) return {};

  std::vector<Experiment> variants = with_other_values(minimum);
  std::ranges::move(with_a_further_value(minimum), std::back_inserter(variants));
  std::vector<Trial> trials;
  for (Experiment& variant : variants) {
    Trial trial = lab.run(std::move(variant), freshness);
    if (trial.is_answered && trial.traits().has(trigger)) trials.push_back(std::move(trial));
  }

  // An answer that it does not allow refutes it, unless that may come of another bug.
  const auto score_of = [&](const AsIf& as_if) {
    int score = 0;
    bool has_a_second_value = false;
    for (const Trial& trial : trials) {
      AsIf moved = as_if;
      if (moved.place) *moved.place += trial.experiment.size() - minimum.experiment.size();
      const bool holds = fits(moved, trial, lab.capabilities());
      if (!holds && (trial.passed() || minimum.traits().has(trial.traits().features()))) return 0;
      if (!holds || trial.passed()) continue;
      ++score;
      const bool is_another = moved.place && has_values(as_if.call)
                                  ? trial.experiment[*moved.place].call != as_if.call
                                  : is_news(trial, minimum);
      has_a_second_value = has_a_second_value || is_another;
    }
    return has_a_second_value ? score : 0;
  };
  const auto best = std::ranges::max_element(fitting, {}, score_of);
  return score_of(*best) > 0 ? std::optional(*best) : std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
