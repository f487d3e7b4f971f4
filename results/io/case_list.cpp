#include "results/io/case_list.hpp"

#include <unordered_set>

#include "results/io/files.hpp"
#include "results/io/typed_text.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

std::string unknown_case_text(const std::string& name, std::span<const std::string> all_cases) {
  const std::string text = "no case is named " + excerpt(name);
  for (const std::string& known : all_cases) {
    if (ascii_lowercase(known) != ascii_lowercase(name)) continue;
    return text + "; did you mean " + excerpt(known) + "?";
  }
  return text + "; `lightcts list` gives the names";
}

}  // namespace

std::vector<std::string> parse_case_list(std::string_view bytes, const std::string& file,
                                         std::span<const std::string> all_cases) {
  const std::unordered_set<std::string_view> known(all_cases.begin(), all_cases.end());
  std::unordered_set<std::string> listed;
  for (const TypedLine& line : decode_typed_text(bytes, file)) {
    if (line.fields.empty()) continue;
    if (line.fields.size() > 1) {
      throw line_error(file, line.number, "expected one case name, found " + excerpt(line.text));
    }
    const std::string& name = line.fields.front();
    if (!known.contains(name)) {
      throw line_error(file, line.number, unknown_case_text(name, all_cases));
    }
    listed.insert(name);
  }
  std::vector<std::string> names;
  for (const std::string& name : all_cases) {
    if (listed.contains(name)) names.push_back(name);
  }
  return names;
}

std::vector<std::string> read_case_list(const std::filesystem::path& file,
                                        std::span<const std::string> all_cases) {
  return parse_case_list(read_file(file, max_typed_bytes), path_text(file), all_cases);
}

}  // namespace lightcts::results
