// Single random calls. No value is infinite, tiny, huge or just beside a limit, no vector is zero,
// no w is negative, and every matrix is affine and far from singular.
#pragma once

#include "harness/fuzz/random.hpp"
#include "harness/fuzz/tags.hpp"
#include "harness/gl/gl.hpp"

namespace lightcts::harness::fuzz {

/// The number that stands for `value` in a command of `type`. Integers map a colour onto their
/// whole range.
double as_type(double value, GLenum type, bool is_colour);

class CallMaker {
 public:
  /// Keeps to a few lights, so that calls meet.
  CallMaker(Random& random, reference::Api api, Tags allowed);

  const std::vector<GLenum>& lights() const { return lights_; }

  Call setter(reference::Group group);
  Call any_setter();
  Call switch_call();
  Call mode_call();
  Call matrix_call();
  Call attribute_push();
  Call query();
  Call invalid_call();

  Call normal();
  Call colour();
  /// glVertex or glRasterPos.
  Call position(Op op);
  Call array(Op pointer, int vertices);

 private:
  GLenum type();
  GLenum target(reference::Group group, bool is_query);
  GLenum pname(reference::Group group);
  GLenum capability();
  Call setter_of(reference::Group group, GLenum target, GLenum pname, Values values, bool scalar);
  Call plain_query();
  Call out_of_range();
  Call with_wrong_enum(Call call);

  Values values_of(reference::Group group, GLenum pname);
  Values colour_values();
  Values normal_values();
  Values position_values();
  Values affine_matrix();

  Random& random_;
  const reference::Profile& profile_;
  Tags allowed_;
  std::vector<GLenum> lights_;
};

}  // namespace lightcts::harness::fuzz
