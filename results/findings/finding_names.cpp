#include "results/findings/finding_names.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>

#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

using Words = std::set<std::string_view>;

constexpr std::string_view finding_prefix = "Bug.";
constexpr std::array<std::string_view, 6> symptom_words = {"Crash", "Hang",  "Color",
                                                           "State", "Error", "Precision"};

struct NameParts {
  std::string_view symptom;
  Words route;
  Words trigger;

  // libc++ 16 has no <=> for sets.
  bool operator==(const NameParts&) const = default;
  bool operator<(const NameParts& other) const {
    return std::tie(symptom, route, trigger) < std::tie(other.symptom, other.route, other.trigger);
  }
};

Words words_of(std::string_view text) {
  Words words;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find('_'));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    words.insert(word);
  }
  return words;
}

NameParts parts_of(std::string_view name) {
  if (!name.starts_with(finding_prefix)) return {};
  name.remove_prefix(finding_prefix.size());
  const std::size_t slash = std::min(name.find('/'), name.size());
  const std::string_view symptom = name.substr(0, std::min(name.find('_'), slash));
  const auto after = [](std::string_view text, std::size_t place) {
    return words_of(text.substr(std::min(place + 1, text.size())));
  };
  return {symptom, after(name.substr(0, slash), symptom.size()), after(name, slash)};
}

Words without(Words words, const Words& others) {
  std::erase_if(words, [&](std::string_view word) { return others.contains(word); });
  return words;
}

const Words parameters = words_of(
    "SceneAmbient_Diffuse_Ambient_Emission_Specular_AmbientAndDiffuse_Shininess_Position_"
    "SpotDirection_Spot_SpotExponent_ConstantAttenuation_LinearAttenuation_QuadraticAttenuation");

// What a scene is made of, as against a feature that is switched on in it.
const Words making_visible = words_of(
    "Light_Material_Query_Lit_LightOn_SceneAmbient_Diffuse_Ambient_Emission_Specular_Shininess_"
    "Oblique_OffCentre_Behind_Color_Normal_Position_SpotDirection_Matrix_SetUnderMatrix_"
    "LateMatrix_Batch_Polygon_Line_Gradient_OneFace_TwoLights_LightOff_SetTwice_Saturated_"
    "Fraction_OutOfUnit");

// Routes that keep no state of their own. A list or a push does, and so has bugs of its own.
const Words passing_state_on = words_of(
    "OtherLight_Arrays_Indexed_Strided_Buffers_Offset_Restart_Evaluator_FloatTarget_Raster_"
    "WindowPos_Feedback_Glsl_ArbProgram_FragmentProgram_AfterDraw_AfterPixels_BeforeChange_Called_"
    "Alpha_BetweenVertices");

// Shrinking nearly always takes these out of a bug that shows without them, so one that stays
// speaks of another bug. They were chosen by what stays in the names of the test layer's faults.
const Words rarely_incidental = words_of(
    "OtherLight_Arrays_Raster_AfterPixels_BetweenVertices_Ambient_Behind_Spot_LightW_OneFace_"
    "SeparateSpecular_TrackingOff_Flat_FirstVertex_Clamping_Perspective_Texture_TexGen_Fog_"
    "ClipPlane_Culling_AlphaTest_Blending");

// A program that reads these wrongly has the plain scene's name already, if that is wrong too.
const Words tried_in_a_plain_scene =
    words_of("LightOn_SceneAmbient_Diffuse_Ambient_Emission_Matrix");

bool accounts_for(std::string_view symptom, std::string_view other) {
  return symptom == other || (symptom == "Crash" && other == "Hang") ||
         ((symptom == "Color" || symptom == "State") && other == "Precision");
}

bool is_through_a_program(const NameParts& name) {
  return name.route.contains("Glsl") || name.route.contains("ArbProgram");
}

bool needs_next_to_nothing(const NameParts& name) {
  static const Words barest = words_of("Lit_LightOn_SceneAmbient_SetTwice");
  return name.symptom == "Color" && name.route.empty() && without(name.trigger, barest).empty();
}

