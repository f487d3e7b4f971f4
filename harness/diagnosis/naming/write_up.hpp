// From the experiment that shows a bug to the finding that a person reads.
#pragma once

#include "harness/calls/line.hpp"
#include "harness/diagnosis/naming/as_if.hpp"
#include "harness/diagnosis/naming/trigger.hpp"

namespace lightcts::harness::diagnosis {

struct WriteUp {
  results::Finding finding;  // with no reproducer and no cases yet
  std::string program;       // in C
  calls::Lines lines;        // for `lightcts check`
};

/// It is marked as unstable unless a new process repeats it.
WriteUp write_up(Lab& lab, const Trial& minimum, const Trigger& trigger, Freshness freshness,
                 Blame blame);

/// For a check whose expectation is its case's own, and not the reference's: it cannot be shrunk
/// against the reference, and it breaks that case's rule. `steps` end in it.
WriteUp write_up_as_stated(Lab& lab, const Trace& steps, const Rule& rule);
std::string name_as_stated(const Step& check, const Rule& rule);

}  // namespace lightcts::harness::diagnosis
