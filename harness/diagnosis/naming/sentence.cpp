#include "harness/diagnosis/naming/sentence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/diagnosis/traits/call_traits.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using results::Symptom;

/// "glGetLightiv for GL_POSITION".
std::string command_text(const Call& call, bool with_pname) {
  const Subject* subject = subject_of(call);
  const auto access = reference::access_of(call);
  const bool names_one = subject && (access || subject->other_setter != call.op) &&
                         reference::command(call.op).arguments().starts_with('e');
  const std::string_view pname =
      names_one && with_pname ? enum_name(access ? access->pname : call.enum_at(0)) : "";
  return fmt::format("{}{}{}", reference::command(call.op).name, pname.empty() ? "" : " for ",
                     pname);
}

/// The last call that sets or queries something, or else the last before the check.
const Call& culprit_of(const Experiment& experiment) {
  const auto found = std::find_if(experiment.rbegin(), experiment.rend(), [](const Action& action) {
    return !action.opens && (subject_of(action.call) || reference::access_of(action.call));
  });
  if (found != experiment.rend()) return found->call;
  return experiment[experiment.size() > 1 ? experiment.size() - 2 : 0].call;
}

std::string opening_for(const Trigger& trigger, const Trial& shown) {
  const CheckKind check_kind = check_kind_of(shown.experiment);
  const bool tells_pname =
      !trigger.traits.has_any(Traits::between(Trait::BadLight, Trait::ScalarCall));
  const std::string culprit = command_text(culprit_of(shown.experiment), tells_pname);
  switch (trigger.symptom) {
    case Symptom::Crash:
    case Symptom::Hang:
      return (trigger.symptom == Symptom::Hang ? "Hang" : "Crash") +
             (shown.prediction.seen_primitives.empty()
                  ? " in " + command_text(shown.experiment.back().call, tells_pname)
                  : "");
    case Symptom::Color:
      return "Wrong colour";
    case Symptom::State:
      return "Wrong answer from " + culprit;
    case Symptom::Precision:
      return fmt::format(
          "{} is {:.2g}% outside its range",
          check_kind == CheckKind::Colour ? "A colour" : "The answer from " + culprit,
          100 * shown.outcome.size);
    default:
      const Effect effect = shown.outcome.effect;
      return fmt::format("{} error from {}",
                         effect == Effect::MissingError ? "No"
                         : effect == Effect::WrongError ? "The wrong"
                                                        : "A false",
                         culprit);
  }
}

std::vector<std::string_view> phrases_of(const Traits& traits) {
  std::vector<std::string_view> phrases;
  for (const Trait trait : traits.list()) {
    if (!row_of(trait).phrase.empty()) phrases.push_back(row_of(trait).phrase);
  }
  return phrases;
}

Traits scene_to_tell(const Trigger& trigger, const Trial& shown) {
  using enum Trait;
  Traits scene = trigger.traits.scene();
  const CheckKind check_kind = check_kind_of(shown.experiment);
  if (check_kind == CheckKind::State || check_kind == CheckKind::Error) {
    const Subject* told = subject_of(culprit_of(shown.experiment));
    return told ? scene - told->topic : scene;
  }
  if (shown.prediction.seen_primitives.empty()) {
    const Subject* told = subject_of(shown.experiment.back().call);
    return (told ? scene - told->topic : scene) - Matrix;
  }
  // Some light is needed to see anything.
  for (const Traits& ordinary :
       {Traits{Lit, LightOn}, Traits{Lit, LightOn, SceneAmbient, Diffuse}}) {
    if (!phrases_of(scene - ordinary).empty()) scene -= ordinary;
  }
  return scene;
}

std::string route_text(const Traits& route, const Trial& shown) {
  using enum Trait;
  const Traits continuations =
      Traits::between(Indexed, Buffers) | Traits::between(Called, WhileCompiling) |
      Traits::between(LightingBit, NestedPush) |
      Traits{Alpha, FragmentProgram, AfterProgram, Offset, Packed, Threads, Trailing};
  const reference::Program* program =
      shown.prediction.seen_primitives.empty()
          ? nullptr
          : vertex_program_of(*shown.prediction.seen_primitives.back().state);
  std::string text;
  for (const Trait trait : route.list()) {
    if (row_of(trait).phrase.empty()) continue;
    text += fmt::format("{} {}", text.empty() || continuations.has(trait) ? "" : ",",
                        row_of(trait).phrase);
    if ((trait == Glsl || trait == ArbProgram) && program && program->binding) {
      std::string expression(program->binding->expression);
      std::ranges::replace(expression, '#', 'n');
      text += " that reads " + expression;
    }
  }
  const auto form = std::ranges::find_if(shown.experiment, [&](const Action& action) {
    return traits_of_family(action.call.op).has_any(route);
  });
  if (form == shown.experiment.end()) return text;
  return fmt::format("{}{} through {}", text, text.empty() ? "" : ",",
                     reference::command(form->call.op).name);
}

}  // namespace

std::string sentence_for(const Trigger& trigger, const Trial& shown) {
  std::string text = opening_for(trigger, shown);
  std::vector<std::string_view> scene = phrases_of(scene_to_tell(trigger, shown));
  const std::string route = route_text(trigger.traits.route(), shown);
  text += route;
  if (scene.empty()) return text + ".";
  if (!route.empty()) text += ",";
  const std::string_view last = scene.back();
  scene.pop_back();
  return fmt::format("{} with {}{}{}.", text, fmt::join(scene, ", "), scene.empty() ? "" : " and ",
                     last);
}

std::string plain_way_of(Trait trait) {
  using enum Trait;
  if (trait == OtherLight) return "on light 0";
  if (Traits{Window, Rgb565, FloatTarget, WithDepth, Multisampled}.has(trait))
    return "in an RGBA8 target";
  if (Traits{Raster, Feedback}.has(trait)) return "when the same is drawn and read as a pixel";
  if (Traits{List, EmptyPrimitive}.has(trait)) return "when the calls are given directly";
  if (Traits{Indexed, Strided, Buffers}.has(trait))
    return "with glDrawArrays from packed client arrays";
  if (trait == Arrays) return "when normals and colours do not come from arrays";
  if (trait == BetweenVertices) return "when glMaterial comes before glBegin";
  if (Traits::between(NormalForm, Indirect).has(trait))
    return "with the plain commands that it stands for";
  if (Traits::between(Offset, Restart).has(trait)) return "from plain client arrays of floats";
  if (Traits{FragmentProgram, AfterProgram}.has(trait)) return "without the program";
  if (trait == Threads) return "on one thread";
  if (trait == Contexts) return "with one context";
  if (trait == Push) return "without the push and the pop";
  const bool has_phrase = row_of(trait).role != Role::Route && !row_of(trait).phrase.empty();
  return has_phrase ? fmt::format("without {}", row_of(trait).phrase) : "";
}

}  // namespace lightcts::harness::diagnosis
