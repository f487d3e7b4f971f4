// Drivers that differ from one another only as the specification allows. None may fail a case.
#include <algorithm>
#include <cfloat>
#include <climits>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

constexpr Vec garbage{0.9, 0.1, 0.7, 0.3};

double round_towards_zero(double x) { return std::trunc(x); }
double round_away_from_zero(double x) { return std::copysign(std::ceil(std::abs(x)), x); }
double round_to_nearest(double x) { return std::nearbyint(x); }

/// Each of these is wrong by less than 2^-17, or 0.77 parts in 10^5 (2.1.1).
template <int bits, double (*round)(double)>
double coarse(double x) {
  int exponent = 0;
  const double fraction = std::frexp(x, &exponent);
  return std::ldexp(round(std::ldexp(fraction, bits)), exponent - bits);
}

Change computes_with(double (*rounding)(double)) {
  return Change([=](Setup& s) { s.rounding = rounding; }) + [=](Write& w) {
    if (describe(w.slot).kind != Kind::Enum) w.value = each(w.value, rounding);
  };
}

/// No rule says which way a half goes (6.1.2).
Change breaks_ties(double (*round)(double)) {
  return [=](Query& q) {
    if (q.type != GL_INT || q.kind != Kind::Number) return;
    for (int i = 0; i < 4; ++i) {
      if (std::abs(std::fmod(q.kept[i], 1)) == 0.5) q.answer[i] = saturated(round(q.kept[i]));
    }
  };
}

/// The conversion is done in the driver's own floating-point format (2.1.1, table 4.7).
Change noisy_integer_colours() {
  const auto noisy = [](double x) { return x * (1 + 8e-6 * std::sin(1e7 * x + 1)); };
  return Change([=](Query& q) {
           if (q.type != GL_INT || q.kind != Kind::Colour) return;
           q.answer = each(q.answer, [&](double c) { return saturated(noisy(c)); });
           for (int i = 0; i < 4 && gl().version < 42; ++i) q.answer[i] -= q.kept[i] == 0;
         }) +
         [=](Setting& s) {
           if (s.type == GL_INT && s.kind == Kind::Colour) s.value = each(s.value, noisy);
         };
}

/// Integer queries of colours outside [-1, 1] (6.1.2), and whatever follows a NaN or an infinity.
Change garbage_in_undefined_state() {
  return Change([](Query& q) {
           for (int i = 0; i < 4 && q.type == GL_INT && q.kind == Kind::Colour; ++i) {
             if (std::abs(q.kept[i]) > 1) q.answer[i] = -12345;
           }
         }) +
         [](Setting& s) {
           if (std::isfinite(s.given.x + s.given.y + s.given.z + s.given.w)) return;
           s.value = garbage;
           s.error == GL_INVALID_VALUE ? let_through(s) : refuse(s, GL_INVALID_VALUE);
         } +
         [](Write& w) {
           if (w.slot == GL_CURRENT_RASTER_COLOR &&
               !real_integer(GL_CURRENT_RASTER_POSITION_VALID)) {
             w.value = garbage;
           }
         };
}

/// The current values are indeterminate after arrays, before version 4.2 and in ES (2.8).
void spoil_current_after_arrays(Write& w) {
  if (w.cause == Cause::EndOfArrays && gl().version < 42) w.value = garbage;
}

bool divides_by_zero(const Factors& f) {
  const Geometry& g = f.geometry;
  const State& state = g.sum.draw.state;
  return g.distance == 0 || !std::isfinite(f.attenuation) || length(g.to_viewer) == 0 ||
         (is_spot(g.light) && length(g.spot_axis) == 0) || length(g.to_light + g.to_viewer) == 0 ||
         (state.on(GL_NORMALIZE) && length(g.sum.normal) == 0) ||
         !std::isfinite(length(g.sum.normal) + length(g.sum.eye.position));
}

/// Version 1.1 allows either this or the upper 3x3 (2.11.3).
void transform_normal_as_plane(EyeVertex& e) {
  const Vec p = e.vertex.position;
  const Vec plane = with_w(e.vertex.normal, p.w == 0 ? 0 : -dot(e.vertex.normal, p) / p.w);
  const Matrix m = transposed(inverse(e.draw.modelview));
  e.normal = with_w(m * plane, 0);
  if (e.draw.state.on(GL_RESCALE_NORMAL)) e.normal = e.normal * (1 / length(m[2]));
  if (e.draw.state.on(GL_NORMALIZE)) e.normal = unit(e.normal);
}

