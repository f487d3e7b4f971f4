#include "harness/diagnosis/shrinking/long_draws.hpp"

namespace lightcts::harness::diagnosis {
namespace {

// So many vertices are whole lines, triangles and quads, and keep a strip's winding.
constexpr int whole_primitives = 12;

struct DrawCalls {
  std::size_t start;                    // the place of glBegin, or of a draw from arrays
  std::vector<std::size_t> boundaries;  // after glBegin and after each vertex
  int vertices = 0;
};

std::vector<DrawCalls> draws_of(const Experiment& experiment) {
  std::vector<DrawCalls> draws;
  for (std::size_t place = 0; place < experiment.size(); ++place) {
    const Action& action = experiment[place];
    if (action.is(Op::DrawArrays)) draws.push_back({place, {}, action.call.int_at(2)});
    if (action.is(Op::DrawElements) && std::ssize(action.call.data) == action.call.int_at(1))
      draws.push_back({place, {}, action.call.int_at(1)});
    if (action.is(Op::Begin)) draws.push_back({place, {place + 1}});
    const bool is_vertex =
        action.is(Op::Vertex3f) || action.is(Op::Vertex4f) || action.is(Op::ArrayElement);
    if (!is_vertex || draws.empty() || draws.back().boundaries.empty()) continue;
    draws.back().boundaries.push_back(place + 1);
    ++draws.back().vertices;
  }
  return draws;
}

/// glDrawArrays can lose only its start or its end.
bool cut_out(Experiment& experiment, const DrawCalls& draw, int first, int end) {
  if (!draw.boundaries.empty()) {
    experiment.erase(experiment.begin() + static_cast<std::ptrdiff_t>(draw.boundaries[first]),
                     experiment.begin() + static_cast<std::ptrdiff_t>(draw.boundaries[end]));
    return true;
  }
  if (Call& call = experiment[draw.start].call; call.op == Op::DrawElements) {
    call.data.erase(call.data.begin() + first, call.data.begin() + end);
    call.arguments[1] -= end - first;
    return true;
  }
  if (first > 0 && end < draw.vertices) return false;
  reference::Arguments& arguments = experiment[draw.start].call.arguments;
  arguments[1] += first == 0 ? end : 0;
  arguments[2] -= end - first;
  return true;
}

}  // namespace

Experiment with_other_draws_cut_short(const Experiment& experiment, std::size_t spared) {
  Experiment rest = experiment;
  const std::vector<DrawCalls> draws = draws_of(experiment);
  for (auto draw = draws.rbegin(); draw != draws.rend(); ++draw) {
    if (draw->start != spared && draw->vertices > whole_primitives)
      cut_out(rest, *draw, whole_primitives, draw->vertices);
  }
  return rest;
}

std::vector<Experiment> without_a_stretch_of_vertices(const Experiment& experiment, int parts) {
  const std::vector<DrawCalls> draws = draws_of(experiment);
  const auto longest = std::ranges::max_element(draws, {}, &DrawCalls::vertices);
  std::vector<Experiment> all;
  if (longest == draws.end()) return all;
  const auto boundary = [&](int part) {
    const int vertex = longest->vertices * part / parts;
    return part == parts ? vertex : vertex - vertex % whole_primitives;
  };
  for (int part = parts; part-- > 0 && boundary(1) > 0;) {
    if (Experiment rest = experiment; cut_out(rest, *longest, boundary(part), boundary(part + 1)))
      all.push_back(std::move(rest));
  }
  return all;
}

}  // namespace lightcts::harness::diagnosis
