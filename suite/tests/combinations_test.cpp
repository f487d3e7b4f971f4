// The tables of combinations cover what they claim, in scenes where lighting's factors matter.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "harness/diagnosis/experiments/prediction.hpp"
#include "harness/fuzz/random.hpp"
#include "harness/gl/features.hpp"
#include "suite/support/factor_settings.hpp"
#include "suite/support/figures.hpp"

namespace lightcts::suite {
namespace {

using Value = std::pair<Factor, const Level*>;

Capabilities full_capabilities() {
  Capabilities capabilities{
      profile_of(reference::Api::Gl, 46, "GL_ARB_vertex_program GL_ARB_fragment_program")};
  capabilities.profile.largest_point = capabilities.profile.widest_line = 8;
  capabilities.formats[static_cast<std::size_t>(Target::Float)] = {{32, 32, 32, 32}, true};
  capabilities.formats[static_cast<std::size_t>(Target::Multisampled)].is_multisampled = true;
  return capabilities;
}

/// What the reference accepts for each pixel that `body` reads.
std::vector<reference::Expected> pixels_of(const std::function<void(Gl&)>& body) {
  static const Capabilities capabilities = full_capabilities();
  diagnosis::Experiment experiment = diagnosis::rehearse(capabilities, body);
  for (diagnosis::Action& action : experiment) action.check = action.is(Op::ReadPixels) ? 0 : -1;
  const diagnosis::Prediction prediction = diagnosis::predict(experiment, capabilities);
  EXPECT_TRUE(prediction.is_defined);
  return prediction.expected;
}

/// Whether a driver that draws the one scene in place of the other, and is right to within the last
/// bit, must fail.
bool differ_in_a_judged_pixel(std::span<const reference::Expected> judged,
                              std::span<const reference::Expected> other) {
  for (std::size_t i = 0; i < judged.size(); ++i) {
    for (std::size_t channel = 0; channel < 4 && !judged[i].has_unconstrained_colour; ++channel) {
      const Interval a = judged[i].values[channel], b = other[i].values[channel];
      if (a.high < b.low || b.high < a.low) return true;
      if (std::abs(a.middle() - b.middle()) > std::max(a.radius(), b.radius()) + 1) return true;
    }
  }
  return false;
}

std::vector<Value> flips_of(const Combination& combination) {
  std::map<Factor, const Level*> flips;
  for (const Level& level : all_levels()) {
    if (is_of_lighting(level.factor) && combination.showing(level.factor) == combination)
      flips.try_emplace(level.factor, combination[level.factor] ? nullptr : &level);
  }
  return {flips.begin(), flips.end()};
}

auto pixels_in(const Combination& combination,
               std::vector<Pixel> (*draw_them)(Gl&, const Combination&)) {
  return pixels_of([&](Gl& gl) {
    start_combination(gl, combination);
    check_pixels(gl, draw_them(gl, combination));
  });
}

/// The lighting levels that can have an effect in the scene, and yet change no judged pixel.
std::string idle_levels_in(const Combination& combination) {
  std::string idle;
  const auto pixels = pixels_in(combination, draw_figures);
  for (const auto& [factor, level] : flips_of(combination)) {
    if (!differ_in_a_judged_pixel(pixels, pixels_in(combination.with(factor, level), draw_figures)))
      idle.append((level ? level : combination[factor])->name).append(" ");
  }
  return idle;
}

/// The same for the transitions that start from it.
std::string idle_transitions_from(const Combination& start) {
  std::string idle;
  for (const Level& level : all_levels()) {
    const Combination on = start.with(level).showing(level.factor);
    if (is_of_lighting(level.factor) && on.has_light() &&
        !differ_in_a_judged_pixel(pixels_in(on, draw_facets),
                                  pixels_in(on.with(level.factor, nullptr), draw_facets))) {
      idle.append(level.name).append(" ");
    }
  }
  return idle;
}

/// Values that must meet in one combination. In a triple, any level of a factor stands for "on".
struct Meeting {
  std::vector<Value> values;
  bool is_of_switches = false;
  int showing = -1;  // how many of its factors can have an effect at once; -1 if none can be lit

  int showing_in(const Combination& combination) const {
    int count = 0;
    for (const auto& [factor, level] : values) {
      if (is_of_switches ? !combination[factor] != !level : combination[factor] != level) return -1;
    }
    for (const auto& [factor, level] : values) count += combination.showing(factor) == combination;
    return combination.has_light() ? count : -1;
  }

  bool is_in(const Combination& combination) const { return showing_in(combination) >= showing; }
};

class Coverage {
 public:
  /// With `only_switches`, pairs of lighting's switches. Else pairs of all values, and triples of
  /// those.
  explicit Coverage(bool only_switches)
      : count_(only_switches ? lighting_switch_count : factor_count) {
    for (std::size_t i = 0; i < count_; ++i) values_.push_back({{static_cast<Factor>(i), nullptr}});
    for (const Level& level : all_levels()) {
      const auto i = static_cast<std::size_t>(level.factor);
      if (i < count_ && (!only_switches || values_[i].size() == 1))
        values_[i].emplace_back(level.factor, &level);
    }
    add_meetings({}, 0, 2, only_switches);
    if (!only_switches) add_meetings({}, 0, 3, true);
  }

  void cover(const Combination& combination) {
    std::erase_if(open_, [&](const Meeting& meeting) { return meeting.is_in(combination); });
  }

