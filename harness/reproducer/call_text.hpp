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

inline constexpr std::pair<std::string_view, GLenum> element_type_names[] = {
    {"GLbyte", GL_BYTE},
    {"GLubyte", GL_UNSIGNED_BYTE},
    {"GLshort", GL_SHORT},
    {"GLushort", GL_UNSIGNED_SHORT},
    {"GLint", GL_INT},
    {"GLuint", GL_UNSIGNED_INT},
    {"GLfloat", GL_FLOAT},
    {"GLdouble", GL_DOUBLE},
    {"GLhalf", GL_HALF_FLOAT},
    {"GLfixed", GL_FIXED},
    {"packed", GL_INT_2_10_10_10_REV},
    {"upacked", GL_UNSIGNED_INT_2_10_10_10_REV}};
std::string_view element_type_name(GLenum type);

/// Call::type and Call::output_count where the text does not give them: the other arguments do.
GLenum usual_type(const Call& call);
double usual_output_count(const Call& call);

enum class Length { Short, Whole };

/// "glLightfv(GL_LIGHT0, GL_POSITION, {1, 2, 3, 1})". calls/reader.hpp reads the whole form back
/// exactly. The short one differs only in ending a long array or text with `...`.
std::string call_text(const Step& step, Length length = Length::Short);
std::string expected_text(const Step& step);
std::string observed_text(const Step& step);

/// The end of a trace, without the harness's own calls.
std::vector<std::string> last_calls(std::span<const Step> steps);

/// Of the last step.
results::Failure describe_failure(std::span<const Step> steps);

}  // namespace lightcts::harness
