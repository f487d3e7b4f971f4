#include "harness/fuzz/simplify.hpp"

#include <bit>

#include "harness/gl/gl.hpp"
#include "reference/state/conversions.hpp"

namespace lightcts::harness::fuzz {
namespace {

double as_float(double value, GLenum type, bool is_colour) {
  if (!is_colour || type == GL_FIXED) return reference::plain(value, type);
  const double fraction =
      reference::normalised(value, type, fullest_profile(reference::Api::Gl)).middle();
  return std::round(fraction * 16) / 16 + 0.0;
}

Call float_form_of(Call call, const reference::Access& access) {
  call.op = static_cast<Op>(static_cast<int>(call.op) - (access.type == GL_INT ? 1 : 2));
  const reference::Parameter* parameter = reference::find_parameter(access.group, access.pname);
  if (access.is_query || !parameter || parameter->kind == reference::Kind::Choice) return call;
  Values values;
  for (const double value : access.values) {
    values.push_back(as_float(value, access.type, parameter->kind == reference::Kind::Colour));
  }
  return Gl::setter_call(call.op, access.target, access.pname, values);
}

Call float_form_of_attribute(const Call& call) {
  constexpr GLenum types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_INT, GL_FIXED};
  const GLenum type =
      types[std::string_view("yhsix").find(reference::command(call.op).signature[0])];
  Call plain{call.op < Op::Color3f ? Op::Normal3f : Op::Color4f};
  for (std::size_t i = 0; i < 4; ++i) plain.arguments[i] = as_float(call.arguments[i], type, true);
  return plain;
}

Sequence plainer_calls(const Call& call) {
  const auto& given = call.arguments;
  const auto changed = [&](Op op, double first) {
    Call other = call;
    other.op = op;
    other.arguments[0] = first;
    return other;
  };
  if (const auto access = reference::access_of(call)) {
    return access->type == GL_FLOAT ? Sequence() : Sequence{float_form_of(call, *access)};
  }
  if (is_among(call.op, Op::Normal3b, Op::Normal3x) || is_among(call.op, Op::Color4ub, Op::Color4x))
    return {float_form_of_attribute(call)};
  if (is_among(call.op, Op::GetBooleanv, Op::GetFixedv) && call.op != Op::GetFloatv)
    return {changed(Op::GetFloatv, given[0])};
  if ((call.op == Op::Begin || is_array_draw(call.op)) && given[0] != GL_POINTS)
    return {changed(call.op, GL_POINTS)};
  if (call.op == Op::Vertex4f)
    return {{Op::Vertex3f, {given[0] / given[3], given[1] / given[3], given[2] / given[3]}}};
  if (call.op == Op::Color3f) return {{Op::Color4f, {given[0], given[1], given[2], 1}}};
  if (call.op == Op::Color4f) {
    Call dimmed = call;
    for (double& channel : dimmed.arguments) channel = std::clamp(channel, 0.0, 1.0);
    return {dimmed};
  }
  Sequence calls;
  if (call.op == Op::PushAttrib && !std::has_single_bit(call.enum_at(0))) {
    for (const GLenum group : {GL_LIGHTING_BIT, GL_ENABLE_BIT, GL_CURRENT_BIT, GL_TRANSFORM_BIT}) {
      if (call.enum_at(0) & group) calls.push_back(changed(call.op, group));
    }
  }
  return calls;
}

bool names_light(const Call& call, double light) {
  return reference::command(call.op).arguments().starts_with('e') && call.arguments[0] == light;
}

Sequence with_light_0_for(double light, Sequence sequence) {
  for (Call& call : sequence) {
    if (names_light(call, light)) call.arguments[0] = GL_LIGHT0;
  }
  return sequence;
}

/// Without the push at `place` and the next pop, which cannot go one at a time.
Sequence without_pair(Sequence sequence, std::size_t place, Op pop) {
  const auto push = sequence.begin() + static_cast<std::ptrdiff_t>(place);
  const auto found = std::ranges::find(push, sequence.end(), pop, &Call::op);
  if (found != sequence.end()) sequence.erase(found);
  sequence.erase(push);
  return sequence;
}

/// With the calls of the list that begins at `place` wherever it is called.
Sequence with_list_written_out(const Sequence& sequence, std::size_t place) {
  const auto opening = sequence.begin() + static_cast<std::ptrdiff_t>(place);
  const auto closing = std::ranges::find(opening, sequence.end(), Op::EndList, &Call::op);
  Sequence written(sequence.begin(), opening);
  for (auto call = closing; call != sequence.end(); ++call) {
    const bool runs_it =
        call == closing ? opening->enum_at(1) == GL_COMPILE_AND_EXECUTE
                        : call->op == Op::CallList && call->arguments[0] == opening->arguments[0];
    if (runs_it) {
      written.insert(written.end(), opening + 1, closing);
    } else if (call != closing) {
      written.push_back(*call);
    }
  }
  return written;
}

/// The list that begins at `place` is only compiled, and then called.
Sequence with_list_called(Sequence sequence, std::size_t place) {
  sequence[place].arguments[1] = GL_COMPILE;
  const Call calling{Op::CallList, {sequence[place].arguments[0]}};
  const auto closing = std::ranges::find(sequence.begin() + static_cast<std::ptrdiff_t>(place),
                                         sequence.end(), Op::EndList, &Call::op);
  if (closing != sequence.end()) sequence.insert(closing + 1, calling);
  return sequence;
}

}  // namespace

std::vector<Sequence> plainer_sequences(const Sequence& sequence, std::size_t place) {
  const Call& call = sequence[place];
  std::vector<Sequence> sequences;
  for (Call& plainer : plainer_calls(call)) {
    sequences.emplace_back(sequence)[place] = std::move(plainer);
  }
  for (int light = GL_LIGHT1; light <= GL_LIGHT7; ++light) {
    if (names_light(call, light)) sequences.push_back(with_light_0_for(light, sequence));
  }
  if (call.op == Op::PushAttrib) sequences.push_back(without_pair(sequence, place, Op::PopAttrib));
  if (call.op == Op::PushMatrix) sequences.push_back(without_pair(sequence, place, Op::PopMatrix));
  if (call.op == Op::NewList) sequences.push_back(with_list_written_out(sequence, place));
  if (call.op == Op::NewList && call.enum_at(1) == GL_COMPILE_AND_EXECUTE) {
    sequences.push_back(with_list_called(sequence, place));
  }
  return sequences;
}

}  // namespace lightcts::harness::fuzz
