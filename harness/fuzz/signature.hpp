// What tells one finding from another: its symptom, and the tags of its minimal sequence.
#pragma once

#include "harness/fuzz/outcome.hpp"
#include "harness/fuzz/tags.hpp"

namespace lightcts::harness::fuzz {

struct Signature {
  Symptom symptom;
  Tags tags;

  bool operator==(const Signature&) const = default;

  /// Whether this finding may be the cause of `other`: the other has all of its tags, and shows
  /// the same symptom or one that it can lead to.
  bool explains(const Signature& other) const {
    const bool leads_to = symptom < other.symptom && !is_deadly(other.symptom) && tags != Tags();
    return other.tags.has(tags) && (symptom == other.symptom || leads_to);
  }
};

/// Such as "Finding.Query/SpotCutoff_IntegerQuery".
std::string name_of(const Signature& signature);
std::optional<Signature> signature_named(std::string_view name);

/// For mismatches that a fresh context does not show, and that therefore cannot be shrunk.
std::string name_of_unrepeated(Symptom symptom);

bool is_finding_name(std::string_view name);

}  // namespace lightcts::harness::fuzz
