#include "harness/supervisor/wire.hpp"

namespace lightcts::harness::wire {
namespace {

// What follows it is one more than a count of zeros, and no zeros stand for the escape itself.
constexpr char escape = 1;
constexpr std::size_t longest_run = 126;

}  // namespace

std::string without_zeros(std::string_view bytes) {
  std::string text;
  for (std::size_t i = 0; i < bytes.size();) {
    std::size_t zeros = 0;
    while (i + zeros < bytes.size() && bytes[i + zeros] == 0 && zeros < longest_run) ++zeros;
    if (zeros > 0 || bytes[i] == escape) text += escape;
    text += zeros > 0 ? static_cast<char>(zeros + 1) : bytes[i];
    i += std::max<std::size_t>(zeros, 1);
  }
  return text;
}

std::string with_zeros(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != escape || ++i == text.size() || text[i] <= escape) {
      bytes += text[std::min(i, text.size() - 1)];
    } else {
      bytes.append(static_cast<std::size_t>(text[i] - 1), '\0');
    }
  }
  return bytes;
}

void Reader::take(void* to, std::size_t size) {
  if (size > bytes_.size() - place_) throw Garbled();
  if (size > 0) std::memcpy(to, &bytes_[place_], size);
  place_ += size;
}

}  // namespace lightcts::harness::wire
