// Faults of a driver that saves work or room, and is wrong about when it may.
#include <algorithm>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

bool has_a_light_on(const State& state) {
  for (GLenum light = GL_LIGHT0; is_light(light); ++light) {
    if (state.on(light)) return true;
  }
  return false;
}

/// Mesa issue 2758.
void read_unused_normals_as_colours(Draw& d) {
  const bool has_both = gl().arrays[GL_NORMAL_ARRAY].enabled && gl().arrays[GL_COLOR_ARRAY].enabled;
  if (d.route == Route::Immediate || !has_both || has_a_light_on(d.state)) return;
  for (Vertex& v : d.vertices) {
    for (const Slot slot : tracked_slots(d.state))
      v.materials[slot.owner == GL_BACK][slot.name] = with_w(v.normal, 1);
  }
}

void drop_a_dim_light(Terms& t) {
  const Light& light = light_of(t.factors);
  const double brightest =
      std::max({length(light.ambient), length(light.diffuse), length(light.specular)});
  if (brightest < 1.0 / 256) t.ambient = t.diffuse = t.specular = {};
}

void ask_only_the_front_if_it_is_opaque(Sum& s) {
  const bool uses_alpha = real().IsEnabled(GL_BLEND) || real().IsEnabled(GL_ALPHA_TEST);
  if (uses_alpha && s.eye.vertex.materials[0].diffuse.w == 1) s.alpha = 1;
}

/// The normal matrix is renewed only in the model-view mode.
Change named_matrix_leaves_normals_stale() {
  return Change([](Running& r) {
           if (r.call.is(Command::MatrixMode) && r.call[0] == GL_MODELVIEW) remembered().reset();
           if (remembered() || !r.call.is_named("glMatrix") || !r.call.is_named("EXT") ||
               r.call[0] != GL_MODELVIEW || real_integer(GL_MATRIX_MODE) == GL_MODELVIEW)
             return;
           const Matrix old = normal_matrix(modelview());
           State& kept = remembered().emplace();
           for (GLenum i = 0; i < 4; ++i) kept.add(i) = old[static_cast<int>(i)];
         }) +
         [](EyeVertex& e) {
           if (!remembered()) return;
           Matrix old;
           for (GLenum i = 0; i < 4; ++i) old[static_cast<int>(i)] = (*remembered())[i];
           e.normal = old * e.vertex.normal;
         };
}

void restore_the_outer_group_too(Write& w) {
  const std::vector<SavedAttributes>& stack = gl().attribute_stack;
  if (w.cause == Cause::Pop && w.popped == GL_TRANSFORM_BIT && stack.size() > 1)
    w.skipped = w.skipped && !(describe(w.slot).saved_by & stack.rbegin()[1].mask);
}

/// gl4es, mutated: the copy of the switch that picks the shader is wrong after one command.
Change vector_form_leaves_two_side_undrawn() {
  return Change([](Setting& s) {
           if (s.slot.name != GL_LIGHT_MODEL_TWO_SIDE) return;
           s.call.is(Command::LightModeliv) ? void(remembered().emplace()) : remembered().reset();
         }) +
         [](Draw& d) {
           if (remembered()) d.state.add(GL_LIGHT_MODEL_TWO_SIDE) = {};
         };
}

}  // namespace

Faults shortcut_faults() {
  return {
      {"unused-normals-read-as-colours", "route.arrays",
       [](Draw& d) { read_unused_normals_as_colours(d); }},
      {"unlit-list-does-not-track", "tracking.follows",
       [](Write& w) {
         w.skipped = w.skipped || (w.cause == Cause::Tracking && gl().list_depth > 0 &&
                                   gl().primitive && !gl().state.on(GL_LIGHTING));
       }},
      {"dim-light-is-dropped", "equation.diffuse", [](Terms& t) { drop_a_dim_light(t); }},
      {"stride-is-kept-in-a-byte", "route.arrays",
       [](Before& b) {
         if (b.call.is(Command::NormalPointer))
           b.call[1] = static_cast<double>(b.call.integer(1) % 256);
       }},
      {"only-the-front-is-asked-if-opaque", "equation.alpha",
       [](Sum& s) { ask_only_the_front_if_it_is_opaque(s); }},
      {"named-matrix-leaves-normals-stale", "route.command_forms",
       named_matrix_leaves_normals_stale()},
      {"normal-map-reaches-arrays", "route.arrays",
       [](Fetch& f) {
         if (f.array == GL_NORMAL_ARRAY && real().IsEnabled(GL_MAP2_NORMAL)) f.value = {0, 0, 1};
       }},
      {"inner-pop-restores-the-outer-group", "attrib.other_groups",
       [](Write& w) { restore_the_outer_group_too(w); }},
      {"vector-form-leaves-two-side-undrawn", "state.takes_effect",
       vector_form_leaves_two_side_undrawn()},
      {"back-secondary-is-not-clamped", "clamp.vertex",
       [](Sum& s) {
         if (!s.back || !s.separate_specular || !s.clamps) return;
         const Vec below_zero = each(s.specular, [](double x) { return std::fmin(x, 0); });
         s.diffuse = s.diffuse + below_zero;
       }},
      // Android's libagl, until 50aba6d31d.
      {"tracking-loses-highlights", "tracking.follows",
       [](Sum& s) {
         if (s.draw.state.on(GL_COLOR_MATERIAL)) s.specular = {};
       },
       On::Es},
  };
}

}  // namespace lightcts::layer
