// Reads calls as C, `apitrace dump` and lightcts write them.
#pragma once

#include "harness/calls/binding.hpp"

namespace lightcts::harness::calls {

inline constexpr std::size_t most_bytes = std::size_t{128} << 20;  // of a text
inline constexpr std::size_t most_lines = 250'000;                 // of one that is no recording

struct ReadingOptions {
  bool has_call_numbers = false;  // which then stand for the lines' own
  /// For a recording, which may hold anything. Other calls, and what cannot be read, are foreign.
  std::function<bool(Op)> is_wanted;
  BlobReader read_blob;  // is also called for those of foreign commands
};

class Reader {
 public:
  using Sink = std::function<void(Line)>;

  /// `file` names the text in messages.
  Reader(std::string file, ReadingOptions options, Sink sink);

  /// Takes the next whole statements, in UTF-8. Throws results::Error.
  void read(std::string_view text);

 private:
  class Statement;

  std::string file_;
  ReadingOptions options_;
  Sink sink_;
  Binder binder_;
  Variables variables_;
  std::int64_t line_ = 1;
  std::size_t declared_values_ = 0;
  GLuint lists_named_ = 0;
};

/// All of a text that is no recording.
Lines read_lines(std::string_view text, const std::string& file, bool has_call_numbers = false);

}  // namespace lightcts::harness::calls
