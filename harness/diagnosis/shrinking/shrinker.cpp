#include "harness/diagnosis/shrinking/shrinker.hpp"

#include <bit>
#include <numeric>

#include "harness/check/target.hpp"
#include "harness/diagnosis/shrinking/early_draws.hpp"
#include "harness/diagnosis/shrinking/halving.hpp"
#include "harness/diagnosis/shrinking/long_draws.hpp"
#include "harness/diagnosis/shrinking/plain_calls.hpp"
#include "harness/diagnosis/shrinking/removal.hpp"
#include "harness/diagnosis/shrinking/rerouting.hpp"
#include "harness/diagnosis/shrinking/restating.hpp"
#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {
namespace {

// Passes whose cost grows with the square of the length wait until it is this short.
constexpr std::size_t short_enough = 24;
// A bug that needs a count of things needs most of its calls, and nobody reads so many.
constexpr std::size_t longest_to_polish = 256;

int cost_of(const Experiment& experiment) {
  const auto add = [](int sum, const Action& action) { return sum + cost_of(action); };
  return std::accumulate(experiment.begin(), experiment.end(), 0, add);
}

/// The one order of "simpler": by traits, then by the number of calls, then by their values.
bool is_simpler(const Trial& trial, const Trial& than) {
  const Traits ours = telling_traits(trial), theirs = telling_traits(than);
  if (ours != theirs) return ours.is_plainer_than(theirs);
  if (trial.experiment.size() != than.experiment.size())
    return trial.experiment.size() < than.experiment.size();
  return cost_of(trial.experiment) < cost_of(than.experiment);
}

// A pixel on an edge may be either colour, which makes poor evidence.
bool is_blurred(const Prediction& prediction) {
  return !prediction.expected.empty() && prediction.expected.back().has_unconstrained_pixel;
}

// A driver that misplaces a point by a pixel, as TinyGL does, would have every wrong colour shrunk
// to that.
bool shows_nothing(const Trial& trial) {
  const Call& read = trial.experiment.back().call;
  const double one = read.element_type() == GL_FLOAT ? 1 : 255;
  return read.op == Op::ReadPixels && trial.observed.size() == 4 &&
         std::ranges::equal(
             std::span(trial.observed).first(3), std::span(background_colour).first(3),
             [&](double seen, double of) { return std::abs(seen / one - of) < 0.02; });
}

bool is_as_wrong_unlit(Lab& lab, const Trial& trial, Freshness freshness) {
  using enum Trait;
  const Traits not_lightings =
      Traits::tagged(tag::OtherState) | Traits{FragmentProgram, PolygonMode, Evaluator};
  if (trial.kind() != CheckKind::Colour || !trial.traits().has_any(not_lightings)) return false;
  if (!trial.traits().has(Lit))
    return !trial.traits().has_any({Light, Material, LightOn, TwoSide, Tracking});
  std::optional<Experiment> unlit = without(Lit, trial.experiment, lab.capabilities());
  return unlit && lab.run_instead(std::move(*unlit), trial, freshness).failed();
}

class Shrinker {
 public:
  Shrinker(Lab& lab, Trial& best, Freshness freshness, bool is_controlled)
      : lab_(lab), best_(best), freshness_(freshness), is_controlled_(is_controlled) {}

  void run() {
    drop_what_is_unrelated();
    if (!restate()) drop_early_draws();
    if (is_deadly()) build_up();
    for (bool progress = true; progress;) {
      progress = shorten_long_draws();
      progress = take_out_traits() || progress;
      progress = drop_runs() || progress;
      if (needs_its_length()) continue;
      progress = drop_lights() || progress;
      progress = drop_blocks() || progress;
      progress = make_calls_plain() || progress;
      progress = progress || restate() || ask_further_back() || move_to_the_front() || drop_pairs();
    }
  }

 private:
  bool is_deadly() const { return best_.outcome.effect == Effect::Death; }
  /// How many actions may go: all but the check.
  std::size_t size() const { return best_.experiment.size() - (is_deadly() ? 0 : 1); }
  const Action& at(std::size_t place) const { return best_.experiment[place]; }

  bool attempt(Experiment experiment) {
    if (experiment.empty() || experiment.back().check != best_.experiment.back().check)
      return false;
    lab_.spend(experiment);
    Trial candidate{.outcome = best_.outcome};
    candidate.prediction =
        aim_and_predict(experiment, lab_.capabilities(), best_.prediction.drawn_after);
    candidate.experiment = std::move(experiment);
    const Traits gained =
        telling_traits(candidate) - best_.traits() - Traits::with_role(Role::Circumstance);
    if (!candidate.prediction.is_defined || !gained.empty() || !is_simpler(candidate, best_) ||
        (is_blurred(candidate.prediction) && !is_blurred(best_.prediction)))
      return false;
    candidate =
        lab_.run(std::move(candidate.experiment), std::move(candidate.prediction), freshness_);
    if (!shows_the_same(best_.outcome.effect, candidate.outcome.effect) ||
        (shows_nothing(candidate) && !shows_nothing(best_)) ||
        (is_controlled_ && is_as_wrong_unlit(lab_, candidate, freshness_)))
      return false;
    best_ = std::move(candidate);
    return true;
  }

