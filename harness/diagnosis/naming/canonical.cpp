#include "harness/diagnosis/naming/canonical.hpp"

#include "harness/diagnosis/naming/cause.hpp"
#include "harness/diagnosis/naming/plain_scenes.hpp"
#include "harness/diagnosis/naming/variants.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"

namespace lightcts::harness::diagnosis {
namespace {

/// What a variant must still need: every route, and the most particular part of the scene.
Traits anchors_of(const Trial& minimum, const Variants& variants) {
  const Traits kept = telling_traits(minimum) - variants.free;
  const std::vector<Trait> scene =
      (kept.scene() - Traits::between(Trait::Light, Trait::Lit)).list();
  return scene.empty() ? kept.route() : kept.route() | scene.back();
}

bool fails_without(Lab& lab, Trait trait, const Trial& trial, Freshness freshness) {
  std::optional<Experiment> rest = without(trait, trial.experiment, lab.capabilities());
  return rest && shows_the_same(trial.outcome,
                                try_instead(lab, std::move(*rest), trial, freshness).outcome);
}

std::optional<Trial> same_bug(Lab& lab, const Experiment& member, const Trial& minimum,
                              const Variants& variants, Freshness freshness) {
  Trial trial = try_instead(lab, member, minimum, freshness);
  const Traits anchors = anchors_of(minimum, variants);
  if (!shows_the_same(minimum.outcome, trial.outcome) || !trial.traits().has(anchors) ||
      !(telling_traits(trial).route() - anchors - variants.free).empty()) {
    return std::nullopt;
  }
  const auto is_spare = [&](Trait anchor) { return fails_without(lab, anchor, trial, freshness); };
  return std::ranges::any_of(anchors.list(), is_spare) ? std::nullopt : std::optional(trial);
}

std::optional<Trial> preferred_variant(Lab& lab, const Trial& minimum, const Variants& variants,
                                       Freshness freshness) {
  std::optional<Trial> first;
  std::size_t failed = 0;
  for (std::size_t i = 0; i < variants.members.size() && failed < variants.quorum; ++i) {
    if (i == variants.own && !first) return std::nullopt;
    std::optional<Trial> trial =
        i == variants.own ? minimum
                          : same_bug(lab, variants.members[i], minimum, variants, freshness);
    if (!trial && i == 0 && variants.needs_the_first) return std::nullopt;
    if (!trial) continue;
    failed += i == variants.sibling ? variants.quorum : 1;
    if (!first) first = std::move(trial);
  }
  if (failed < variants.quorum) return std::nullopt;
  shrink(lab, *first, freshness);
  const bool is_preferred = first->traits().has(anchors_of(minimum, variants)) &&
                            (variants.own || is_simpler(*first, minimum));
  return is_preferred ? first : std::nullopt;
}

std::optional<Trial> failing_plain_scene(Lab& lab, const Trial& minimum, Freshness freshness) {
  for (const PlainScene& scene : plain_scenes_for(minimum, lab.capabilities())) {
    Trial trial =
        try_instead(lab, scene.make(), {minimum.experiment, {.drawn_after = 0}}, freshness);
    const bool is_of_alpha = scene.about == Trait::Alpha;
    if (is_of_alpha ? trial.outcome.effect != Effect::WrongAlpha
                    : !shows_the_same(minimum.outcome, trial.outcome))
      continue;
    shrink(lab, trial, freshness);
    // A bug of one term alone is not what the minimum shows, if that has no such term.
    const Traits foreign = trial.traits() - minimum.traits() - scene.about;
    if (foreign.has_any({Trait::Specular, Trait::Ambient}) && !is_of_alpha) continue;
    if (is_of_alpha || trial.traits().has_any(scene.about)) return trial;
  }
  return std::nullopt;
}

std::optional<Trial> cause_of(Lab& lab, const Trial& minimum, Freshness freshness) {
  if (std::optional<Trial> state = state_behind(lab, minimum, freshness)) {
    shrink(lab, *state, freshness);
    return state;
  }
  if (std::optional<Trial> state = state_on_the_route(lab, minimum, freshness)) return state;
  return error_behind(lab, minimum, freshness);
}

std::optional<Trial> next_variant(Lab& lab, const Trial& minimum, Freshness freshness) {
  for (const auto variants_of : {variants_of_the_calls, variants_of_the_scene}) {
    for (const Variants& variants : variants_of(minimum, lab.profile())) {
      if (auto variant = preferred_variant(lab, minimum, variants, freshness)) return variant;
    }
  }
  return std::nullopt;
}

}  // namespace

Trial canonical_form(Lab& lab, Trial minimum, Freshness freshness) {
  constexpr int most_moves =
      8;  // each goes to a preferred form, so only an erratic driver needs it
  bool has_tried_scenes = false;
  for (int move = 0; move < most_moves && !is_large(minimum.traits()); ++move) {
    std::optional<Trial> next = cause_of(lab, minimum, freshness);
    if (!next && !std::exchange(has_tried_scenes, true))
      next = failing_plain_scene(lab, minimum, freshness);
    if (!next) next = next_variant(lab, minimum, freshness);
    if (!next) break;
    minimum = std::move(*next);
  }
  return minimum;
}

std::optional<Trial> right_without(Lab& lab, Trait trait, const Trial& trial, Freshness freshness) {
  std::optional<Experiment> rest = without(trait, trial.experiment, lab.capabilities());
  if (!rest) return std::nullopt;
  Trial neighbour = try_instead(lab, std::move(*rest), trial, freshness);
  return neighbour.prediction.is_defined && !neighbour.failed() ? std::optional(neighbour)
                                                                : std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
