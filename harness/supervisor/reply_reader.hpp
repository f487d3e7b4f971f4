// Puts a worker's replies and its printed output back together, in bounded memory.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "harness/supervisor/protocol.hpp"

namespace lightcts::harness {

inline constexpr std::size_t kept_output_bytes = 4096;

class ReplyReader {
 public:
  /// Either stream may arrive first, and cut anywhere.
  void add_reply_bytes(std::string_view bytes);
  void add_output_bytes(std::string_view bytes);

  /// The oldest reply for which both streams have arrived.
  std::optional<Reply> next();

  /// The end of what was printed after the last reply.
  std::string last_output() const;

 private:
  std::string open_reply_;
  std::string open_output_;
  std::deque<std::string> replies_;
  std::deque<std::string> outputs_;
};

}  // namespace lightcts::harness
