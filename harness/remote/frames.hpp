// The host's end of harness/agent/agent_protocol.h: frames, and the numbers in them.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>

#include "harness/agent/agent_protocol.h"

namespace lightcts::harness::remote {

struct Frame {
  char kind = 0;
  std::string payload;
};

std::string bytes_of(const Frame& frame);

void put_number(std::string& bytes, std::uint32_t number);
void put_text(std::string& bytes, std::string_view text);
/// `elements` is in this machine's order.
void put_elements(std::string& bytes, std::span<const std::byte> elements, std::size_t width);

/// Throws LinkFailure where the bytes are not what is asked for.
class PayloadReader {
 public:
  explicit PayloadReader(std::string_view bytes) : rest_(bytes) {}

  std::uint32_t number(std::uint32_t most = UINT32_MAX);
  std::string text();
  /// What LOAD gives for `count` elements, in this machine's order unless `is_in_order`.
  std::string elements(std::size_t width, std::size_t count, bool is_in_order);

  std::string_view rest() const { return rest_; }

 private:
  std::string_view take(std::size_t count);

  std::string_view rest_;
};

/// Sorts what an agent's command prints into sound frames and text.
class FrameReader {
 public:
  void feed(std::string_view bytes);
  std::optional<Frame> next_frame();
  std::string take_text();
  /// Whether a frame has been damaged since this was last asked.
  bool has_lost_a_frame();

 private:
  void close_frame();

  std::deque<Frame> frames_;
  std::string text_, open_;
  bool is_open_ = false;
  bool has_lost_a_frame_ = false;
  unsigned flip_ = 0;
};

}  // namespace lightcts::harness::remote
