// The same wrong colour with another term, material, binding or kind of light.
#include "harness/diagnosis/naming/variants.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;

Experiment lit_by_one_term(const Experiment& experiment, Trait term,
                           const reference::State& state) {
  const Values black = {0, 0, 0, 1}, bright = {0.5, 0.25, 0.75, 1}, white = {1, 1, 1, 1};
  std::vector<Call> calls;
  const auto set = [&](Trait topic, Group group, GLenum target, const Values& values) {
    calls.push_back(setter_for(subject_for(topic, group), target, values));
  };
  set(Trait::SceneAmbient, Group::Model, 0, term == Trait::SceneAmbient ? white : black);
  for (GLenum light = GL_LIGHT0; light - GL_LIGHT0 < state.lighting.lights.size(); ++light) {
    for (const Trait colour : {Trait::Diffuse, Trait::Ambient, Trait::Specular}) {
      if (*state.flag(light)) set(colour, Group::Light, light, colour == term ? white : black);
    }
  }
  set(term == Trait::SceneAmbient ? Trait::Ambient : term, Group::Material, GL_FRONT_AND_BACK,
      bright);
  if (term == Trait::Specular) set(Trait::Shininess, Group::Material, GL_FRONT_AND_BACK, {1});
  return joined(experiment_of(calls), dropping(experiment, [](const Action& action) {
                  return subject_in(action) &&
                         (colour_terms() | Trait::Shininess).has(subject_in(action)->topic);
                }));
}

Experiment with_binding(const Experiment& experiment, const reference::Binding& binding,
                        reference::Language language, int lights) {
  const std::string source = source_of(language, binding, lights);
  return changing(experiment, [&](Action& action) {
    if (action.is(Op::ProgramStringARB))
      action.call.arguments[2] = static_cast<double>(source.size());
    if (action.is(Op::ProgramStringARB) || action.is(Op::ShaderSource))
      action.call.data.assign(source.begin(), source.end());
  });
}

Variants other_terms(const Trial& minimum) {
  using enum Trait;
  Variants variants{.free = colour_terms() |
                            Traits{LightOn, Oblique, Shininess, ZeroShininess, OneFace, LightOff}};
  if (!minimum.traits().has(Lit) || minimum.prediction.seen_primitives.empty()) return variants;
  if ((telling_traits(minimum) - variants.free - Lit).empty()) variants.quorum = enough_for_one_bug;
  for (const Trait term : {SceneAmbient, Diffuse, Ambient, Emission, Specular}) {
    variants.members.push_back(lit_by_one_term(minimum.experiment, term,
                                               *minimum.prediction.seen_primitives.back().state));
  }
  return variants;
}

// The same for a material that takes a route: each of its colours takes that route in turn.
Variants other_materials(const Trial& minimum) {
  using enum Trait;
  Variants variants{
      .free = colour_terms() | Traits{LightOn, Oblique, Shininess, ZeroShininess, Batch},
      .quorum = enough_for_one_bug};
  const auto is_colour = [](const Action& action) {
    return subject_in(action) && subject_in(action)->group == Group::Material &&
           colour_terms().has(subject_in(action)->topic);
  };
  const auto last = std::find_if(minimum.experiment.rbegin(), minimum.experiment.rend(), is_colour);
  if (!minimum.traits().has({Material, Lit}) || minimum.prediction.seen_primitives.empty() ||
      last == minimum.experiment.rend() || check_kind_of(minimum.experiment) != CheckKind::Colour ||
      minimum.traits().has(Tracking))
    return variants;
  const Subject* const own = subject_in(*last);
  const Experiment bare = dropping(minimum.experiment, [&](const Action& action) {
    return subject_in(action) && subject_in(action) != own &&
           (colour_terms() | Shininess).has(subject_in(action)->topic);
  });
  reference::State state = *minimum.prediction.seen_primitives.back().state;
  state.lighting.lights[0].enabled = true;
  for (const Trait term : {Diffuse, Ambient, Emission, Specular}) {
    const Experiment scene = lit_by_one_term({{{Op::Enable, {GL_LIGHT0}}}}, term, state);
    variants.members.push_back(joined(scene, changing(bare, [&](Action& action) {
                                        if (subject_in(action) == own && !action.is_query())
                                          action.call.arguments[1] =
                                              subject_for(term, Group::Material).name;
                                      })));
  }
  return variants;
}

// The same for each colour of the light or the material that a program reads.
Variants other_bindings(const Trial& minimum, const reference::Profile& profile) {
  using enum Trait;
  Variants variants{.free = Traits::between(Light, Tracking) - TwoSide,
                    .quorum = enough_for_one_bug};
  const reference::Program* program =
      minimum.prediction.seen_primitives.empty()
          ? nullptr
          : vertex_program_of(*minimum.prediction.seen_primitives.back().state);
  if (!program || !program->binding) return variants;
  const auto language =
      minimum.traits().has(Glsl) ? reference::Language::Glsl : reference::Language::Arb;
  const Group group = minimum.traits().has(Material) ? Group::Material : Group::Light;
  const std::string owner = group == Group::Light           ? "Light"
                            : minimum.traits().has(TwoSide) ? "Back"
                                                            : "Front";
  for (const Trait colour : {Diffuse, Ambient, Specular}) {
    const std::string name = owner + std::string(row_of(colour).word) +
                             (minimum.traits().has({Light, Material}) ? "Product" : "");
    const reference::Binding& binding =
        *std::ranges::find(bindings_of(language), name, &reference::Binding::name);
    if (&binding == program->binding) variants.own = variants.members.size();
    Experiment member =
        changing(with_binding(minimum.experiment, binding, language, profile.max_lights),
                 [&](Action& action) {
                   const Subject* subject = subject_in(action);
                   if (!subject || !subject->parameter() || subject->group == Group::Model) return;
                   const Subject& other = subject_for(colour, subject->group);
                   action.call = setter_for(
                       other, target_of(action.call),
                       other.samples[values_of(action.call) == subject->samples[0] ? 0 : 1]);
                 });
    const Call bright = setter_for(subject_for(colour, Group::Light), GL_LIGHT0, {1, 1, 1, 1});
    variants.members.push_back(joined({{bright}}, member));
  }
  return variants;
}

// A cone round a direction is the unusual kind.
Variants positional_spot(const Trial& minimum) {
  using enum Trait;
  Variants variants{.free = {DirectionalSpot, Positional, Position, Oblique, OffCentre}};
  if (!minimum.traits().has(DirectionalSpot) || minimum.traits().has(OtherLight)) return variants;
  const Subject& position = subject_for(Position, Group::Light);
  variants.members = {
      changing(joined({{setter_for(position, GL_LIGHT0, {0, 0, 1, 0})}}, minimum.experiment),
               [&](Action& action) {
                 if (subject_in(action) != &position || action.is_query()) return;
                 Values values = values_of(action.call);
                 values[3] = 1;
                 action.call = with_values(action.call, values);
               })};
  return variants;
}

}  // namespace

std::vector<Variants> variants_of_the_scene(const Trial& minimum,
                                            const reference::Profile& profile) {
  return {positional_spot(minimum), other_bindings(minimum, profile), other_materials(minimum),
          other_terms(minimum)};
}

}  // namespace lightcts::harness::diagnosis
