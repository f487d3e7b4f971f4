#include "results/findings/finding_names.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

constexpr std::string_view finding_prefix = "Bug.";
constexpr std::array<std::string_view, 6> symptom_words = {"Crash", "Hang",  "Color",
                                                           "State", "Error", "Precision"};

// Two pieces of state may well have a bug each. Three hardly do.
constexpr std::ptrdiff_t enough_for_one_bug = 3;

std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of("_/"));
  text.remove_prefix(std::min(word.size() + 1, text.size()));
  return word;
}

std::optional<Symptom> take_symptom(std::string_view& name) {
  if (!name.starts_with(finding_prefix)) return std::nullopt;
  name.remove_prefix(finding_prefix.size());
  const auto found = std::ranges::find(symptom_words, take_word(name));
  if (found == symptom_words.end()) return std::nullopt;
  return static_cast<Symptom>(found - symptom_words.begin());
}

std::string words_of(const Traits& traits) {
  std::string words;
  for (const Trait trait : traits.list()) words.append("_").append(row_of(trait).word);
  return words;
}

/// Whether `other` shows as `lead` does, by the same route, and has all that `lead` needs.
bool shows_within(const Trigger& lead, const Trigger& other) {
  using enum Symptom;
  const bool is_milder =
      (lead.symptom == Crash && other.symptom == Hang) ||
      ((lead.symptom == Color || lead.symptom == State) && other.symptom == Precision);
  // A query checks its arguments in other code than a setter does.
  return (lead.symptom == other.symptom || is_milder) &&
         lead.traits.route() == other.traits.route() && other.traits.has(lead.traits) &&
         lead.traits.has(Trait::Query) == other.traits.has(Trait::Query);
}

/// What is left if it does not matter which parameter of a command it is, nor what the scene is.
Traits essence_of(const Trigger& trigger) {
  using enum Trait;
  const Traits commands = trigger.traits.has(Lit) ? Lit : Traits{Light, Material, Query};
  return (trigger.traits.features() - Traits::tagged(tag::Parameter | tag::Attenuation) -
          Traits{Positional, DirectionalSpot, VectorForm}) |
         (trigger.traits & commands);
}

/// Each piece of state has its own line in a push, and each term of the equation is code of its
/// own.
bool may_share_code(const Trigger& a, const Trigger& b) {
  const Traits route = essence_of(a).route();
  const bool is_of_commands = a.symptom == Symptom::State || a.symptom == Symptom::Error;
  return is_of_commands && a.symptom == b.symptom &&
         (route.empty() || route.has(Trait::Push)
              ? essence_of(a) == essence_of(b) && a.traits.has_any({Trait::Light, Trait::Material})
              : route == essence_of(b).route());
}

bool differ_in_detail(const Trigger& a, const Trigger& b) {
  return a.symptom == b.symptom && essence_of(a) == essence_of(b) &&
         !essence_of(a).features().empty();
}

bool is_form_of(const Trigger& lead, const Trigger& other, std::ptrdiff_t sharing_code) {
  if (shows_within(lead, other) && lead.traits.has(Trait::Lit) == other.traits.has(Trait::Lit))
    return true;
  return differ_in_detail(lead, other) ||
         (may_share_code(lead, other) && sharing_code >= enough_for_one_bug);
}

}  // namespace

std::string_view to_string(Symptom symptom) {
  return symptom_words.at(static_cast<std::size_t>(symptom));
}

std::optional<Symptom> symptom_from_string(std::string_view word) {
  const auto found = std::ranges::find(symptom_words, ascii_lowercase(word), ascii_lowercase);
  if (found == symptom_words.end()) return std::nullopt;
  return static_cast<Symptom>(found - symptom_words.begin());
}

std::string name_of(const Trigger& trigger) {
  const std::string scene = words_of(trigger.traits.scene());
  return std::string(finding_prefix).append(to_string(trigger.symptom)) +
         words_of(trigger.traits.route()) + (scene.empty() ? "" : "/" + scene.substr(1));
}

std::optional<Trigger> trigger_called(std::string_view name) {
  const std::optional<Symptom> symptom = take_symptom(name);
  if (!symptom) return std::nullopt;
  Trigger trigger{*symptom};
  while (!name.empty()) {
    const std::optional<Trait> trait = trait_called(take_word(name));
    if (!trait) return std::nullopt;
    trigger.traits |= *trait;
  }
  return trigger;
}

bool is_finding_name(std::string_view name) { return take_symptom(name).has_value(); }

bool have_like_symptoms(std::string_view name, std::string_view other) {
  const auto kind_of = [](std::string_view whole) {
    const std::optional<Symptom> symptom = take_symptom(whole);
    return symptom == Symptom::Hang ? Symptom::Crash : symptom;
  };
  return kind_of(name) == kind_of(other);
}

bool covers(std::string_view name, std::string_view cause) {
  if (name == cause) return is_finding_name(name);
  const std::optional<Trigger> wide = trigger_called(name), narrow = trigger_called(cause);
  if (!wide || !narrow || !shows_within(*wide, *narrow)) return false;
  // Shrinking has found the other right when unlit, so a point that is merely misplaced is not it.
  if (wide->symptom == Symptom::Color && wide->traits.route().empty() &&
      wide->traits.has(Trait::Lit) != narrow->traits.has(Trait::Lit))
    return false;
  // A slight error shows in whichever scene magnifies it, and a program reads state as it pleases.
  return narrow->symptom == Symptom::Precision || narrow->traits.has_tag(tag::Program) ||
         (narrow->traits - wide->traits).features().empty();
}

bool differ_in_detail(std::string_view name, std::string_view other) {
  const std::optional<Trigger> a = trigger_called(name), b = trigger_called(other);
  return a && b && differ_in_detail(*a, *b);
}

std::vector<std::size_t> findings_they_belong_to(std::span<const std::string> names) {
  std::vector<std::size_t> leads(names.size());
  std::iota(leads.begin(), leads.end(), 0);
  std::vector<std::pair<Trigger, std::size_t>> plainest_first;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto trigger = trigger_called(names[i])) plainest_first.emplace_back(*trigger, i);
  }
  std::ranges::sort(plainest_first, [](const auto& one, const auto& other) {
    const Trigger &a = one.first, &b = other.first;
    return a.traits == b.traits ? a.symptom < b.symptom : a.traits.is_plainer_than(b.traits);
  });
  for (auto next = plainest_first.begin(); next != plainest_first.end(); ++next) {
    const auto sharing_code = std::ranges::count_if(plainest_first, [&](const auto& other) {
      return may_share_code(other.first, next->first);
    });
    const auto kin = std::find_if(plainest_first.begin(), next, [&](const auto& earlier) {
      return is_form_of(earlier.first, next->first, sharing_code);
    });
    if (kin != next) leads[next->second] = leads[kin->second];
  }
  return leads;
}

}  // namespace lightcts::results
