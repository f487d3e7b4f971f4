#include "harness/diagnosis/naming/trigger.hpp"

#include <cctype>

#include "results/findings/findings.hpp"

namespace lightcts::harness::diagnosis {
namespace {

/// A trigger that has `all` and one of `any` loses `left_out` from its name, and gains `added`.
struct Precedence {
  Traits all;
  Traits any;
  Traits left_out;
  Traits added;
};

const std::vector<Precedence>& precedences() {
  using enum Trait;
  const Traits everything = Traits::between(OtherLight, Long);
  const Traits scene = everything.scene();
  const Traits refusals = Traits::between(BadValue, InPrimitive);
  const Traits forms = Traits::between(VectorForm, FloatQuery);
  const auto alone = [&](Trait trait, Traits kept = {}) {
    return Precedence{trait, trait, everything - trait - kept};
  };
  // clang-format off
  static const std::vector<Precedence> rows = {
      alone(Long), alone(ManyVertices, {Arrays, List}), alone(ManyChanges, List), alone(ManyLists), alone(ManyMatrices),
      alone(NotFinite), alone(DividesByZero), alone(TwoErrors), alone(LaterCall), alone(Overflow), alone(Underflow),
      alone(DeepStack), alone(Core, Query), alone(CurrentValue), alone(Pointer, {Light, Material}),
      alone(Repeated, scene - SetTwice),
      // Which mistake is made does not matter where it is the answer to any mistake that is wrong.
      {List,  refusals, refusals | scene | forms | AfterQuery, BadCall},
      {Count, refusals, refusals | forms | (scene - Traits{Light, Material}), BadCall},
      {{}, {Glsl, ArbProgram}, {FloatTarget, Clamping, Alpha, OneFace, OutOfUnit, SetTwice}},
      {{}, {Normalize, Rescale}, {NormalNotUnit, Matrix, LateMatrix, Oblique, OffCentre}},
      {{}, {Positional, LocalViewer, Polygon, Line, Matrix, Batch}, OffCentre},
      {{}, SetUnderMatrix, Matrix},
      {SetUnderMatrix, {List, Push}, SetUnderMatrix, Matrix},
      {{}, Perspective, MatrixMode},
      {{}, Overridden, AtOnce},
      {{}, FragmentProgram, ReplacedStage},
      {{}, Threads, Contexts},
      {{}, Line, Batch},
      {{}, Flat, Gradient},
      {{}, {Gradient, Flat}, {Oblique, NormalNotUnit, Behind}},
      {{}, OutOfUnit, Saturated},
  };
  // clang-format on
  return rows;
}

// Something must be lit for anything to show, and this is what is lit to begin with.
Traits without_the_usual_light(const Traits& traits) {
  using enum Trait;
  const bool has_more = !(traits.scene() - Traits::between(Light, Oblique) - Behind).empty();
  const bool is_about_a_colour = traits.has_any({Light, Material});
  return traits.has(Lit) && has_more && !is_about_a_colour
             ? traits - Traits{LightOn, SceneAmbient, Diffuse}
             : traits;
}

std::string words_of(const Traits& traits) {
  std::string words;
  for (const Trait trait : traits.list()) words.append("_").append(row_of(trait).word);
  return words;
}

}  // namespace

Trigger as_named(Trigger trigger) {
  Traits& traits = trigger.traits;
  for (const Precedence& row : precedences()) {
    if (traits.has(row.all) && traits.has_any(row.any))
      traits = (traits - row.left_out) | row.added;
  }
  if (trigger.check_kind == CheckKind::Colour) traits = without_the_usual_light(traits);
  if (trigger.check_kind == CheckKind::Survival && traits.has(Trait::Lit) &&
      !traits.has_any({Trait::Light, Trait::Material})) {
    traits -= Traits{Trait::SceneAmbient, Trait::Diffuse};
  }
  // What a list reads from memory that has changed can show in any way.
  if (traits.has(Trait::Pointer)) trigger.symptom = results::Symptom::State;
  return trigger;
}

std::string name_of(const Trigger& trigger) {
  const std::string scene = words_of(trigger.traits.scene());
  return "Bug." + std::string(results::to_string(trigger.symptom)) +
         words_of(trigger.traits.route()) + (scene.empty() ? "" : "/" + scene.substr(1));
}

std::optional<Trigger> trigger_called(std::string_view name) {
  Trigger trigger;
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of("_/"));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (const std::optional<Trait> trait = trait_called(word)) trigger.traits |= *trait;
  }
  for (int symptom = 0; symptom <= static_cast<int>(results::Symptom::Precision); ++symptom) {
    trigger.symptom = static_cast<results::Symptom>(symptom);
    if (name_of(trigger) == name) return trigger;
  }
  return std::nullopt;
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
  using enum results::Symptom;
  if (std::optional<Trigger> trigger = trigger_called(name)) {
    const bool is_of_state = trigger->symptom == State ||
                             (trigger->symptom == Precision && !trigger->traits.has(Trait::Lit));
    trigger->check_kind = trigger->symptom <= Hang    ? CheckKind::Survival
                          : trigger->symptom == Error ? CheckKind::Error
                          : is_of_state               ? CheckKind::State
                                                      : CheckKind::Colour;
    return blame(*trigger, profile).id;
  }
  for (const Rule* rule : catalogue) {
    for (const results::Symptom symptom : {Color, State, Error}) {
      if (name_of(symptom, *rule) == name) return rule->id;
    }
  }
  return {};
}

}  // namespace lightcts::harness::diagnosis