  template <class Predicate>
  bool attempt_without(Predicate is_dropped) {
    const Action* const check = is_deadly() ? nullptr : &best_.experiment.back();
    Experiment rest;
    for (const Action& action : best_.experiment) {
      if (&action == check || !is_dropped(action)) rest.push_back(action);
    }
    return rest.size() < best_.experiment.size() && attempt(std::move(rest));
  }

  // Guesses that are mostly right, and save hundreds of small steps.
  void drop_what_is_unrelated() {
    const Action last = best_.experiment.back();
    if (check_kind_of(best_.experiment) == CheckKind::Error) {
      const auto read_before = std::find_if(
          best_.experiment.rbegin() + 1, best_.experiment.rend(),
          [](const Action& action) { return action.is(Op::GetError) || action.sweep; });
      if (read_before != best_.experiment.rend())
        attempt({read_before.base(), best_.experiment.end()});
      return;
    }
    if (is_deadly()) return;
    attempt_without([](const Action& action) {
      return action.sweep || (action.is_query() && !action.is(Op::RenderMode));
    });
    if (check_kind_of(best_.experiment) != CheckKind::State) return;
    attempt_without([&](const Action& action) {
      const Subject* subject = action.opens ? nullptr : subject_of(action.call);
      return subject && subject->parameter() &&
             (subject != subject_of(last.call) || light_of(action.call) != light_of(last.call));
    });
  }

  void drop_early_draws() {
    if (is_deadly() || !best_.traits().has(Trait::Long)) return;
    for (const std::size_t draws_kept : {1, 2, 4, 8}) {
      if (attempt(without_early_draws(best_.experiment, draws_kept))) return;
    }
  }

  bool shorten_long_draws() {
    if (is_deadly() || !best_.traits().has(Trait::ManyVertices)) return false;
    const std::vector<SeenPrimitive>& seen = best_.prediction.seen_primitives;
    bool progress =
        !seen.empty() && attempt(with_other_draws_cut_short(best_.experiment, seen.back().action));
    for (int parts = 2; parts <= 8;) {
      const bool is_shorter =
          std::ranges::any_of(without_a_stretch_of_vertices(best_.experiment, parts),
                              [&](const Experiment& rest) { return attempt(rest); });
      parts = is_shorter ? 2 : 2 * parts;
      progress = progress || is_shorter;
    }
    return progress;
  }

  bool needs_its_length() const {
    return best_.traits().has_tag(tag::Size) && size() > longest_to_polish;
  }

  bool restate() {
    const Trial original = best_;
    return std::ranges::any_of(restatements(original, lab_.capabilities()),
                               [&](const auto& make) { return attempt(make()); });
  }

  // Here it is a success that is dear: it costs a process, or a timeout. So look for the shortest
  // start that is enough. Its last call is needed, and what lies after that is not.
  void build_up() {
    const Experiment whole = best_.experiment;
    Experiment needed = {whole.back()};
    for (auto end = whole.end() - 1; end != whole.begin(); --end) {
      auto stop = whole.begin();
      while (stop != end && !attempt(joined({whole.begin(), stop}, needed))) ++stop;
      if (stop == whole.begin()) return;
      end = stop;
      needed.insert(needed.begin(), *(stop - 1));
    }
  }

  bool take_out_traits() {
    bool progress = false;
    const std::vector<Trait> traits = best_.traits().list();
    for (auto trait = traits.rbegin(); trait != traits.rend(); ++trait) {
      if (!best_.traits().has(*trait)) continue;
      std::optional<Experiment> rest = without(*trait, best_.experiment, lab_.capabilities());
      progress = (rest && attempt(std::move(*rest))) || progress;
    }
    return progress;
  }

  /// Among many draws, a long cut that ends within one of them would seldom be legal.
  std::size_t cut_at(std::size_t place, std::size_t length) const {
    if (!best_.traits().has(Trait::Long)) return place;
    for (std::size_t back = 1; back <= std::min(place, length / 2); ++back) {
      if (at(place - back).is(Op::End)) break;
      if (at(place - back).is(Op::Begin)) return place - back;
    }
    return place;
  }

  bool drop_runs() {
    const auto is_worth_trying = [&](std::size_t length) {
      return needs_its_length() ? length >= size() / 32 : length != 2 || size() >= short_enough;
    };
    return drop_stretches(
        [&] { return size(); }, is_worth_trying,
        [&](std::size_t first, std::size_t end, std::size_t length) {
          return attempt(without_run(best_.experiment, cut_at(first, length), cut_at(end, length)));
        });
  }

