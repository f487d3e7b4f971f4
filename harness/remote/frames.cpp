#include "harness/remote/frames.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "harness/context/platform.hpp"

namespace lightcts::harness::remote {
namespace {

// An agent's frames are a quarter of this. Anything longer is text with a stray byte in it.
constexpr std::size_t longest_frame = 1024;

void swap_if_big_endian(std::span<char> elements, std::size_t width) {
  if constexpr (std::endian::native == std::endian::big) {
    for (; !elements.empty(); elements = elements.subspan(width))
      std::ranges::reverse(elements.first(width));
  }
}

[[noreturn]] void throw_nonsense() {
  throw LinkFailure(LinkFailure::Cause::Link, "the agent's answer makes no sense");
}

}  // namespace

std::string bytes_of(const Frame& frame) {
  std::string bytes(1, static_cast<char>(LIGHTCTS_FRAME_START));
  bytes.reserve(frame.payload.size() * 9 / 8 + 16);
  std::uint32_t crc = 0xFFFFFFFF;
  const auto put = [&](unsigned char byte) {
    crc = lightcts_crc(crc, byte);
    const bool is_escaped = lightcts_needs_escape(byte) != 0;
    if (is_escaped) bytes += static_cast<char>(LIGHTCTS_FRAME_ESCAPE);
    bytes += static_cast<char>(is_escaped ? byte ^ LIGHTCTS_ESCAPED_BIT : byte);
  };
  put(frame.kind);
  for (const char byte : frame.payload) put(byte);
  const std::uint32_t check = ~crc;
  for (int shift = 0; shift < 32; shift += 8) put(check >> shift & 255);
  bytes += static_cast<char>(LIGHTCTS_FRAME_END);
  return bytes;
}

void put_number(std::string& bytes, std::uint32_t number) {
  for (; number >= 128; number >>= 7) bytes += static_cast<char>(128 | (number & 127));
  bytes += static_cast<char>(number);
}

void put_text(std::string& bytes, std::string_view text) {
  put_number(bytes, static_cast<std::uint32_t>(text.size()));
  bytes += text;
}

void put_elements(std::string& bytes, std::span<const std::byte> elements, std::size_t width) {
  bytes.append(reinterpret_cast<const char*>(elements.data()), elements.size());
  swap_if_big_endian(std::span(bytes).last(elements.size()), width);
}

std::string_view PayloadReader::take(std::size_t count) {
  if (count > rest_.size()) throw_nonsense();
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

std::uint32_t PayloadReader::number(std::uint32_t most) {
  std::uint64_t number = 0;
  for (int shift = 0; shift < 32; shift += 7) {
    const std::uint64_t byte = static_cast<unsigned char>(take(1)[0]);
    number |= (byte & 127) << shift;
    if (byte < 128 && number <= most) return static_cast<std::uint32_t>(number);
    if (byte < 128) break;
  }
  throw_nonsense();
}

std::string PayloadReader::text() { return std::string(take(number())); }

std::string PayloadReader::elements(std::size_t width, std::size_t count, bool is_in_order) {
  std::string all;
  all.reserve(width * count);
  while (count > 0) {
    std::size_t run = number(static_cast<std::uint32_t>(count));
    count -= run;
    for (const std::string_view element = take(width); run > 0; --run) all += element;
  }
  if (!is_in_order) swap_if_big_endian(all, width);
  return all;
}

void FrameReader::feed(std::string_view bytes) {
  for (const char letter : bytes) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte == LIGHTCTS_FRAME_START || open_.size() > longest_frame) {
      text_ += std::exchange(open_, {});
      is_open_ = byte == LIGHTCTS_FRAME_START;
      flip_ = 0;
      if (is_open_) continue;
    }
    if (byte == LIGHTCTS_FRAME_END) {
      close_frame();
    } else if (!is_open_) {
      text_ += letter;
    } else if (byte == LIGHTCTS_FRAME_ESCAPE) {
      flip_ = LIGHTCTS_ESCAPED_BIT;
    } else {
      open_ += static_cast<char>(byte ^ std::exchange(flip_, 0));
    }
  }
}

void FrameReader::close_frame() {
  std::uint32_t crc = 0xFFFFFFFF;
  for (const char byte : open_) crc = lightcts_crc(crc, static_cast<unsigned char>(byte));
  if (open_.size() > 4 && crc == LIGHTCTS_SOUND_FRAME) {
    frames_.push_back({open_[0], open_.substr(1, open_.size() - 5)});
  } else {
    has_lost_a_frame_ = true;
  }
  open_.clear();
  is_open_ = false;
}

std::optional<Frame> FrameReader::next_frame() {
  if (frames_.empty()) return std::nullopt;
  Frame frame = std::move(frames_.front());
  frames_.pop_front();
  return frame;
}

std::string FrameReader::take_text() { return std::exchange(text_, {}); }

bool FrameReader::has_lost_a_frame() { return std::exchange(has_lost_a_frame_, false); }

}  // namespace lightcts::harness::remote
