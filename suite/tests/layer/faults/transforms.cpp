// Faults in taking lights and normals into eye space.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change transforms(GLenum name, Vec (*transform)(const Setting&)) {
  return [=](Setting& s) {
    if (s.group == Group::Light && s.slot.name == name) s.value = transform(s);
  };
}

/// Compares what is given with what was given last time, whatever the matrix.
Change same_arguments_skipped(GLenum name) {
  return [=](Setting& s) {
    if (s.slot.name != name || s.error) return;
    if (!remembered()) remembered() = initial_state();
    s.stored = std::exchange((*remembered())[s.slot], s.converted) != s.converted;
  };
}

Matrix matrix_of_current_mode() {
  const GLint mode = real_integer(GL_MATRIX_MODE);
  return mode == GL_PROJECTION ? real_matrix(GL_PROJECTION_MATRIX) : modelview();
}

Change transforms_normal(Matrix (*matrix)(const Matrix&)) {
  return [=](EyeVertex& e) {
    e.normal = with_w(matrix(e.draw.modelview) * e.vertex.normal, 0);
    if (e.draw.state.on(GL_NORMALIZE) || e.draw.state.on(GL_RESCALE_NORMAL))
      e.normal = unit(e.normal);
  };
}

bool only_rescales(const EyeVertex& e) {
  return e.draw.state.on(GL_RESCALE_NORMAL) && !e.draw.state.on(GL_NORMALIZE);
}

bool is_mirrored(const Matrix& m) {
  const Vec a = m[0], b = m[1];
  return dot({a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}, m[2]) < 0;
}

}  // namespace

Faults transform_faults() {
  using S = const Setting&;
  return {
      {"position-not-transformed", "transform.position",
       transforms(GL_POSITION, [](S s) { return s.converted; })},
      {"position-not-translated", "transform.position",
       transforms(GL_POSITION, [](S s) { return upper_3x3(modelview()) * s.converted; })},
      {"position-by-transpose", "transform.position",
       transforms(GL_POSITION, [](S s) { return transposed(modelview()) * s.converted; })},
      {"position-keeps-its-w", "transform.position",
       transforms(GL_POSITION, [](S s) { return with_w(s.value, s.converted.w); })},
      {"directional-position-not-transformed", "transform.position",
       transforms(GL_POSITION, [](S s) { return s.converted.w == 0 ? s.converted : s.value; })},
      {"integer-position-not-transformed", "transform.position",
       transforms(GL_POSITION, [](S s) { return s.type == GL_INT ? s.converted : s.value; })},
      {"light7-position-not-transformed", "transform.position",
       transforms(GL_POSITION,
                  [](S s) { return s.slot.owner == GL_LIGHT7 ? s.converted : s.value; })},
      {"position-stored-divided", "transform.position",
       transforms(GL_POSITION,
                  [](S s) { return s.value.w == 0 ? s.value : divided_by_w(s.value); })},
      {"directional-position-stored-unit", "transform.position",
       transforms(GL_POSITION, [](S s) { return s.value.w == 0 ? unit(s.value) : s.value; })},
      {"position-by-current-matrix-mode", "transform.at_call",
       transforms(GL_POSITION, [](S s) { return matrix_of_current_mode() * s.converted; })},
      {"same-position-skipped", "transform.at_call", same_arguments_skipped(GL_POSITION)},
      {"same-direction-skipped", "transform.at_call", same_arguments_skipped(GL_SPOT_DIRECTION)},
      {"direction-not-transformed", "transform.spot_direction",
       transforms(GL_SPOT_DIRECTION, [](S s) { return s.converted; })},
      {"direction-as-normal", "transform.spot_direction",
       transforms(GL_SPOT_DIRECTION, [](S s) { return normal_matrix(modelview()) * s.converted; })},
      {"direction-by-transpose", "transform.spot_direction",
       transforms(GL_SPOT_DIRECTION,
                  [](S s) { return transposed(upper_3x3(modelview())) * s.converted; })},
      {"direction-translated", "transform.spot_direction",
       transforms(GL_SPOT_DIRECTION, [](S s) { return modelview() * with_w(s.converted, 1); })},
      {"direction-stored-unit", "transform.spot_direction",
       transforms(GL_SPOT_DIRECTION, [](S s) { return unit(s.value); })},
      {"position-queried-in-object-space", "transform.at_call",
       [](Query& q) {
         if (q.slot.name == GL_POSITION) answer_with(q, inverse(modelview()) * q.kept);
       }},
      {"direction-follows-later-matrix", "transform.at_call",
       [](Query& q) {
         if (q.slot.name == GL_SPOT_DIRECTION) answer_with(q, upper_3x3(modelview()) * q.kept);
       }},
      {"position-drawn-under-later-matrix", "transform.at_call",
       [](Geometry& g) {
         if (is_directional(g.light)) g.to_light = unit(g.sum.draw.modelview * g.light.position);
       }},
      {"direction-drawn-under-later-matrix", "transform.at_call",
       [](Geometry& g) { g.spot_axis = unit(g.sum.draw.modelview * g.spot_axis); }},
      {"normal-not-transformed", "normal.transform",
       transforms_normal([](const Matrix&) { return identity; })},
      {"normal-by-modelview", "normal.transform", transforms_normal(upper_3x3)},
      {"normal-by-inverse", "normal.transform",
       transforms_normal([](const Matrix& m) { return inverse(upper_3x3(m)); })},
      {"normal-flipped-by-mirror", "normal.transform",
       [](EyeVertex& e) {
         if (is_mirrored(e.draw.modelview)) e.normal = -e.normal;
       }},
      {"rescale-ignored", "normal.rescale",
       [](EyeVertex& e) {
         if (only_rescales(e)) e.normal = e.transformed;
       }},
      {"rescale-inverted", "normal.rescale",
       [](EyeVertex& e) {
         if (only_rescales(e)) e.normal = e.transformed * (1 / e.rescale);
       }},
      {"rescale-discards-transform", "normal.rescale",
       [](EyeVertex& e) {
         if (only_rescales(e)) e.normal = e.vertex.normal;
       }},
      {"normalize-ignored", "normal.normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_NORMALIZE)) e.normal = e.transformed;
       }},
      {"normalize-before-transform", "normal.normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_NORMALIZE))
           e.normal = e.transformed * (1 / length(e.vertex.normal));
       }},
      {"rescale-wins-over-normalize", "normal.normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_RESCALE_NORMAL) && e.draw.state.on(GL_NORMALIZE))
           e.normal = e.transformed * e.rescale;
       }},
      {"always-normalises", "normal.transform", [](EyeVertex& e) { e.normal = unit(e.normal); }},
      {"always-rescales", "normal.transform",
       [](EyeVertex& e) {
         if (e.normal == e.transformed) e.normal = e.normal * e.rescale;
       }},
      {"vertex-not-divided-by-w", "equation.vertex.w",
       [](EyeVertex& e) { e.position = e.draw.modelview * e.vertex.position; }},
      {"vertex-lit-in-object-space", "equation.position",
       [](EyeVertex& e) { e.position = divided_by_w(e.vertex.position); }},
  };
}

}  // namespace lightcts::layer
