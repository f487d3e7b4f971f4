#include "harness/diagnosis/shrinking/restating.hpp"

#include <utility>

#include "harness/check/probe.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;
using reference::State;
using reference::Vec3;
using reference::Vec4;

/// How vertices get to the driver, and how their colour is seen.
struct Way {
  Traits traits;  // the routes that it takes
  Target target;
  Route route = Route::Simplest;
};

/// Those that take no route but the trial's, the plainest first.
std::vector<Way> ways_within(const Trial& trial, const reference::Profile& profile) {
  using enum Trait;
  const bool needs_floats =
      trial.outcome.effect == Effect::Imprecise && profile.has(Feature::FloatTarget);
  const Target usual = needs_floats ? Target::Float : default_target(profile);
  const Traits arrays = profile.is_es() ? Traits() : Arrays;
  const Way all[] = {{{}, usual},
                     {Arrays, usual, Route::Arrays},
                     {arrays | Indexed, usual, Route::Indexed},
                     {arrays | Buffers, usual, Route::Buffers},
                     {arrays | Traits{Indexed, Buffers}, usual, Route::IndexedBuffers},
                     {Window, Target::Window},
                     {Rgb565, Target::Rgb565},
                     {FloatTarget, Target::Float},
                     {Raster, usual},
                     {Feedback, usual},
                     {AfterDraw, usual},
                     {{Raster, AfterDraw}, usual},
                     {{List, Called}, usual, Route::List},
                     {{Arrays, List, Called}, usual, Route::ListOfArrays}};
  // A material between vertices comes after the driver has begun to draw.
  const Traits taken =
      trial.traits() | (trial.traits().has(BetweenVertices) ? AfterDraw : Traits());
  std::vector<Way> ways;
  std::ranges::copy_if(all, std::back_inserter(ways),
                       [&](const Way& way) { return taken.has(way.traits); });
  return ways;
}

void draw_by(Gl& gl, const Mesh& mesh, const Way& way) {
  if (!way.traits.has(Trait::Raster)) return draw(gl, mesh, way.route);
  gl.RasterPos3f(mesh.positions[0], mesh.positions[1], mesh.positions[2]);
}

enum class Shape {
  Baked,  // a point whose matrix, normalising and side are worked into its normal and material
  Point,  // the vertex as it was given
  Side,   // a small triangle, in eye space, of the same side without glFrontFace
  Facet,  // the same, wound as the primitive was
  Whole,  // the primitive as it was given
};

bool is_a_triangle(Shape shape) { return shape == Shape::Side || shape == Shape::Facet; }

Values columns_of(const reference::Matrix& matrix) {
  std::array<Interval, 16> values;
  for (std::size_t i = 0; i < 16; ++i) values[i] = matrix.rows[i % 4][i / 4];
  return middles(values);
}

void set_parameters(Gl& gl, const State& state, Group group, GLenum kept, GLenum target) {
  for (const Subject& subject : all_subjects()) {
    if (!subject.parameter() || subject.group != group || !gl.has(subject.feature) ||
        subject.topic == Trait::AmbientAndDiffuse) {
      continue;
    }
    const Values values = middles(state.values(group, kept, subject.name));
    const Values now = middles(gl.machine().state().values(group, target, subject.name));
    if (values != now) gl.issue(setter_for(subject, target, values));
  }
}

/// Sets what differs from the state that `gl` has.
void set_lighting(Gl& gl, const State& state) {
  const State& now = gl.machine().state();
  const auto set_switch = [&](GLenum capability, bool on) {
    if (*now.flag(capability) != on) on ? gl.Enable(capability) : gl.Disable(capability);
  };
  const reference::Lighting& lighting = state.lighting;
  set_switch(GL_LIGHTING, state.on.lighting);
  for (const GLenum light : gl.lights()) {
    set_switch(light, *state.flag(light));
    if (*state.flag(light)) set_parameters(gl, state, Group::Light, light, light);
  }
  set_parameters(gl, state, Group::Model, 0, 0);
  set_parameters(gl, state, Group::Material, GL_FRONT, GL_FRONT_AND_BACK);
  if (!gl.is_es()) set_parameters(gl, state, Group::Material, GL_BACK, GL_BACK);
  set_switch(GL_NORMALIZE, state.on.normalize);
  set_switch(GL_RESCALE_NORMAL, state.on.rescale_normal);
  if (lighting.shade_model != now.lighting.shade_model) gl.ShadeModel(lighting.shade_model);
  if (lighting.provoking_vertex != now.lighting.provoking_vertex)
    gl.ProvokingVertex(lighting.provoking_vertex);
  if (lighting.clamp_vertex_colour != now.lighting.clamp_vertex_colour) {
    gl.ClampColor(GL_CLAMP_VERTEX_COLOR, lighting.clamp_vertex_colour);
  }
  if (state.front_face != now.front_face) gl.FrontFace(state.front_face);
  for (const GLenum face : {GL_FRONT, GL_BACK}) {
    const GLenum mode = state.polygon_modes[face - GL_FRONT];
    const bool are_alike = state.polygon_modes[0] == state.polygon_modes[1];
    if (mode != now.polygon_modes[face - GL_FRONT])
      gl.PolygonMode(are_alike ? GL_FRONT_AND_BACK : face, mode);
  }
  if (state.on.texture && !now.on.texture && !state.texel[0].is_undefined()) {
    Values texel = middles(state.texel);
    for (double& channel : texel) channel = std::round(255 * channel);
    gl.send(Op::TexImage2D, {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE}, texel);
  }
  set_switch(GL_TEXTURE_2D, state.on.texture);
}