/// One flag for each code, read back newest first (2.5).
void keep_several_flags(Raising& r) {
  if (std::ranges::count(gl().errors, r.error) == 0) gl().errors.push_front(r.error);
  r.kept = false;
}

/// When two errors apply, raises the one that the plain layer does not.
Change other_error_first() {
  return Change([](Setting& s) {
           const bool is_ranged = s.count == 1 && s.kind == Kind::Number;
           if (s.error && is_ranged && s.converted.x < 0) s.error = GL_INVALID_VALUE;
         }) +
         [](Running& r) {
           using enum Command;
           if (!r.refused || !r.call.is(Lightf, Lighti, Lightfv, Lightiv, GetLightfv, GetLightiv))
             return;
           if (is_light(r.call.name(0)) && describe(Group::Light, r.call.name(1))) return;
           raise_error(GL_INVALID_ENUM);
           r.refused = false;
           r.call.done = true;
         };
}

/// GL_SUBPIXEL_BITS may be as low as 4 (table 6.33).
Change snaps_to_sixteenths(double (*round)(double)) {
  return Change([](Before& b) {
           if (!b.call.is(Command::GetIntegerv) || b.call[0] != GL_SUBPIXEL_BITS) return;
           *b.call.pointer<GLint>(1) = 4;
           b.call.done = true;
         }) +
         [=](Shaded& s) {
           std::array<GLint, 4> viewport{};
           real().GetIntegerv(GL_VIEWPORT, viewport.data());
           const Matrix to_object = inverse(s.draw.projection * s.draw.modelview);
           for (Corner& corner : s.corners) {
             Vec p = s.draw.clip_position(corner.position);
             if (!makes_pixels(s.draw) || !(p.w > 0) || !std::isfinite(to_object[0].x)) return;
             for (const int i : {0, 1}) {
               const double steps = 8.0 * viewport[2 + i];
               p[i] = (round((p[i] / p.w + 1) * steps) / steps - 1) * p.w;
             }
             corner.position = to_object * p;
           }
         };
}

/// Changes each primary colour, counted in steps of a fixed-point framebuffer.
Change in_framebuffer_steps(double (*change)(double value, double half)) {
  return [=](Shaded& s) {
    if (!makes_pixels(s.draw) || s.draw.float_target) return;
    for (int i = 0; i < 4; ++i) {
      const double steps = std::ldexp(1, real_integer(GL_RED_BITS + i)) - 1;
      // Below 8 bits llvmpipe does not round to nearest, and a shift would go past the neighbour.
      const double half = steps < 255 ? 0 : 0.49;
      for (Corner& corner : s.corners) {
        double& value = corner.colours.primary[i];
        if (steps > 1 && value >= 0 && value <= 1) {
          value = std::clamp(change(value * steps, half) / steps, 0.0, 1.0);
        }
      }
    }
  };
}

// The real driver rounds to nearest, so a shift of nearly half a step picks the other neighbour.
double round_down(double value, double half) { return value - half; }
double round_up(double value, double half) { return value + half; }
double dither(double value, double half) { return value + half * real().IsEnabled(GL_DITHER); }
double to_step_below(double value, double /*half*/) { return std::floor(value); }
double to_whole_steps(double value, double /*half*/) { return std::round(value); }

/// Polygons may be cut into triangles in any way (3.5.1), but outlines must not show it.
void cut_quads_along_other_diagonal(Draw& d) {
  std::array<GLint, 2> modes{GL_FILL, GL_FILL};
  if (!gl().es) real().GetIntegerv(GL_POLYGON_MODE, modes.data());
  for (Primitive& p : d.primitives) {
    if (p.corners.size() < 4 || modes[0] != GL_FILL || modes[1] != GL_FILL) continue;
    std::ranges::rotate(p.corners, p.corners.begin() + 1);
  }
}

Change old_version(const std::string& version) {
  return reports_version(version) + [](ContextCreation& c) { c.refused = c.core; };
}

}  // namespace

