// A driver that lacks what its version promises would else only make cases skip.
#include "harness/gl/offscreen.hpp"
#include "suite/support/prelude.hpp"

namespace lightcts::suite {
namespace {

CASE(Claims, HasEveryCommand, rule::claimed_commands) { check_commands_exist(gl); }

struct RequiredTarget {
  std::string_view name;
  Target target;
};

constexpr RequiredTarget required_targets[] = {
    {"Rgba8", Target::Rgba8}, {"Rgba32f", Target::Float}, {"WithDepth", Target::WithDepth}};

CASE_FOR_EACH(Claims, CompletesAFramebuffer, required_targets, rule::required_framebuffers) {
  if (!gl.profile().desktop_since(30)) throw Skip("needs OpenGL 3.0");
  const Offscreen offscreen{row.target, gl.new_object_name(Offscreen::name_count)};
  for (const Call& call : offscreen.making()) gl.issue(call);
  check_within(gl.send(Op::CheckFramebufferStatus, {GL_FRAMEBUFFER}),
               {Interval(GL_FRAMEBUFFER_COMPLETE)});
}

}  // namespace
}  // namespace lightcts::suite
