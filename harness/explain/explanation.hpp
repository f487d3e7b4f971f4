// Runs lines on the reference alone, and gives the working of each vertex, query and error.
#pragma once

#include "harness/calls/line.hpp"
#include "harness/explain/working.hpp"

namespace lightcts::harness::explain {

struct Request {
  std::string_view place = "line";  // what the lines' numbers count
  std::size_t most = 100;           // entries
  std::optional<std::int64_t> only_at;
  bool wants_only_vertices = false;
};

struct Explanation {
  std::vector<Entry> entries;
  std::size_t omitted = 0;
  std::vector<std::string> not_modelled;
};

Explanation explanation_of(std::span<const calls::Line> lines, const reference::Profile& profile,
                           const Request& request);

}  // namespace lightcts::harness::explain
