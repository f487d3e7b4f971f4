// Every command that draws from arrays, with its first vertex, offset, base and range away from 0.
#include "reference/forms/equivalents.hpp"
#include "suite/support/arrays.hpp"

namespace lightcts::suite {
namespace {

constexpr double indexed_vertices = 24;

struct Part {
  double first, count, base;
};

constexpr Part parts[] = {{3, 9, 12}, {15, 6, -3}};

/// The facets backwards, so that a driver must follow them.
Values facet_indices() {
  Values indices;
  for (double first = indexed_vertices - 3; first >= 0; first -= 3)
    indices.insert(indices.end(), {first, first + 1, first + 2});
  return indices;
}

// A number of draws comes first, then a record of 6 numbers for each, and one that is not drawn.
void store_draws(Gl& gl, bool is_indexed) {
  Values numbers = {7, static_cast<double>(std::size(parts))};
  for (const Part& part : {parts[0], parts[1], Part{0, 3, 0}})
    numbers.insert(numbers.end(), {part.count, 2, part.first, is_indexed ? part.base : 0, 0, 7});
  const int name = fill_new_buffer(gl, GL_DRAW_INDIRECT_BUFFER, numbers, GL_INT);
  if (gl.has(Feature::IndirectCount)) gl.send(Op::BindBuffer, {GL_PARAMETER_BUFFER, 1.0 * name});
}

double argument_for(char role, Op draw, const Part& part, GLenum index_type) {
  const bool is_stored = reference::has_in_its_name(draw, "Indirect");
  const std::map<char, double> by_role = {
      {'m', GL_TRIANGLES},
      {'f', part.first},
      {'c', part.count},
      {'t', index_type},
      {'o', is_stored ? 8 : part.first * static_cast<double>(reference::size_of(index_type))},
      {'b', part.base},
      {'i', 2},
      {'e', 3},
      {'l', indexed_vertices - part.first - part.count},
      {'h', indexed_vertices - part.first - 1},
      {'d', reference::has_in_its_name(draw, "Count") ? 3 : 2},
      {'a', 4},
      {'s', 24},
      {'k', 4}};
  return by_role.at(role);
}

Call draw_call(Op draw, GLenum index_type, bool has_client_indices) {
  const std::string_view roles = reference::roles_of(draw),
                         letters = reference::command(draw).arguments();
  Call call{draw};
  for (std::size_t i = 0; i < roles.size(); ++i) {
    if (reference::takes_a_share(letters[i])) {
      for (const Part& part : parts)
        call.data.push_back(argument_for(roles[i], draw, part, index_type));
    } else if (roles[i] == 'o' && has_client_indices) {
      const Values indices = facet_indices();
      call.data.assign(indices.begin() + static_cast<int>(parts[0].first), indices.end());
      call.type = index_type;
    } else {
      call.arguments[i] = argument_for(roles[i], draw, parts[0], index_type);
    }
  }
  return call;
}

bool takes_indices(Op draw) {
  return reference::roles_of(draw).find('t') != std::string_view::npos;
}

/// Gives the arrays, and all else that the draw that it returns reads.
Call prepare_draw(Gl& gl, const Mesh& mesh, Op draw, GLenum index_type, bool in_buffers) {
  const bool takes_offsets =
      reference::command(draw).arguments().find('Q') != std::string_view::npos;
  give_arrays(gl, mesh, in_buffers);
  if (takes_indices(draw) && (in_buffers || takes_offsets))
    fill_new_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, facet_indices(), index_type);
  return draw_call(draw, index_type, !in_buffers && !takes_offsets);
}

std::vector<CommandRow> draw_commands() {
  return commands_of(Op::DrawArrays, Op::DrawElements, {reference::Family::Draw});
}

CASE_FOR_EACH(Command, Draw, draw_commands(), rule::command_forms, rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  const bool is_indexed = takes_indices(row.op);
  const bool is_stored = reference::has_in_its_name(row.op, "Indirect");
  if (is_stored) store_draws(gl, is_indexed);
  for (const GLenum index_type : {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT}) {
    const bool in_buffers = is_stored || index_type != GL_UNSIGNED_BYTE;
    if ((in_buffers && !gl.has(Feature::Buffers)) ||
        (index_type == GL_UNSIGNED_INT && (gl.is_es() || !is_indexed)))
      continue;
    const Call call = prepare_draw(gl, mesh, row.op, index_type, in_buffers);
    check_directly_and_listed(
        gl, row.op, [&] { gl.issue(call); }, [&] { check_facets(gl); });
    for (const double array : {GL_NORMAL_ARRAY, GL_COLOR_ARRAY})
      gl.send(Op::DisableClientState, {array});
    gl.Normal3f(0.2, 0.3, 0.6);
    gl.Color4f(0.5, 0.9, 0.4, 1);
    gl.issue(call);
    check_facets(gl);
    gl.send(Op::Clear, {GL_COLOR_BUFFER_BIT});
  }
}

// The command is the first draw to meet each change, too.
CASE_FOR_EACH(ChangeThenDraw, WithADraw, draw_commands(), rule::takes_effect, rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  const bool is_stored = reference::has_in_its_name(row.op, "Indirect");
  if (is_stored) store_draws(gl, takes_indices(row.op));
  Call call;
  check_in_between(
      gl, {.calls =
               [&] {
                 gl.issue(call);
                 for (const double array : {GL_NORMAL_ARRAY, GL_COLOR_ARRAY})
                   gl.send(Op::DisableClientState, {array});
                 gl.Normal3f(0.2, 0.3, 0.6);
                 gl.Color4f(0.5, 0.9, 0.4, 1);
               },
           .prepare = [&] { call = prepare_draw(gl, mesh, row.op, GL_UNSIGNED_BYTE, is_stored); },
           .checks = [&] { check_facets(gl); }});
}

CASE_FOR_EACH(Command, Element,
              (std::vector{row_for(Op::ArrayElement), row_for(Op::Begin), row_for(Op::End)}),
              rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, gl.has(Feature::Buffers));
  const auto calls = [&] {
    gl.Begin(GL_TRIANGLES);
    for (const double index : facet_indices()) gl.send(Op::ArrayElement, {index});
    gl.End();
  };
  check_directly_and_listed(gl, row.op, calls, [&] { check_facets(gl); });
}

// Each strip starts anew, and so does the turn of its triangles, which decides their side.
CASE_FOR_EACH(Command, Restart, commands_of(Op::PrimitiveRestartIndex, Op::PrimitiveRestartIndex),
              rule::route_arrays) {
  const Mesh mesh = start_facets(gl, row.op);
  give_arrays(gl, mesh, false);
  constexpr double restart = 77;
  Values indices;
  for (const double index : facet_indices()) {
    indices.push_back(index);
    if (indices.size() % 4 == 3) indices.push_back(restart);
  }
  gl.send(Op::PrimitiveRestartIndex, {restart});
  gl.Enable(GL_PRIMITIVE_RESTART);
  gl.send(Op::DrawElements,
          {GL_TRIANGLE_STRIP, static_cast<double>(indices.size()), GL_UNSIGNED_SHORT}, indices,
          GL_UNSIGNED_SHORT);
  check_facets(gl);
}

}  // namespace
}  // namespace lightcts::suite
