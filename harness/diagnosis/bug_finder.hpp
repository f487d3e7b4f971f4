// From one failed check to the bug that it shows.
#pragma once

#include "harness/diagnosis/naming/write_up.hpp"

namespace lightcts::harness::diagnosis {

struct Bug {
  Traits trigger;  // as it was in the case, before any move to its canonical form
  Effect effect;   // likewise
  WriteUp write_up;
  std::optional<GLenum> light;  // the one other than light 0 that it needs
  Workarounds workaround;       // that cures it, and was not yet in force; mostly none
};

class BugFinder {
 public:
  BugFinder(Lab& lab, Blame blame) : lab_(lab), blame_(blame) {}

  /// Shrinks and names. Empty if a new context does not show it.
  std::optional<Bug> bug_in(Trial trial, Freshness freshness);

 private:
  struct Verdict {
    std::optional<WriteUp> write_up;
    Workarounds workaround;
  };

  Verdict verdict_on(const Trial& minimum, Freshness freshness);

  Lab& lab_;
  Blame blame_;
  std::unordered_map<std::uint64_t, Verdict> verdicts_;  // by shrunk experiment
};

}  // namespace lightcts::harness::diagnosis
