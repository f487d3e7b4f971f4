#include "harness/fuzz/sequence_cases.hpp"

#include <fmt/format.h>

#include "harness/diagnosis/experiments/prediction.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/fuzz/defined_calls.hpp"
#include "harness/fuzz/generator.hpp"
#include "harness/fuzz/other_calls.hpp"
#include "harness/fuzz/player.hpp"
#include "results/findings/finding_names.hpp"

namespace lightcts::harness::fuzz {
namespace {

// Only a fresh context shows its initial state.
constexpr std::uint64_t sequences_per_fresh_context = 64;

constexpr std::uint64_t sequences_per_change_of_forms = 3;

bool is_of_a_form(const std::string& finding) {
  const std::optional<results::Trigger> trigger = results::trigger_called(finding);
  return trigger && trigger->traits.has_tag(results::tag::Family | results::tag::ArrayFamily);
}

// A crash costs a process, and a hang the timeout.
Sequence avoiding_deaths(Sequence sequence, std::span<const std::string> names,
                         const Capabilities& capabilities) {
  for (const std::string& name : names) {
    const std::optional<results::Trigger> trigger = results::trigger_called(name);
    const diagnosis::Experiment calls = diagnosis::experiment_of(sequence);
    if (!trigger || !predict(calls, capabilities).traits.has(trigger->traits.route())) continue;
    const auto rest = without_trigger(trigger->traits, calls, capabilities);
    if (!rest) continue;
    sequence.clear();
    for (const diagnosis::Action& action : *rest) {
      if (!action.opens) sequence.push_back(action.call);
    }
    sequence = only_defined_calls(sequence);
  }
  return sequence;
}

}  // namespace

void check_theme(Gl& gl, Tags theme, std::size_t length, bool with_other_forms) {
  constexpr std::uint64_t seed = 1;
  const Sequence plain = themed_sequence(gl.profile().api, seed, theme, length);
  play(gl, with_other_forms ? in_other_forms(plain, gl.profile(), Random(seed, 0)) : plain);
}

std::vector<std::string> sequence_case_names(const Campaign& campaign, std::uint64_t number) {
  std::vector<std::string> names = {fmt::format("{}.Sequence/{}", sequence_group, number)};
  for (int symptom = 0;
       symptom < static_cast<int>(OldSymptom::Crash) && !campaign.old_findings.empty(); ++symptom) {
    names.push_back(fmt::format("{}_{}", names[0], old_symptom_names[symptom]));
  }
  return names;
}

Case sequence_case(const Campaign& campaign, const std::string& name, const Rule& rule) {
  const std::uint64_t number = std::stoull(name.substr(name.find('/') + 1));
  const auto word = std::ranges::find(old_symptom_names, name.substr(name.find('_') + 1));
  const std::optional<OldSymptom> only =
      word == std::end(old_symptom_names)
          ? std::nullopt
          : std::optional(static_cast<OldSymptom>(word - old_symptom_names));
  std::vector<OldFinding> old;
  old.reserve(campaign.old_findings.size());
  for (const std::string& each : campaign.old_findings) old.push_back(*old_finding_called(each));

  const auto body = [=, seed = campaign.seed, deaths = campaign.deaths](Gl& gl) {
    const reference::Api api = gl.profile().api;
    const Sequence steered =
        avoiding(old, only.value_or(OldSymptom::Crash), random_sequence(api, seed, number), api,
                 Random(~seed, number));
    Sequence sequence = avoiding_deaths(playable(steered, gl.profile()), deaths, gl.capabilities());
    if (number % sequences_per_change_of_forms == 0 && std::ranges::none_of(deaths, is_of_a_form))
      sequence = in_other_forms(std::move(sequence), gl.profile(), Random(seed, ~number));
    gl.recording().note = to_text(play(gl, sequence, only));
  };
  return {.group = std::string(sequence_group),
          .title = name.substr(sequence_group.size() + 1),
          .rules = {&rule},
          .fresh_context = campaign.always_fresh || number % sequences_per_fresh_context == 1,
          .body = body};
}

}  // namespace lightcts::harness::fuzz