// A query checks its arguments in other code than a setter does.
bool is_of_a_querys_error(const NameParts& name) {
  return name.symptom == "Error" && name.trigger.contains("Query");
}

/// Words that reach the same place in the equation by two ways become one, and those that only
/// help it to show go.
NameParts essence_of(NameParts name) {
  static const std::map<std::string_view, std::string_view> alike = {
      {"LinearAttenuation", "ConstantAttenuation"},
      {"QuadraticAttenuation", "ConstantAttenuation"},
      {"OutsideCone", "SpotExponent"},
      {"NormalNotUnit", "Matrix"},
      {"SetUnderMatrix", "Matrix"},
      {"LateMatrix", "Matrix"},
      {"FrontFace", "Clockwise"},
      {"Gradient", "Batch"}};
  const bool is_drawn = name.trigger.contains("Lit") && name.symptom != "State";
  const bool has_a_shape = name.trigger.contains("Polygon") || name.trigger.contains("Line");
  Words trigger;
  for (const std::string_view word : name.trigger)
    trigger.insert((is_drawn || has_a_shape) && alike.contains(word) ? alike.at(word) : word);
  name.trigger = without(trigger, words_of("Oblique_OffCentre_SetTwice_TrackingMode_Lit"));
  if (name.route.erase("ArbProgram") != 0) name.route.insert("Glsl");
  if (name.route.contains("IntegerQuery") && name.trigger.erase("SpotDirection") != 0)
    name.trigger.insert("Position");
  // Unlit, it is the current colour that is out of range, and no term of the equation.
  if (!is_drawn && name.symptom == "Color" && name.trigger.erase("OutOfUnit") != 0)
    name.trigger.insert("Unlit");
  if (name.trigger.contains("Specular")) name.trigger.erase("LightOn");
  // With nothing else there, such a word is the bug's subject, and no mere help.
  if (name.trigger.empty() && (name.route.empty() || name.symptom != "Color"))
    name.trigger = trigger;
  // For an error, one glEnable is like another.
  if (name.symptom == "Error" && name.trigger.erase("Lit") != 0) name.trigger.insert("LightOn");
  return name;
}

/// With the words that a name leaves out because another of its words says more.
Words all_that_is_there(const NameParts& name) {
  static const std::multimap<std::string_view, std::string_view> implied = {
      {"Normalize", "Matrix"},
      {"Rescale", "Matrix"},
      {"Tracking", "OneFace"},
      {"Tracking", "TrackingMode"},
      {"Shininess", "Specular"}};
  Words there = name.trigger;
  for (const auto& [word, more] : implied) {
    if (name.trigger.contains(word)) there.insert(more);
  }
  if (!is_through_a_program(name)) return there;
  if (there.contains("Spot")) there.insert({"SpotExponent", "Positional"});
  if (there.contains("Position") || there.contains("ConstantAttenuation"))
    there.insert("Positional");
  return there;
}

/// Whether `other` needs something more than `lead` that speaks of another bug.
bool stands_apart(const NameParts& lead, const NameParts& other) {
  Words added = without(other.route, lead.route);
  if (!without(added, passing_state_on).empty() ||
      is_of_a_querys_error(lead) != is_of_a_querys_error(other))
    return true;
  // A program is not shrunk, so all that it reads stays in the name.
  if (is_through_a_program(other))
    return lead.route.empty() && without(lead.trigger, tried_in_a_plain_scene).empty();
  const bool is_stale = added.contains("AfterDraw") &&
                        (other.trigger.contains("Light") || other.trigger.contains("Material"));
  added.merge(without(other.trigger, lead.trigger));
  const bool is_slighter = other.symptom == "Precision" && lead.symptom != "Precision";
  // A bug that needs a matrix alone shows without these, so with them it is one of lengths.
  const bool is_of_lengths = lead.trigger == words_of("Matrix") &&
                             (added.contains("Normalize") || added.contains("Rescale"));
  return is_stale || is_of_lengths || without(added, rarely_incidental) != added ||
         (is_slighter && !without(added, making_visible).empty());
}

