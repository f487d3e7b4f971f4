// Faults that need other state, an interruption, or many of something.
#include <thread>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

const Slot light_0_diffuse{GL_LIGHT0, GL_DIFFUSE};
const Slot note{0x10, 0};  // owns no real slot

template <GLenum capability>
bool has_on(const Draw& /*draw*/) {
  return real().IsEnabled(capability);
}

bool has_fragment_program_alone(const Draw& d) { return d.program == Program::FragmentOnly; }

bool culls_the_front(const Draw& d) {
  return has_on<GL_CULL_FACE>(d) && real_integer(GL_CULL_FACE_MODE) == GL_FRONT;
}

bool has_sphere_map(const Draw& d) {
  GLint mode = 0;
  LAYER_REAL(GetTexGeniv)(GL_S, GL_TEXTURE_GEN_MODE, &mode);
  return mode == GL_SPHERE_MAP && has_on<GL_TEXTURE_GEN_S>(d);
}

bool is_multisampled(const Draw& /*draw*/) { return real_integer(GL_SAMPLE_BUFFERS) != 0; }

Change loses_the_secondary_colour(Condition condition) {
  return [=](ColourSum& sum) {
    sum.on = sum.on && !(sum.draw.state.on(GL_LIGHTING) && condition(sum.draw));
  };
}

/// The lit colour only ever reaches the first texture unit.
void give_second_unit_the_previous_colour(const Draw& d) {
  real().ActiveTexture(GL_TEXTURE1);
  real().TexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB,
                 d.state.on(GL_LIGHTING) ? GL_PREVIOUS : GL_PRIMARY_COLOR);
  real().ActiveTexture(GL_TEXTURE0);
}

std::vector<Slot> switches_in_a_key() {
  std::vector<Slot> slots = {GL_LIGHT_MODEL_TWO_SIDE,
                             GL_LIGHT_MODEL_LOCAL_VIEWER,
                             GL_LIGHT_MODEL_COLOR_CONTROL,
                             GL_NORMALIZE,
                             GL_RESCALE_NORMAL,
                             GL_SHADE_MODEL};
  for (GLenum light = GL_LIGHT0; is_light(light); ++light)
    slots.insert(slots.end(), {light, {light, GL_SPOT_CUTOFF}});
  return slots;
}

/// A key stays in the index after its place in the ring has gone to a later one.
void draw_through_a_ring_of_shaders(Draw& d) {
  constexpr GLenum places = 64, first_key = 0x10000;
  static const std::vector<Slot> slots = switches_in_a_key();
  State& cache = remembered() ? *remembered() : remembered().emplace();
  GLenum key = 0;
  for (const Slot slot : slots) {
    const double value = d.state[slot].x;
    key = 2 * key + (value == 1 || value == 180 || value == GL_FLAT || value == GL_SINGLE_COLOR);
  }
  const double count = cache.add(note).x;
  const bool is_new = !cache.has({first_key, key});
  if (is_new) cache.add({first_key, key}).x = count;
  if (is_new) ++cache[note].x;
  const double number = cache[{first_key, key}].x;
  const GLenum place = first_key + 1 + static_cast<GLenum>(number) % places * 64;
  if (!is_new && count - number <= places) return;
  for (GLenum i = 0; i < slots.size(); ++i) {
    Vec& kept = cache.add({place + i, 0});
    is_new ? kept = d.state[slots[i]] : d.state[slots[i]] = kept;
  }
}

/// The key lacks the local viewer while these two switches are on.
void keep_the_viewer(Draw& d) {
  const auto lacks_it = [](const State& state) {
    return state.on(GL_LIGHT_MODEL_TWO_SIDE) &&
           state.mode(GL_LIGHT_MODEL_COLOR_CONTROL) != GL_SINGLE_COLOR;
  };
  if (remembered() && lacks_it(*remembered()) && lacks_it(d.state))
    d.state[GL_LIGHT_MODEL_LOCAL_VIEWER] = (*remembered())[GL_LIGHT_MODEL_LOCAL_VIEWER];
  remembered() = d.state;
}

/// The command clears the note that a light's colour has changed, and does not act on it.
Change forgets_a_change_at(bool (*is_it)(const Call&)) {
  return Change([=](Running& r) {
           if (remembered() && is_it(r.call)) remembered()->add(note) = {1};
         }) +
         [](Write& w) {
           if (remembered() && w.slot == light_0_diffuse) remembered()->erase(note);
         } +
         [](Draw& d) {
           if (remembered() && remembered()->has(note)) {
             d.state[light_0_diffuse] = (*remembered())[light_0_diffuse];
           } else {
             remembered() = d.state;
           }
         };
}

