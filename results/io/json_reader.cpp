#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "results/findings/findings.hpp"
#include "results/io/attachments.hpp"
#include "results/io/json.hpp"
#include "results/io/json_fields.hpp"
#include "results/judging/pins.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace {

using Json = nlohmann::json;

/// Runs before the parser, so that no input can make it use much time, memory or stack.
void check_json_limits(std::string_view text) {
  if (text.size() > max_json_bytes) {
    throw Error(fmt::format("is too large: the limit is {} MiB", max_json_bytes >> 20));
  }
  int depth = 0;
  std::size_t values = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') {
      in_string = !in_string;
    } else if (in_string) {
      if (c == '\\') ++i;
    } else if (c == '[' || c == '{') {
      ++values;
      if (++depth > max_json_depth) {
        throw Error(fmt::format("is nested too deeply: the limit is {} levels", max_json_depth));
      }
    } else if (c == ']' || c == '}') {
      --depth;
    } else if (c == ',') {
      ++values;
    }
  }
  if (values > max_json_values) {
    throw Error(fmt::format("holds too many values: the limit is {}", max_json_values));
  }
}

Json parse_json(std::string_view text) {
  check_json_limits(text);
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    if (error.byte > text.size()) throw Error("is truncated: the JSON ends early");
    const auto line = 1 + std::count(text.begin(), text.begin() + error.byte - 1, '\n');
    throw Error(fmt::format("is not valid JSON in UTF-8: see line {} (byte {})", line, error.byte));
  } catch (const Json::exception&) {
    throw Error("holds a number that is out of range");
  }
}

/// Fills the model from one value, and knows the way to it for messages. It ignores unknown
/// members, so that a later release can add some without a new format version.
class JsonReader {
 public:
  explicit JsonReader(const Json& json, const JsonReader* parent = nullptr,
                      std::string_view key = {}, std::size_t index = 0)
      : json_(json), parent_(parent), key_(key), index_(index) {}

  void read(std::string& text) const {
    expect(json_.is_string(), "a string");
    text = json_.get_ref<const std::string&>();
  }

  void read(bool& flag) const {
    expect(json_.is_boolean(), "true or false");
    flag = json_.get<bool>();
  }

  void read(double& number) const {
    expect(json_.is_number(), "a number");
    number = json_.get<double>();
  }

  template <std::signed_integral Integer>
  void read(Integer& number) const {
    constexpr auto largest = static_cast<std::uint64_t>(std::numeric_limits<Integer>::max());
    expect(json_.is_number_integer() &&
               (json_.is_number_unsigned() ? json_.get<std::uint64_t>() <= largest
                                           : json_ >= std::numeric_limits<Integer>::min()),
           "a whole number of ordinary size");
    number = json_.get<Integer>();
  }

  void read(Status& status) const {
    std::string name;
    read(name);
    const std::optional<Status> known = status_from_string(name);
    expect(known.has_value(), "pass, fail, crash, timeout, skip, warn or flaky");
    status = *known;
  }

  void read(Symptom& symptom) const {
    std::string name;
    read(name);
    const std::optional<Symptom> known = symptom_from_string(name);
    expect(known.has_value(), "crash, hang, color, state, error or precision");
    symptom = *known;
  }

  template <class T>
  void read(std::optional<T>& value) const {
    read(value.emplace());
  }

  template <class T>
  void read(std::vector<T>& items) const {
    expect(json_.is_array(), "an array");
    for (std::size_t i = 0; i < json_.size(); ++i) {
      JsonReader(json_[i], this, {}, i).read(items.emplace_back());
    }
  }

  void read(std::map<std::string, std::string>& members) const {
    expect(json_.is_object(), "an object");
    for (const auto& [name, member] : json_.get_ref<const Json::object_t&>()) {
      JsonReader(member, this, name).read(members[name]);
    }
  }

  template <class Model>
  requires std::is_aggregate_v<Model>
  void read(Model& model) const {
    expect(json_.is_object(), "an object");
    json_fields(*this, model);
  }

  bool optional(const char* name, auto& member) const {
    const auto found = json_.find(name);
    if (found == json_.end()) return false;
    JsonReader(*found, this, name).read(member);
    return true;
  }

  void always(const char* name, auto& member) const { optional(name, member); }

  void bulky(const char* name, auto& member) const { optional(name, member); }

