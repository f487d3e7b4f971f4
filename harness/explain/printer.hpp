// Explanations as text and as JSON, with the sections of one version's specification.
#pragma once

#include "harness/check/rule.hpp"
#include "harness/explain/explanation.hpp"

namespace lightcts::harness::explain {

class Printer {
 public:
  Printer(Catalogue catalogue, const reference::Profile& profile)
      : catalogue_(catalogue), profile_(profile) {}

  /// With no `place`, no numbers of lines are given.
  std::vector<std::string> lines(const Explanation& explanation, std::string_view place) const;
  std::string json(const Explanation& explanation, std::string_view place) const;

  /// Throws std::logic_error if there is no such rule.
  results::Citation citation(std::string_view rule) const;

 private:
  void add_lines(const Term& term, std::size_t indent, std::vector<std::string>& lines) const;

  Catalogue catalogue_;
  reference::Profile profile_;
};

/// For a finding: of its last primitive and its check. Empty if the calls are too many to follow.
std::vector<std::string> working_of(std::span<const calls::Line> lines,
                                    const reference::Profile& profile, Catalogue catalogue);

}  // namespace lightcts::harness::explain
