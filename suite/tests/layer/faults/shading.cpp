// Faults between the lit vertex and the pixel: sides, flat shading, the secondary colour, clipping.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

void choose_side(Shading& s, bool back) { s.primary_from_back = s.secondary_from_back = back; }

Change provoked_by(GLenum mode, GLenum convention, std::size_t corner) {
  return [=](Draw& d) {
    if (d.mode != mode || d.state.mode(GL_PROVOKING_VERTEX) != convention) return;
    for (Primitive& p : d.primitives) p.provoking = p.corners[corner];
  };
}

/// Adds an unlit vertex on the way from one to another.
std::size_t add_between(Draw& d, std::size_t from, std::size_t to, double t) {
  Vertex between = d.vertices[from];
  between.position = mix(between.position, d.vertices[to].position, t);
  between.normal = mix(between.normal, d.vertices[to].normal, t);
  d.vertices.push_back(between);
  return d.vertices.size() - 1;
}

/// Lights the middle of each polygon too, as lighting each fragment would.
void light_middles(Draw& d) {
  for (const Primitive& p : std::exchange(d.primitives, {})) {
    if (p.corners.size() < 3 || !makes_pixels(d)) {
      d.primitives.push_back(p);
      continue;
    }
    const std::size_t middle =
        add_between(d, add_between(d, p.corners[0], p.corners[1], 0.5), p.corners[2], 0.4);
    for (std::size_t i = 0; i < p.corners.size(); ++i) {
      d.primitives.push_back(
          {{p.corners[i], p.corners[(i + 1) % p.corners.size()], middle}, p.provoking});
    }
  }
}

void clip_polygon(Draw& d, Primitive& p, Vec plane) {
  const auto height = [&](std::size_t vertex) {
    const Vec eye = d.modelview * d.vertices[vertex].position;
    return dot(eye, plane) + eye.w * plane.w;
  };
  const auto corners = std::exchange(p.corners, {});
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::size_t a = corners[i], b = corners[(i + 1) % corners.size()];
    if (height(a) >= 0) p.corners.push_back(a);
    if (height(a) * height(b) < 0)
      p.corners.push_back(add_between(d, a, b, height(a) / (height(a) - height(b))));
  }
}

void clip_before_lighting(Draw& d, const std::vector<Vec>& eye_planes) {
  if (d.mode < GL_TRIANGLES) return;
  for (const Vec plane : eye_planes) {
    for (Primitive& p : d.primitives) clip_polygon(d, p, plane);
  }
  std::erase_if(d.primitives, [](const Primitive& p) { return p.corners.size() < 3; });
}

std::vector<Vec> view_volume(const Draw& d) {
  const Matrix row = transposed(d.projection);
  return {row[3] + row[0], row[3] - row[0], row[3] + row[1],
          row[3] - row[1], row[3] + row[2], row[3] - row[2]};
}

std::vector<Vec> user_planes() {
  Vec plane;
  if (gl().es || !real().IsEnabled(GL_CLIP_PLANE0)) return {};
  LAYER_REAL(GetClipPlane)(GL_CLIP_PLANE0, &plane.x);
  return {plane};
}

bool polygons_are_filled() {
  std::array<GLint, 2> modes{};
  real().GetIntegerv(GL_POLYGON_MODE, modes.data());
  return modes[0] == GL_FILL && modes[1] == GL_FILL;
}

Change back_uses_front(GLenum name) {
  return [=](Draw& d) {
    for (Vertex& v : d.vertices) v.materials[1][name] = v.materials[0][name];
  };
}

}  // namespace

