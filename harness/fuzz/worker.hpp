// The process that plays sequences for a supervisor, and what the two say to each other.
#pragma once

#include <filesystem>

#include "harness/context/platform.hpp"
#include "harness/fuzz/outcome.hpp"
#include "harness/supervisor/supervisor_link.hpp"

namespace lightcts::harness::fuzz {

/// The first letter of a request.
enum class Request : char {
  Play = 'P',         // then a sequence; the reply is an outcome
  PlayInFresh = 'F',  // likewise
  Report = 'R',       // then a symptom and a name; the reply is a result
};

std::string encode(const Outcome& outcome);
/// Throws Garbled unless it is the outcome of a sequence of this many calls.
Outcome decode_outcome(std::string_view text, std::size_t calls);

/// Answers requests until the worker is dismissed.
void serve_sequences(SupervisorLink& link, Platform& platform,
                     const std::filesystem::path& run_folder);

}  // namespace lightcts::harness::fuzz