/// Takes the vertex to eye space, and if the viewer is infinitely far, all of the scene to where
/// the vertex is at the origin. Returns the vertex.
Vec3 bake_geometry(State& state, const Vec4& position) {
  const Vec3 eye = point_of(state.modelview.back() * position);
  state.current.normal = reference::VertexStage(state, {}).eye_normal(state);
  state.on.normalize = state.on.rescale_normal = false;
  state.modelview.back() = {};
  if (!state.lighting.model.local_viewer.is(0)) return eye;
  for (reference::Light& light : state.lighting.lights) {
    light.position = extended(xyz(light.position) - light.position[3] * eye, light.position[3]);
  }
  return {0, 0, 0};
}

void bake_side(State& state, reference::Side side) {
  reference::Lighting& lighting = state.lighting;
  if (side == reference::Side::Back) {
    lighting.front = lighting.back;
    state.current.normal = -state.current.normal;
  }
  lighting.back = lighting.front;
  lighting.model.two_side = 0;
  lighting.shade_model = GL_SMOOTH;
  lighting.provoking_vertex = GL_LAST_VERTEX_CONVENTION;
  state.front_face = GL_CCW;
  state.polygon_modes = {GL_FILL, GL_FILL};
}

void append(Values& all, std::span<const Interval> values) {
  std::ranges::copy(middles(values), std::back_inserter(all));
}

Mesh whole_primitive(const SeenPrimitive& primitive) {
  constexpr GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES, GL_QUADS};
  const bool is_affine = std::ranges::all_of(
      primitive.inputs, [](const VertexInput& input) { return input.position[3].is(1); });
  Mesh mesh{
      .mode = primitive.inputs.size() > 4 ? GLenum{GL_POLYGON} : modes[primitive.inputs.size() - 1],
      .position_size = is_affine ? 3U : 4U};
  for (const VertexInput& input : primitive.inputs) {
    append(mesh.positions, std::span(input.position).first(mesh.position_size));
    append(mesh.normals, input.normal);
    if (!primitive.state->on.lighting) append(mesh.colours, input.colour);
  }
  if (std::equal(mesh.normals.begin() + 3, mesh.normals.end(), mesh.normals.begin()))
    mesh.normals.clear();
  return mesh;
}

/// Changes `state` to go with the mesh.
Mesh mesh_for(const SeenPrimitive& primitive, Shape shape, std::size_t vertex, State& state) {
  if (shape == Shape::Whole) return whole_primitive(primitive);
  const Vec4& position = primitive.inputs[vertex].position;
  if (!is_a_triangle(shape)) bake_side(state, primitive.side);
  Mesh mesh{.mode = GL_POINTS,
            .position_size = shape == Shape::Point && !position[3].is(1) ? 4U : 3U};
  if (shape == Shape::Point) {
    append(mesh.positions, std::span(position).first(mesh.position_size));
    return mesh;
  }
  const Values at = middles(bake_geometry(state, position));
  if (shape == Shape::Baked) return {.mode = GL_POINTS, .positions = at};
  const bool is_turned = shape == Shape::Side && std::exchange(state.front_face, GL_CCW) == GL_CW;
  const double side = primitive.is_clockwise() != is_turned ? -1 : 1;
  return {.positions = {at[0] - side, at[1] - 1, at[2], at[0] + side, at[1] - 1, at[2], at[0],
                        at[1] + 2, at[2]}};
}

void set_view(Gl& gl, const State& state) {
  const State& now = gl.machine().state();
  if (columns_of(state.projection.back()) != columns_of(now.projection.back())) {
    gl.MatrixMode(GL_PROJECTION);
    gl.LoadMatrixf(columns_of(state.projection.back()));
    gl.MatrixMode(GL_MODELVIEW);
  }
  const reference::Rect& view = state.viewport;
  if (view.width != now.viewport.width) gl.Viewport(view.x, view.y, view.width, view.height);
  if (!state.on.clip_plane) return;
  gl.send(gl.is_es() ? Op::ClipPlanef : Op::ClipPlane, {GL_CLIP_PLANE0}, middles(state.clip_plane));
  gl.Enable(GL_CLIP_PLANE0);
}

