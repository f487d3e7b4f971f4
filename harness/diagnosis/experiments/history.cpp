#include "harness/diagnosis/experiments/history.hpp"

#include <set>

#include "harness/diagnosis/shrinking/halving.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "harness/gl/reset.hpp"
#include "harness/gl/state_queries.hpp"

namespace lightcts::harness::diagnosis {
namespace {

// Up to this many cases are repeated call for call. Of more, only those that draw are, and lean.
constexpr std::size_t most_cases_in_full = 4;
constexpr std::size_t longest_history = 150'000;  // calls

bool draws(const Experiment& experiment) {
  return std::ranges::any_of(experiment,
                             [](const Action& action) { return action.opens.has_value(); });
}

/// What ends the primitive, list and pushes that a case has left open, and resets its other state.
Experiment unwinding(const Experiment& experiment, const reference::Profile& profile) {
  reference::Machine machine(profile);
  for (const Action& action : experiment) {
    const bool is_heavy = action.is_query() || reference::is_array_draw(action.call.op);
    if (!action.opens && !is_heavy) machine.apply(action.call);
  }
  const reference::State& state = machine.state();
  std::vector<Call> calls;
  if (state.between_begin_and_end) calls.push_back({Op::End});
  if (machine.is_compiling()) calls.push_back({Op::EndList});
  calls.insert(calls.end(), state.attribute_stack.size(), {Op::PopAttrib});
  for (const auto& [mode, stack] : {std::pair{GL_TEXTURE, &state.texture_matrix},
                                    {GL_PROJECTION, &state.projection},
                                    {GL_MODELVIEW, &state.modelview}}) {
    if (stack->size() > 1) calls.push_back({Op::MatrixMode, {1.0 * mode}});
    calls.insert(calls.end(), stack->size() - 1, {Op::PopMatrix});
  }
  if (std::ranges::any_of(experiment,
                          [](const Action& action) { return changes_other_state(action.call); }))
    std::ranges::move(other_initial_settings(profile), std::back_inserter(calls));
  calls.push_back({Op::GetError});
  return experiment_of(calls);
}

// Opening the next target takes the place of unbinding the last.
Experiment resetting(const reference::Profile& profile) {
  return dropping(experiment_of(initial_settings(profile)),
                  [](const Action& action) { return action.is(Op::BindFramebuffer); });
}

Experiment in_full(const Experiment& earlier, const reference::Profile& profile) {
  return joined(joined(earlier, unwinding(earlier, profile)),
                joined(resetting(profile), experiment_of(state_queries(profile))));
}

Experiment lean(const Experiment& earlier, const reference::Profile& profile) {
  std::set<std::pair<const Subject*, std::optional<GLenum>>> touched;
  for (const Action& action : earlier)
    touched.emplace(subject_of(action.call), light_of(action.call));
  const Experiment undoing = dropping(resetting(profile), [&](const Action& action) {
    const Subject* subject = subject_of(action.call);
    return subject && subject->group != reference::Group::Material &&
           !touched.contains({subject, light_of(action.call)});
  });
  const Experiment unasked = dropping(earlier, [](const Action& action) {
    return action.sweep || (action.is_query() && !action.is(Op::RenderMode));
  });
  return joined(joined(unasked, unwinding(earlier, profile)), undoing);
}

class Search {
 public:
  Search(Lab& lab, const Experiment& failing) : lab_(lab), failing_(failing) {}

  /// `parts` has the newest first.
  Experiment whole(const std::vector<Experiment>& parts) const {
    Experiment all = resetting(lab_.profile());
    for (auto part = parts.rbegin(); part != parts.rend(); ++part)
      all = joined(std::move(all), *part);
    return joined(std::move(all), failing_);
  }

  bool fails(const std::vector<Experiment>& parts) const {
    return lab_.run(whole(parts), Freshness::New).failed();
  }

  /// Doubles the history until it is enough.
  std::optional<std::vector<Experiment>> enough(const History& history, bool is_lean) const {
    std::vector<Experiment> parts;
    std::size_t calls = 0, tried = 0;
    for (auto next = history.rbegin(); next != history.rend() && calls < longest_history; ++next) {
      if (!is_lean && parts.size() == most_cases_in_full) break;
      const Experiment earlier = (*next)();
      if (is_lean && !draws(earlier)) continue;
      calls += parts.emplace_back((is_lean ? lean : in_full)(earlier, lab_.profile())).size();
      if (parts.size() < 2 * tried) continue;
      tried = parts.size();
      if (fails(parts)) return parts;
    }
    return parts.size() > tried && fails(parts) ? std::optional(parts) : std::nullopt;
  }

  void thin_out(std::vector<Experiment>& parts) const {
    // A bug that needs a count of things needs most of the parts.
    const auto is_worth_trying = [&](std::size_t length) { return parts.size() / length <= 16; };
    drop_stretches([&] { return parts.size(); }, is_worth_trying,
                   [&](std::size_t first, std::size_t end, std::size_t /*length*/) {
                     std::vector<Experiment> fewer = parts;
                     fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(first),
                                 fewer.begin() + static_cast<std::ptrdiff_t>(end));
                     if (fewer.empty() || !fails(fewer)) return false;
                     parts = std::move(fewer);
                     return true;
                   });
  }

 private:
  Lab& lab_;
  const Experiment& failing_;
};

}  // namespace

std::optional<Experiment> with_history(Lab& lab, const Experiment& failing,
                                       const History& history) {
  const Search search(lab, failing);
  if (search.fails({})) return search.whole({});
  for (const bool is_lean : {false, true}) {
    if (auto parts = search.enough(history, is_lean)) {
      search.thin_out(*parts);
      return search.whole(*parts);
    }
  }
  return std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
