// The pieces of state that calls set and query, and plain values for each.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

enum class Setter { Parameter, Switch, Other, None };

struct Subject {
  Trait topic;
  Setter setter;
  GLenum name;  // the pname or capability that a query gives
  reference::Group group = reference::Group::Model;
  Op other_setter = Op::Finish;
  Feature feature = Feature::Core;
  std::vector<Values> samples;  // legal and plain, the plainest first; none is the initial value

  /// Null unless the setter is Parameter.
  const reference::Parameter* parameter() const;
  /// The topic, and whether it is a light's or a material's.
  Traits traits() const;
};

std::span<const Subject> all_subjects();

/// Null if the call sets or queries none of them.
const Subject* subject_of(const Call& call);
/// Also null for an action that opens a target or sweeps.
const Subject* subject_in(const Action& action);

/// The light that a call sets, queries or switches, as a number from 0.
std::optional<GLenum> light_of(const Call& call);

/// The light or face that a call names; else 0.
GLenum target_of(const Call& call);

/// How a command passes values.
struct Form {
  GLenum type = GL_FLOAT;
  bool is_vector = false;
};

Form form_of(const Call& call);

/// What a setter gives, as floats would say it.
Values values_of(const Call& setter);

/// The scalar form is for a parameter of one value only.
Call setter_for(const Subject& subject, GLenum target, const Values& values, Form form = {});

/// With no `type`, the query that is at home with the subject.
Call query_for(const Subject& subject, GLenum target, GLenum type = GL_NONE);

/// The same call with other values.
Call with_values(const Call& setter, const Values& values);

Values middles(std::span<const Interval> values);

}  // namespace lightcts::harness::diagnosis
