// Draw, change one thing, draw, change it back, draw. A query or a draw in between can make a
// driver catch up, and so hide its bug; so each change is tried with and without them.
#include "suite/support/changes.hpp"
#include "suite/support/commands.hpp"

namespace lightcts::suite {
namespace {

constexpr std::array there_and_back = {false, true, false};

bool ranges_are_apart(const Seen& a, const Seen& b) {
  for (std::size_t i = 0; i < 4; ++i) {
    const Interval first = a.step().expected.values[i];
    const Interval second = b.step().expected.values[i];
    if (first.high < second.low || second.high < first.low) return true;
  }
  return false;
}

CASE_FOR_EACH(Stale, ReadingEachDraw, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  const Seen before = read_pixel(gl, draw_facet(gl, row));
  row.set(gl, true);
  const Seen changed = read_pixel(gl, draw_facet(gl, row));
  row.set(gl, false);
  for (const Seen& seen : {before, changed, read_pixel(gl, draw_facet(gl, row))}) check(seen);
  // Every other case with this change relies on its showing.
  if (gl.recording().target.bits[0] >= 8 && !ranges_are_apart(before, changed))
    throw Defect("the change does not show");
}

// A driver that batches draws must not light earlier ones with later state.
CASE_FOR_EACH(Stale, ReadingAtTheEnd, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  draw_facet(gl, row, 0);
  row.set(gl, true);
  draw_facet(gl, row, 1);
  row.set(gl, false);
  draw_facet(gl, row, 2);
  row.set(gl, true);
  check_places(gl, 3);
}

// The arrays stay as they are, so nothing but the change prompts the driver to look at its state.
CASE_FOR_EACH(Stale, BetweenArrayDraws, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  Values positions;
  for (const int place : {0, 1, 2})
    std::ranges::copy(facet_for(gl, row, place).positions, std::back_inserter(positions));
  gl.send(Op::VertexPointer, {3, GL_FLOAT, 0}, positions, GL_FLOAT);
  gl.send(Op::EnableClientState, {GL_VERTEX_ARRAY});
  for (const int place : {0, 1, 2}) {
    if (place > 0) row.set(gl, there_and_back[place]);
    gl.send(Op::DrawArrays, {GL_TRIANGLES, 3.0 * place, 3});
  }
  check_places(gl, 3);
}

// A query that brings state up to date may also clear the flag that the next draw relies on.
CASE_FOR_EACH(Stale, WithQueriesBetween, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  for (const int place : {0, 1, 2}) {
    row.set(gl, there_and_back[place]);
    gl.GetLightfv(changing_light, GL_POSITION);
    gl.GetMaterialfv(GL_FRONT, GL_DIFFUSE);
    gl.GetFloatv(GL_CURRENT_COLOR);
    gl.GetError();
    draw_facet(gl, row, place);
  }
  check_places(gl, 3);
}

CASE_FOR_EACH(Stale, WithRedundantCalls, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  draw_facet(gl, row, 0);
  for (const bool changed : there_and_back) row.set(gl, changed);
  draw_facet(gl, row, 1);
  for (const bool changed : {true, true}) row.set(gl, changed);
  draw_facet(gl, row, 2);
  row.set(gl, true);
  draw_facet(gl, row, 3);
  check_places(gl, 4);
}

std::vector<Change> changes_of_a_value() {
  std::vector<Change> changes = all_changes();
  std::erase_if(changes, [](const Change& change) { return !change.new_value; });
  return changes;
}

// Each command of a family may have its own code for what the driver derives from the value.
CASE_FOR_EACH(Stale, SetByEachCommand, changes_of_a_value(), rule::takes_effect) {
  start_changing(gl, row);
  const auto& [group, target, pname, values] = row.new_value.value();
  const Parameter& parameter = *reference::find_parameter(group, pname);
  for (const Command& command : setters(gl, parameter)) {
    Values given = encoded(values, parameter, command.type);
    if (command.type == GL_INT) std::ranges::for_each(given, [](double& x) { x = std::ceil(x); });
    row.set(gl, false);
    draw_facet(gl, row, 0);
    gl.set(command.op, target, pname, given);
    check(read_pixel(gl, draw_facet(gl, row, 1)));
  }
}

CASE_FOR_EACH(Stale, ChangedWhileSwitchedOff, all_changes(), rule::takes_effect) {
  start_changing(gl, row);
  int place = 0;
  for (const GLenum off : {GLenum{GL_LIGHTING}, changing_light}) {
    draw_facet(gl, row, place++);
    gl.Disable(off);
    row.set(gl, off == GL_LIGHTING);
    draw_facet(gl, row, place++);
    gl.Enable(off);
  }
  draw_facet(gl, row, place++);
  check_places(gl, place);
}

// What is refused there may still reach what the driver derives from it.
CASE_FOR_EACH(Stale, AskedForInAPrimitive, all_changes(), rule::error_no_effect,
              rule::error_begin_end, gl_only) {
  start_changing(gl, row);
  draw_facet(gl, row, 0);
  gl.Begin(GL_POINTS);
  gl.Vertex3f(-7, -7, 0);
  row.set(gl, true);
  gl.End();
  check(gl.GetError());
  draw_facet(gl, row, 1);
  check_places(gl, 2);
}

CASE_FOR_EACH(Stale, InRasterColor, all_changes(), rule::raster_color, rule::takes_effect,
              gl_only) {
  start_changing(gl, row);
  for (const bool changed : there_and_back) {
    row.set(gl, changed);
    gl.RasterPos3f(0, 0.5, -1.5);
    check(gl.GetFloatv(GL_CURRENT_RASTER_COLOR));
  }
}

// A driver may keep a dirty flag for each light.
CASE_FOR_EACH(Stale, OnEveryLight, light_changes(changing_light), rule::takes_effect) {
  start_changing(gl, row);
  gl.Disable(GL_LIGHT0);
  gl.Disable(changing_light);
  for (const GLenum light : gl.lights()) {
    const std::vector<Change> changes = light_changes(light);
    for (const Change& parameter : changes) parameter.set(gl, false);
    gl.Enable(light);
    for (const bool changed : there_and_back) {
      std::ranges::find(changes, row.name, &Change::name)->set(gl, changed);
      check(probe(gl, place_of(0)));
    }
    gl.Disable(light);
  }
}

void check_shading_follows(Gl& gl, const std::function<void(bool changed)>& set) {
  start_white(gl);
  for (const int place : {0, 1, 2}) {
    set(there_and_back[place]);
    Mesh facet = facet_at(gl, place_of(place), GL_CCW);
    facet.normals = {0, 0, 0.2, 0, 0, 0.2, 0, 0, 0.6};
    draw(gl, facet);
  }
  check_places(gl, 3);
}

CASE(Stale, ShadeModel, rule::takes_effect, rule::flat) {
  check_shading_follows(gl, [&](bool changed) { gl.ShadeModel(changed ? GL_FLAT : GL_SMOOTH); });
}

CASE(Stale, ProvokingVertex, rule::provoking, rule::takes_effect) {
  gl.ShadeModel(GL_FLAT);
  check_shading_follows(gl, [&](bool changed) {
    gl.ProvokingVertex(changed ? GL_FIRST_VERTEX_CONVENTION : GL_LAST_VERTEX_CONVENTION);
  });
}

}  // namespace
}  // namespace lightcts::suite
