#include "harness/fuzz/campaign.hpp"

#include "harness/fuzz/fence.hpp"
#include "harness/fuzz/shrink.hpp"
#include "harness/gl/state_queries.hpp"

namespace lightcts::harness::fuzz {
namespace {

// Each round takes calls away or makes a finding. This only guards against an erratic driver.
constexpr int most_rounds = 16;

Sequence without_tag(const Sequence& sequence, Tag tag, reference::Api api) {
  Tagger tagger(api);
  Sequence rest;
  for (const Call& call : sequence) {
    if (!tagger.add(call).has(tag)) rest.push_back(call);
  }
  return fenced(rest);
}

}  // namespace

void Campaign::examine(const Sequence& sequence, bool in_fresh_context, Random random) {
  // A crash costs a process, and a hang the timeout, so these are avoided from the start.
  const Sequence safe = avoiding_findings(sequence, Symptom::Crash, random);
  Outcome outcome = stage_.play(safe, in_fresh_context);
  ++statistics_.sequences;
  statistics_.calls += safe.size();
  statistics_.mismatched += outcome.mismatches.empty() ? 0 : 1;
  for (std::size_t i = 0; i < outcome.checks.size(); ++i) {
    statistics_.checks[i].made += outcome.checks[i].made;
    statistics_.checks[i].constrained += outcome.checks[i].constrained;
  }

  std::ranges::sort(outcome.mismatches, {}, &Mismatch::symptom);
  for (const Mismatch& mismatch : outcome.mismatches) {
    pursue(safe, mismatch.symptom, in_fresh_context, random);
  }
}

const Signature* Campaign::explanation(const Sequence& sequence, Symptom symptom) const {
  const Tags tags = tags_of(sequence, api_);
  const auto first_among = [&](const std::vector<Signature>& findings) -> const Signature* {
    const auto first = std::ranges::find_if(findings, [&](const Signature& finding) {
      return finding.explains({is_deadly(finding.symptom) ? finding.symptom : symptom, tags});
    });
    return first == findings.end() ? nullptr : &*first;
  };
  const Signature* found = first_among(found_);
  return found || statistics_.sequences >= listed_due_at_ ? found : first_among(listed_);
}

// A finding needs all of its tags, so the calls of any one can go. The most unusual is the least
// loss. But each has its turn, or a second bug that needs the same one would never show.
Sequence Campaign::avoiding_findings(Sequence sequence, Symptom symptom, Random& random) const {
  while (const Signature* finding = explanation(sequence, symptom)) {
    const std::vector<Tag> tags = finding->tags.list();
    if (tags.empty()) return {};
    sequence = without_tag(sequence, random.one_in(2) ? tags.back() : random.pick(tags), api_);
  }
  return sequence;
}

// The sequence has just shown the symptom. A repeat costs one more play: what still shows without
// the earlier findings is a new one.
void Campaign::pursue(Sequence sequence, Symptom symptom, bool in_fresh_context, Random& random) {
  for (int round = 0; round < most_rounds; ++round) {
    if (round > 0 || explanation(sequence, symptom)) {
      sequence = avoiding_findings(std::move(sequence), symptom, random);
      if (sequence.empty() || !stage_.play(sequence, in_fresh_context).find(symptom)) return;
    }
    const std::optional<Sequence> minimum = confirmed_minimum(sequence, symptom);
    if (!minimum) return report_once(name_of_unrepeated(symptom), symptom, false);
    if (symptom != Symptom::Error && !is_deadly(symptom)) look_for_cause(*minimum, symptom, random);
    if (!explanation(*minimum, symptom)) record(*minimum, symptom);
  }
}

std::optional<Sequence> Campaign::confirmed_minimum(const Sequence& sequence, Symptom symptom) {
  const Outcome outcome = stage_.play(sequence, true);
  if (!outcome.find(symptom)) return std::nullopt;
  ++statistics_.shrunk;
  return shrink_for_fresh_context(
      sequence, *outcome.find(symptom), [&](const Sequence& candidate, bool in_fresh_context) {
        return explanation(candidate, symptom) ? Outcome()
                                               : stage_.play(candidate, in_fresh_context);
      });
}

// A wrong colour often comes of a wrong state, and that of a missing error. The cause makes the
// shorter finding, and explains more.
void Campaign::look_for_cause(Sequence minimum, Symptom symptom, Random& random) {
  for (Call& query : state_queries(fullest_profile(api_))) minimum.push_back(std::move(query));
  const Outcome outcome = stage_.play(minimum, true);
  for (const Symptom cause : {Symptom::Error, Symptom::Query}) {
    if (cause < symptom && outcome.find(cause)) pursue(minimum, cause, true, random);
  }
}

void Campaign::record(const Sequence& minimum, Symptom symptom) {
  Signature signature{symptom, tags_of(minimum, api_)};
  // A report is of the last play that showed the symptom.
  if (!is_deadly(symptom)) stage_.play(minimum, true);
  const auto listed = [&](bool same_symptom) {
    return std::ranges::find_if(listed_, [&](const Signature& entry) {
      return entry.explains(signature) && (entry.symptom == symptom) == same_symptom;
    });
  };
  if (const auto entry = listed(true); entry != listed_.end()) {
    signature = *entry;
    listed_due_at_ = statistics_.sequences + sequences_per_listed_;
    report_once(name_of(signature), symptom, true);
  } else if (listed(false) == listed_.end()) {
    report_once(name_of(signature), symptom, true);
  }
  found_.push_back(signature);
}

void Campaign::report_once(const std::string& name, Symptom symptom, bool repeats) {
  if (reported_.insert(name).second) stage_.report(name, symptom, repeats);
}

}  // namespace lightcts::harness::fuzz
