#include "harness/calls/player.hpp"

#include <fmt/format.h>

#include "harness/calls/plan.hpp"
#include "harness/calls/writer.hpp"
#include "harness/check/check.hpp"
#include "harness/check/pattern.hpp"
#include "harness/check/target.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness::calls {
namespace {

int highest_object_in(const Lines& lines) {
  int highest = 0;
  for (const Line& line : lines) {
    const reference::Command& command = reference::command(line.call.op);
    if (command.returns_name())
      highest = std::max(highest, line.call.int_at(command.arguments().size()));
    if (command.signature.ends_with('G')) highest = std::max(highest, line.call.int_at(1));
  }
  return highest;
}

void check_as_stated(const Seen& seen, const Stated& said, const std::optional<Seen>& earlier) {
  Step& step = seen.step();
  if (said.like_earlier > 0 && earlier &&
      said.like_earlier <= earlier->answered().observed.size()) {
    check_same(seen, *earlier, said.like_earlier, said.tolerance);
  } else if (step.call.op == Op::GetError) {
    reference::ErrorSet codes = 0;
    for (const Interval code : said.values)
      codes |= code.low > 0 && code.low < 0x1000
                   ? reference::error_bit(static_cast<GLenum>(code.low))
                   : 0;
    step.expected.errors = {codes, codes | step.expected.errors.allowed,
                            std::ranges::count(said.values, 0, &Interval::low) == 0};
    step.is_checked = true;
  } else if (!said.values.empty()) {
    check_within(seen, said.values);
  }
}

class Player {
 public:
  Player(Gl& gl, const Plan& plan, std::string_view place) : gl_(gl), plan_(plan), place_(place) {}

  void play() {
    gl_.new_object_name(highest_object_in(plan_.sent));
    for (const Line& line : plan_.sent) {
      if (line.kind == Line::Kind::Call) send(line);
      if (line.surface) open_target(gl_, line.surface->target, line.surface->size);
    }
    const auto has = [&](Op op) {
      return std::ranges::any_of(plan_.sent, [op](const Line& line) { return line.is(op); });
    };
    if (!plan_.is_stated && !has(Op::ReadPixels) && !gl_.machine().frame().layers.empty() &&
        has_the_usual_target()) {
      gl_.recording().involves_other_state = !has(Op::GetError);
      check_picture(gl_);
    }
    // A driver that puts its drawing off must not crash in the next file instead.
    gl_.issue_setup({Op::Finish});
    if (plan_.is_stated) gl_.GetError();
    check(gl_.GetError());
    gl_.settle();
    for (const auto& [line, seen] : checked_) {
      if (!gl_.lacks().bars(line->call) && seen.step().has_failed() && gl_.recording().note.empty())
        gl_.recording().note = fmt::format("{} {}: ", place_, line->number);
    }
  }

 private:
  bool has_the_usual_target() const {
    const auto last = std::find_if(plan_.sent.rbegin(), plan_.sent.rend(), [](const Line& line) {
      return line.kind == Line::Kind::Target;
    });
    return last->surface && last->surface->size == surface_size &&
           last->surface->target <= Target::Rgb565;
  }

  void send(const Line& line) {
    if (line.sweep) {
      gl_.issue_sweep(line.call, line.sweep);
      return;
    }
    if (line.is(Op::ReadPixels)) resolve_samples(gl_);
    const Seen seen = gl_.issue(line.call, line.guard);
    if (line.is_earlier) earlier_ = seen;
    if (line.stated && seen.step().is_query()) check_as_stated(seen, *line.stated, earlier_);
    if (!plan_.is_stated && seen.step().is_query()) check_if_defined(seen);
    if (seen.step().is_checked) checked_.emplace_back(&line, seen);
  }

  Gl& gl_;
  const Plan& plan_;
  std::string_view place_;
  std::optional<Seen> earlier_;
  std::vector<std::pair<const Line*, Seen>> checked_;
};

}  // namespace

void play(Gl& gl, std::span<const Line> lines, std::string_view place) {
  const Plan plan = plan_for(lines, gl.profile());
  Player(gl, plan, place).play();
  if (plan.not_modelled && std::ranges::none_of(gl.recording().trace, &Step::has_failed))
    throw Skip(not_modelled_text(*plan.not_modelled, place));
}

std::string not_modelled_text(const Line& line, std::string_view place) {
  return fmt::format("{}{} {}, {}", results::not_modelled_message, place, line.number,
                     line.is(Op::ReadPixels) ? "which reads outside the target, or no colours"
                     : line.kind == Line::Kind::Call ? call_text({line.call})
                                                     : line_text(line));
}

}  // namespace lightcts::harness::calls
