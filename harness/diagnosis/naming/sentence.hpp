// A trigger in words.
#pragma once

#include "harness/diagnosis/experiments/lab.hpp"
#include "harness/diagnosis/naming/trigger.hpp"

namespace lightcts::harness::diagnosis {

/// Such as "Wrong colour with a spot cutoff and a spot direction that is not of unit length."
std::string sentence_for(const Trigger& trigger, const Trial& shown);

/// What it is to do without the trait, as the end of "The driver is right ...". It may be empty.
std::string plain_way_of(Trait trait);

}  // namespace lightcts::harness::diagnosis
