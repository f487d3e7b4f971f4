#include "harness/diagnosis/experiments/workarounds.hpp"

#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;
using reference::Profile;
using reference::State;

Action blackening(Trait colour, Group group, GLenum target) {
  return {setter_for(subject_for(colour, group), target, {0, 0, 0, 1})};
}

bool is_a_setter_of(Trait topic, const Action& action) {
  const Subject* subject = subject_in(action);
  return subject && subject->topic == topic && !action.is_query();
}

template <class Predicate>
bool at_each_draw_seen(const Prediction& prediction, Predicate holds) {
  return std::ranges::all_of(prediction.seen_primitives,
                             [&](const SeenPrimitive& seen) { return holds(*seen.state); });
}

Experiment with_no_scene_ambient(Experiment experiment, const Profile& /*profile*/) {
  std::erase_if(experiment,
                [](const Action& action) { return is_a_setter_of(Trait::SceneAmbient, action); });
  return joined({blackening(Trait::SceneAmbient, Group::Model, 0)}, experiment);
}

bool has_no_scene_ambient(const Prediction& prediction) {
  return at_each_draw_seen(prediction, [](const State& state) {
    return !state.on.lighting || length(rgb(state.lighting.model.ambient)).contains(0);
  });
}

// Some drivers tell from the lights whether lighting is on.
Experiment with_lighting_and_a_light_or_neither(Experiment experiment, const Profile& /*profile*/) {
  const auto enables_a_light = [](const Action& action) {
    return action.is(Op::Enable) && light_of(action.call);
  };
  const bool is_lit = std::ranges::any_of(experiment, [](const Action& action) {
    return action.is(Op::Enable) && action.call.enum_at(0) == GL_LIGHTING;
  });
  if (!is_lit) return dropping(std::move(experiment), enables_a_light);
  if (std::ranges::any_of(experiment, enables_a_light)) return experiment;
  return joined({{{Op::Enable, {GL_LIGHT0}}},
                 blackening(Trait::Diffuse, Group::Light, GL_LIGHT0),
                 blackening(Trait::Specular, Group::Light, GL_LIGHT0)},
                experiment);
}

bool has_lighting_and_a_light_or_neither(const Prediction& prediction) {
  return at_each_draw_seen(prediction, [](const State& state) {
    return state.on.lighting ==
           std::ranges::any_of(state.lighting.lights, &reference::Light::enabled);
  });
}

// Another comes just before, since a driver may skip a normal that is set to what it was.
Experiment with_normals_after_begin(Experiment experiment, const Profile& profile) {
  const Action another{{Op::Normal3f, {0, 0.352, 0.936}}};
  std::erase(experiment, another);
  reference::Machine machine(profile);
  Experiment treated;
  for (auto action = experiment.begin(); action != experiment.end(); ++action) {
    if (!action->opens && !action->is_query()) machine.apply(action->call);
    treated.push_back(*action);
    if (!action->is(Op::Begin) || machine.is_compiling()) continue;
    const Values normal = middles(machine.state().current.normal);
    const bool has_its_own =
        std::any_of(action + 1, std::find_if_not(action + 1, experiment.end(), subject_in),
                    [](const Action& each) { return is_a_setter_of(Trait::Normal, each); });
    if (!has_its_own && (normal == Values{0, 0, 1} || !std::isfinite(normal[0]))) continue;
    treated.insert(treated.end() - 1, another);
    if (!has_its_own) treated.push_back({{Op::Normal3f, {normal[0], normal[1], normal[2]}}});
  }
  return treated;
}

bool has_its_begins_in_sight(const Prediction& prediction) {
  using enum Trait;
  return !prediction.traits.has_any({List, Evaluator, Rectangle, ArrayElement});
}

Experiment with_floats_for_rgba8(Experiment experiment, const Profile& /*profile*/) {
  const auto needs_its_target = [](const Action& action) {
    if (action.opens)
      return action.opens->target != Target::Rgba8 && action.opens->target != Target::Float;
    // Floats would show a coverage above 1, which is no matter of lighting.
    const GLenum name = action.is(Op::Enable) ? action.call.enum_at(0) : GL_NONE;
    return name == GL_POINT_SMOOTH || name == GL_LINE_SMOOTH || name == GL_POLYGON_SMOOTH;
  };
  if (std::ranges::any_of(experiment, needs_its_target)) return experiment;
  return in_target(std::move(experiment), Target::Float);
}

bool has_no_rgba8_target(const Prediction& prediction) {
  using enum Trait;
  return prediction.traits.has_any({FloatTarget, Window, Rgb565, Raster, Feedback});
}

struct Workaround {
  Traits route;         // of the bugs that it is tried on
  Traits widest_scene;  // a bug that needs more has a trait of its own to take out
  Experiment (*apply)(Experiment, const Profile&);
  bool (*holds_for)(const Prediction&);
  Traits brings;
};

const std::vector<Workaround>& all_workarounds() {
  using enum Trait;
  // clang-format off
  static const std::vector<Workaround> rows = {
      {{}, {Lit, LightOn, SceneAmbient}, with_no_scene_ambient, has_no_scene_ambient},
      {{}, {Lit, SceneAmbient, Emission}, with_lighting_and_a_light_or_neither, has_lighting_and_a_light_or_neither},
      {CurrentValue, {}, with_normals_after_begin, has_its_begins_in_sight},
      {Rgba8, Traits::between(Lit, OffCentre), with_floats_for_rgba8, has_no_rgba8_target, FloatTarget},
  };
  // clang-format on
  return rows;
}

}  // namespace

std::vector<Workarounds> workarounds_for(const Traits& trigger) {
  std::vector<Workarounds> fitting;
  for (std::size_t i = 0; i < all_workarounds().size(); ++i) {
    const Workaround& row = all_workarounds()[i];
    if (row.route == trigger.route() && row.widest_scene.has(trigger.scene()))
      fitting.push_back(Workarounds().set(i));
  }
  return fitting;
}

Experiment applying(Workarounds workarounds, Experiment experiment, const Profile& profile) {
  for (std::size_t i = 0; i < all_workarounds().size(); ++i) {
    if (workarounds[i]) experiment = all_workarounds()[i].apply(std::move(experiment), profile);
  }
  return experiment;
}

void allow_for(Workarounds workarounds, Prediction& prediction) {
  for (std::size_t i = 0; i < all_workarounds().size(); ++i) {
    if (!workarounds[i]) continue;
    prediction.is_defined = prediction.is_defined && all_workarounds()[i].holds_for(prediction);
    prediction.traits -= all_workarounds()[i].brings;
  }
}

}  // namespace lightcts::harness::diagnosis
