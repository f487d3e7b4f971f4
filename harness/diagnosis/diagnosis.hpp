// From the failures of a run, one case at a time, to its bugs. A failure is shrunk only if the bugs
// that are known by then do not explain it. docs/diagnosis.md tells how.
#pragma once

#include <deque>

#include "harness/diagnosis/discovery.hpp"
#include "harness/diagnosis/experiments/incident.hpp"

namespace lightcts::harness::diagnosis {

/// What went wrong in one case.
struct Incident {
  Failures failures;  // with no checks, the driver died of the experiment
  History history;
  Freshness freshness = Freshness::Lab;
  bool has_varied = false;  // so that what passes may pass by chance
};

struct Diagnosis {
  std::map<std::string, std::vector<int>> checks_by_finding;
  std::vector<WriteUp> write_ups;  // of those findings that are new
  std::string undiagnosed;         // why something is left; else empty
  bool needs_history = false;
  bool does_not_repeat = false;
};

class Diagnostician {
 public:
  Diagnostician(Lab& lab, Blame blame) : lab_(lab), discoverer_(lab, blame) {}

  Diagnosis diagnose(const Incident& incident);

 private:
  void explain(Failures open, const Incident& incident, Diagnosis& diagnosis);
  void explain_death(const Incident& incident, Diagnosis& diagnosis);
  const Bug* discover(const Trial& failure, const Incident& incident, Diagnosis& diagnosis);

  Lab& lab_;
  Discoverer discoverer_;
  std::deque<Bug> bugs_;
};

}  // namespace lightcts::harness::diagnosis
