// Drivers pick a shader or a hardware path from all their switches together.
#include <fmt/format.h>

#include "harness/gl/features.hpp"
#include "suite/support/factor_settings.hpp"
#include "suite/support/figures.hpp"

namespace lightcts::suite {
namespace {

struct NamedCombination {
  std::string_view name;
};

std::vector<NamedCombination> named_combinations() {
  std::vector<NamedCombination> rows;
  for (const std::string_view name : covering_combinations()) rows.push_back({name});
  return rows;
}

std::string note_on_missing_levels(const Gl& gl, const Combination& wanted) {
  std::string note;
  for (const Level& level : all_levels()) {
    if (wanted[level.factor] == &level && !gl.has(level.feature))
      note += fmt::format("without {}, which needs {}; ", level.name, feature_name(level.feature));
  }
  return note;
}

// A driver that lacks one level still gets the pairs among the others. Transition.Flips skips it.
CASE_FOR_EACH(Combination, Lit, named_combinations(), rule::other_state, rule::equation_sum) {
  const Combination combination = within_reach(gl, Combination(row.name));
  gl.recording().note = note_on_missing_levels(gl, Combination(row.name));
  start_combination(gl, combination);
  check_pixels(gl, draw_figures(gl, combination));
}

// A driver whose cache key lacks the factor uses the first draw's shader for the second.
CASE_FOR_EACH(Transition, Flips, all_levels(), rule::takes_effect, rule::other_state) {
  gl.require(row.feature);
  const bool needs_all_figures = row.factor == Factor::Points || row.factor == Factor::Lines;
  std::optional<Combination> now;
  for (const std::string_view name : switch_pair_combinations()) {
    const Combination on = within_reach(gl, Combination(name)).with(row).showing(row.factor);
    const Combination off = on.with(row.factor, nullptr);
    for (const Combination& next : {off, on, off}) {
      now ? change_combination(gl, *now, next) : start_combination(gl, next);
      now = next;
      check_pixels(gl, (needs_all_figures ? draw_figures : draw_facets)(gl, next));
    }
  }
}

// Each of lighting's paths has a clamp of its own to leave out.
CASE(Combination, EachSwitchLeavesColorsUnclamped, rule::clamp_control, gl_only) {
  const Combination plain("FloatTarget");
  start_combination(gl, plain);
  gl.ClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {3, -2, 0.1, 1});
  for (const Level& level : all_levels()) {
    if (level.factor >= Factor::ZeroShininess || level.factor == Factor::SeparateSpecular ||
        !gl.has(level.feature))
      continue;
    const Combination next = plain.with(level).showing(level.factor);
    change_combination(gl, plain, next);
    check_pixels(gl, draw_facets(gl, next));
    change_combination(gl, next, plain);
  }
}

std::vector<Level> levels_beyond_lighting() {
  std::vector<Level> levels;
  std::ranges::copy_if(all_levels(), std::back_inserter(levels),
                       [](const Level& level) { return !is_of_lighting(level.factor); });
  return levels;
}

// A driver may skip a later stage for what it takes to be opaque, and ask the wrong face or colour.
CASE_FOR_EACH(Transition, OfAlphas, levels_beyond_lighting(), rule::alpha, rule::other_state) {
  gl.require(row.feature);
  const Combination combination = within_reach(gl, Combination(switch_pair_combinations().front()))
                                      .with(row)
                                      .showing(row.factor);
  start_combination(gl, combination);
  for (const auto& [front, back] : {std::pair{1.0, 0.5}, {0.5, 1}, {0, 0.5}, {0.5, 0}, {1, 1}}) {
    gl.Materialfv(both, GL_DIFFUSE, {0.7, 0.85, 0.95, front});
    if (!gl.is_es()) gl.Materialfv(GL_BACK, GL_DIFFUSE, {0.95, 0.5, 0.3, back});
    check_pixels(gl, draw_facets(gl, combination));
  }
  const Combination tracked = combination.with(level_called("Tracking"));
  change_combination(gl, combination, tracked);
  check_pixels(gl, draw_facets(gl, tracked));
}

// A cache that evicts or wraps must still give the first combinations their own shaders. These
// are those of Transition.Flips, so a driver that keeps its shaders compiles none for it.
CASE(Transition, BackAfterHundreds, rule::takes_effect) {
  std::vector<Combination> all;
  for (const std::string_view name : switch_pair_combinations()) {
    const Combination start = within_reach(gl, Combination(name));
    for (const Level& level : all_levels()) {
      const Combination next = start.with(level).showing(level.factor);
      const bool is_of_shaders = level.factor < Factor::ZeroShininess ||
                                 (Factor::Fog <= level.factor && level.factor <= Factor::TexGen);
      if (is_of_shaders && gl.has(level.feature) && std::ranges::count(all, next) == 0)
        all.push_back(next);
    }
  }
  const std::vector<Combination> early(all.begin(), all.begin() + 16);
  all.insert(all.end(), early.begin(), early.end());
  start_combination(gl, all[0]);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (i > 0) change_combination(gl, all[i - 1], all[i]);
    const std::vector<Pixel> pixels = draw_facets(gl, all[i]);
    // Else a driver that compiles late would spend so long in one call that it seemed hung.
    if (i % 8 == 7) gl.send(Op::Finish, {});
    if (i + 2 * early.size() >= all.size()) check_pixels(gl, pixels);
  }
}

}  // namespace
}  // namespace lightcts::suite
