#include "suite/support/command_rows.hpp"

#include "suite/support/scene.hpp"

namespace lightcts::suite {

CommandRow row_for(Op op) {
  const reference::Command& command = reference::command(op);
  constexpr std::array in_es = {Feature::Core, Feature::Buffers, Feature::MultiDraws,
                                Feature::ArrayObjects};
  return {command.name.substr(2), op,
          command.feature == Feature::FixedPoint            ? Apis::Gles1Only
          : std::ranges::count(in_es, command.feature) != 0 ? Apis::Both
                                                            : Apis::GlOnly};
}

std::vector<CommandRow> commands_of(std::initializer_list<reference::Family> families) {
  std::vector<CommandRow> rows;
  for (const reference::Family family : families)
    std::ranges::transform(forms_of(family), std::back_inserter(rows), row_for);
  return rows;
}

std::vector<CommandRow> commands_of(Op first, Op last,
                                    std::initializer_list<reference::Family> families) {
  std::vector<CommandRow> rows;
  for (auto i = static_cast<int>(first); i <= static_cast<int>(last); ++i)
    rows.push_back(row_for(static_cast<Op>(i)));
  std::ranges::copy(commands_of(families), std::back_inserter(rows));
  return rows;
}

void start_command(Gl& gl, Op op) {
  gl.require(reference::command(op).feature);
  use_default_target(gl);
  set_unlike_materials(gl);
  settle(gl);
  start_dark(gl);
  gl.Enable(GL_COLOR_MATERIAL);
  gl.Color4f(0.9, 0.6, 0.75, 1);
  set_two_sided(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.8, 0.7, 0.6, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0.2));
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {4, 2, 6, 1});
  set_attenuation(gl, GL_LIGHT0, 0.6, 0.06, 0);
  switch_on(gl, GL_LIGHT1, GL_DIFFUSE, {0.2, 0.3, 0.35, 1});
  gl.Lightfv(GL_LIGHT1, GL_POSITION, {-2, -3, 2, 0});
}

void check_directly_and_listed(Gl& gl, Op op, const std::function<void()>& calls,
                               const std::function<void()>& checks) {
  calls();
  if (std::ranges::none_of(gl.recording().trace,
                           [op](const Step& step) { return step.call.op == op; }))
    throw Defect("the case never calls its command");
  checks();
  gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
  if (gl.is_es() || !reference::command(op).listed) return;
  compile(gl, 1, calls);
  gl.CallList(1);
  checks();
  gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
}

void check_in_between(Gl& gl, const InBetween& steps) {
  const Call changes[] = {{Op::Lightfv, {GL_LIGHT0, GL_AMBIENT}, {0, 0, 0.25, 1}},
                          {Op::Lightfv, {GL_LIGHT0, GL_DIFFUSE}, {0.03, 0, 0.02, 1}},
                          {Op::Materialfv, {both, GL_EMISSION}, {0, 0.15, 0, 1}},
                          {Op::LightModelfv, {GL_LIGHT_MODEL_AMBIENT}, {0.2, 0, 0, 1}},
                          {Op::Scalef, {1, 1, 1.5}},
                          {Op::Disable, {GL_LIGHT0}}};
  constexpr Point aside = {6, 6, -3};
  draw_dot(gl, aside);
  for (const Call& change : changes) {
    steps.prepare();
    gl.issue(change);
    steps.calls();
    const Pixel pixel = draw_dot(gl, aside);
    steps.checks();
    check(read_pixel(gl, pixel));
  }
}

}  // namespace lightcts::suite
