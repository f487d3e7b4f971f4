#include "harness/fuzz/shrink.hpp"

#include <set>

#include "harness/fuzz/fence.hpp"
#include "harness/fuzz/simplify.hpp"

namespace lightcts::harness::fuzz {
namespace {

constexpr int most_fresh_trials = 300;

class Shrinker {
 public:
  Shrinker(const Sequence& sequence, const Mismatch& mismatch, const Trial& trial) : trial_(trial) {
    keep(sequence, mismatch);
  }

  Sequence run() {
    if (is_deadly(mismatch_.symptom)) build_up();
    for (std::size_t size = best_.size() / 2; size > 3; size /= 2) remove_runs(size, size);
    for (bool progress = true; progress;) {
      progress = remove_runs(1, 1);
      progress = simplify() || progress;
      progress = progress || remove_runs(2, 1) || remove_runs(3, 1);
    }
    read_one_pixel();
    return best_;
  }

 private:
  // What follows the mismatch cannot matter.
  void keep(Sequence sequence, const Mismatch& mismatch) {
    sequence.resize(std::min(sequence.size(), mismatch.call + 1));
    best_ = fenced(sequence);
    mismatch_ = mismatch;
    tried_.insert(encode(best_));
  }

  bool attempt(const Sequence& proposal, std::size_t most_calls) {
    const Sequence candidate = fenced(proposal);
    if (candidate.size() > most_calls || !tried_.insert(encode(candidate)).second) return false;
    const Outcome outcome = trial_(candidate);
    const Mismatch* mismatch = outcome.find(mismatch_.symptom);
    if (mismatch) keep(candidate, *mismatch);
    return mismatch != nullptr;
  }

  // Here it is a success that is dear: it costs a process, or a timeout. So look for the shortest
  // start that is enough. Its last call is needed, and what lies after that is not.
  void build_up() {
    const Sequence whole = best_;
    Sequence needed;
    for (auto end = whole.end(); end != whole.begin(); --end) {
      const auto suffices = [&](Sequence::const_iterator stop) {
        Sequence candidate(whole.begin(), stop);
        candidate.insert(candidate.end(), needed.begin(), needed.end());
        return attempt(candidate, best_.size() - 1);
      };
      auto stop = whole.begin();
      while (stop != end && !suffices(stop)) ++stop;
      if (stop == whole.begin()) return;
      end = stop;
      needed.insert(needed.begin(), *(stop - 1));
    }
  }

  // From the end, since later calls depend on earlier ones.
  bool remove_runs(std::size_t size, std::size_t step) {
    bool progress = false;
    for (std::size_t end = best_.size(); end > 0; end = std::min(end - step, best_.size())) {
      Sequence shorter = best_;
      shorter.erase(shorter.begin() + static_cast<std::ptrdiff_t>(end - std::min(end, size)),
                    shorter.begin() + static_cast<std::ptrdiff_t>(end));
      progress = attempt(shorter, best_.size() - 1) || progress;
      if (end < step) break;
    }
    return progress;
  }

  bool simplify() {
    bool progress = false;
    for (std::size_t place = 0; place < best_.size(); ++place) {
      const auto works = [&](const Sequence& plainer) { return attempt(plainer, SIZE_MAX); };
      progress = std::ranges::any_of(plainer_sequences(best_, place), works) || progress;
    }
    return progress;
  }

  void read_one_pixel() {
    if (is_deadly(mismatch_.symptom) || best_.at(mismatch_.call).op != Op::ReadPixels) return;
    const int pixel = static_cast<int>(mismatch_.value / 4);
    const int row = pixel / view_size;
    Sequence narrower = best_;
    narrower[mismatch_.call].arguments = {1.0 * (pixel % view_size), 1.0 * row, 1, 1, GL_RGBA,
                                          GL_UNSIGNED_BYTE,          4};
    attempt(narrower, best_.size());
  }

  const Trial& trial_;
  Sequence best_;
  Mismatch mismatch_{};
  std::set<std::string> tried_;
};

}  // namespace

Sequence shrink(const Sequence& sequence, const Mismatch& mismatch, const Trial& trial) {
  return Shrinker(sequence, mismatch, trial).run();
}

// A reused context may lack the bug, or hold something of earlier sequences that adds to it.
Sequence shrink_for_fresh_context(const Sequence& sequence, const Mismatch& mismatch,
                                  const TrialAnywhere& trial) {
  const Symptom symptom = mismatch.symptom;
  const Trial in_reused = [&](const Sequence& candidate) { return trial(candidate, false); };
  const bool reuse_helps = is_deadly(symptom) || in_reused(sequence).find(symptom);
  if (reuse_helps) {
    Sequence minimum = shrink(sequence, mismatch, in_reused);
    if (trial(minimum, true).find(symptom)) return minimum;
  }
  int left = most_fresh_trials;
  return shrink(sequence, mismatch, [&](const Sequence& candidate) {
    if (left == 0 || (reuse_helps && !in_reused(candidate).find(symptom))) return Outcome();
    --left;
    return trial(candidate, true);
  });
}

}  // namespace lightcts::harness::fuzz