/// What was last given for light 0 is kept in one place for all threads, until a context is made.
Change threads_share_a_light() {
  const auto last = std::make_shared<std::pair<std::thread::id, Vec>>();
  return Change([=](Write& w) {
           if (w.slot == light_0_diffuse) *last = {std::this_thread::get_id(), w.value};
         }) +
         [=](Initial&) { *last = {}; } + [=](Draw& d) {
           if (last->first != std::thread::id() && last->first != std::this_thread::get_id())
             d.state[light_0_diffuse] = last->second;
         };
}

/// There is room for so many sets of constants, until a read makes the driver catch up.
Change runs_out_of_constants() {
  return Change([](Running& r) {
           if (r.call.is(Command::ReadPixels)) remembered().reset();
         }) +
         [](Draw& d) {
           State& kept = remembered() ? *remembered() : remembered().emplace();
           if (++kept.add(note).x <= 256) kept.add(light_0_diffuse) = d.state[light_0_diffuse];
           d.state[light_0_diffuse] = kept[light_0_diffuse];
         };
}

/// Until the context has seen a glMaterial, moving tracking loses the colour that was tracked.
Change bare_tracking_is_lost() {
  return [](Running& r) {
    if (r.call.is_between(Command::Materialf, Command::Materialxv)) remembered().emplace();
    if (!r.call.is(Command::ColorMaterial) || remembered()) return;
    for (const Slot slot : tracked_slots(gl().state)) gl().state[slot] = opaque_white;
  };
}

}  // namespace

Faults pipeline_faults() {
  const std::string other = "pipeline.other_state", in_time = "state.takes_effect";
  const Slot two_side = GL_LIGHT_MODEL_TWO_SIDE;
  return {
      {"fragment-program-one-sided", "shader.replaces_lighting",
       only_if(has_fragment_program_alone, two_side, {0})},
      {"clip-plane-one-sided", "clip.colors", only_if(has_on<GL_CLIP_PLANE0>, two_side, {0})},
      {"front-culling-one-sided", other, only_if(culls_the_front, two_side, {0})},
      {"multisampling-one-sided", other, only_if(is_multisampled, two_side, {0})},
      {"sphere-map-makes-viewer-local", other,
       only_if(has_sphere_map, GL_LIGHT_MODEL_LOCAL_VIEWER, {1})},
      {"alpha-test-lacks-cones", other,
       only_if(has_on<GL_ALPHA_TEST>, {any_light, GL_SPOT_CUTOFF}, {180})},
      {"fog-loses-secondary-colour", other, loses_the_secondary_colour(has_on<GL_FOG>)},
      {"sprites-lose-secondary-colour", other, loses_the_secondary_colour(has_on<GL_POINT_SPRITE>)},
      {"second-unit-lacks-lit-colour", other,
       [](Draw& d) { give_second_unit_the_previous_colour(d); }},
      {"key-lacks-local-viewer", in_time, [](Draw& d) { keep_the_viewer(d); }},
      {"ring-of-64-shaders", in_time, [](Draw& d) { draw_through_a_ring_of_shaders(d); }},
      {"pixel-operation-eats-a-change", in_time, forgets_a_change_at([](const Call& call) {
         return call.is(Command::Bitmap, Command::DrawPixels);
       })},
      {"multi-draw-eats-a-change", in_time,
       forgets_a_change_at([](const Call& call) { return call.is_named("MultiDraw"); })},
      {"integer-query-eats-a-change", in_time,
       forgets_a_change_at([](const Call& call) { return call.is(Command::GetMaterialiv); })},
      {"flush-eats-a-change", in_time,
       forgets_a_change_at([](const Call& call) { return call.is(Command::Flush); })},
      {"threads-share-a-light", "context.own_state", threads_share_a_light()},
      {"constants-run-out-after-256-draws", "route.sizes", runs_out_of_constants()},
      {"material-lost-after-1024-vertices", "route.sizes",
       [](Draw& d) {
         if (d.route != Route::Immediate || d.state.on(GL_COLOR_MATERIAL)) return;
         for (std::size_t i = 1024; i < d.vertices.size(); ++i)
           d.vertices[i].materials = current_vertex(d.state, {}).materials;
       }},
      {"normal-index-wraps-at-65536", "route.sizes",
       [](Draw& d) {
         for (std::size_t i = 65536; i < d.vertices.size(); ++i)
           d.vertices[i].normal = d.vertices[i % 65536].normal;
       }},
      {"deep-lists-lose-light-calls", "route.sizes",
       [](Setting& s) { s.stored = s.stored && gl().list_depth <= 32; }},
      {"bare-tracking-is-lost", "tracking.lasts", bare_tracking_is_lost()},
  };
}

}  // namespace lightcts::layer
