#include "reference/forms/families.hpp"

#include <algorithm>

namespace lightcts::reference {
namespace {

constexpr std::pair<Family, Sort> families[] = {
    {Family::Normal, Sort::NormalForm},
    {Family::Colour, Sort::ColourForm},
    {Family::SecondaryColour, Sort::SecondaryColourForm},
    {Family::Vertex, Sort::VertexForm},
    {Family::GenericVertex, Sort::GenericVertexForm},
    {Family::RasterPosition, Sort::RasterPositionForm},
    {Family::WindowPosition, Sort::WindowPositionForm},
    {Family::Rectangle, Sort::RectangleForm},
    {Family::Evaluator, Sort::EvaluatorForm},
    {Family::EvaluatedVertex, Sort::EvaluatedVertexForm},
    {Family::Matrix, Sort::MatrixForm},
    {Family::NamedMatrix, Sort::NamedMatrixForm},
    {Family::Lists, Sort::ListsForm},
    {Family::Pointer, Sort::PointerForm},
    {Family::Draw, Sort::DrawForm},
};

}  // namespace

Family family_of(Op op) {
  const auto found = std::ranges::find(families, sort_of(op), &std::pair<Family, Sort>::second);
  return found == std::end(families) ? Family::None : found->first;
}

std::vector<Op> forms_of(Family family) {
  std::vector<Op> forms;
  for (std::size_t i = 0; i < op_count; ++i) {
    if (family_of(static_cast<Op>(i)) == family) forms.push_back(static_cast<Op>(i));
  }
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
