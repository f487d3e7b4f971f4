#include "harness/diagnosis/naming/trigger.hpp"

#include <cctype>

#include "harness/diagnosis/shrinking/shrinker.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using results::Symptom;

Symptom symptom_of(const Trial& trial) {
  if (trial.outcome.effect == Effect::Imprecise) return Symptom::Precision;
  if (trial.kind() == CheckKind::Survival)
    return trial.outcome.is_hang ? Symptom::Hang : Symptom::Crash;
  if (trial.kind() == CheckKind::Colour) return Symptom::Color;
  return trial.kind() == CheckKind::State ? Symptom::State : Symptom::Error;
}

Traits traits_of(const Outcome& outcome) {
  const Effect effect = outcome.effect;
  Traits traits;
  traits.add_if(effect == Effect::WrongAlpha || outcome.is_in_alpha_alone, Trait::Alpha);
  traits.add_if(effect == Effect::WrongCount, Trait::Count);
  traits.add_if(effect == Effect::SpuriousError, Trait::Refused);
  traits.add_if(effect == Effect::WrongError, Trait::WrongCode);
  return traits;
}

/// What comes with a trait by its nature, or only helps it to show.
Traits incidental_to(const Traits& traits) {
  using enum Trait;
  static const std::pair<Traits, Traits> rows[] = {
      {{Glsl, ArbProgram}, {FloatTarget, Clamping, Alpha, OneFace, OutOfUnit, SetTwice}},
      {{Normalize, Rescale}, {NormalNotUnit, Matrix, LateMatrix, Oblique, OffCentre}},
      {{Positional, LocalViewer, Polygon, Line, Matrix, Batch}, OffCentre},
      {SetUnderMatrix, Matrix},
      {Perspective, MatrixMode},
      {FragmentProgram, ReplacedStage},
      {Threads, Contexts},
      {Line, Batch},
      {Flat, Gradient},
      {{Gradient, Flat}, {Oblique, NormalNotUnit, Behind}},
      {OutOfUnit, Saturated},
  };
  Traits incidental;
  for (const auto& [any, with_it] : rows) incidental.add_if(traits.has_any(any), with_it);
  return incidental;
}

/// What no experiment could do without, since the driver lacks the plainer way.
Traits forced_by(const Lacks& lacks, const Experiment& calls) {
  Traits forced;
  forced.add_if(lacks.points, Trait::Polygon);
  for (const auto& [scalar, sort] : {std::pair{Op::Lightf, Sort::SetLight},
                                     {Op::Materialf, Sort::SetMaterial},
                                     {Op::LightModelf, Sort::SetModel}}) {
    const auto is_of_it = [wanted = sort](const Action& each) {
      return is_a(each.call.op, wanted);
    };
    forced.add_if(lacks.bars(scalar) && std::ranges::any_of(calls, is_of_it), Trait::VectorForm);
  }
  return forced;
}

}  // namespace

Trigger trigger_of(const Trial& minimum, const Traits& setting, const Capabilities& capabilities) {
  using enum Trait;
  Traits traits = telling_traits(minimum) | traits_of(minimum.outcome) | setting;
  traits -= forced_by(capabilities.lacks, minimum.experiment);
  // With one of these, any call would do.
  const Traits extremes = traits & (Traits::tagged(tag::Size) |
                                    Traits{ManyMatrices, NotFinite, DividesByZero, TwoErrors,
                                           LaterCall, Overflow, Underflow, DeepStack, Core});
  if (!extremes.empty())
    return {symptom_of(minimum),
            Traits(extremes.list().back()) | (traits.has(Core) ? traits & Query : Traits())};

  // ES has no other way to give vertices unlike colours.
  if (capabilities.profile.is_es() && traits.has(Gradient)) traits -= Arrays;
  traits -= incidental_to(traits);
  // Something must be lit for anything to show, and this is what is lit to begin with.
  const bool has_more =
      !(traits.scene() - Traits::tagged(tag::Basis | tag::Term) - Traits{Oblique, Behind}).empty();
  if (traits.has(Lit) && !traits.has_any({Light, Material})) {
    if (minimum.kind() == CheckKind::Survival) traits -= Traits{SceneAmbient, Diffuse};
    if (minimum.kind() == CheckKind::Colour && has_more)
      traits -= Traits{LightOn, SceneAmbient, Diffuse};
  }
  return {symptom_of(minimum), traits};
}

std::string name_of(results::Symptom symptom, const Rule& rule) {
  std::string name = "Bug." + std::string(results::to_string(symptom)) + "_";
  for (std::size_t i = 0; i < rule.id.size(); ++i) {
    const bool starts_word = i == 0 || !std::isalnum(rule.id[i - 1]);
    if (std::isalnum(rule.id[i]))
      name += static_cast<char>(starts_word ? std::toupper(rule.id[i]) : rule.id[i]);
  }
  return name;
}

std::string_view rule_of_name(std::string_view name, Catalogue catalogue, Blame blame,
                              const reference::Profile& profile) {
  const std::optional<Trigger> trigger = results::trigger_called(name);
  if (trigger && results::name_of(*trigger) == name) return blame(*trigger, profile).id;
  for (const Rule* rule : catalogue) {
    for (const Symptom symptom : {Symptom::Color, Symptom::State, Symptom::Error, Symptom::Hang}) {
      if (name_of(symptom, *rule) == name) return rule->id;
    }
  }
  return {};
}

}  // namespace lightcts::harness::diagnosis
