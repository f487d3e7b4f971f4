#include "harness/supervisor/schedule.hpp"

#include <algorithm>
#include <utility>

namespace lightcts::harness {
namespace {

constexpr std::size_t largest_batch = 32;

Batch cut_out(Batch& from, std::size_t start, std::size_t count) {
  const auto first = from.begin() + static_cast<std::ptrdiff_t>(start);
  const auto last = first + static_cast<std::ptrdiff_t>(count);
  Batch part(first, last);
  from.erase(first, last);
  return part;
}

}  // namespace

std::vector<std::string> History::cases() const {
  if (!log) return {};
  return {log->begin(), log->begin() + static_cast<std::ptrdiff_t>(count)};
}

Schedule::Schedule(std::span<const Task> tasks, std::size_t workers)
    : claimed_(workers), left_(tasks.size()) {
  for (const Task& task : tasks) {
    if (unclaimed_.empty() || unclaimed_.back().back()->group != task.group) {
      unclaimed_.emplace_back();
    }
    unclaimed_.back().push_back(&task);
  }
}

Batch Schedule::take(std::size_t worker) {
  Batch& own = claimed_[worker];
  if (own.empty()) own = next_share();
  // Batches shrink towards the end, so that the workers finish together.
  const auto size = std::clamp<std::size_t>(left_ / (8 * claimed_.size()), 1, largest_batch);
  Batch batch = cut_out(own, 0, std::min(size, own.size()));
  left_ -= batch.size();
  return batch;
}

void Schedule::give_back(std::size_t worker, const Batch& rest) {
  claimed_[worker].insert(claimed_[worker].begin(), rest.begin(), rest.end());
  left_ += rest.size();
}

Batch Schedule::next_share() {
  if (!unclaimed_.empty()) {
    Batch group = std::move(unclaimed_.front());
    unclaimed_.pop_front();
    return group;
  }
  Batch& longest = *std::ranges::max_element(claimed_, {}, [](const Batch& b) { return b.size(); });
  const std::size_t half = longest.size() / 2;
  return cut_out(longest, half, longest.size() - half);
}

}  // namespace lightcts::harness