void set_vertex_state(Gl& gl, const State& state, const Mesh& mesh) {
  if (columns_of(state.modelview.back()) != columns_of({}))
    gl.LoadMatrixf(columns_of(state.modelview.back()));
  const Values normal = middles(state.current.normal), colour = middles(state.current.colour);
  if (mesh.normals.empty() && normal != Values{0, 0, 1})
    gl.Normal3f(normal[0], normal[1], normal[2]);
  if (mesh.colours.empty() && !state.on.lighting)
    gl.Color4f(colour[0], colour[1], colour[2], colour[3]);
}

struct Choice {
  Way way;
  Shape shape;
  std::size_t vertex;
  const State* earlier;  // the state of a draw to make first
};

Experiment restated(const Trial& trial, const SeenPrimitive& primitive, const Choice& choice,
                    const Capabilities& capabilities) {
  const Way& way = choice.way;
  State state = primitive.state_at(choice.vertex);
  const Mesh mesh = mesh_for(primitive, choice.shape, choice.vertex, state);
  const Action& check = trial.experiment.back();
  const bool keeps_view = choice.shape == Shape::Whole && check.is(Op::ReadPixels);
  // Small targets are quicker. A part of the window is not, and TinyGL puts it in the wrong corner.
  int size = way.target == Target::Window ? surface_size : 32;
  Pixel pixel = {-1, -1};  // from there, the check will follow the last primitive
  if (keeps_view) {
    pixel = {check.call.int_at(0), check.call.int_at(1)};
    for (const Action& action : trial.experiment) size = action.opens ? action.opens->size : size;
  }
  Experiment experiment = rehearse(capabilities, [&](Gl& gl) {
    open_target(gl, way.target, size);
    if (choice.earlier) {
      set_lighting(gl, *choice.earlier);
      draw_by(gl, {.mode = GL_POINTS, .positions = {-4, -4, 0}}, way);
    }
    if (keeps_view) set_view(gl, state);
    set_lighting(gl, state);
    set_vertex_state(gl, state, mesh);
    if (way.traits.has(Trait::Feedback))
      return void(feedback_of(gl, [&] { draw_by(gl, mesh, way); }));
    draw_by(gl, mesh, way);
    if (way.traits.has(Trait::Raster)) {
      gl.issue(Gl::query_call(Op::GetFloatv, 0, GL_CURRENT_RASTER_COLOR));
    } else if (check.check >= 0) {
      gl.issue(read_pixel_call(pixel, way.target == Target::Float));
    }
  });
  experiment.back().check = check.check;
  return experiment;
}

const SeenPrimitive& wrong_primitive(const Trial& trial) {
  const SeenPrimitive* wrong = &trial.prediction.seen_primitives.front();
  for (const SeenPrimitive& primitive : trial.prediction.seen_primitives) {
    if (primitive.fed_back && *primitive.fed_back < trial.outcome.wrong_value) wrong = &primitive;
  }
  return *wrong;
}

}  // namespace

std::vector<std::function<Experiment()>> restatements(const Trial& trial,
                                                      const Capabilities& capabilities) {
  if (trial.prediction.seen_primitives.empty() ||
      check_kind_of(trial.experiment) == CheckKind::Error)
    return {};
  const SeenPrimitive& primitive = wrong_primitive(trial);
  const bool shows_lighting =
      trial.traits().has(Trait::FragmentProgram) || !primitive.state->shader;
  if (!shows_lighting || vertex_program_of(*primitive.state)) return {};

  std::vector<std::function<Experiment()>> all;
  const auto add = [&](const Choice& choice) {
    all.emplace_back([=, &trial, &primitive, &capabilities] {
      return restated(trial, primitive, choice, capabilities);
    });
  };
  const std::size_t vertices = std::min<std::size_t>(primitive.inputs.size(), 4);
  for (const Way& way : ways_within(trial, capabilities.profile)) {
    if (way.traits.has(Trait::AfterDraw)) {
      const Shape shape =
          vertices == 1 || way.traits.has(Trait::Raster) ? Shape::Point : Shape::Whole;
      for (const auto& earlier : trial.prediction.earlier_states)
        add({way, shape, 0, earlier.get()});
      continue;
    }
    for (const Shape shape : {Shape::Baked, Shape::Point, Shape::Side, Shape::Facet}) {
      for (std::size_t vertex = vertices; vertex-- > 0 && (!is_a_triangle(shape) || vertices > 2);)
        add({way, shape, vertex});
    }
    if (!way.traits.has(Trait::Raster)) add({way, Shape::Whole, 0});
  }
  return all;
}

}  // namespace lightcts::harness::diagnosis