std::vector<Behaviour> legal_drivers() {
  return {
      {"conforming"},
      {"coarse-floats", computes_with(coarse<17, round_to_nearest>)},
      {"coarse-floats-truncated", computes_with(coarse<18, round_towards_zero>)},
      {"coarse-floats-rounded-up", computes_with(coarse<18, round_away_from_zero>)},
      {"no-denormals",
       [](Write& w) {
         w.value = each(w.value, [](double x) { return std::abs(x) < FLT_MIN ? 0 : x; });
       }},
      {"ties-to-even", breaks_ties(round_to_nearest), On::Gl},
      {"ties-towards-zero", breaks_ties(round_towards_zero), On::Gl},
      {"fixed-point-truncated",
       [](Query& q) {
         if (q.type == GL_FIXED && q.kind != Kind::Enum)
           q.answer = each(q.kept * 65536, [](double x) { return saturated(std::floor(x)); });
       },
       On::Es},
      {"noisy-integer-colours", noisy_integer_colours(), On::Gl},
      {"noisy-old-integer-colours", reports_version("3.3") + noisy_integer_colours(), On::Gl},
      {"garbage-in-undefined-state", garbage_in_undefined_state()},
      {"garbage-after-division-by-zero",
       [](Terms& t) {
         if (divides_by_zero(t.factors)) t.ambient = garbage;
       }},
      {"garbage-after-arrays",
       reports_version("4.1") + [](Write& w) { spoil_current_after_arrays(w); }, On::Gl},
      {"es-garbage-after-arrays", [](Write& w) { spoil_current_after_arrays(w); }, On::Es},
      {"rescale-as-normalize",
       [](EyeVertex& e) {
         if (e.draw.state.on(GL_RESCALE_NORMAL)) e.normal = unit(e.normal);
       }},
      {"normals-as-planes", [](EyeVertex& e) { transform_normal_as_plane(e); }},
      {"cone-edge-rounded-in",
       [](Geometry& g) {
         if (g.light.cutoff > 0 && g.light.cutoff <= 90) g.light.cutoff *= 1 - 5e-6;
       }},
      {"raised-exponent-limits",
       initially(GL_MAX_SPOT_EXPONENT_NV, {1024}) + initially(GL_MAX_SHININESS_NV, {512}), On::Gl},
      {"no-exponent-extension", hides_extensions_with({"light_max_exponent"}), On::Gl},
      {"several-error-flags", [](Raising& r) { keep_several_flags(r); }},
      {"other-error-first", other_error_first()},
      {"pop-restores-tracked-material",
       [](Write& w) {
         if (w.cause == Cause::Tracking && gl().running == Command::PopAttrib &&
             (gl().attribute_stack.back().mask & GL_LIGHTING_BIT))
           w.skipped = true;
       },
       On::Gl},
      {"subpixels-rounded", snaps_to_sixteenths(round_to_nearest)},
      {"subpixels-truncated", snaps_to_sixteenths(round_towards_zero)},
      {"framebuffer-truncates", in_framebuffer_steps(round_down)},
      {"framebuffer-rounds-up", reports_version("4.6") + in_framebuffer_steps(round_up), On::Gl},
      {"fixed-point-vertex-colours",
       in_framebuffer_steps(to_whole_steps) + in_framebuffer_steps(round_down)},
      {"vertex-colours-truncated",  // from 3.1
       in_framebuffer_steps(to_step_below) + in_framebuffer_steps(round_down), On::Gl},
      {"forced-multisampling",
       hides_extensions_with({"framebuffer_object"}) +
           [](Setup& s) { s.egl.forces_samples = true; },
       On::Es},
      {"dithers", in_framebuffer_steps(dither)},
      {"quads-cut-otherwise",
       initially(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, {0}) +
           [](Draw& d) { cut_quads_along_other_diagonal(d); },
       On::Gl},
      {"window-linear-colours", old_version("2.0") + [](Shaded& s) { interpolate_in_window(s); },
       On::Gl},
      {"es-window-linear-colours",
       [](Shaded& s) {
         if (gl().es) interpolate_in_window(s);
       },
       On::Es},
      {"version-1.1", old_version("1.1") + hides_extensions_with({"GL_"}), On::Gl},
      {"version-2.1", old_version("2.1"), On::Gl},
      {"version-4.6", reports_version("4.6"), On::Gl},
      // The real driver's programs know of 8 lights, so this one has none.
      {"twelve-lights",
       old_version("1.5") + hides_extensions_with({"shad", "program"}) +
           [](Setup& s) { s.lights = 12; },
       On::Gl},
      {"es-ten-lights", [](Setup& s) { s.lights = 10; }, On::Es},
  };
}

}  // namespace lightcts::layer
