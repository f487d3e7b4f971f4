// Calls and their results as text, for people and for C compilers.
#pragma once

#include <map>
#include <string>

#include "harness/gl/trace.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

/// Writes numbers as C would, enums by name, and remembers the names that it used.
class Speller {
 public:
  /// An argument that points to no data.
  std::string argument(const Call& call, std::size_t position);
  /// What an input pointer points to, with commas; at most `most` values.
  std::string data(const Call& call, std::size_t position, std::size_t most);
  std::string enumerant(GLenum value);

  const std::map<std::string_view, GLenum>& names() const { return names_; }

 private:
  std::string named(std::string_view name, GLenum value);
  std::string groups(GLbitfield mask);
  std::string value(const Call& call, double number, GLenum type);

  std::map<std::string_view, GLenum> names_;
};

std::string number_text(double value, GLenum type);

/// "glLightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 1})". Output pointers are left out.
std::string call_text(const Step& step);
std::string expected_text(const Step& step);
std::string observed_text(const Step& step);

/// The end of a trace, without the harness's own calls.
std::vector<std::string> last_calls(std::span<const Step> steps);

/// Of the last step.
results::Failure describe_failure(std::span<const Step> steps);

}  // namespace lightcts::harness