  bool drop_lights() {
    bool progress = false;
    for (int light = lab_.profile().max_lights;
         light-- > 0 && best_.traits().has(Trait::OtherLight);) {
      progress = attempt_without([&](const Action& action) {
                   return !action.opens && light_of(action.call) == static_cast<GLenum>(light);
                 }) ||
                 progress;
    }
    return progress;
  }

  // A push and its pop, say, cannot go one at a time. They go with or without what is between them.
  bool drop_blocks() {
    bool progress = false;
    for (std::size_t first = size(); first-- > 0;) {
      const std::optional<std::size_t> last =
          first < size() ? closing_of(best_.experiment, first) : std::nullopt;
      if (!last || *last >= size()) continue;
      progress =
          attempt(without_run(best_.experiment, first, *last + 1)) ||
          attempt(without_run(without_run(best_.experiment, *last, *last + 1), first, first + 1)) ||
          progress;
    }
    return progress;
  }

  bool make_calls_plain() {
    bool progress = false;
    for (std::size_t place = 0; place < best_.experiment.size() && size() < 4 * short_enough;
         ++place) {
      progress = std::ranges::any_of(plainer_actions(at(place)),
                                     [&](const Action& plainer) {
                                       Experiment changed = best_.experiment;
                                       changed[place] = plainer;
                                       return attempt(std::move(changed));
                                     }) ||
                 progress;
    }
    return progress;
  }

  // Wrong state may only be a copy of other state, as a tracked material is of the colour.
  bool ask_further_back() {
    if (best_.kind() != CheckKind::State || size() >= short_enough) return false;
    for (std::size_t place = 0; place < size(); ++place) {
      const Subject* subject = subject_in(at(place));
      if (!subject || subject->topic != Trait::Color) continue;
      Experiment asking = best_.experiment;
      asking.back().call = query_for(*subject, 0);
      return attempt(std::move(asking));
    }
    return false;
  }

  // Out of a list, a push or a primitive, or to before a draw that need not precede it.
  bool move_to_the_front() {
    bool progress = false;
    for (std::size_t place = 1; place < size() && size() < short_enough; ++place) {
      if (at(place).opens || at(place).is_query() || !subject_of(at(place).call)) continue;
      progress =
          attempt(joined({at(place)}, without_run(best_.experiment, place, place + 1))) || progress;
    }
    return progress;
  }

  bool drop_pairs() {
    if (size() >= short_enough ||
        (telling_traits(best_).route().empty() && !best_.traits().has(Trait::SetTwice)))
      return false;
    for (std::size_t second = 1; second < size(); ++second) {
      const Experiment shorter = without_run(best_.experiment, second, second + 1);
      for (std::size_t first = 0; first < second; ++first) {
        if (attempt(without_run(shorter, first, first + 1))) return true;
      }
    }
    return false;
  }

  Lab& lab_;
  Trial& best_;
  Freshness freshness_;
  bool is_controlled_;  // each step is tried with lighting off as well
};

/// A bug that any parameter shows then has one name, whichever case met it first.
void prefer_the_diffuse_colour(Lab& lab, Trial& trial, Freshness freshness) {
  const auto essence_of = [](const Trial& each) {
    return each.traits().features() - Traits::tagged(tag::Term | tag::Parameter | tag::Attenuation);
  };
  if (essence_of(trial).empty() || trial.experiment.size() >= short_enough) return;
  const std::optional<Experiment> calls = with_diffuse_for_the_last_parameter(trial.experiment);
  if (!calls) return;
  Trial other = lab.run_instead(*calls, trial, freshness);
  if (!other.failed() || other.outcome.effect != trial.outcome.effect) return;
  Shrinker(lab, other, freshness, true).run();
  // If it needs less than before, it is another bug.
  if (essence_of(other) == essence_of(trial) && is_simpler(other, trial)) trial = std::move(other);
}

}  // namespace

Traits telling_traits(const Trial& trial) {
  const bool needs_floats =
      trial.outcome.effect == Effect::Imprecise && trial.traits().has(Trait::FloatTarget);
  return trial.traits() - (needs_floats ? Traits{Trait::FloatTarget, Trait::Clamping} : Traits());
}

void shrink(Lab& lab, Trial& trial, Freshness freshness) {
  const Trial original = trial;
  Shrinker(lab, trial, freshness, false).run();
  // It may have slipped to a bug that is none of lighting's.
  if (is_as_wrong_unlit(lab, trial, freshness) && !is_as_wrong_unlit(lab, original, freshness)) {
    trial = original;
    Shrinker(lab, trial, freshness, true).run();
  }
  prefer_the_diffuse_colour(lab, trial, freshness);
}

}  // namespace lightcts::harness::diagnosis
