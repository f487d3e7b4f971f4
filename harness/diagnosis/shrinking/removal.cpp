#include "harness/diagnosis/shrinking/removal.hpp"

#include "harness/check/target.hpp"
#include "harness/diagnosis/experiments/prediction.hpp"
#include "harness/diagnosis/shrinking/interruptions.hpp"
#include "harness/diagnosis/shrinking/rerouting.hpp"
#include "harness/diagnosis/traits/call_traits.hpp"
#include "reference/state/validation.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;

bool is_setter(const Action& action) {
  return !action.opens && !action.sweep && !action.is_query() && subject_of(action.call);
}

bool is_about(const Action& action, Trait topic) {
  const Subject* subject = action.opens ? nullptr : subject_of(action.call);
  return subject && subject->topic == topic;
}

Experiment without_ops(const Experiment& experiment, auto... sorts) {
  return dropping(experiment, [&](const Action& action) {
    return !action.opens && is_one_of(action.call.op, sorts...);
  });
}

Experiment without_topic(const Experiment& experiment, Trait topic) {
  return dropping(experiment, [&](const Action& action) { return is_about(action, topic); });
}

/// Changes the values of each setter for which `applies` holds.
template <class Applies, class Change>
Experiment with_other_values(const Experiment& experiment, Applies applies, Change change) {
  return changing(experiment, [&](Action& action) {
    if (!is_setter(action) || !applies(action)) return;
    Values values = values_of(action.call);
    const Values before = values;
    change(values);
    if (values != before) action.call = with_values(action.call, values);
  });
}

template <class Change>
Experiment with_values_of(const Experiment& experiment, Trait topic, Change change) {
  return with_other_values(
      experiment, [&](const Action& action) { return is_about(action, topic); }, change);
}

template <class Change>
Experiment without_class(const Experiment& experiment, Trait value_class, Change change) {
  return with_other_values(
      experiment,
      [&](const Action& action) { return traits_of_values(action.call).has(value_class); },
      [&](Values& values) { std::ranges::transform(values, values.begin(), change); });
}

void make_unit(Values& vector) {
  const double length = std::hypot(vector[0], vector[1], vector[2]);
  for (std::size_t i = 0; i < 3 && length > 0; ++i)
    vector[i] = std::round(vector[i] / length * 1e4) / 1e4;
}

void divide_by_w(std::span<double> point) {
  if (!(point[3] > 0)) return;
  for (double& coordinate : point) coordinate = static_cast<float>(coordinate / point[3]);
}

// The lights' side of a product is the one that tracking and lists of materials leave alone.
Experiment without_term(const Experiment& experiment, Trait term) {
  const auto is_source = [&](const Action& action) {
    return is_about(action, term) &&
           (term == Trait::Specular || subject_of(action.call)->group != Group::Material);
  };
  Experiment dark = with_other_values(experiment, is_source, [](Values& colour) {
    colour = {0, 0, 0, 1};
  });
  const auto sets_light_0 = [&](const Action& action) {
    return is_source(action) && is_setter(action) &&
           subject_of(action.call)->group != Group::Material &&
           light_of(action.call).value_or(0) == 0;
  };
  const auto first_draw = std::ranges::find_if(dark, [](const Action& action) {
    return action.is(Op::Begin) || action.is(Op::NewList) || action.is(Op::PushAttrib) ||
           action.is(Op::RasterPos3f) || reference::is_array_draw(action.call.op);
  });
  if (term == Trait::Ambient || std::any_of(dark.begin(), first_draw, sets_light_0)) return dark;
  const Subject& source = *std::ranges::find(all_subjects(), term, &Subject::topic);
  return joined({{setter_for(source, GL_LIGHT0, {0, 0, 0, 1})}}, dark);
}

bool looks_at_colours(const Experiment& experiment) {
  return std::ranges::any_of(experiment,
                             [](const Action& action) {
                               return action.is(Op::Enable) &&
                                      action.call.enum_at(0) == GL_LIGHTING;
                             }) &&
         std::ranges::none_of(experiment, [](const Action& action) {
           return (action.is(Op::CreateShader) && action.call.enum_at(0) == GL_VERTEX_SHADER) ||
                  (action.is(Op::ProgramStringARB) &&
                   action.call.enum_at(0) == GL_VERTEX_PROGRAM_ARB);
         });
}

Experiment without_colour(const Experiment& experiment, Trait term) {
  const Experiment unasked = dropping(experiment, [&](const Action& action) {
    return action.is_query() && is_about(action, term);
  });
  const bool is_asked = unasked.size() < experiment.size();
  if (!looks_at_colours(experiment)) return without_topic(experiment, term);
  return without_term(is_asked ? unasked : experiment, term);
}

