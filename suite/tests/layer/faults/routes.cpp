// Faults on one route into the driver, or in one way of seeing the result.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

/// Every vertex gets the first one's value.
Change one_for_all(Condition condition, GLenum name) {
  return [=](Draw& d) {
    if (!condition(d)) return;
    for (Vertex& v : d.vertices) {
      for (const int face : {0, 1}) v.materials[face][name] = d.vertices[0].materials[face][name];
    }
  };
}

bool from_client_arrays(const Draw& d) { return d.route == Route::ClientArrays && !d.indexed; }
bool from_buffers(const Draw& d) { return d.route == Route::Buffers; }
bool from_indices(const Draw& d) { return d.indexed; }
bool from_list(const Draw& d) { return d.listed; }
bool from_listed_arrays(const Draw& d) { return d.listed && d.route != Route::Immediate; }
bool from_begin(const Draw& d) {
  return d.route == Route::Immediate && !d.listed && !d.state.on(GL_COLOR_MATERIAL);
}
bool from_listed_begin(const Draw& d) { return d.listed && !d.state.on(GL_COLOR_MATERIAL); }
bool into_feedback(const Draw& d) { return d.sink == Sink::Feedback; }
bool into_raster_colour(const Draw& d) { return d.sink == Sink::Raster; }
bool into_window(const Draw& d) { return d.sink == Sink::Window; }
bool into_rgba8(const Draw& d) { return d.sink == Sink::Rgba8; }
bool into_rgb565(const Draw& d) { return d.sink == Sink::Rgb565; }

/// A second copy of the equation lacks one part of the first.
void add_incomplete_copies(Faults& faults, const std::string& copy, const char* rule,
                           Condition in) {
  const auto add = [&](const char* lacks, Slot pattern, Vec value) {
    faults.push_back({copy + "-lacks-" + lacks, rule, only_if(in, pattern, value)});
  };
  add("cones", {any_light, GL_SPOT_CUTOFF}, {180});
  add("quadratic-attenuation", {any_light, GL_QUADRATIC_ATTENUATION}, {0});
  add("local-viewer", GL_LIGHT_MODEL_LOCAL_VIEWER, {0});
  add("normalize", GL_NORMALIZE, {0});
}

}  // namespace

