// Evaluators. The real driver keeps the maps, the grids and their switches.
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

struct OnCurve {
  Vec point, slope;
};

OnCurve de_casteljau(std::vector<Vec> points, double t) {
  const auto degree = static_cast<double>(points.size() - 1);
  Vec slope;
  for (std::size_t left = points.size() - 1; left > 0; --left) {
    slope = (points[1] - points[0]) * degree;
    for (std::size_t i = 0; i < left; ++i) points[i] = mix(points[i], points[i + 1], t);
  }
  return {points[0], slope};
}

struct OnPatch {
  Vec point, along_u, along_v;
};

/// Nothing, if the map is not enabled.
std::optional<OnPatch> evaluate(GLenum map, int size, double u, double v) {
  if (!real().IsEnabled(map)) return std::nullopt;
  static const auto get_map = LAYER_REAL(GetMapdv);
  std::array<double, 2> order{1, 1};
  std::array<double, 4> domain{0, 1, 0, 1};
  get_map(map, GL_ORDER, order.data());
  get_map(map, GL_DOMAIN, domain.data());
  std::vector<double> values(static_cast<std::size_t>(order[0] * order[1]) * size);
  get_map(map, GL_COEFF, values.data());
  std::vector<Vec> points, slopes;
  for (const double* next = values.data(); next != values.data() + values.size();) {
    std::vector<Vec> row(static_cast<std::size_t>(order[1]));
    for (Vec& point : row) {
      point = {next[0], next[1], next[2], size == 4 ? next[3] : 1};
      next += size;
    }
    const OnCurve along_v = de_casteljau(row, (v - domain[2]) / (domain[3] - domain[2]));
    points.push_back(along_v.point);
    slopes.push_back(along_v.slope * (1 / (domain[3] - domain[2])));
  }
  const double t = (u - domain[0]) / (domain[1] - domain[0]);
  const OnCurve along_u = de_casteljau(points, t);
  return OnPatch{along_u.point, along_u.slope * (1 / (domain[1] - domain[0])),
                 de_casteljau(slopes, t).point};
}

Vec normal_to(const OnPatch& at) {
  const Vec a = at.along_u * at.point.w - at.point * at.along_u.w;
  const Vec b = at.along_v * at.point.w - at.point * at.along_v.w;
  return unit({a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x});
}

void add_evaluated_vertex(bool is_patch, double u, double v) {
  auto at = evaluate(is_patch ? GL_MAP2_VERTEX_4 : GL_MAP1_VERTEX_4, 4, u, v);
  if (!at) at = evaluate(is_patch ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3, 3, u, v);
  if (!at) return;
  State as_if = gl().state;
  if (const auto normal = evaluate(is_patch ? GL_MAP2_NORMAL : GL_MAP1_NORMAL, 3, u, v))
    as_if[GL_CURRENT_NORMAL] = normal->point;
  if (is_patch && real().IsEnabled(GL_AUTO_NORMAL)) as_if[GL_CURRENT_NORMAL] = normal_to(*at);
  if (const auto colour = evaluate(is_patch ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4, 4, u, v)) {
    as_if[GL_CURRENT_COLOR] = colour->point;
    for (const Slot slot : tracked_slots(as_if)) as_if[slot] = colour->point;
  }
  add_vertex(as_if, at->point);
}

void add_grid_vertex(bool is_patch, double i, double j) {
  std::array<double, 4> ends{};
  std::array<double, 2> cells{1, 1};
  real().GetDoublev(is_patch ? GL_MAP2_GRID_DOMAIN : GL_MAP1_GRID_DOMAIN, ends.data());
  real().GetDoublev(is_patch ? GL_MAP2_GRID_SEGMENTS : GL_MAP1_GRID_SEGMENTS, cells.data());
  add_evaluated_vertex(is_patch, std::lerp(ends[0], ends[1], i / cells[0]),
                       std::lerp(ends[2], ends[3], j / cells[1]));
}

void draw_mesh(const Call& call) {
  const bool is_patch = call.is(Command::EvalMesh2), fills = call[0] == GL_FILL;
  const GLenum mode = fills ? GL_QUAD_STRIP : call[0] == GL_LINE ? GL_LINE_STRIP : GL_POINTS;
  for (int j = static_cast<int>(call[3]); j <= call[4] - fills; ++j) {
    begin_primitive(mode, Route::Immediate);
    for (int i = static_cast<int>(call[1]); i <= call[2]; ++i) {
      add_grid_vertex(is_patch, i, j);
      if (fills) add_grid_vertex(is_patch, i, j + 1);
    }
    end_primitive();
  }
  for (int i = static_cast<int>(call[1]); i <= call[2] && is_patch && mode == GL_LINE_STRIP; ++i) {
    begin_primitive(mode, Route::Immediate);
    for (int j = static_cast<int>(call[3]); j <= call[4]; ++j) add_grid_vertex(is_patch, i, j);
    end_primitive();
  }
}

}  // namespace

bool run_evaluator_command(Call& call) {
  using enum Command;
  if (call.is(EvalCoord1f, EvalCoord2f))
    add_evaluated_vertex(call.is(EvalCoord2f), call[0], call[1]);
  if (call.is(EvalPoint1, EvalPoint2)) add_grid_vertex(call.is(EvalPoint2), call[0], call[1]);
  if (call.is(EvalMesh1, EvalMesh2)) draw_mesh(call);
  return call.is(EvalCoord1f, EvalCoord2f, EvalPoint1, EvalPoint2, EvalMesh1, EvalMesh2);
}

}  // namespace lightcts::layer
