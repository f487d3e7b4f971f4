// Reads whatever a user gives as calls: a snippet, a finding, a recording or the text of one.
#pragma once

#include <filesystem>

#include "harness/recordings/distiller.hpp"

namespace lightcts::harness::recordings {

struct CallFile {
  calls::Lines lines;
  bool is_recording = false;
  std::size_t checked_draws = 0;  // this and the next are a recording's
  std::string account;

  /// What the lines' numbers count.
  std::string_view place() const { return is_recording ? "call" : "line"; }
};

/// A long recording calls `show_progress` with the number of calls so far. Throws results::Error.
CallFile read_call_file(const std::filesystem::path& file, const Distilling& how,
                        const std::function<void(std::size_t)>& show_progress);

/// Adds a part that tests each vertex of a snippet that does not look at what it draws.
void add_vertex_tests(CallFile& snippet, reference::Api api);

}  // namespace lightcts::harness::recordings
