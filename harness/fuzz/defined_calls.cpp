#include "harness/fuzz/defined_calls.hpp"

namespace lightcts::harness::fuzz {
namespace {

// What every driver must have: model-view, projection and texture matrices, and attributes.
constexpr std::array<std::size_t, 3> least_matrix_depth = {16, 2, 2};
constexpr std::size_t least_attribute_depth = 16;
// More would make a matrix nearly singular, and its intervals too wide to test anything.
constexpr int most_products = 4;
constexpr int most_vertices_fed_back = 32;
constexpr int most_calls_in_a_list = 200;
// Stands for the raster colour that a reused context starts with. No sequence gives it.
constexpr double leftover_alpha = 0.0123;

int vertices_of(const Call& call) {
  if (is_array_draw(call.op)) return call.int_at(call.op == Op::DrawArrays ? 2 : 1);
  return is_vertex(call.op) ? 1 : 0;
}

std::size_t stack_number(const reference::State& state) { return state.matrix_mode - GL_MODELVIEW; }

bool is_product(Op op) {
  return is_one_of(op, Op::MultMatrixf, Op::Translatef, Op::Scalef, Op::Rotatef);
}

bool has_own_raster_colour(const reference::State& state) {
  const Interval alpha = state.current.raster_colour[3];
  return alpha.is_undefined() || !alpha.contains(leftover_alpha);
}

}  // namespace

Call corner_of_quadrilateral(GLenum mode, int earlier) {
  constexpr double corners[4][2] = {{-4, -3}, {3, -4}, {4, 4}, {-3, 2}};
  const int corner = mode == GL_QUAD_STRIP && earlier >= 2 ? 5 - earlier : earlier;
  return {Op::Vertex3f, {corners[corner][0], corners[corner][1], 0}};
}

DefinedCalls::DefinedCalls() : machine_(fullest_profile(reference::Api::Gl), this) {
  machine_.apply({Op::Color4f, {1, 1, 1, leftover_alpha}});
  machine_.apply({Op::RasterPos3f});
  machine_.apply({Op::Color4f, {1, 1, 1, 1}});
}

bool DefinedCalls::admit(const Call& call) {
  if (reference::command(call.op).listed) {
    const auto& list = machine_.compilation();
    const reference::Arrays& arrays = machine_.arrays();
    const bool reads_arrays = is_array_draw(call.op) || call.op == Op::ArrayElement;
    if (reads_arrays && !(arrays.all()[0]->enabled && arrays.allow(call))) return false;
    if (list && !may_compile(call)) return false;
    if (!list || list->also_executes) {
      if (call.op == Op::CallList) return admit_call_of_a_list(call);
      if (!may_run(call, machine_.state())) return false;
    }
  } else if (!may_run_at_once(call)) {
    return false;
  }
  if (call.output_count() == 0) machine_.apply(call);
  return true;
}

// What a list holds is known to be fit only once it has run, so that may have to be undone.
bool DefinedCalls::admit_call_of_a_list(const Call& call) {
  auto before = std::pair(machine_, counts_);
  calls_run_ = 0;
  are_all_fit_ = true;
  machine_.apply(call);
  if (are_all_fit_ && calls_run_ <= most_calls_in_a_list && machine_.is_defined()) return true;
  std::tie(machine_, counts_) = std::move(before);
  return false;
}

void DefinedCalls::executes(const Call& call, const reference::State& state,
                            reference::ErrorSet errors, bool from_list) {
  ++calls_run_;
  if (from_list && !may_run(call, state)) are_all_fit_ = false;
  if (errors != 0) return;
  if (call.op == Op::Begin) {
    counts_.primitive_mode = call.enum_at(0);
    counts_.vertices_in_primitive = 0;
  }
  counts_.vertices_in_primitive += vertices_of(call);
  counts_.vertices_fed_back =
      state.is_in_feedback ? counts_.vertices_fed_back + vertices_of(call) : 0;

  std::vector<int>& products = counts_.products.at(stack_number(state));
  if (call.op == Op::LoadIdentity) products.back() = 0;
  if (call.op == Op::LoadMatrixf) products.back() = 1;
  if (is_product(call.op)) ++products.back();
  if (call.op == Op::PushMatrix) products.push_back(int{products.back()});
  if (call.op == Op::PopMatrix) products.pop_back();
}

Sequence DefinedCalls::closing_calls() const {
  Sequence calls;
  if (is_in_primitive()) calls.push_back({Op::End});
  if (machine_.is_compiling()) calls.push_back({Op::EndList});
  if (machine_.state().is_in_feedback) calls.push_back({Op::RenderMode, {GL_RENDER}});
  return calls;
}

bool DefinedCalls::is_in_primitive() const {
  const auto& list = machine_.compilation();
  return machine_.state().between_begin_and_end || (list && list->in_primitive);
}

// A list closes the primitives that it opens, and calls only lists with lower names.
bool DefinedCalls::may_compile(const Call& call) const {
  const reference::Machine::Compilation& list = *machine_.compilation();
  if (call.op == Op::CallList) return call.enum_at(0) < list.name;
  if (call.op == Op::End) return list.in_primitive;
  return !list.in_primitive || (call.op != Op::Begin && !is_array_draw(call.op));
}

bool DefinedCalls::may_run(const Call& call, const reference::State& state) const {
  if (call.op == Op::Begin || call.op == Op::End || is_vertex(call.op) || is_array_draw(call.op))
    return may_run_geometry(call, state);
  if (state.between_begin_and_end) return true;  // there the stacks' commands are only errors
  if (is_product(call.op)) return counts_.products.at(stack_number(state)).back() < most_products;
  if (call.op == Op::PushMatrix)
    return state.matrix_stack().size() < least_matrix_depth.at(stack_number(state));
  return call.op != Op::PushAttrib || state.attribute_stack.size() < least_attribute_depth;
}

bool DefinedCalls::may_run_geometry(const Call& call, const reference::State& state) const {
  const bool belongs_inside = call.op == Op::End || is_vertex(call.op);
  if (belongs_inside != state.between_begin_and_end) return false;
  if (state.is_in_feedback &&
      counts_.vertices_fed_back + vertices_of(call) > most_vertices_fed_back)
    return false;
  return !is_vertex(call.op) || counts_.primitive_mode < GL_QUADS ||
         (counts_.vertices_in_primitive < 4 &&
          call == corner_of_quadrilateral(counts_.primitive_mode, counts_.vertices_in_primitive));
}

bool DefinedCalls::may_run_at_once(const Call& unlisted) const {
  const reference::State& state = machine_.state();
  const bool is_compiling = machine_.is_compiling();
  // Inside a primitive, these queries have a defined error. Client state has none.
  if (is_in_primitive()) return !is_compiling && is_a_state_query(unlisted.op);
  switch (unlisted.op) {
    case Op::NewList:
    case Op::DeleteLists:
      return !is_compiling;
    case Op::EndList:
      return is_compiling;
    case Op::FeedbackBuffer:
      return !is_compiling && !state.is_in_feedback;
    case Op::RenderMode:
      return !is_compiling && state.feedback_room > 0 &&
             (unlisted.enum_at(0) == GL_FEEDBACK) != state.is_in_feedback;
    case Op::ReadPixels:
      return !state.is_in_feedback;
    default:
      return unlisted.enum_at(0) != GL_CURRENT_RASTER_COLOR || has_own_raster_colour(state);
  }
}

Sequence only_defined_calls(const Sequence& sequence) {
  DefinedCalls defined;
  Sequence kept;
  for (const Call& call : sequence) {
    if (defined.admit(call)) kept.push_back(call);
  }
  for (Call& call : defined.closing_calls()) kept.push_back(std::move(call));
  return kept;
}

}  // namespace lightcts::harness::fuzz