// Light 0 and the last other light that is named change places.
Experiment with_light_0(const Experiment& experiment, const reference::Profile& profile) {
  GLenum other = 0;
  for (const Action& action : experiment) {
    const GLenum light = action.opens ? 0 : light_of(action.call).value_or(0);
    if (light != 0 && std::cmp_less(light, profile.max_lights)) other = light;
  }
  if (other == 0) return experiment;
  Experiment swapped = changing(experiment, [&](Action& action) {
    const std::optional<GLenum> light = action.opens ? std::nullopt : light_of(action.call);
    if (light == other || light == 0U) action.call.arguments[0] = GL_LIGHT0 + other - *light;
  });
  if (!looks_at_colours(experiment)) return swapped;
  // Only light 0 starts white.
  const auto is_set = [&](const Subject& subject) {
    return std::ranges::any_of(swapped, [&](const Action& action) {
      return is_setter(action) && subject_of(action.call) == &subject &&
             light_of(action.call) == 0U;
    });
  };
  for (const Subject& subject : all_subjects()) {
    const bool starts_white = subject.topic == Trait::Diffuse || subject.topic == Trait::Specular;
    if (subject.group == Group::Light && starts_white && !is_set(subject)) {
      swapped.insert(swapped.begin(), {setter_for(subject, GL_LIGHT0, {0, 0, 0, 1})});
    }
  }
  return swapped;
}

// By the command alone, since it may have a face or a pname that it must refuse.
Call float_form_of(const Call& call, const reference::Access& access) {
  const auto op = reference::of_type(call.op, GL_FLOAT);
  if (!access.is_query) return Gl::setter_call(op, access.target, access.pname, values_of(call));
  return {op, call.arguments};
}

Call plain_form_of(const Call& call, Trait form, bool is_query) {
  const Subject* subject = subject_of(call);
  if (form == Trait::VectorForm)
    return setter_for(*subject, target_of(call), values_of(call), {form_of(call).type});
  if (const auto access = reference::access_of(call)) return float_form_of(call, *access);
  if (!subject) return call;
  if (!is_query) return setter_for(*subject, 0, values_of(call));
  Call query = query_for(*subject, target_of(call));
  query.arguments[0] = call.arguments[0];
  if (query.op != Op::IsEnabled)
    query.arguments[1] = std::max(query.arguments[1], call.arguments[1]);
  return query;
}

Experiment in_plain_form(const Experiment& experiment, Trait form) {
  return changing(experiment, [&](Action& action) {
    if (action.opens || action.sweep || !traits_of_form(action.call).has(form)) return;
    action.call = plain_form_of(action.call, form, action.is_query());
  });
}

Experiment without_refused(const Experiment& experiment, Trait refusal,
                           const Capabilities& capabilities) {
  reference::Machine machine(capabilities.profile);
  return dropping(experiment, [&](const Action& action) {
    if (action.opens) return false;
    const reference::ErrorSet errors =
        validate(action.call, machine.state(), machine.profile()).required;
    const bool is_refused =
        traits_of_refusal(action.call, errors, machine.state(), machine.profile()).has(refusal);
    if (!action.is_query() && !reference::is_array_draw(action.call.op)) machine.apply(action.call);
    return is_refused;
  });
}

Experiment without_matrices(const Experiment& experiment, bool of_the_modelview) {
  bool is_modelview = true;
  return dropping(experiment, [&](const Action& action) {
    if (action.opens) is_modelview = true;
    if (action.is(Op::MatrixMode)) is_modelview = action.call.enum_at(0) == GL_MODELVIEW;
    if (action.is(Op::MatrixMode)) return !of_the_modelview;
    return !action.opens && is_one_of(action.call.op, Sort::MatrixChange, Sort::MatrixStack) &&
           is_modelview == of_the_modelview;
  });
}

// The later call may only bring back the initial value, so it takes the earlier one's.
Experiment with_first_value_only(Experiment experiment) {
  for (auto later = experiment.rbegin(); later != experiment.rend(); ++later) {
    const auto earlier = std::find_if(later + 1, experiment.rend(), [&](const Action& action) {
      return is_setter(*later) && is_setter(action) &&
             subject_of(action.call) == subject_of(later->call) &&
             target_of(action.call) == target_of(later->call);
    });
    if (earlier == experiment.rend()) continue;
    *later = *earlier;
    experiment.erase(earlier.base() - 1);
    break;
  }
  return experiment;
}

