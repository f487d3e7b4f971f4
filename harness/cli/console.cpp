#include "harness/cli/console.hpp"

#include <algorithm>
#include <cctype>
#include <cstdio>

#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

#ifdef _WIN32
constexpr char shell_quote = '"';
constexpr std::string_view escaped_quote = "\\\"";
constexpr std::string_view plain_punctuation = "_-./:+\\";
#else
constexpr char shell_quote = '\'';
constexpr std::string_view escaped_quote = "'\\''";
constexpr std::string_view plain_punctuation = "_-./:+";
#endif

std::string shell_word(const std::string& word) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           plain_punctuation.find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  std::string quoted(1, shell_quote);
  for (const char& c : word) quoted += c == shell_quote ? escaped_quote : std::string_view(&c, 1);
  return quoted + shell_quote;
}

}  // namespace

void print_text(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

void print_error(std::string_view message) {
  while (message.ends_with('\n')) message.remove_suffix(1);
  std::fprintf(stderr, "lightcts: %s\n", results::printable_lines(message).c_str());
}

std::string shell_command(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    line += shell_word(word);
  }
  return line;
}

}  // namespace lightcts::harness
