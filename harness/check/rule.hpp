// A rule is one statement of the specification that cases put to the test.
#pragma once

#include <span>
#include <string_view>

#include "reference/api.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// Where each document states a rule. Empty where it does not.
struct Sections {
  std::string_view gl11;
  std::string_view gl21;
  std::string_view gl46;  // compatibility profile
  std::string_view es11;
  std::string_view other_document;
  std::string_view other_section;
};

struct Rule {
  std::string_view id;
  std::string_view sentence;
  Sections sections;
  reference::Apis apis = reference::Apis::Both;
  int since = 11;             // the first desktop version that has it: 21 is 2.1
  bool advisory = false;      // breaking it gives a warning
  int advisory_before = 0;    // advisory for older versions, and then for ES too
  bool derived = false;       // follows from the cited text, which does not spell it out
  std::string_view untested;  // why no case can run it
};

using Catalogue = std::span<const Rule* const>;

/// The rule as results hold it, for this driver.
results::RuleInfo describe(const Rule& rule, const results::DriverInfo& driver);

}  // namespace lightcts::harness