  void required(const char* name, auto& member) const {
    if (!optional(name, member)) throw Error(fmt::format("{} lacks \"{}\"", place(), name));
  }

 private:
  void expect(bool holds, std::string_view what) const {
    if (!holds) throw Error(fmt::format("{} must be {}", place(), what));
  }

  std::string place() const {
    if (!parent_) return "the top level";
    const std::string outer = parent_->parent_ ? parent_->place() : "";
    if (parent_->json_.is_array()) return fmt::format("{}[{}]", outer, index_);
    return outer + (outer.empty() ? "" : ".") + printable(key_.substr(0, 80));
  }

  const Json& json_;
  const JsonReader* parent_;
  std::string_view key_;
  std::size_t index_;
};

template <class Model>
Model read_model(const Json& json) {
  Model model;
  JsonReader(json).read(model);
  return model;
}

void check_format(const Json& json) {
  const auto suite = json.find("suite");
  if (suite == json.end() || *suite != "lightcts") {
    throw Error(R"(is not a lightcts results file: it lacks "suite": "lightcts")");
  }
  std::int64_t version = 0;
  JsonReader(json).required("format_version", version);
  if (version < 1) throw Error("format_version must be 1 or more");
  if (version > format_version) {
    throw Error(
        fmt::format("has format_version {}, newer than this lightcts reads ({}); upgrade it",
                    version, format_version));
  }
}

void check_shard(Shard shard) {
  constexpr int max_shards = 100'000;
  if (shard.index < 1 || shard.index > shard.count || shard.count > max_shards) {
    throw Error(fmt::format("names the impossible shard {}/{}", shard.index, shard.count));
  }
}

template <class Item>
void check_names_differ(const std::vector<Item>& items, std::string_view noun) {
  std::unordered_set<std::string_view> names;
  for (const Item& item : items) {
    if (!names.insert(item.name).second) {
      throw Error(fmt::format("holds the {} {} twice", noun, excerpt(item.name)));
    }
  }
}

void check_answers(const CaseResult& result) {
  parse_answers(result.wrong_answers);
  const bool is_one_word = result.calls.find(' ') == std::string::npos;
  if (!result.calls.empty() && (!is_one_word || result.calls.find('/') == std::string::npos))
    throw Error(fmt::format("holds {} as a case's calls", excerpt(result.calls)));
}

void check_consistency(const Run& run) {
  std::ranges::for_each(run.cases, check_answers);
  if (run.baseline) {
    for (const auto& [name, text] : run.baseline->pins) pin_of(*run.baseline, name);
  }
  check_names_differ(run.cases, "case");
  check_names_differ(run.findings, "finding");
  for_each_attachment(run, check_attachment_path);
  if (run.total_cases < 0) throw Error("total_cases must not be negative");
  if (run.shard) check_shard(*run.shard);
  for (const Shard shard : run.missing_shards) check_shard(shard);
}

}  // namespace

CaseResult case_from_json(std::string_view text) {
  auto result = read_model<CaseResult>(parse_json(text));
  check_answers(result);
  for_each_attachment(result, check_attachment_path);
  for (const Finding& finding : result.evidence)
    for_each_attachment(finding, check_attachment_path);
  return result;
}

DriverInfo driver_from_json(std::string_view text) {
  return read_model<DriverInfo>(parse_json(text));
}

std::string without_cells(std::string_view text) {
  // Within a string, its quotes would be escaped.
  constexpr std::string_view start = R"(,"cells":[{)", end = "}]";
  std::string rest;
  for (std::size_t first = 0; (first = text.find(start)) != std::string_view::npos;) {
    const std::size_t last = text.find(']', first) + 1;
    // An odd count of quotes, or an escape, might mean that the bracket is part of a name.
    const std::string_view cells = text.substr(first, last - first);
    if (last == 0 || !cells.ends_with(end) || cells.find('\\') != std::string_view::npos ||
        std::ranges::count(cells, '"') % 2 != 0)
      break;
    rest += text.substr(0, first);
    text.remove_prefix(last);
  }
  return rest.append(text);
}

Run run_from_json(std::string_view text) {
  const Json json = parse_json(text);
  check_format(json);
  Run run = read_model<Run>(json);
  check_consistency(run);
  for (CaseResult& result : run.cases) result.evidence.clear();  // only a case's own line has it
  return run;
}

}  // namespace lightcts::results
