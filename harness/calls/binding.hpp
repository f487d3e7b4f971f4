// From the values between a command's parentheses to a call, by the table of commands.
#pragma once

#include <functional>

#include "harness/calls/line.hpp"
#include "harness/calls/values.hpp"

namespace lightcts::harness::calls {

/// The bytes of the file that `apitrace dump --blobs` has written under this name.
using BlobReader = std::function<std::string(const std::string& name)>;

/// With or without the suffix of an extension.
std::optional<Op> op_called(std::string_view name);

class Binder {
 public:
  explicit Binder(BlobReader read_blob) : read_blob_(std::move(read_blob)) {}

  /// Most commands give one call. `result` is what the returned value is called, if anything.
  /// Throws results::Error.
  std::vector<Call> bind(Op op, const Token& name, std::vector<Value> arguments,
                         const Value& result, Lexer& lexer, Variables& variables);

 private:
  class Arguments;

  int object_number(Op maker, const std::string& name, bool is_made);

  BlobReader read_blob_;
  std::map<std::pair<Op, std::string>, int> objects_;
  int highest_object_ = 0;
};

}  // namespace lightcts::harness::calls
