// What earlier processes have learnt that a diagnosis needs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lightcts::harness {

/// An experiment that ended its process. The diagnosis then starts again with this known, takes the
/// same steps, and so gets further.
struct Death {
  std::uint64_t experiment = 0;  // its hash
  bool is_hang = false;
  std::size_t actions_begun = 0;
};

struct PriorKnowledge {
  std::vector<std::string> known_deaths;  // the names of the run's crashes and hangs so far
  std::vector<std::string> history;  // the cases that the process ran before one that killed it
  std::vector<Death> deaths;         // in the order in which they happened
};

}  // namespace lightcts::harness
