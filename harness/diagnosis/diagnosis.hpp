// From a case's failures to the bugs behind them: shrink one, take its trigger out of the case, and
// go on with the checks that still fail. docs/diagnosis.md tells why.
#pragma once

#include "harness/diagnosis/bug_finder.hpp"
#include "harness/diagnosis/experiments/history.hpp"

namespace lightcts::harness::diagnosis {

struct Explanation {
  WriteUp write_up;         // only its name, if it was known by that
  std::vector<int> checks;  // the failed checks that it explains
};

struct Diagnosis {
  std::vector<Explanation> explanations;
  std::string undiagnosed;              // why something is left; else empty
  bool shows_in_a_new_context = false;  // some of it, with no history
  bool shows_after_its_history = false;
};

/// What went wrong in one case.
struct Incident {
  Experiment experiment;  // its failed checks are its checks; with none, the driver died
  History history;        // if a new context does not repeat the failure without it
  bool needs_history = false;
};

class Diagnostician {
 public:
  Diagnostician(Lab& lab, Blame blame) : lab_(lab), finder_(lab, blame) {}

  /// `known_deaths` names crashes and hangs that need no shrinking again.
  Diagnosis diagnose(const Incident& incident, std::span<const std::string> known_deaths);

  /// From now on the triggers of one case explain the next. That is far quicker where nearly all
  /// fail, but which names are found then depends on the order.
  void remember_triggers() { remembers_ = true; }

 private:
  void explain_in_its_contexts(const Experiment& experiment, Diagnosis& diagnosis);
  void explain_checks(Experiment experiment, Freshness freshness, Diagnosis& diagnosis);
  void explain_confirmed_checks(Experiment experiment, Freshness freshness, Diagnosis& diagnosis);
  /// Puts the bug's workaround in force, and returns what still fails with it.
  Experiment work_around(const Bug& bug, int check, const Experiment& experiment,
                         Freshness freshness, Diagnosis& diagnosis);
  void find_masked_bugs(const Bug& bug, const Experiment& explained, Freshness freshness,
                        Diagnosis& diagnosis);
  void retry_in_new_contexts(Experiment experiment, Freshness tried, Diagnosis& diagnosis);
  void explain_death(Experiment experiment, std::span<const std::string> known,
                     Diagnosis& diagnosis);
  std::optional<Bug> remembered_bug(const Trial& trial, Freshness freshness);
  std::optional<Bug> shrink_and_name(Trial trial, Freshness freshness);

  Lab& lab_;
  BugFinder finder_;
  bool remembers_ = false;
  bool is_finding_masked_bugs_ = false;
  std::vector<Bug> remembered_;
  Experiment unrepeated_;  // with the checks of the case at hand that no context has failed
};

/// With the most particular of the trigger's traits that can be taken out of it taken out.
std::optional<Experiment> without_trigger(const Traits& trigger, const Experiment& experiment,
                                          const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
