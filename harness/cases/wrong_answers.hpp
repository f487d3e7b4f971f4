// What a baseline pins of a failed case: each wrong answer, and a checksum of the calls.
#pragma once

#include <string>

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {

/// As results::CaseResult holds them.
std::string wrong_answers_of(const Recording& recording);
std::string calls_checksum_of(const Trace& trace);

}  // namespace lightcts::harness
