#include "harness/diagnosis/naming/title.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/diagnosis/naming/gl_names.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::ptrdiff_t most_words = 20;
constexpr std::size_t most_things = 3;

std::string_view command_of(const Call& call) { return reference::command(call.op).name; }

/// Shrinking leaves nothing after the call that an error comes from, but what closes a block.
const Call& source_of_the_error(const Experiment& calls) {
  if (calls.size() < 2) return calls.back().call;
  auto source = calls.end() - 2;
  while (source != calls.begin() &&
         (source->is(Op::EndList) ||
          (source->is(Op::End) && !(source - 1)->is(Op::Begin) && !(source - 1)->is(Op::Vertex3f))))
    --source;
  return source->call;
}

std::string wrong_error(const Trial& shown) {
  const Call& call = source_of_the_error(shown.experiment);
  const std::string subject =
      subject_of(call) || call.output_count() > 0 ? name_of_what_is_set(call) : "";
  const std::string source = subject.empty() || subject.starts_with("gl")
                                 ? std::string(command_of(call))
                                 : fmt::format("{} for {}", command_of(call), subject);
  if (shown.outcome.effect == Effect::MissingError) return "No error from " + source;
  const std::string code = Speller().enumerant(static_cast<GLenum>(shown.observed.front()));
  const char* const link = shown.experiment.size() == 2 ? "from" : "after";
  return shown.outcome.effect == Effect::WrongError
             ? fmt::format("The wrong error, {}, {} {}", code, link, source)
             : fmt::format("A false {} {} {}", code, link, source);
}

std::string symptom_text(const Trial& shown) {
  const Call& last = shown.experiment.back().call;
  const Outcome& outcome = shown.outcome;
  const std::string size = fmt::format("{:.2g}% off", 100 * outcome.size);
  switch (shown.kind()) {
    case CheckKind::Survival:
      return fmt::format("{} at {}", outcome.is_hang ? "Hang" : "Crash", command_of(last));
    case CheckKind::Error:
      return wrong_error(shown);
    case CheckKind::Colour:
      if (shown.traits().has_tag(tag::Program) && outcome.effect != Effect::Imprecise)
        return "Wrong value";
      return outcome.effect == Effect::Imprecise    ? "A colour is " + size
             : outcome.effect == Effect::WrongAlpha ? "Wrong alpha"
                                                    : "Wrong colour";
    default:
      return fmt::format("{} {} for {}", command_of(last),
                         outcome.effect == Effect::Imprecise ? "is " + size
                         : outcome.effect == Effect::WrongCount
                             ? "writes the wrong number of values"
                             : "is wrong",
                         name_of_what_is_set(last));
  }
}

std::string opening_of(const Trial& shown, const std::optional<AsIf>& as_if) {
  if (!as_if) return symptom_text(shown);
  const Call& check = shown.experiment.back().call;
  if (shown.kind() != CheckKind::State || subject_of(check) == subject_of(as_if->call))
    return as_if->claim;
  if (as_if->call.op == Op::PopAttrib) return name_of_what_is_set(check) + " is not restored";
  return fmt::format("{}{} {}", as_if->claim,
                     as_if->claim.ends_with("effect") ? " on" : ", as seen in",
                     name_of_what_is_set(check));
}

/// The most particular part of the scene and the most particular route come first.
std::vector<Trait> in_order_of_interest(const Traits& trigger, bool tells_more) {
  using enum Trait;
  Traits scene = trigger.scene() - Traits{Light, Material, Query};
  // What is in nearly every scene is told only where there is little else.
  if (tells_more ||
      !(trigger - Traits::tagged(tag::Basis | tag::Term) - Traits{Oblique, OffCentre}).empty())
    scene -= Traits{Lit, LightOn, Oblique, OffCentre};
  if (tells_more) scene -= Traits::tagged(tag::Term);
  Traits route = trigger.route();
  if (route.has_any({LightingBit, EnableBit})) route -= OtherBit;
  if (route.has_any({EvaluatorForm, MultiDraw})) route -= AfterDraw;  // one call makes several
  std::vector<Trait> parts = scene.list(), routes = route.list(), all;
  while (!parts.empty() || !routes.empty()) {
    for (std::vector<Trait>* from : {&routes, &parts}) {
      if (from->empty()) continue;
      all.push_back(from->back());
      from->pop_back();
    }
  }
  return all;
}

std::string sentence_of(std::string text, const std::vector<std::string>& routes,
                        std::vector<std::string> scene) {
  if (!text.starts_with("gl")) text[0] = static_cast<char>(std::toupper(text[0]));
  if (!routes.empty()) text += fmt::format(" {}", fmt::join(routes, ", "));
  if (scene.empty()) return text + ".";
  const std::string last = std::move(scene.back());
  scene.pop_back();
  return fmt::format("{}{} with {}{}{}.", text, routes.empty() ? "" : ",", fmt::join(scene, ", "),
                     scene.empty() ? "" : " and ", last);
}

}  // namespace

std::string title_for(const Trial& shown, const Traits& trigger, const std::optional<AsIf>& as_if,
                      const reference::Profile& profile) {
  const std::string opening = opening_of(shown, as_if);
  std::vector<std::string> routes, scene;
  std::string title = sentence_of(opening, routes, scene);
  const Subject* const told_already = as_if ? subject_of(as_if->call) : nullptr;
  for (const Trait trait : in_order_of_interest(
           trigger - (told_already ? told_already->topic : Traits()), as_if.has_value())) {
    std::string words = words_for(trait, shown.experiment, profile);
    const std::string_view last_word = std::string_view(words).substr(words.find_last_of(' ') + 1);
    if (words.empty() || title.find(last_word) != std::string::npos) continue;
    const bool is_a_noun = row_of(trait).role != Role::Route || words.starts_with("with ");
    if (words.starts_with("with ")) words.erase(0, 5);
    std::vector<std::string>& told = is_a_noun ? scene : routes;
    told.insert(told.begin(), words);
    std::string longer = sentence_of(opening, routes, scene);
    if (routes.size() + scene.size() > most_things || std::ranges::count(longer, ' ') >= most_words)
      break;
    title = std::move(longer);
  }
  return title;
}

}  // namespace lightcts::harness::diagnosis
