#include "reference/forms/families.hpp"

#include <algorithm>

namespace lightcts::reference {
namespace {

struct Stretch {
  Family family;
  Op first, last;
};

constexpr Stretch stretches[] = {
    {Family::Normal, Op::Normal3bv, Op::Normal3hvNV},
    {Family::Colour, Op::Color3b, Op::Color4hvNV},
    {Family::SecondaryColour, Op::SecondaryColor3b, Op::SecondaryColor3hvNV},
    {Family::Vertex, Op::Vertex2d, Op::Vertex4hvNV},
    {Family::GenericVertex, Op::VertexAttrib1d, Op::VertexAttribP4uiv},
    {Family::RasterPosition, Op::RasterPos2d, Op::RasterPos4sv},
    {Family::WindowPosition, Op::WindowPos2d, Op::WindowPos3sv},
    {Family::Rectangle, Op::Rectd, Op::Rectsv},
    {Family::Evaluator, Op::EvalMesh1, Op::MapGrid2d},
    {Family::EvaluatedVertex, Op::EvalCoord1d, Op::EvalPoint2},
    {Family::Matrix, Op::Frustum, Op::MultTransposeMatrixf},
    {Family::NamedMatrix, Op::MatrixFrustumEXT, Op::MatrixTranslatefEXT},
    {Family::Lists, Op::CallLists, Op::CallLists},
    {Family::Pointer, Op::InterleavedArrays, Op::DisableVertexArrayEXT},
    {Family::Draw, Op::DrawRangeElements, Op::MultiDrawElementsIndirectCount},
};

}  // namespace

Family family_of(Op op) {
  if (op < stretches[0].first) return Family::None;
  const auto found = std::ranges::find_if(
      stretches, [op](const Stretch& each) { return is_among(op, each.first, each.last); });
  return found == std::end(stretches) ? Family::None : found->family;
}

std::vector<Op> forms_of(Family family) {
  const Stretch& stretch = *std::ranges::find(stretches, family, &Stretch::family);
  std::vector<Op> forms;
  for (auto i = static_cast<int>(stretch.first); i <= static_cast<int>(stretch.last); ++i)
    forms.push_back(static_cast<Op>(i));
  return forms;
}

bool has_in_its_name(Op op, std::string_view word) {
  return command(op).name.find(word) != std::string_view::npos;
}

Numbers numbers_of(Op op) {
  const Command& row = command(op);
  const std::string_view letters = row.arguments();
  const std::size_t digit = row.name.find_first_of("1234");
  const bool has_digit = digit != std::string_view::npos;
  const bool is_packed = has_digit && row.name[digit - 1] == 'P';
  const Family family = family_of(op);
  const bool has_a_lead = family == Family::GenericVertex || family == Family::NamedMatrix;
  const std::size_t first = is_packed ? letters.size() - 1 : has_a_lead ? 1 : 0;
  const bool is_vector = letters.ends_with('P');
  const std::size_t in_a_vector = family == Family::Rectangle ? 4 : 16;
  return {.first = first,
          .count = has_digit   ? static_cast<std::size_t>(row.name[digit] - '0')
                   : is_vector ? in_a_vector
                               : letters.size() - first,
          .type = is_vector || letters.empty() ? row.element_type : type_of_letter(letters.back()),
          .is_vector = is_vector,
          .is_packed = is_packed};
}

Op plain_matrix_command(Op form) {
  constexpr std::pair<std::string_view, Op> words[] = {
      {"Identity", Op::LoadIdentity}, {"Load", Op::LoadMatrixf}, {"Translate", Op::Translatef},
      {"Scale", Op::Scalef},          {"Rotate", Op::Rotatef},   {"Push", Op::PushMatrix},
      {"Pop", Op::PopMatrix}};
  for (const auto& [word, plain] : words) {
    if (has_in_its_name(form, word)) return plain;
  }
  return Op::MultMatrixf;
}

}  // namespace lightcts::reference
