#include "reference/forms/equivalents.hpp"

#include "reference/state/conversions.hpp"

namespace lightcts::reference {
namespace {

using Values = std::vector<double>;

Call call_with(Op op, const Values& arguments) {
  Call call{op};
  std::ranges::copy(arguments, call.arguments.begin());
  return call;
}

Values numbers_given(const Call& form) {
  const Numbers numbers = numbers_of(form.op);
  const double* first = numbers.is_vector ? form.data.data() : &form.arguments[numbers.first];
  return {first, first + (numbers.is_packed ? 1 : numbers.count)};
}

Values as_floats(const Call& form, bool as_fractions, const Profile& profile) {
  const Numbers numbers = numbers_of(form.op);
  Values values = numbers_given(form);
  if (numbers.is_packed) {
    const GLenum packing = form.enum_at(family_of(form.op) == Family::GenericVertex ? 1 : 0);
    const Vec4 fields = unpacked(values.at(0), packing, as_fractions, profile);
    values.resize(numbers.count);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = fields[i].middle();
  }
  for (double& value : values) {
    const GLenum type = numbers.is_packed ? GL_FLOAT : numbers.type;
    value = static_cast<float>(as_fractions ? normalised(value, type, profile).middle()
                                            : plain(value, type));
  }
  return values;
}

// Integers stay integers where a plain command takes them, since their conversion has a range.
Call plain_attribute(const Call& form, Op first, Op last, Op of_floats, const Profile& profile) {
  const Numbers numbers = numbers_of(form.op);
  for (auto i = static_cast<int>(first); i <= static_cast<int>(last) && !numbers.is_packed; ++i) {
    const Numbers taken = numbers_of(static_cast<Op>(i));
    if (taken.type != numbers.type || taken.type == GL_FLOAT) continue;
    const int bits = 8 * static_cast<int>(size_of(taken.type));
    Values values = numbers_given(form);
    values.resize(taken.count, std::ldexp(1, taken.type == GL_UNSIGNED_BYTE ? bits : bits - 1) - 1);
    return call_with(static_cast<Op>(i), values);
  }
  return call_with(of_floats, as_floats(form, true, profile));
}

Call plain_vertex(const Call& form, const Profile& profile) {
  const bool is_generic = family_of(form.op) == Family::GenericVertex;
  const bool as_fractions = numbers_of(form.op).is_packed ? is_generic && form.int_at(2) != 0
                                                          : has_in_its_name(form.op, "4N");
  const Values values = as_floats(form, as_fractions, profile);
  return call_with(values.size() == 4 ? Op::Vertex4f : Op::Vertex3f, values);
}

std::optional<Calls> plain_raster_position(Values place) {
  if (place.size() == 4) {
    if (!(place[3] > 0)) return std::nullopt;
    for (double& coordinate : place) coordinate = static_cast<float>(coordinate / place[3]);
    place.pop_back();
  }
  return Calls{call_with(Op::RasterPos3f, place)};
}

Calls plain_rectangle(const Values& v) {
  return {{Op::Begin, {GL_POLYGON}},    {Op::Vertex3f, {v[0], v[1]}}, {Op::Vertex3f, {v[2], v[1]}},
          {Op::Vertex3f, {v[2], v[3]}}, {Op::Vertex3f, {v[0], v[3]}}, {Op::End}};
}

Values projection_columns(const Values& box, bool is_frustum) {
  const double width = box[1] - box[0], height = box[3] - box[2], depth = box[5] - box[4];
  const double x = (box[1] + box[0]) / width, y = (box[3] + box[2]) / height,
               z = (box[5] + box[4]) / depth, nearest = box[4];
  // clang-format off
  if (!is_frustum) return {2 / width, 0, 0, 0,  0, 2 / height, 0, 0,  0, 0, -2 / depth, 0,  -x, -y, -z, 1};
  return {2 * nearest / width, 0, 0, 0,  0, 2 * nearest / height, 0, 0,  x, y, -z, -1,
          0, 0, -2 * nearest * box[5] / depth, 0};
  // clang-format on
}

Call plain_matrix_call(const Call& form, const Profile& profile) {
  const Op op = plain_matrix_command(form.op);
  Values values = as_floats(form, false, profile);
  if (op != Op::LoadMatrixf && op != Op::MultMatrixf) return call_with(op, values);
  if (values.size() == 6) values = projection_columns(values, has_in_its_name(form.op, "Frustum"));
  Call call{.op = op, .data = values};
  for (std::size_t i = 0; i < 16 && has_in_its_name(form.op, "Transpose"); ++i)
    call.data[i] = values[i % 4 * 4 + i / 4];
  return call;
}

double grid_coordinate(const GridAxis& axis, int step) {
  return static_cast<float>(std::lerp(axis.from, axis.to, 1.0 * step / axis.steps));
}

Call curve_point(const State& state, int step) {
  return {Op::EvalCoord1f, {grid_coordinate(state.other.curve_grid, step)}};
}

Call patch_point(const State& state, int along_u, int along_v) {
  const auto& [u, v] = state.other.patch_grid;
  return {Op::EvalCoord2f, {grid_coordinate(u, along_u), grid_coordinate(v, along_v)}};
}

Calls plain_mesh(const Call& mesh, const State& state) {
  const GLenum mode = mesh.enum_at(0);
  const int left = mesh.int_at(1), right = mesh.int_at(2);
  const int bottom = mesh.int_at(3), top = mesh.int_at(4);
  Calls calls;
  const auto strip = [&](int first, int last, const auto& point) {
    const double kind = mode == GL_POINT  ? GL_POINTS
                        : mode == GL_LINE ? GL_LINE_STRIP
                                          : GL_QUAD_STRIP;
    calls.push_back({Op::Begin, {kind}});
    for (int step = first; step <= last; ++step) point(step);
    calls.push_back({Op::End});
  };
  if (mesh.op == Op::EvalMesh1) {
    strip(left, right, [&](int u) { calls.push_back(curve_point(state, u)); });
    return calls;
  }
  for (int v = bottom; v <= top - (mode == GL_FILL ? 1 : 0); ++v) {
    strip(left, right, [&](int u) {
      calls.push_back(patch_point(state, u, v));
      if (mode == GL_FILL) calls.push_back(patch_point(state, u, v + 1));
    });
  }
  for (int u = left; u <= right && mode == GL_LINE; ++u)
    strip(bottom, top, [&](int v) { calls.push_back(patch_point(state, u, v)); });
  return calls;
}

Calls plain_evaluation(const Call& form, const State& state, const Profile& profile) {
  const bool is_patch = has_in_its_name(form.op, "2");
  if (has_in_its_name(form.op, "Mesh")) return plain_mesh(form, state);
  if (has_in_its_name(form.op, "Point")) {
    return {is_patch ? patch_point(state, form.int_at(0), form.int_at(1))
                     : curve_point(state, form.int_at(0))};
  }
  if (has_in_its_name(form.op, "Coord"))
    return {
        call_with(is_patch ? Op::EvalCoord2f : Op::EvalCoord1f, as_floats(form, false, profile))};
  if (has_in_its_name(form.op, "Grid"))
    return {{is_patch ? Op::MapGrid2f : Op::MapGrid1f, form.arguments}};
  return {{is_patch ? Op::Map2f : Op::Map1f, form.arguments, form.data}};
}

Calls plain_list_calls(const Call& form, const State& state) {
  const GLenum type = form.enum_at(1);
  const std::size_t bytes = GL_2_BYTES <= type && type <= GL_4_BYTES ? type - GL_2_BYTES + 2 : 1;
  Calls calls;
  for (std::size_t i = 0; i < form.enum_at(0); ++i) {
    double offset = 0;
    for (std::size_t k = 0; k < bytes; ++k) offset = 256 * offset + form.data.at(i * bytes + k);
    const double name = state.other.list_base + std::floor(offset);
    if (name >= 0 && name <= UINT32_MAX) calls.push_back({Op::CallList, {name}});
  }
  return calls;
}

}  // namespace

std::optional<Calls> plain_equivalent(const Call& form, const State& state, const Arrays& arrays,
                                      const Profile& profile) {
  switch (family_of(form.op)) {
    case Family::Normal:
      return Calls{plain_attribute(form, Op::Normal3b, Op::Normal3i, Op::Normal3f, profile)};
    case Family::Colour:
      return Calls{plain_attribute(form, Op::Color4ub, Op::Color4i,
                                   numbers_of(form.op).count == 3 ? Op::Color3f : Op::Color4f,
                                   profile)};
    case Family::SecondaryColour:
      return Calls{call_with(Op::SecondaryColor3f, as_floats(form, true, profile))};
    case Family::GenericVertex:
      if (form.int_at(0) != 0) return Calls();
      [[fallthrough]];
    case Family::Vertex:
      return Calls{plain_vertex(form, profile)};
    case Family::RasterPosition:
      return plain_raster_position(as_floats(form, false, profile));
    case Family::WindowPosition: {
      const Values place = as_floats(form, false, profile);
      return Calls{{Op::WindowPos2f, {place[0], place[1]}}};
    }
    case Family::Rectangle:
      return plain_rectangle(as_floats(form, false, profile));
    case Family::Evaluator:
    case Family::EvaluatedVertex:
      return plain_evaluation(form, state, profile);
    case Family::Matrix:
      return Calls{plain_matrix_call(form, profile)};
    case Family::NamedMatrix:
      return Calls{{Op::MatrixMode, {form.arguments[0]}},
                   plain_matrix_call(form, profile),
                   {Op::MatrixMode, {1.0 * state.matrix_mode}}};
    case Family::Lists:
      return plain_list_calls(form, state);
    case Family::Pointer:
      return plain_array_setup(form, arrays);
    case Family::Draw:
      return plain_draws(form, arrays);
    default:
      return Calls{form};
  }
}

}  // namespace lightcts::reference