Experiment without_a_value_class(Trait trait, const Experiment& experiment) {
  using enum Trait;
  switch (trait) {
    case Fraction:
      return without_class(experiment, trait, [](double value) { return std::round(value); });
    case OutOfUnit:
      return without_class(experiment, trait, [](double value) {
        return value < 0 ? 0.25 : value > 1 ? 0.75 : value;
      });
    case Huge:
      return without_class(experiment, trait,
                           [](double value) { return std::clamp(value, -4.0, 4.0); });
    case OddBoolean:
      return without_class(experiment, trait, [](double) { return 1; });
    case NotFinite:
      return dropping(experiment, [](const Action& action) {
        return is_setter(action) && traits_of_values(action.call).has(NotFinite);
      });
    case NormalNotUnit:
      return with_values_of(experiment, Normal, make_unit);
    case AxisNotUnit:
      return with_values_of(experiment, SpotDirection, make_unit);
    case DirectionNotUnit:
      return with_values_of(experiment, Position, [](Values& position) {
        if (position[3] == 0) make_unit(position);
      });
    case LightW:
      return with_values_of(experiment, Position, [](Values& position) { divide_by_w(position); });
    case Positional:
      return with_values_of(experiment, Position, [](Values& position) {
        position[3] = 0;
        make_unit(position);
      });
    case VertexW:
      return changing(experiment, [](Action& action) {
        if (!action.is(Op::Vertex4f)) return;
        divide_by_w(std::span(action.call.arguments).first(4));
        action.call.op = Op::Vertex3f;
        action.call.arguments[3] = 0;
      });
    case ZeroShininess: {
      const Subject& shininess = *std::ranges::find(all_subjects(), Shininess, &Subject::topic);
      return joined({{setter_for(shininess, GL_FRONT_AND_BACK, {1})}},
                    with_values_of(experiment, Shininess, [](Values& value) {
                      if (value[0] == 0) value = {1};
                    }));
    }
    case Shininess:
      if (!looks_at_colours(experiment)) return without_topic(experiment, trait);
      return with_values_of(experiment, Shininess, [](Values& value) { value = {1}; });
    default:
      return without_topic(experiment, trait);
  }
}

Experiment taken_out(Trait trait, const Experiment& experiment, const Capabilities& capabilities) {
  using enum Trait;
  if (Traits(trait).has_tag(tag::Mistake | tag::Misuse))
    return without_refused(experiment, trait, capabilities);
  if (Traits(trait).has_tag(tag::Target))
    return in_target(experiment, default_target(capabilities.profile));
  if (Traits(trait).has_tag(tag::Type)) return in_plain_form(experiment, trait);
  if (const auto other_way = rerouted(trait, experiment, capabilities)) return *other_way;
  if (const auto rest = without_interruption(trait, experiment)) return *rest;
  switch (trait) {
    case SceneAmbient:
    case Diffuse:
    case Ambient:
    case Specular:
      return without_colour(experiment, trait);
    case OtherLight:
      return with_light_0(experiment, capabilities.profile);
    case Color3:
    case IntegerNormal:
    case IntegerColor:
      return in_plain_form(experiment, trait);
    case OneFace:
      return changing(experiment, [](Action& action) {
        if (action.opens || !traits_of_form(action.call).has(OneFace)) return;
        action.call.arguments[0] = action.is_query() ? GL_FRONT : GL_FRONT_AND_BACK;
      });
    case Rgba8:
      return in_target(experiment, Target::Window);
    case Guard:
      return changing(experiment, [](Action& action) { action.guard = harness::Guard::None; });
    case AfterQuery:
      return dropping(experiment, [&](const Action& action) {
        return action.is_query() && action.check < 0 && action.call.op != Op::RenderMode;
      });
    case Matrix:
      // With no check, no matrix has to stay for the picture's sake.
      if (std::ranges::all_of(experiment, [](const Action& action) { return action.check < 0; })) {
        return without_ops(experiment, Sort::MatrixChange, Sort::MatrixStack);
      }
      [[fallthrough]];
    case SetUnderMatrix:
    case LateMatrix:
      return without_matrices(experiment, true);
    case MatrixMode:
    case Perspective:
      return without_matrices(experiment, false);
    case Behind:
    case Oblique:
      return without_topic(without_topic(experiment, Normal), Position);
    case Push:
      return without_ops(experiment, Sort::AttributeStack);
    case SetTwice:
      return with_first_value_only(experiment);
    case TrackingOff:
      return dropping(experiment, [](const Action& action) {
        return action.is(Op::Disable) && is_about(action, Tracking);
      });
    case Overridden:
      return without_ops(experiment, Sort::SetMaterial);
    default:
      return without_a_value_class(trait, experiment);
  }
}

}  // namespace

std::optional<Experiment> without(Trait trait, const Experiment& experiment,
                                  const Capabilities& capabilities) {
  Experiment rest = taken_out(trait, experiment, capabilities);
  if (rest == experiment) return std::nullopt;
  return rest;
}

std::optional<Experiment> without_all(const Traits& traits, const Experiment& experiment,
                                      const Capabilities& capabilities) {
  Experiment rest = experiment;
  const std::vector<Trait> list = traits.list();
  for (auto trait = list.rbegin(); trait != list.rend(); ++trait)
    rest = taken_out(*trait, rest, capabilities);
  return rest == experiment ? std::nullopt : std::optional(std::move(rest));
}

std::optional<Experiment> without_trigger(const Traits& trigger, const Experiment& experiment,
                                          const Capabilities& capabilities) {
  const std::vector<Trait> list = (trigger - Trait::SetTwice).list();
  for (auto trait = list.rbegin(); trait != list.rend(); ++trait) {
    std::optional<Experiment> rest = without(*trait, experiment, capabilities);
    if (rest && predict_all(*rest, capabilities).is_defined)
      return aimed(std::move(*rest), capabilities);
  }
  return std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
