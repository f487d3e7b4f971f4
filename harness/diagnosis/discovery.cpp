#include "harness/diagnosis/discovery.hpp"

#include "harness/diagnosis/naming/cause.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/shrinker.hpp"
#include "harness/gl/reset.hpp"

namespace lightcts::harness::diagnosis {
namespace {

Experiment after_defaults(const Experiment& calls, const reference::Profile& profile) {
  return joined(experiment_of(initial_settings(profile)), calls);
}

}  // namespace

// In the cheapest context that shows it. What kills a driver may do so as late as its reset.
std::optional<Discoverer::Shrunk> Discoverer::shrunk(const Trial& failure, const History& history) {
  Trial trial;
  const auto shrinks = [&](const Experiment& calls, Freshness freshness) {
    trial = lab_.run(calls, freshness);
    if (!trial.failed() || trial.kind() != failure.kind()) return false;
    shrink(lab_, trial, freshness);
    return true;
  };
  const Experiment& calls = failure.experiment;
  if (failure.kind() != CheckKind::Survival &&
      shrinks(without(Trait::Contexts, calls, lab_.capabilities()).value_or(calls),
              Freshness::Lab)) {
    if (lab_.run(trial.experiment, Freshness::New).failed()) return Shrunk{trial, Freshness::Lab};
    // The reset may have hidden a wrong initial value, which in a new context hides this bug.
    if (shrinks(after_defaults(trial.experiment, lab_.profile()), Freshness::New))
      return Shrunk{trial, Freshness::New};
  }
  if (shrinks(calls, Freshness::New)) return Shrunk{trial, Freshness::New};
  const std::optional<Experiment> whole = with_history(lab_, calls, history);
  return whole && shrinks(*whole, Freshness::New)
             ? std::optional(Shrunk{trial, Freshness::New, true})
             : std::nullopt;
}

Traits Discoverer::setting_of(const Trial& minimum, Freshness freshness) {
  using enum Trait;
  const auto passes = [&](Experiment calls, Freshness in) {
    return lab_.run_instead(std::move(calls), minimum, in).passed();
  };
  Traits setting;
  if (minimum.kind() == CheckKind::Survival) return setting;
  if (freshness == Freshness::New && !minimum.traits().has_any({Contexts, Core, AfterDraw})) {
    const bool is_only_a_query =
        minimum.kind() == CheckKind::State && minimum.experiment.size() == 1;
    setting.add_if(
        is_only_a_query || passes(after_defaults(minimum.experiment, lab_.profile()), freshness),
        Initial);
  }
  if (minimum.outcome.effect == Effect::WrongColour && !minimum.traits().has_tag(tag::Target)) {
    const std::optional<Experiment> in_the_window =
        without(Rgba8, minimum.experiment, lab_.capabilities());
    const bool is_a_pixel = in_the_window && minimum.experiment.back().is(Op::ReadPixels);
    setting.add_if(is_a_pixel && passes(*in_the_window, freshness) &&
                       passes(*in_the_window, Freshness::New) &&
                       !passes(minimum.experiment, Freshness::New),
                   Rgba8);
  }
  return setting;
}

std::optional<Discovery> Discoverer::bug_in(const Trial& failure, const History& history,
                                            const std::deque<Bug>& known) {
  const std::optional<Shrunk> found = shrunk(failure, history);
  if (!found) return std::nullopt;
  const auto& [minimum, freshness, needs_history] = *found;
  const Trial cause = cause_of(lab_, minimum, freshness);
  const Trigger trigger = trigger_of(cause, setting_of(cause, freshness), lab_.capabilities());
  const auto same = std::ranges::find_if(known, [&](const Bug& bug) {
    return cause.kind() != failure.kind() && bug.is_alike(cause) && bug.is_within(cause) &&
           bug.trigger.has(cause.traits().features() -
                           Traits::tagged(tag::Parameter | tag::Attenuation));
  });
  const std::string name = same != known.end() ? same->finding : results::name_of(trigger);
  if (same == known.end() && !is_stable_[name]) {
    WriteUp written = write_up(lab_, cause, trigger, freshness, blame_);
    // A driver that dies at random dies of whatever it is given, but hardly twice in a row.
    if (cause.kind() == CheckKind::Survival &&
        (written.finding.is_unstable || !lab_.run_in_a_new_process(cause.experiment).failed()))
      return std::nullopt;
    is_stable_[name] = !written.finding.is_unstable;
    write_ups_.push_back(std::move(written));
  }

  // Later failures are held against the form in which it showed, and not against its cause.
  const Traits shown = cause.kind() == minimum.kind()
                           ? trigger.traits
                           : trigger_of(minimum, {}, lab_.capabilities()).traits;
  Traits needed = (shown & failure.traits()) - Traits{Trait::Oblique, Trait::OffCentre};
  std::optional<AsIf> as_if = as_if_for(lab_, minimum, needed & minimum.traits(), freshness);
  // Where more is needed than one parameter, which one it is seldom matters.
  const Traits parameters = Traits::tagged(minimum.kind() == CheckKind::Colour
                                               ? tag::Term
                                               : tag::Term | tag::Parameter | tag::Attenuation);
  if (!(needed - parameters).features().empty()) needed -= parameters;
  return Discovery{{name, minimum.kind(), minimum.outcome.effect, needed | (shown & Trait::Rgba8),
                    std::move(as_if)},
                   needs_history};
}

}  // namespace lightcts::harness::diagnosis
