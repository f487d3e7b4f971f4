// Turns sequences into findings, and keeps the bugs that it has met from hiding those it has not.
#pragma once

#include <set>

#include "harness/fuzz/random.hpp"
#include "harness/fuzz/signature.hpp"

namespace lightcts::harness::fuzz {

/// Where sequences are played.
class Stage {
 public:
  virtual ~Stage() = default;

  virtual Outcome play(const Sequence& sequence, bool in_fresh_context) = 0;

  /// Makes a finding of the last play that showed `symptom`.
  virtual void report(const std::string& name, Symptom symptom, bool repeats) = 0;
};

struct Statistics {
  std::uint64_t sequences = 0;
  std::uint64_t calls = 0;
  std::array<CheckCount, 3> checks;  // as in Outcome, of each sequence's first play
  std::uint64_t mismatched = 0;      // sequences
  std::uint64_t shrunk = 0;          // mismatches
};

class Campaign {
 public:
  /// A finding that one of `listed` explains takes its name. Shrinking takes long, so at most one
  /// of those is made for each `sequences_per_listed`; the others are avoided unseen.
  Campaign(Stage& stage, reference::Api api, std::vector<Signature> listed,
           std::uint64_t sequences_per_listed)
      : stage_(stage),
        api_(api),
        listed_(std::move(listed)),
        sequences_per_listed_(sequences_per_listed) {}

  /// `random` decides how the sequence is steered round earlier findings.
  void examine(const Sequence& sequence, bool in_fresh_context, Random random);

  const Statistics& statistics() const { return statistics_; }

 private:
  const Signature* explanation(const Sequence& sequence, Symptom symptom) const;
  Sequence avoiding_findings(Sequence sequence, Symptom symptom, Random& random) const;
  void pursue(Sequence sequence, Symptom symptom, bool in_fresh_context, Random& random);
  std::optional<Sequence> confirmed_minimum(const Sequence& sequence, Symptom symptom);
  void look_for_cause(Sequence minimum, Symptom symptom, Random& random);
  void record(const Sequence& minimum, Symptom symptom);
  void report_once(const std::string& name, Symptom symptom, bool repeats);

  Stage& stage_;
  reference::Api api_;
  std::vector<Signature> listed_;
  std::uint64_t sequences_per_listed_;
  std::uint64_t listed_due_at_ = 0;  // in sequences
  std::vector<Signature> found_;
  std::set<std::string> reported_;
  Statistics statistics_;
};

}  // namespace lightcts::harness::fuzz
