// A plain scene for each part of lighting. A shrunk failure keeps whatever its case happened to use
// to make the bug visible. If the scene of a part that it needs fails too, the scene is the bug's
// form, and every case arrives at the same one.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"

namespace lightcts::harness::diagnosis {

struct PlainScene {
  Traits about;  // a failure of it that needs none of these is another bug's
  std::function<Experiment()> make;
};

/// Those that may stand for a shrunk wrong colour, the plainest first.
std::vector<PlainScene> plain_scenes_for(const Trial& minimum, const Capabilities& capabilities);

}  // namespace lightcts::harness::diagnosis
