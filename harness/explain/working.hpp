// What the specification requires of a call, step by step, as one would work it out on paper.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "reference/maths/interval.hpp"

namespace lightcts::harness::explain {

struct Term {
  std::string name;
  std::vector<reference::Interval> value;
  std::string how;        // in words and numbers
  std::string_view rule;  // the id of the one that says so, if one does
  std::vector<Term> parts;
};

struct Entry {
  std::string_view kind;  // "vertex", "query" or "error"
  std::int64_t number = 0;
  std::string call;
  std::string answer;  // ends a sentence about the call
  std::vector<reference::Interval> value;
  std::vector<Term> terms;
  std::vector<std::string> remarks;  // plain causes of what may surprise
};

/// Four digits, or both ends of a wide range.
std::string text_of(reference::Interval value);
std::string text_of(std::span<const reference::Interval> values);

}  // namespace lightcts::harness::explain
