#include "harness/fuzz/old_findings.hpp"

#include <fmt/format.h>

#include "harness/fuzz/defined_calls.hpp"

namespace lightcts::harness::fuzz {
namespace {

std::string stem_of(OldSymptom symptom) {
  return fmt::format("Finding.{}/", old_symptom_names[static_cast<int>(symptom)]);
}

std::string name_of(const OldFinding& finding) {
  std::string words;
  for (const Tag tag : finding.tags.list()) {
    words.append(words.empty() ? "" : "_").append(tag_names[static_cast<int>(tag)]);
  }
  return stem_of(finding.symptom) + (words.empty() ? "Always" : words);
}

// A missing error may lead to a wrong query, and that to a wrong colour. A death ends them all.
bool excuses(const OldFinding& finding, OldSymptom symptom, Tags tags) {
  const bool leads_to =
      finding.symptom < symptom && symptom < OldSymptom::Crash && finding.tags != Tags();
  return tags.has(finding.tags) &&
         (finding.symptom == symptom || leads_to || finding.symptom >= OldSymptom::Crash);
}

Sequence without_tag(const Sequence& sequence, Tag tag, reference::Api api) {
  Tagger tagger(api);
  Sequence rest;
  for (const Call& call : sequence) {
    if (!tagger.add(call).has(tag)) rest.push_back(call);
  }
  return only_defined_calls(rest);
}

}  // namespace

std::optional<OldFinding> old_finding_called(std::string_view name) {
  const std::string words = fmt::format("_{}_", name.substr(name.find('/') + 1));
  Tags tags;
  for (const Tag tag : Tags::all().list()) {
    const std::string word = fmt::format("_{}_", tag_names[static_cast<int>(tag)]);
    if (words.find(word) != std::string::npos) tags |= tag;
  }
  for (std::size_t i = 0; i < std::size(old_symptom_names); ++i) {
    const OldFinding finding{static_cast<OldSymptom>(i), tags};
    if (name_of(finding) == name) return finding;
  }
  return std::nullopt;
}

bool is_old_finding_name(std::string_view name) {
  for (std::size_t i = 0; i < std::size(old_symptom_names); ++i) {
    if (name == stem_of(static_cast<OldSymptom>(i)) + "NotRepeated") return true;
  }
  return old_finding_called(name).has_value();
}

// The most unusual tag is the least loss. But each has its turn, or a second bug that needs the
// same one would never show.
Sequence avoiding(std::span<const OldFinding> findings, OldSymptom symptom, Sequence sequence,
                  reference::Api api, Random random) {
  for (;;) {
    const Tags present = tags_of(sequence, api);
    const auto met = std::ranges::find_if(
        findings, [&](const OldFinding& each) { return excuses(each, symptom, present); });
    if (met == findings.end()) return sequence;
    const std::vector<Tag> tags = met->tags.list();
    if (tags.empty()) return {};
    sequence = without_tag(sequence, random.one_in(2) ? tags.back() : random.pick(tags), api);
  }
}

}  // namespace lightcts::harness::fuzz