Faults route_faults() {
  Faults faults{
      {"one-diffuse-for-each-primitive", "route.per_vertex_material",
       one_for_all(from_begin, GL_DIFFUSE)},
      {"one-shininess-for-each-primitive", "route.per_vertex_material",
       one_for_all(from_begin, GL_SHININESS)},
      {"one-diffuse-for-each-listed-primitive", "route.per_vertex_material",
       one_for_all(from_listed_begin, GL_DIFFUSE)},
      {"one-shininess-for-each-listed-primitive", "route.per_vertex_material",
       one_for_all(from_listed_begin, GL_SHININESS)},
      {"back-material-lost-in-primitive", "route.per_vertex_material",
       [](Write& w) {
         if (gl().primitive && w.cause == Cause::Command && w.slot.owner == GL_BACK)
           w.skipped = true;
       }},
      {"normal-arrives-one-vertex-late", "route.immediate",
       [](Draw& d) {
         for (std::size_t i = d.vertices.size(); i > 1 && d.route == Route::Immediate; --i)
           d.vertices[i - 1].normal = d.vertices[i - 2].normal;
       }},
      {"primitive-forgets-earlier-normal", "route.immediate",
       [](Draw& d) {
         for (Vertex& v : d.vertices) {
           if (d.route == Route::Immediate && v.normal == d.state[GL_CURRENT_NORMAL])
             v.normal = {0, 0, 1};
         }
       }},
      {"client-arrays-not-tracked", "route.arrays", one_for_all(from_client_arrays, GL_DIFFUSE)},
      {"buffers-not-tracked", "route.buffers", one_for_all(from_buffers, GL_DIFFUSE)},
      {"indices-not-tracked", "route.arrays", one_for_all(from_indices, GL_DIFFUSE)},
      {"listed-arrays-not-tracked", "list.equivalent", one_for_all(from_listed_arrays, GL_DIFFUSE)},
      {"buffers-one-sided", "route.buffers", only_if(from_buffers, GL_LIGHT_MODEL_TWO_SIDE, {0})},
      {"arrays-ignore-current-normal", "route.arrays",
       [](Draw& d) {
         if (from_client_arrays(d) && !gl().arrays[GL_NORMAL_ARRAY].enabled) {
           for (Vertex& v : d.vertices) v.normal = {0, 0, 1};
         }
       }},
      {"array-element-skips-normal", "route.arrays",
       [](Write& w) {
         if (gl().running == Command::ArrayElement && w.slot == GL_CURRENT_NORMAL) w.skipped = true;
       }},
      {"arrays-change-current-normal", "route.arrays",
       [](Write& w) { w.skipped = w.skipped || w.cause == Cause::EndOfArrays; }, On::Gl,
       "version-4.6"},
      {"feedback-unlit", "feedback.color", only_if(into_feedback, GL_LIGHTING, {0})},
      {"feedback-unclamped", "feedback.color",
       only_if(into_feedback, GL_CLAMP_VERTEX_COLOR, {GL_FALSE})},
      {"feedback-one-sided", "feedback.color",
       only_if(into_feedback, GL_LIGHT_MODEL_TWO_SIDE, {0})},
      {"feedback-never-flat", "feedback.color",
       only_if(into_feedback, GL_SHADE_MODEL, {GL_SMOOTH})},
      {"feedback-adds-secondary", "feedback.color",
       only_if(into_feedback, GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SINGLE_COLOR})},
      {"lit-feedback-crashes", "feedback.color",
       [](Sum& s) {
         if (into_feedback(s.draw)) segfault();
       }},
      {"raster-colour-unlit", "raster.color", only_if(into_raster_colour, GL_LIGHTING, {0})},
      {"raster-colour-unclamped", "raster.color",
       only_if(into_raster_colour, GL_CLAMP_VERTEX_COLOR, {GL_FALSE})},
      {"raster-colour-adds-secondary", "raster.secondary_color",
       only_if(into_raster_colour, GL_LIGHT_MODEL_COLOR_CONTROL, {GL_SINGLE_COLOR})},
      {"raster-colour-doubles-shininess", "raster.color",
       [](Factors& f) {
         if (into_raster_colour(draw_of(f)) && !is_directional(light_of(f)))
           f.specular *= f.specular;
       }},
      {"raster-colour-not-rescaled", "raster.color",
       only_if(into_raster_colour, GL_RESCALE_NORMAL, {0})},
      {"clipped-raster-position-valid", "raster.valid",
       [](Running& r) {
         if (r.call.is(Command::RasterPos3f) && !r.refused) {
           for (int i = 0; i < 3; ++i) r.call[i] = std::abs(r.call[i]) > 1 ? 0 : r.call[i];
         }
       }},
      {"raster-colour-stuck-after-clipping", "raster.valid",
       [](Write& w) {
         if (w.slot != GL_CURRENT_RASTER_COLOR || w.cause != Cause::Command) return;
         w.skipped = remembered().has_value();
         remembered().reset();
         if (!real_integer(GL_CURRENT_RASTER_POSITION_VALID)) remembered().emplace();
       }},
      {"window-position-lit", "raster.window_pos",
       [](Draw& d) {
         if (gl().running == Command::WindowPos2f) d.state[GL_LIGHTING] = gl().state[GL_LIGHTING];
       }},
      {"window-lacks-highlights", "framebuffer.conversion",
       only_if(into_window, {any_light, GL_SPECULAR}, {})},
      {"window-one-sided", "framebuffer.conversion",
       only_if(into_window, GL_LIGHT_MODEL_TWO_SIDE, {0})},
      {"window-two-steps-dark", "framebuffer.conversion",
       [](Shaded& s) {
         for (Corner& c : s.corners) {
           if (into_window(s.draw)) c.colours.primary.y -= 2.5 / 255;
         }
       }},
      {"rgba8-lacks-highlights", "framebuffer.conversion",
       only_if(into_rgba8, {any_light, GL_SPECULAR}, {})},
      {"rgb565-lacks-highlights", "framebuffer.conversion",
       only_if(into_rgb565, {any_light, GL_SPECULAR}, {})},
      {"rgb565-red-blue-swapped", "framebuffer.conversion",
       [](Shaded& s) {
         for (Corner& c : s.corners) {
           if (into_rgb565(s.draw)) std::swap(c.colours.primary.x, c.colours.primary.z);
         }
       }},
  };
  add_incomplete_copies(faults, "client-arrays", "route.arrays", from_client_arrays);
  add_incomplete_copies(faults, "buffers", "route.buffers", from_buffers);
  add_incomplete_copies(faults, "indices", "route.arrays", from_indices);
  add_incomplete_copies(faults, "list", "list.equivalent", from_list);
  add_incomplete_copies(faults, "feedback", "feedback.color", into_feedback);
  add_incomplete_copies(faults, "raster-colour", "raster.color", into_raster_colour);
  return faults;
}

}  // namespace lightcts::layer
