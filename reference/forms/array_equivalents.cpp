// The forms that set arrays up and draw from them.
#include "reference/forms/equivalents.hpp"
#include "reference/scope.hpp"

namespace lightcts::reference {
namespace {

Calls plain_interleaving(const Call& form) {
  const Interleaving& parts =
      *std::ranges::find(interleavings, form.enum_at(0), &Interleaving::format);
  const int colour_at = 4 * parts.texture_size;
  const int normal_at =
      colour_at + parts.colour_size * static_cast<int>(size_of(parts.colour_type));
  const int position_at = normal_at + (parts.has_normals ? 12 : 0);
  const double stride =
      form.int_at(1) != 0 ? form.int_at(1) : position_at + 4 * parts.position_size;
  Calls calls = {{Op::DisableClientState, {GL_NORMAL_ARRAY}},
                 {Op::DisableClientState, {GL_COLOR_ARRAY}}};
  const auto point = [&](double array, Call pointer, int offset) {
    if (form.data.empty()) {
      pointer.arguments[command(pointer.op).arguments().size() - 1] = form.arguments[2] + offset;
    } else {
      const auto skipped = static_cast<std::ptrdiff_t>(offset / size_of(form.type));
      pointer.data.assign(form.data.begin() + std::min(skipped, std::ssize(form.data)),
                          form.data.end());
      pointer.type = form.type;
    }
    calls.insert(calls.end(), {std::move(pointer), {Op::EnableClientState, {array}}});
  };
  if (parts.colour_size != 0) {
    point(GL_COLOR_ARRAY,
          {Op::ColorPointer, {1.0 * parts.colour_size, 1.0 * parts.colour_type, stride}},
          colour_at);
  }
  if (parts.has_normals) point(GL_NORMAL_ARRAY, {Op::NormalPointer, {GL_FLOAT, stride}}, normal_at);
  point(GL_VERTEX_ARRAY, {Op::VertexPointer, {1.0 * parts.position_size, GL_FLOAT, stride}},
        position_at);
  return calls;
}

Call call_of_arguments(Op op, const Call& form, std::initializer_list<std::size_t> kept) {
  Call call{.op = op, .data = form.data, .type = form.type};
  std::ranges::transform(kept, call.arguments.begin(),
                         [&](std::size_t position) { return form.arguments[position]; });
  return call;
}

Calls in_array_object(const Call& form, const Call& plain, const Arrays& arrays) {
  const bool names_a_buffer = command(form.op).arguments().starts_with("nn");
  const double buffer = arrays.bound(GL_ARRAY_BUFFER);
  return {{Op::BindVertexArray, {form.arguments[0]}},
          {Op::BindBuffer, {GL_ARRAY_BUFFER, names_a_buffer ? form.arguments[1] : buffer}},
          plain,
          {Op::BindBuffer, {GL_ARRAY_BUFFER, buffer}},
          {Op::BindVertexArray, {1.0 * arrays.array_object()}}};
}

/// One of the draws that a command makes. It is indexed if it has a type.
struct Batch {
  double mode = 0, first = 0, count = 0, type = GL_NONE, offset = 0, base = 0, instances = 1;
};

/// The argument in that role, or of an array its value for the draw called `number`.
double given(const Call& form, char role, std::size_t number, double otherwise = 0) {
  const std::size_t position = roles_of(form.op).find(role);
  if (position == std::string_view::npos) return otherwise;
  const std::string_view letters = command(form.op).arguments();
  if (!takes_a_share(letters[position])) return form.arguments[position];
  return share_of_data(form, position)[number];
}

std::optional<std::vector<Batch>> batches_of(const Call& form, const Arrays& arrays) {
  double draws = given(form, 'd', 0, 1);
  if (const double place = given(form, 'a', 0, -1); place >= 0) {
    const auto wanted =
        arrays.read(GL_PARAMETER_BUFFER, static_cast<std::size_t>(place), 1, GL_INT);
    if (!wanted) return std::nullopt;
    draws = std::min(draws, wanted->front());
  }
  std::vector<Batch> batches;
  for (std::size_t i = 0; i < static_cast<std::size_t>(draws); ++i) {
    Batch& batch = batches.emplace_back(
        Batch{given(form, 'm', i), given(form, 'f', i), given(form, 'c', i), given(form, 't', i),
              given(form, 'o', i), given(form, 'b', i), given(form, 'i', i, 1)});
    if (!has_in_its_name(form.op, "Indirect")) continue;
    const std::size_t fields = batch.type == GL_NONE ? 4 : 5;
    const auto stride = static_cast<std::size_t>(given(form, 's', i));
    const auto stored_batch = arrays.read(
        GL_DRAW_INDIRECT_BUFFER,
        static_cast<std::size_t>(batch.offset) + i * (stride != 0 ? stride : 4 * fields), fields,
        GL_INT);
    if (!stored_batch) return std::nullopt;
    const std::vector<double>& v = *stored_batch;
    const auto index_size = static_cast<double>(size_of(static_cast<GLenum>(batch.type)));
    batch = {batch.mode, v[2], v[0], batch.type, v[2] * index_size, fields == 5 ? v[3] : 0, v[1]};
  }
  return batches;
}

bool keeps_to_its_range(const Call& form, const Call& plain, const Arrays& arrays) {
  const double lowest = given(form, 'l', 0), highest = given(form, 'h', 0, -1);
  return highest < 0 ||
         (lowest <= highest &&
          std::ranges::all_of(arrays.elements_of(plain), [&](const Elements& run) {
            const auto [least, most] = std::ranges::minmax(run);
            return static_cast<double>(least) >= lowest && static_cast<double>(most) <= highest;
          }));
}

}  // namespace

std::string_view roles_of(Op draw) {
  constexpr std::pair<Op, std::string_view> roles[] = {
      {Op::DrawArrays, "mfc"},
      {Op::DrawElements, "mcto"},
      {Op::DrawRangeElements, "mlhcto"},
      {Op::MultiDrawArrays, "mfcd"},
      {Op::MultiDrawElements, "mctod"},
      {Op::MultiModeDrawArraysIBM, "mfcdk"},
      {Op::MultiModeDrawElementsIBM, "mctodk"},
      {Op::DrawElementsBaseVertex, "mctob"},
      {Op::DrawRangeElementsBaseVertex, "mlhctob"},
      {Op::MultiDrawElementsBaseVertex, "mctodb"},
      {Op::DrawElementsInstancedBaseVertex, "mctoib"},
      {Op::DrawArraysInstanced, "mfci"},
      {Op::DrawElementsInstanced, "mctoi"},
      {Op::DrawArraysInstancedBaseInstance, "mfcie"},
      {Op::DrawElementsInstancedBaseInstance, "mctoie"},
      {Op::DrawElementsInstancedBaseVertexBaseInstance, "mctoibe"},
      {Op::DrawArraysIndirect, "mo"},
      {Op::DrawElementsIndirect, "mto"},
      {Op::MultiDrawArraysIndirect, "mods"},
      {Op::MultiDrawElementsIndirect, "mtods"},
      {Op::MultiDrawArraysIndirectCount, "moads"},
      {Op::MultiDrawElementsIndirectCount, "mtoads"},
  };
  return std::ranges::find(roles, draw, &std::pair<Op, std::string_view>::first)->second;
}

Calls plain_array_setup(const Call& form, const Arrays& arrays) {
  const auto plain = [&](Op op, std::initializer_list<std::size_t> kept) {
    return call_of_arguments(op, form, kept);
  };
  // Attribute 0 is the position, and lighting sees no other.
  if (is_one_of(form.op, Op::VertexAttribPointer, Op::EnableVertexAttribArray,
                Op::DisableVertexAttribArray) &&
      form.int_at(0) != 0)
    return {};
  switch (form.op) {
    case Op::InterleavedArrays:
      return plain_interleaving(form);
    case Op::VertexPointerEXT:
      return {plain(Op::VertexPointer, {0, 1, 2, 4})};
    case Op::NormalPointerEXT:
      return {plain(Op::NormalPointer, {0, 1, 3})};
    case Op::ColorPointerEXT:
      return {plain(Op::ColorPointer, {0, 1, 2, 4})};
    case Op::VertexAttribPointer:
      return {plain(Op::VertexPointer, {1, 2, 4, 5})};
    case Op::EnableVertexAttribArray:
      return {{Op::EnableClientState, {GL_VERTEX_ARRAY}}};
    case Op::DisableVertexAttribArray:
      return {{Op::DisableClientState, {GL_VERTEX_ARRAY}}};
    case Op::VertexArrayVertexOffsetEXT:
      return in_array_object(form, plain(Op::VertexPointer, {2, 3, 4, 5}), arrays);
    case Op::VertexArrayNormalOffsetEXT:
      return in_array_object(form, plain(Op::NormalPointer, {2, 3, 4}), arrays);
    case Op::VertexArrayColorOffsetEXT:
      return in_array_object(form, plain(Op::ColorPointer, {2, 3, 4, 5}), arrays);
    case Op::EnableVertexArrayEXT:
      return in_array_object(form, plain(Op::EnableClientState, {1}), arrays);
    default:
      return in_array_object(form, plain(Op::DisableClientState, {1}), arrays);
  }
}

// Indices that have a base added go to client memory.
std::optional<Calls> plain_draws(const Call& form, const Arrays& arrays) {
  const std::optional<std::vector<Batch>> batches = batches_of(form, arrays);
  if (!batches || arrays.restarts()) return std::nullopt;
  const double index_buffer = arrays.bound(GL_ELEMENT_ARRAY_BUFFER);
  const bool has_client_indices =
      !form.data.empty() && !takes_a_share(command(form.op).arguments()[1]);
  Calls calls;
  for (const Batch& batch : *batches) {
    Calls once = {{Op::DrawElements, {batch.mode, batch.count, batch.type, batch.offset}}};
    if (has_client_indices) once[0] = {Op::DrawElements, once[0].arguments, form.data, form.type};
    if (batch.type == GL_NONE) once = {{Op::DrawArrays, {batch.mode, batch.first, batch.count}}};
    if (scope_of(once[0]) == Scope::Outside || !keeps_to_its_range(form, once[0], arrays))
      return std::nullopt;
    if (batch.base != 0 && batch.count != 0) {
      Call based{Op::DrawElements, {batch.mode, batch.count, GL_UNSIGNED_INT}, {}, GL_UNSIGNED_INT};
      for (const Elements& run : arrays.elements_of(once[0])) {
        for (const std::size_t index : run)
          based.data.push_back(static_cast<double>(index) + batch.base);
      }
      if (based.data.empty() || std::ranges::min(based.data) < 0) return std::nullopt;
      once = {{Op::BindBuffer, {GL_ELEMENT_ARRAY_BUFFER, 0}},
              based,
              {Op::BindBuffer, {GL_ELEMENT_ARRAY_BUFFER, index_buffer}}};
    }
    for (int i = 0; i < static_cast<int>(batch.instances); ++i)
      calls.insert(calls.end(), once.begin(), once.end());
  }
  return calls;
}

}  // namespace lightcts::reference