  /// Greedily, each the best of a few climbs from a random start.
  std::string rows_to_add() {
    std::string rows;
    while (!open_.empty()) {
      Combination best;
      for (int tries = 0;
           tries < (count_ == factor_count ? 16 : 150) || (merit_of(best) <= 0 && tries < 400);
           ++tries) {
        const Combination other = climbed(random_.pick(open_), tries < 200 ? 2 : 0);
        const auto idle_in = count_ == factor_count ? idle_levels_in : idle_transitions_from;
        if (merit_of(other) > merit_of(best) && idle_in(other).empty()) best = other;
      }
      if (merit_of(best) <= 0)
        return rows + "and lighting matters in no scene like " + climbed(open_[0], 2).name();
      cover(best);
      rows += "    \"" + best.name() + "\",\n";
    }
    return rows;
  }

 private:
  void add_meetings(const std::vector<Value>& chosen, std::size_t first, std::size_t size,
                    bool of_switches) {
    if (chosen.size() == size) {
      Meeting meeting{chosen, of_switches};
      meeting.showing = meeting.showing_in(start_for(meeting));
      // A transition makes its own factor show, whatever it starts from.
      if (count_ != factor_count) meeting.showing = std::min(meeting.showing, 0);
      if (meeting.showing >= 0) open_.push_back(meeting);
      return;
    }
    for (std::size_t i = first; i < (of_switches ? lighting_switch_count : count_); ++i) {
      for (const Value& value : std::span(values_[i]).first(of_switches ? 2 : values_[i].size())) {
        std::vector<Value> more = chosen;
        more.push_back(value);
        add_meetings(more, i + 1, size, of_switches);
      }
    }
  }

  /// The best of a few that hold the meeting.
  Combination start_for(const Meeting& meeting) {
    Combination best;
    for (int tries = 0; tries < 40; ++tries) {
      Combination each;
      for (const std::vector<Value>& values : values_) {
        if (random_.one_in(2)) each = each.with(values[0].first, random_.pick(values).second);
      }
      for (const auto& [factor, level] : meeting.values) each = each.with(factor, level);
      for (const auto& [factor, level] : meeting.values) {
        const Combination shown = each.showing(factor);
        if (meeting.showing_in(shown) > meeting.showing_in(each) &&
            (count_ == factor_count || !shown[Factor::Texture]))
          each = shown;
      }
      if (meeting.showing_in(each) > meeting.showing_in(best)) best = each;
    }
    return best;
  }

  std::ptrdiff_t merit_of(const Combination& combination) const {
    if (combination == Combination()) return 0;  // it would have no name
    const auto newly_covered =
        std::ranges::count_if(open_, [&](const Meeting& each) { return each.is_in(combination); });
    return 100 * newly_covered - std::ranges::count(combination.name(), '_');
  }

  Combination climbed(const Meeting& seed, int rounds) {
    Combination best = start_for(seed);
    std::ptrdiff_t merit = merit_of(best);
    for (int round = 0; round < rounds; ++round) {
      for (const std::vector<Value>& values : values_) {
        for (const auto& [factor, level] : values) {
          const Combination other = best.with(factor, level);
          if (const auto its = merit_of(other); its > merit)
            std::tie(best, merit) = std::pair(other, its);
        }
      }
    }
    return best;
  }

  std::size_t count_;
  std::vector<std::vector<Value>> values_;  // by factor, the plain one first
  std::vector<Meeting> open_;
  fuzz::Random random_{1, 0};
};

std::string rows_missing_from(std::span<const std::string_view> names, bool only_switches) {
  Coverage coverage(only_switches);
  for (const std::string_view name : names) coverage.cover(Combination(name));
  return coverage.rows_to_add();
}

TEST(Combinations, CoverEveryPairOfValuesAndEveryTripleOfSwitches) {
  const std::string rows = rows_missing_from(covering_combinations(), false);
  EXPECT_TRUE(rows.empty()) << "add to covering_combinations:\n" << rows;
}

TEST(Combinations, OfTransitionsCoverEveryPairOfSwitches) {
  const std::string rows = rows_missing_from(switch_pair_combinations(), true);
  EXPECT_TRUE(rows.empty()) << "add to switch_pair_combinations:\n" << rows;
}

TEST(Combinations, WouldChangeAJudgedPixelIfALightingFactorWereFlipped) {
  for (const std::string_view name : covering_combinations())
    EXPECT_EQ(idle_levels_in(Combination(name)), "") << name;
}

TEST(Transitions, OfLightingChangeAJudgedPixel) {
  for (const std::string_view name : switch_pair_combinations())
    EXPECT_EQ(idle_transitions_from(Combination(name)), "") << name;
}

TEST(Tweaks, EachChangeAJudgedPixel) {
  const auto pixels = pixels_of([](Gl& gl) {
    start_combination(gl, tweakable(gl));
    for (const Tweak& tweak : tweaks(gl)) {
      for (const bool changed : {true, false}) {
        tweak.set(changed);
        check_pixels(gl, draw_facets(gl, tweakable(gl)));
      }
    }
  });
  ASSERT_GT(pixels.size(), 100U);
  // The first pixel is that of the set-up.
  for (std::size_t first = 1; first < pixels.size(); first += 4) {
    EXPECT_TRUE(differ_in_a_judged_pixel(std::span(pixels).subspan(first, 2),
                                         std::span(pixels).subspan(first + 2, 2)))
        << "tweak " << first / 4;
  }
}

}  // namespace
}  // namespace lightcts::suite
