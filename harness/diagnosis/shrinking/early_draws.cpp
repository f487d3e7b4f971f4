#include "harness/diagnosis/shrinking/early_draws.hpp"

#include <set>

#include "harness/diagnosis/traits/subjects.hpp"

namespace lightcts::harness::diagnosis {
namespace {

bool starts_a_draw(const Action& action) {
  return !action.opens && (action.is(Op::Begin) || reference::is_array_draw(action.call.op));
}

/// What the call replaces, if that is all that it does.
std::optional<Values> slot_of(const Call& call, double texture_unit) {
  const bool is_switch = call.op == Op::Enable || call.op == Op::Disable;
  const double op = static_cast<double>(is_switch ? Op::Enable : call.op);
  if (const auto access = reference::access_of(call))
    return Values{-1.0 - static_cast<double>(access->group), 1.0 * access->target,
                  1.0 * access->pname};
  if (is_switch && call.enum_at(0) != GL_TEXTURE_2D) return Values{op, call.arguments[0]};
  if (is_switch || call.op == Op::TexImage2D) return Values{op, call.arguments[0], texture_unit};
  if (call.op == Op::TexEnvi || call.op == Op::TexGeni)
    return Values{op, call.arguments[0], call.arguments[1], texture_unit};
  if (call.op == Op::Fogf || call.op == Op::Fogfv || call.op == Op::PolygonMode)
    return Values{op, call.arguments[0]};
  if (subject_of(call) || call.op == Op::Clear) return Values{op};
  return std::nullopt;
}

}  // namespace

Experiment without_early_draws(const Experiment& experiment, std::size_t draws_kept) {
  auto kept = experiment.end();
  while (draws_kept > 0 && kept != experiment.begin()) draws_kept -= starts_a_draw(*--kept) ? 1 : 0;

  std::vector<std::pair<const Action*, std::optional<Values>>> earlier;
  double texture_unit = GL_TEXTURE0;
  bool is_in_primitive = false;
  for (const Action& action : std::span(experiment.begin(), kept)) {
    if (action.is(Op::ActiveTexture)) texture_unit = action.call.arguments[0];
    is_in_primitive = is_in_primitive || action.is(Op::Begin);
    if (!is_in_primitive && !starts_a_draw(action))
      earlier.emplace_back(&action,
                           action.opens ? std::nullopt : slot_of(action.call, texture_unit));
    is_in_primitive = is_in_primitive && !action.is(Op::End);
  }

  Experiment rest;
  std::set<Values> replaced;
  for (auto each = earlier.rbegin(); each != earlier.rend(); ++each) {
    if (!each->second || replaced.insert(*each->second).second) rest.push_back(*each->first);
  }
  return joined({rest.rbegin(), rest.rend()}, {kept, experiment.end()});
}

Experiment without_draws_far_from_its_checks(const Experiment& experiment) {
  constexpr std::size_t few = 8;
  const auto first =
      std::ranges::find_if(experiment, [](const Action& action) { return action.check >= 0; });
  return without_early_draws(experiment, few + static_cast<std::size_t>(std::count_if(
                                                   first, experiment.end(), starts_a_draw)));
}

}  // namespace lightcts::harness::diagnosis