Faults shading_faults() {
  constexpr GLenum first = GL_FIRST_VERTEX_CONVENTION, last = GL_LAST_VERTEX_CONVENTION;
  return {
      {"two-side-ignored", "equation.two_side", [](Shading& s) { choose_side(s, false); }},
      {"always-two-sided", "equation.two_side",
       [](Draw& d) { d.state[GL_LIGHT_MODEL_TWO_SIDE] = {1}; }},
      {"two-side-by-absolute-value", "equation.two_side",
       [](Factors& f) {
         if (draw_of(f).state.on(GL_LIGHT_MODEL_TWO_SIDE)) f.diffuse = std::abs(f.n_dot_l);
       }},
      {"back-normal-not-reversed", "equation.two_side",
       [](Geometry& g) {
         if (g.sum.back) {
           g.to_light = -g.to_light;
           g.to_viewer = -g.to_viewer;
           g.spot_axis = -g.spot_axis;
         }
       }},
      {"back-uses-front-ambient", "equation.two_side", back_uses_front(GL_AMBIENT)},
      {"back-uses-front-emission", "equation.two_side", back_uses_front(GL_EMISSION)},
      {"back-uses-front-shininess", "equation.two_side", back_uses_front(GL_SHININESS)},
      {"second-light-uses-front-shininess", "equation.two_side",
       [](Factors& f) {
         const Sum& sum = f.geometry.sum;
         if (sum.back && sum.specular != Vec{} && f.specular > 0)
           f.specular = std::pow(positive(f.n_dot_h), sum.eye.vertex.materials[0].shininess.x);
       }},
      {"eight-two-sided-tracked-lights-too-many", "equation.sum",
       [](Terms& t) {
         const State& state = draw_of(t.factors).state;
         if (t.factors.geometry.sum.back && state.on(GL_COLOR_MATERIAL) &&
             light_of(t.factors).number == 7 && state.on(GL_LIGHT0))
           t.diffuse = {};
       }},
      {"side-ignores-front-face", "side.selection", [](Draw& d) { d.front_is_clockwise = false; }},
      {"side-chosen-by-normal", "side.selection",
       [](Shading& s) {
         if (s.primitive.corners.size() > 2)
           choose_side(
               s,
               (normal_matrix(s.draw.modelview) * s.draw.vertices[s.primitive.provoking].normal).z <
                   0);
       }},
      {"side-flipped-in-framebuffer-objects", "side.selection",
       [](Shading& s) {
         if (s.primitive.corners.size() > 2 && s.draw.sink != Sink::Window && makes_pixels(s.draw))
           choose_side(s, !s.faces_back);
       }},
      {"side-alternates-along-strip", "side.selection",
       [](Shading& s) {
         if (s.draw.mode == GL_TRIANGLE_STRIP && s.primitive.corners[2] % 2 == 1)
           choose_side(s, !s.faces_back);
       }},
      {"lines-take-back-colour", "side.selection",
       [](Shading& s) {
         if (s.primitive.corners.size() == 2) choose_side(s, true);
       }},
      {"points-take-back-colour-if-clockwise", "side.selection",
       [](Shading& s) {
         if (s.draw.mode == GL_POINTS) choose_side(s, s.draw.front_is_clockwise);
       }},
      {"outlines-take-front-colour", "side.selection",
       [](Shading& s) {
         if (!gl().es && !polygons_are_filled()) choose_side(s, false);
       }},
      {"separate-specular-ignored", "specular.separate",
       [](Sum& s) { s.separate_specular = false; }},
      {"specular-always-separate", "specular.separate",
       [](Sum& s) { s.separate_specular = !gl().es; }},
      {"back-takes-front-secondary", "specular.separate",
       [](Shading& s) { s.secondary_from_back = false; }},
      {"secondary-needs-colour-sum", "specular.separate",
       [](ColourSum& c) { c.on = c.draw.state.on(GL_COLOR_SUM); }},
      {"current-secondary-added-to-lit", "specular.separate",
       [](Shaded& s) {
         if (!s.draw.state.on(GL_LIGHTING) || !s.draw.state.on(GL_COLOR_SUM)) return;
         for (Corner& c : s.corners)
           c.colours.secondary = c.colours.secondary + s.draw.state[GL_CURRENT_SECONDARY_COLOR];
       }},
      {"secondary-not-clamped", "specular.separate",
       [](Sum& s) {
         if (s.separate_specular && s.clamps) {
           s.specular =
               s.specular + with_w(each(s.emission + s.scene_ambient + s.ambient + s.diffuse,
                                        [](double x) { return std::fmin(x, 0); }),
                                   0);
         }
       }},
      {"flat-shading-ignored", "shading.flat",
       [](Shading& s) { s.flat_primary = s.flat_secondary = false; }},
      {"secondary-never-flat", "shading.flat", [](Shading& s) { s.flat_secondary = false; }},
      {"back-never-flat", "shading.flat",
       [](Shading& s) {
         if (s.faces_back && s.draw.state.on(GL_LIGHT_MODEL_TWO_SIDE)) s.flat_primary = false;
       }},
      {"lines-always-flat", "shading.smooth",
       [](Shading& s) { s.flat_primary = s.flat_primary || s.primitive.corners.size() == 2; }},
      {"flat-line-from-start", "shading.flat", provoked_by(GL_LINES, last, 0)},
      {"flat-line-from-start-offscreen", "framebuffer.conversion",
       [](Draw& d) {
         if (d.sink != Sink::Rgba8 || d.mode != GL_LINES) return;
         for (Primitive& p : d.primitives) p.provoking = p.corners[0];
       }},
      {"flat-line-loop-from-start", "shading.flat", provoked_by(GL_LINE_LOOP, last, 0)},
      {"flat-triangle-from-first", "shading.flat", provoked_by(GL_TRIANGLES, last, 0)},
      {"flat-fan-from-middle", "shading.flat", provoked_by(GL_TRIANGLE_FAN, last, 1)},
      {"flat-quad-strip-from-third", "shading.flat", provoked_by(GL_QUAD_STRIP, last, 3)},
      {"flat-polygon-from-third", "shading.flat", provoked_by(GL_POLYGON, last, 2)},
      {"first-convention-ignored", "shading.first_vertex", provoked_by(GL_TRIANGLES, first, 2)},
      {"first-convention-fan-from-hub", "shading.first_vertex",
       provoked_by(GL_TRIANGLE_FAN, first, 0)},
      {"first-convention-quads-do-not-follow", "shading.first_vertex",
       provoked_by(GL_QUADS, first, 3)},
      {"lit-per-fragment", "shading.smooth", [](Draw& d) { light_middles(d); }},
      {"lit-after-view-clipping", "clip.colors",
       [](Draw& d) { clip_before_lighting(d, view_volume(d)); }},
      {"lit-after-user-clipping", "clip.colors",
       [](Draw& d) { clip_before_lighting(d, user_planes()); }},
      {"no-perspective-correction", "shading.perspective",
       [](Shaded& s) { interpolate_in_window(s); }},
  };
}

}  // namespace lightcts::layer
