#include "harness/reproducer/slicing.hpp"

#include <set>

#include "reference/state/validation.hpp"

namespace lightcts::harness {
namespace {

using reference::access_of;

bool uses_any(const Trace& trace, std::initializer_list<Op> ops) {
  return std::any_of(trace.begin(), trace.end(), [&](const Step& step) {
    return std::find(ops.begin(), ops.end(), step.call.op) != ops.end();
  });
}

/// The last step always stays.
template <class Drop>
Trace dropping(const Trace& trace, Drop drop) {
  Trace kept;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (i + 1 == trace.size() || !drop(i)) kept.push_back(trace[i]);
  }
  return kept;
}

bool is_pointer(Op op) { return Op::VertexPointer <= op && op <= Op::ColorPointer; }

/// The triangles of an indexed draw whose bounding box may hold the pixel.
std::vector<double> indices_reaching(const Call& draw, const Call& positions,
                                     const reference::State& state, const Call& read) {
  const std::size_t size = positions.int_at(0);
  const reference::Matrix to_clip = state.projection.back() * state.modelview.back();
  const reference::Rect& view = state.viewport;
  const double pixel[] = {(read.arguments[0] + 0.5 - view.x) / view.width * 2 - 1,
                          (read.arguments[1] + 0.5 - view.y) / view.height * 2 - 1};
  const double reach = 1.0 / std::min(view.width, view.height);
  if (std::max(std::abs(pixel[0]), std::abs(pixel[1])) > 1) return {};

  std::vector<unsigned> sides(positions.data.size() / size);
  for (std::size_t vertex = 0; vertex < sides.size(); ++vertex) {
    reference::Vec4 position = {0, 0, 0, 1};
    std::copy_n(&positions.data[vertex * size], size, position.begin());
    const reference::Vec4 clip = to_clip * position;
    for (std::size_t axis = 0; axis < 2 && clip[3].low > 0; ++axis) {
      const double offset = clip[axis].middle() / clip[3].middle() - pixel[axis];
      sides[vertex] |= (offset > reach ? 1U : offset < -reach ? 2U : 0U) << (2 * axis);
    }
  }
  std::vector<double> kept;
  for (auto first = draw.data.begin(); first + 3 <= draw.data.end(); first += 3) {
    const auto side = [&](int corner) { return sides[static_cast<std::size_t>(first[corner])]; };
    if ((side(0) & side(1) & side(2)) == 0) kept.insert(kept.end(), first, first + 3);
  }
  return kept;
}

/// Rewrites an indexed draw, and the packed arrays given just before it, to hold only `indices`.
void keep_only(const std::vector<double>& indices, Call& draw, const std::vector<Call*>& pointers) {
  std::vector<double> used;
  draw.data.clear();
  for (const double index : indices) {
    if (std::find(used.begin(), used.end(), index) == used.end()) used.push_back(index);
    draw.data.push_back(
        static_cast<double>(std::find(used.begin(), used.end(), index) - used.begin()));
  }
  draw.arguments[1] = static_cast<double>(indices.size());
  for (Call* pointer : pointers) {
    const std::ptrdiff_t size = pointer->op == Op::NormalPointer ? 3 : pointer->int_at(0);
    std::vector<double> values;
    for (const double index : used) {
      const auto first = pointer->data.begin() + static_cast<std::ptrdiff_t>(index) * size;
      values.insert(values.end(), first, first + size);
    }
    pointer->data = std::move(values);
  }
}

bool same_parameter(const reference::Access& a, const reference::Access& b) {
  return a.group == b.group && a.pname == b.pname && a.target == b.target;
}

}  // namespace

std::size_t weight_of(const Trace& trace) {
  std::size_t weight = trace.size();
  for (const Step& step : trace) weight += step.call.data.size();
  return weight;
}

Trace without_middle_rounds(const Trace& trace, std::size_t last_rounds) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 1; i < trace.size(); ++i) {
    if (trace[i - 1].is_checked && !trace[i].is_query()) starts.push_back(i);
  }
  if (starts.size() <= last_rounds) return trace;
  const std::size_t resumed = starts[starts.size() - last_rounds];
  return dropping(trace, [&](std::size_t i) { return starts.front() <= i && i < resumed; });
}

Trace without_other_draws(const Trace& trace, const Capabilities& capabilities) {
  const Call& read = trace.back().call;
  if (read.op != Op::ReadPixels || uses_any(trace, {Op::NewList, Op::BindBuffer})) return trace;
  Trace cut = trace;
  reference::Machine machine(capabilities.profile);
  std::vector<Call*> pointers;
  for (Step& step : cut) {
    Call& call = step.call;
    if (call.op == Op::VertexPointer) pointers.clear();
    if (is_pointer(call.op)) pointers.push_back(&call);
    const bool is_draw = call.op == Op::DrawElements || call.op == Op::DrawArrays;
    if (call.op == Op::DrawElements && call.enum_at(0) == GL_TRIANGLES && !pointers.empty()) {
      keep_only(indices_reaching(call, *pointers[0], machine.state(), read), call, pointers);
    }
    if (is_draw) pointers.clear();
    if (!is_draw && !is_pointer(call.op) && !step.is_query() && !step.sweep) machine.apply(call);
  }
  return dropping(cut, [&](std::size_t i) {
    return (is_pointer(cut[i].call.op) || cut[i].call.op == Op::DrawElements) &&
           cut[i].call.data.empty();
  });
}

Trace without_earlier_queries(const Trace& trace, const Capabilities& /*capabilities*/) {
  if (trace.back().call.op == Op::GetError) return trace;
  return dropping(trace, [&](std::size_t i) {
    if (trace[i].pairing != 0 && trace[i].pairing == trace.back().pairing) return false;
    return trace[i].sweep || (trace[i].is_query() && trace[i].call.op != Op::RenderMode);
  });
}

Trace since_errors_were_read(const Trace& trace, const Capabilities& /*capabilities*/) {
  if (trace.back().call.op != Op::GetError) return trace;
  const auto last_read = std::find_if(trace.rbegin() + 1, trace.rend(), [](const Step& step) {
    return step.call.op == Op::GetError || step.sweep;
  });
  return {last_read.base(), trace.end()};
}

Trace without_overwritten_settings(const Trace& trace, const Capabilities& capabilities) {
  const reference::State initial(capabilities.profile);
  std::vector<bool> is_overwritten(trace.size());
  std::vector<reference::Access> later;
  for (std::size_t i = trace.size(); i-- > 0;) {
    const Call& call = trace[i].call;
    const auto access = access_of(call);
    if (!access || access->is_query) continue;
    is_overwritten[i] = std::any_of(later.begin(), later.end(), [&](const auto& other) {
      return same_parameter(*access, other);
    });
    if (!is_overwritten[i] && validate(call, initial, capabilities.profile).possible() == 0) {
      later.push_back(*access);
    }
  }
  return dropping(trace, [&](std::size_t i) { return is_overwritten[i]; });
}

Trace without_unrelated_settings(const Trace& trace, const Capabilities& /*capabilities*/) {
  const auto query = access_of(trace.back().call);
  std::set<GLenum> enabled;
  for (const Step& step : trace) {
    if (step.call.op == Op::Enable) enabled.insert(step.call.enum_at(0));
  }
  return dropping(trace, [&](std::size_t i) {
    const auto access = access_of(trace[i].call);
    if (!access) return false;
    if (query && query->group == reference::Group::Light) return !same_parameter(*access, *query);
    if (query) return access->group != query->group;
    return access->group == reference::Group::Light && !enabled.contains(access->target);
  });
}

}  // namespace lightcts::harness
