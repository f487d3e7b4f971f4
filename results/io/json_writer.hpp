// Writes the model as JSON straight into a string, which is several times faster than by way of a
// document tree, and keeps the fields in a readable order.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "results/io/json_fields.hpp"

namespace lightcts::results {

/// Quoted and escaped, with invalid UTF-8 replaced.
void append_json_string(std::string& out, std::string_view text);

enum class Bulk { Kept, LeftOut };

class JsonWriter {
 public:
  /// Members and elements down to `broken_depth` get a line each; 0 gives one line in all.
  explicit JsonWriter(int broken_depth = 0, Bulk bulk = Bulk::Kept)
      : broken_depth_(broken_depth), bulk_(bulk) {}

  std::string take() { return std::move(out_); }

  void value(std::string_view text) { append_json_string(out_, text); }
  void value(const std::string& text) { append_json_string(out_, text); }
  void value(bool flag) { out_ += flag ? "true" : "false"; }
  void value(std::integral auto number) { out_ += std::to_string(number); }
  void value(double number);
  void value(Status status);
  void value(Symptom symptom);

  template <class T>
  void value(const std::optional<T>& present) {
    value(*present);
  }

  template <class T>
  void value(const std::vector<T>& items) {
    open('[');
    for (const T& item : items) {
      separate();
      value(item);
    }
    close(']');
  }

  template <class T>
  void value(const std::map<std::string, T>& members) {
    object([&] {
      for (const auto& [name, member] : members) required(name, member);
    });
  }

  template <class Model>
  requires std::is_aggregate_v<Model>
  void value(const Model& model) {
    object([&] { json_fields(*this, model); });
  }

  void object(std::invocable auto write_members) {
    open('{');
    write_members();
    close('}');
  }

  /// The next value is this member's.
  void key(std::string_view name);

  void required(std::string_view name, const auto& member) {
    key(name);
    value(member);
  }

  void always(std::string_view name, const auto& member) { required(name, member); }

  void optional(std::string_view name, const auto& member) {
    if constexpr (requires { member.empty(); }) {
      if (!member.empty()) required(name, member);
    } else if (member) {
      required(name, member);
    }
  }

  void bulky(std::string_view name, const auto& member) {
    if (bulk_ == Bulk::Kept) optional(name, member);
  }

 private:
  void open(char bracket);
  void close(char bracket);
  void separate();
  void break_line(int indent);

  std::string out_;
  int broken_depth_;
  Bulk bulk_;
  int depth_ = 0;
  bool first_ = true;
};

/// The text of results.json: the run, and a summary derived from it.
std::string results_document(const Run& run, Bulk bulk = Bulk::Kept);

}  // namespace lightcts::results
