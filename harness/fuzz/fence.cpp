#include "harness/fuzz/fence.hpp"

namespace lightcts::harness::fuzz {
namespace {

// What every driver must have: model-view, projection and texture matrices, and attributes.
constexpr std::array<std::size_t, 3> least_matrix_depth = {16, 2, 2};
constexpr std::size_t least_attribute_depth = 16;

// More would make a matrix nearly singular, and its intervals too wide to test anything.
constexpr int most_products = 4;
constexpr int most_vertices_fed_back = 32;
constexpr int most_calls_in_a_list = 200;

}  // namespace

Call corner_of_quadrilateral(GLenum mode, int earlier) {
  constexpr double corners[4][2] = {{-4, -3}, {3, -4}, {4, 4}, {-3, 2}};
  const int corner = mode == GL_QUAD_STRIP && earlier >= 2 ? 5 - earlier : earlier;
  return {Op::Vertex3f, {corners[corner][0], corners[corner][1], 0}};
}

bool Fence::admit(const Call& call) {
  if (!reference::command(call.op).listed) return admit_unlisted(call);
  if ((is_array_draw(call.op) || call.op == Op::ArrayElement) && !arrays_suffice(call))
    return false;
  if (compiling_ && !may_compile(call)) return false;
  if (!compiling_ || compiling_->also_executes) {
    // Only a list can be refused halfway.
    std::optional<Progress> before;
    if (call.op == Op::CallList) before = progress_;
    if (int budget = most_calls_in_a_list; !run(call, progress_, budget)) {
      if (before) progress_ = std::move(*before);
      return false;
    }
  }
  if (compiling_) {
    compiling_->calls.push_back(call);
    if (call.op == Op::Begin || call.op == Op::End) compiling_->in_primitive = call.op == Op::Begin;
  }
  return true;
}

Sequence Fence::closing_calls() const {
  Sequence calls;
  if (in_primitive()) calls.push_back({Op::End});
  if (compiling_) calls.push_back({Op::EndList});
  if (progress_.vertices_fed_back) calls.push_back({Op::RenderMode, {GL_RENDER}});
  return calls;
}

bool Fence::in_primitive() const {
  return progress_.primitive || (compiling_ && compiling_->in_primitive);
}

bool Fence::arrays_suffice(const Call& draw) const {
  double last = draw.arguments[0];
  if (draw.op == Op::DrawArrays) last = draw.arguments[1] + draw.arguments[2] - 1;
  if (draw.op == Op::DrawElements) last = *std::ranges::max_element(draw.data);
  return arrays_[0].enabled && std::ranges::all_of(arrays_, [&](const Array& array) {
           return !array.enabled || last < static_cast<double>(array.elements);
         });
}

// A list closes the primitives that it opens, and calls only lists with lower names.
bool Fence::may_compile(const Call& call) const {
  if (call.op == Op::CallList) return call.enum_at(0) < compiling_->name;
  if (call.op == Op::End) return compiling_->in_primitive;
  return !compiling_->in_primitive || (call.op != Op::Begin && !is_array_draw(call.op));
}

bool Fence::admit_unlisted(const Call& call) {
  // Inside a primitive, these queries have a defined error. Client state has none.
  if (in_primitive()) return !compiling_ && is_among(call.op, Op::GetLightfv, Op::IsEnabled);
  switch (call.op) {
    case Op::NewList:
      if (compiling_) return false;
      compiling_ = {call.enum_at(0), call.enum_at(1) == GL_COMPILE_AND_EXECUTE};
      return true;
    case Op::EndList:
      if (!compiling_) return false;
      lists_[compiling_->name] = std::move(compiling_->calls);
      compiling_.reset();
      return true;
    case Op::DeleteLists:
      if (compiling_ || call.int_at(1) != 1) return false;
      lists_.erase(call.enum_at(0));
      return true;
    case Op::EnableClientState:
    case Op::DisableClientState:
      arrays_.at(call.enum_at(0) - GL_VERTEX_ARRAY).enabled = call.op == Op::EnableClientState;
      return true;
    case Op::VertexPointer:
    case Op::NormalPointer:
    case Op::ColorPointer:
      arrays_.at(static_cast<int>(call.op) - static_cast<int>(Op::VertexPointer)).elements =
          call.data.size() / (call.op == Op::NormalPointer ? 3 : call.int_at(0));
      return true;
    case Op::FeedbackBuffer:
    case Op::RenderMode:
      return !compiling_ && admit_render_mode(call);
    case Op::ReadPixels:
      return !progress_.vertices_fed_back;
    default:
      return call.enum_at(0) != GL_CURRENT_RASTER_COLOR || progress_.has_raster_colour;
  }
}

bool Fence::admit_render_mode(const Call& call) {
  std::optional<int>& fed_back = progress_.vertices_fed_back;
  if (call.op == Op::FeedbackBuffer) return !fed_back && (has_feedback_buffer_ = true);
  const bool starts = call.enum_at(0) == GL_FEEDBACK;
  if (!has_feedback_buffer_ || starts == fed_back.has_value()) return false;
  fed_back = starts ? std::optional(0) : std::nullopt;
  return true;
}

bool Fence::run(const Call& call, Progress& progress, int& budget) const {
  if (--budget < 0) return false;
  if (call.op == Op::CallList) {
    const auto list = lists_.find(call.enum_at(0));
    return list == lists_.end() || std::ranges::all_of(list->second, [&](const Call& listed) {
             return run(listed, progress, budget);
           });
  }
  if (call.op == Op::Begin || call.op == Op::End || is_vertex(call.op) || is_array_draw(call.op)) {
    return run_geometry(call, progress);
  }
  // Inside a primitive the stacks' commands are errors, and do nothing.
  return progress.primitive || run_stacks(call, progress);
}

bool Fence::run_geometry(const Call& call, Progress& progress) {
  const bool belongs_inside = call.op == Op::End || is_vertex(call.op);
  if (belongs_inside != progress.primitive.has_value()) return false;
  if (call.op == Op::Begin || call.op == Op::End) {
    progress.primitive = call.op == Op::Begin ? std::optional(call.enum_at(0)) : std::nullopt;
    progress.vertices = 0;
    return true;
  }
  if (belongs_inside && *progress.primitive >= GL_QUADS &&
      (call.op != Op::Vertex3f || progress.vertices == 4 ||
       call.arguments != corner_of_quadrilateral(*progress.primitive, progress.vertices).arguments))
    return false;
  const int vertices = belongs_inside ? 1 : call.int_at(call.op == Op::DrawArrays ? 2 : 1);
  if (progress.vertices_fed_back) {
    if (*progress.vertices_fed_back + vertices > most_vertices_fed_back) return false;
    *progress.vertices_fed_back += vertices;
  }
  progress.vertices += vertices;
  return true;
}

bool Fence::run_stacks(const Call& call, Progress& progress) {
  std::vector<int>& matrices = progress.products.at(progress.matrix_stack);
  if (call.op == Op::MatrixMode) progress.matrix_stack = call.enum_at(0) - GL_MODELVIEW;
  if (call.op == Op::LoadIdentity) matrices.back() = 0;
  if (call.op == Op::LoadMatrixf) matrices.back() = 1;
  if (call.op == Op::RasterPos3f) progress.has_raster_colour = true;
  if (call.op == Op::PopMatrix && matrices.size() > 1) matrices.pop_back();
  if (is_among(call.op, Op::MultMatrixf, Op::Rotatef)) {
    if (matrices.back() == most_products) return false;
    ++matrices.back();
  } else if (call.op == Op::PushMatrix) {
    if (matrices.size() == least_matrix_depth.at(progress.matrix_stack)) return false;
    matrices.push_back(int{matrices.back()});
  } else if (call.op == Op::PushAttrib) {
    if (progress.saved.size() == least_attribute_depth) return false;
    progress.saved.emplace_back(call.enum_at(0), static_cast<const Restorable&>(progress));
  } else if (call.op == Op::PopAttrib && !progress.saved.empty()) {
    const auto [groups, saved] = progress.saved.back();
    if (groups & GL_TRANSFORM_BIT) progress.matrix_stack = saved.matrix_stack;
    if (groups & GL_CURRENT_BIT) progress.has_raster_colour = saved.has_raster_colour;
    progress.saved.pop_back();
  }
  return true;
}

Sequence fenced(const Sequence& sequence) {
  Fence fence;
  Sequence kept;
  for (const Call& call : sequence) {
    if (fence.admit(call)) kept.push_back(call);
  }
  for (Call& call : fence.closing_calls()) kept.push_back(std::move(call));
  return kept;
}

}  // namespace lightcts::harness::fuzz