/// Whether all that `lead` needs is there when `other` shows.
bool shows_within(const NameParts& lead, const NameParts& other) {
  // A program reads the state itself, with no scene to make it show.
  static const Words any_scene = words_of("LightOn_Polygon_Clockwise_Texture");
  const Words telling =
      is_through_a_program(other) ? without(lead.trigger, any_scene) : lead.trigger;
  return accounts_for(lead.symptom, other.symptom) && !(telling.empty() && lead.route.empty()) &&
         std::ranges::includes(other.route, lead.route) &&
         std::ranges::includes(all_that_is_there(other), telling);
}

NameParts with_any_parameter(NameParts name) {
  name.trigger = without(name.trigger, parameters);
  return name;
}

// Two parameters may well have a bug each. Three hardly do, nor two that need the same feature.
std::size_t quorum_for(const NameParts& common) {
  const Words features = without(common.trigger, making_visible);
  return without(features, words_of("Positional_Huge")).empty() ? 3 : 2;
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

bool is_finding_name(std::string_view name) {
  return std::ranges::count(symptom_words, parts_of(name).symptom) != 0;
}

bool have_like_symptoms(std::string_view name, std::string_view other) {
  const auto kind_of = [](std::string_view whole) {
    return parts_of(whole).symptom == "Hang" ? "Crash" : parts_of(whole).symptom;
  };
  return kind_of(name) == kind_of(other);
}

bool covers(std::string_view name, std::string_view cause) {
  const NameParts wide = parts_of(name);
  const NameParts narrow = parts_of(cause);
  // Diagnosis works round such a bug, so what it finds besides is another.
  if (needs_next_to_nothing(wide) && !needs_next_to_nothing(narrow)) return false;
  // A slight error shows in whichever scene magnifies it, and a program reads state as it pleases.
  const bool has_any_scene = narrow.symptom == "Precision" || is_through_a_program(narrow);
  return !wide.symptom.empty() && accounts_for(wide.symptom, narrow.symptom) &&
         wide.route == narrow.route && std::ranges::includes(narrow.trigger, wide.trigger) &&
         is_of_a_querys_error(wide) == is_of_a_querys_error(narrow) &&
         (has_any_scene || without(without(narrow.trigger, wide.trigger), making_visible).empty());
}

std::vector<std::size_t> findings_they_belong_to(std::span<const std::string> names) {
  std::vector<NameParts> essences;
  std::map<NameParts, std::set<NameParts>> siblings;
  for (const std::string& name : names) {
    const NameParts& essence = essences.emplace_back(essence_of(parts_of(name)));
    siblings[with_any_parameter(essence)].insert(essence);
  }

  std::vector<std::size_t> plainest_first(names.size());
  std::iota(plainest_first.begin(), plainest_first.end(), 0);
  std::ranges::sort(plainest_first, {}, [&](std::size_t i) {
    const NameParts& name = essences[i];
    return std::tuple(name.symptom == "Precision", name.route.size(),
                      all_that_is_there(name).size(), name.trigger.size(), names[i].size(),
                      std::string_view(names[i]));
  });

  std::vector<std::size_t> leads(names.size());
  for (auto next = plainest_first.begin(); next != plainest_first.end(); ++next) {
    const NameParts common = with_any_parameter(essences[*next]);
    const auto kin = std::find_if(plainest_first.begin(), next, [&](std::size_t earlier) {
      return (shows_within(essences[earlier], essences[*next]) &&
              !stands_apart(essences[earlier], essences[*next])) ||
             (with_any_parameter(essences[earlier]) == common &&
              siblings[common].size() >= quorum_for(common));
    });
    leads[*next] = kin == next ? *next : leads[*kin];
  }
  return leads;
}

}  // namespace lightcts::results
