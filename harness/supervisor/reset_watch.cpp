#include "harness/supervisor/reset_watch.hpp"

#include <algorithm>

#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

// Windows stops the machine once there have been five resets in a minute.
constexpr std::size_t most_hangs_at_a_time = 4;
constexpr double seconds_for_those = 60;

constexpr double seconds_for_others_to_notice = 5;

}  // namespace

double ResetWatch::note(const results::CaseResult& result, double now) {
  if (results::is_failure(result.status))
    failures_[result.name] = {now - result.seconds, now, result.status};
  if (result.status != results::Status::Timeout) return 0;
  hangs_.push_back(now);
  if (hangs_.size() > most_hangs_at_a_time) hangs_.pop_front();
  return hangs_.size() < most_hangs_at_a_time
             ? 0
             : std::max(0.0, hangs_.front() + seconds_for_those - now);
}

std::set<std::string> ResetWatch::cases_hit(
    std::span<const results::CaseResult> second_tries) const {
  std::map<std::string, Failure> others = failures_;
  std::vector<Failure> culprits;
  for (const results::CaseResult& second : second_tries) {
    if (!results::is_death(second.status)) continue;
    if (const auto first = others.extract(second.name)) culprits.push_back(first.mapped());
  }
  std::set<std::string> hit;
  for (const Failure& culprit : culprits) {
    const auto died_with_it = [&](const auto& other) {
      return results::is_death(other.second.status) && other.second.ended >= culprit.began &&
             other.second.began <= culprit.ended + seconds_for_others_to_notice;
    };
    // Mesa's amdgpu ends every process at a reset. A crash that takes no other with it is none.
    if (culprit.status != results::Status::Timeout && std::ranges::none_of(others, died_with_it))
      continue;
    // A context that is lost without a word gives wrong answers for as long as it is kept.
    for (const auto& other : others) {
      if (died_with_it(other) ||
          (!results::is_death(other.second.status) && other.second.ended >= culprit.began))
        hit.insert(other.first);
    }
  }
  return hit;
}

}  // namespace lightcts::harness
