#include "harness/fuzz/player.hpp"

#include <fmt/format.h>

#include <iterator>
#include <sstream>

#include "harness/calls/meaning.hpp"
#include "harness/check/check.hpp"
#include "harness/check/target.hpp"
#include "reference/forms/families.hpp"
#include "reference/render/read_back.hpp"

namespace lightcts::harness::fuzz {
namespace {

bool needs_target(const Call& call) {
  return call.op == Op::Begin || is_array_draw(call.op) || call.op == Op::RasterPos3f ||
         is_a(call.op, Sort::Output) ||
         is_one_of(call.op, Op::Bitmap, Op::DrawPixels, Op::CopyPixels) ||
         reference::family_of(call.op) != reference::Family::None;
}

// The shift keeps edges off pixel centres. Who owns such a pixel is no matter of lighting.
void use_view_off_centre(Gl& gl) {
  use_default_target(gl, view_size);
  gl.issue({Op::MatrixMode, {GL_PROJECTION}});
  gl.issue({Op::Translatef, {0.02713, 0.04339, 0}});
  gl.issue({Op::MatrixMode, {GL_MODELVIEW}});
}

// Nor is it one whether a point just outside the view is clipped, or still reaches into it.
void leave_border_open(Step& read) {
  if (read.call.op != Op::ReadPixels || read.call.int_at(2) != view_size) return;
  for (int i = 0; i < std::ssize(read.expected.values); ++i) {
    const int x = i / 4 % view_size, y = i / 4 / view_size;
    if (std::min(x, y) == 0 || std::max(x, y) == view_size - 1) {
      read.expected.values[i] = Interval::undefined();
    }
  }
}

OldSymptom symptom_of(const Call& query) {
  if (query.op == Op::GetError) return OldSymptom::Error;
  const bool is_colour = query.op == Op::ReadPixels || query.op == Op::RenderMode ||
                         query.enum_at(0) == GL_CURRENT_RASTER_COLOR;
  return is_colour ? OldSymptom::Color : OldSymptom::Query;
}

void leave_other_channels_open(Step& step, OldSymptom only) {
  if (step.call.op == Op::RenderMode) return;
  for (std::size_t i = 0; i < step.expected.values.size(); ++i) {
    if ((i % 4 == 3) != (only == OldSymptom::Alpha))
      step.expected.values[i] = Interval::undefined();
  }
}

void check_for(std::optional<OldSymptom> only, const Seen& seen) {
  const OldSymptom symptom = symptom_of(seen.step().call);
  const bool is_alpha = only == OldSymptom::Alpha && symptom == OldSymptom::Color &&
                        seen.step().call.op != Op::RenderMode;
  if (only && *only != symptom && !is_alpha) return;
  if (only && symptom == OldSymptom::Color) leave_other_channels_open(seen.step(), *only);
  check_if_defined(seen);
}

bool is_narrow(Interval value) {
  return 2 * value.radius() <= reference::unconstrained_width * std::max(1.0, value.magnitude());
}

// Only a pixel that was drawn counts.
bool constrains_a_pixel(std::span<const Interval> bytes, const reference::Frame& frame) {
  const reference::Vec4 background = reference::read_back(frame.background, frame.format);
  for (; !bytes.empty(); bytes = bytes.subspan(4)) {
    bool narrow = true;
    bool drawn = false;
    for (std::size_t i = 0; i < 4; ++i) {
      narrow &= 2 * bytes[i].radius() <= 255 * reference::unconstrained_width;
      drawn |= !bytes[i].contains(background[i].middle());
    }
    if (narrow && drawn) return true;
  }
  return false;
}

bool is_constrained(const Step& step, const reference::Frame& frame) {
  const std::span<const Interval> values = step.expected.values;
  if (step.call.op == Op::GetError)
    return step.expected.errors.required || step.expected.errors.allowed == 0;
  if (step.call.op == Op::ReadPixels) return constrains_a_pixel(values, frame);
  if (symptom_of(step.call) == OldSymptom::Query) return std::ranges::any_of(values, is_narrow);
  return values.size() >= 4 && std::ranges::all_of(values.last(4), is_narrow);
}

}  // namespace

std::string to_text(const Tally& tally) {
  std::string text = std::to_string(tally.calls);
  for (const CheckCount& count : tally.checks)
    text += fmt::format(" {} {}", count.made, count.constrained);
  return text + ";";
}

void take_tally(std::string& message, Tally& sum) {
  const std::size_t end = message.find_first_not_of("0123456789 ");
  if (end == std::string::npos || message[end] != ';') return;
  std::istringstream numbers(message);
  const auto add_to = [&](std::uint64_t& total) {
    total += *std::istream_iterator<std::uint64_t>(numbers);
  };
  add_to(sum.calls);
  for (CheckCount& count : sum.checks) {
    add_to(count.made);
    add_to(count.constrained);
  }
  message.erase(0, end + 1);
}

Sequence playable(Sequence sequence, const reference::Profile& profile) {
  std::erase_if(sequence, [&](const Call& call) { return !calls::means_something(call, profile); });
  return sequence;
}

Tally play(Gl& gl, const Sequence& sequence, std::optional<OldSymptom> only) {
  const bool draws = std::ranges::any_of(sequence, needs_target);
  if (draws) use_view_off_centre(gl);
  gl.recording().involves_other_state = std::ranges::any_of(sequence, sets_other_state);
  const auto shift = [&] { return gl.machine().state().projection.back().rows[0][3].middle(); };
  const double first_shift = shift();
  bool is_off_centre = true;
  Tally tally{.calls = sequence.size()};
  for (Call& call : playable(sequence, gl.profile())) {
    const Seen seen = gl.issue(std::move(call));
    const Step& step = seen.step();
    is_off_centre = is_off_centre && shift() == first_shift;
    if (step.call.op == Op::ReadPixels && !is_off_centre) continue;
    const bool starts_feedback =
        step.call.op == Op::RenderMode && step.call.enum_at(0) != GL_RENDER;
    if (!step.is_query() || starts_feedback) continue;
    leave_border_open(seen.step());
    check_for(only, seen);
    CheckCount& count = tally.checks.at(static_cast<std::size_t>(symptom_of(step.call)));
    ++count.made;
    count.constrained += is_constrained(step, gl.machine().frame()) ? 1 : 0;
  }
  // A driver that puts its drawing off must not crash in the next sequence instead.
  if (draws) gl.send(Op::Finish, {});
  check_for(only, gl.GetError());
  check(gl.GetError());  // so that even a sequence of which nothing is left has a check
  return tally;
}

}  // namespace lightcts::harness::fuzz
