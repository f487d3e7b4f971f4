// Whole numbers as text, for the line between a supervisor and its worker.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace lightcts::harness::fuzz {

struct Garbled : std::runtime_error {
  Garbled() : std::runtime_error("a garbled message") {}
};

inline void put_word(std::string& text, std::uint64_t word) {
  std::array<char, 16> digits{};
  text.append(digits.data(),
              std::to_chars(digits.data(), digits.data() + digits.size(), word, 16).ptr);
  text += ' ';
}

/// Takes a word off the front of `text`. Throws Garbled unless it is there, and at most `most`.
inline std::uint64_t take_word(std::string_view& text, std::uint64_t most = UINT64_MAX) {
  std::uint64_t word = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, word, 16);
  if (error != std::errc() || end == last || word > most) throw Garbled();
  text.remove_prefix(static_cast<std::size_t>(end - text.data()) + 1);
  return word;
}

}  // namespace lightcts::harness::fuzz
