// Repairs for Mesa's bugs, one at a time. The `conforming` driver has them all at once.
#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

void round_integer_queries(Call& call) {
  const bool of_light = call.is(Command::GetLightiv);
  if (!of_light && !call.is(Command::GetMaterialiv)) return;
  const Description* row = describe(of_light ? Group::Light : Group::Material, call.name(1));
  if (!row || row->kind == Kind::Colour) return;
  std::array<GLfloat, 5> values{};
  values.fill(std::nanf(""));  // which a query that fails leaves alone
  (of_light ? real().GetLightfv : real().GetMaterialfv)(call.name(0), call.name(1), values.data());
  for (int i = 0; !std::isnan(values[i]); ++i) {
    store(call.pointer(2), GL_INT, i, saturated(std::round(values[i])));
  }
  call.done = true;
}

/// Swaps the name for one that the real driver refuses, so that lists and errors stay its own.
void refuse_vectors_in_scalar_calls(Call& call) {
  using enum Command;
  const auto spoil = [&](Group group, int argument) {
    const Description* row = describe(group, call.name(argument));
    if (!row || row->count > 1) call[argument] = GL_NONE;
  };
  if (call.is(Lightf, Lighti, Lightx)) spoil(Group::Light, 1);
  if (call.is(Materialf, Materiali, Materialx)) spoil(Group::Material, 1);
  if (call.is(LightModelf, LightModeli, LightModelx)) spoil(Group::Model, 0);
}

/// Draws from a copy of a client array of four floats.
void divide_array_by_w(Call& call) {
  if (real_integer(GL_VERTEX_ARRAY_SIZE) != 4 || real_integer(GL_VERTEX_ARRAY_TYPE) != GL_FLOAT ||
      real_integer(GL_VERTEX_ARRAY_STRIDE) != 0 || real_integer(GL_VERTEX_ARRAY_BUFFER_BINDING)) {
    return;
  }
  void* given = nullptr;
  LAYER_REAL(GetPointerv)(GL_VERTEX_ARRAY_POINTER, &given);
  if (!given || !real().IsEnabled(GL_VERTEX_ARRAY)) return;
  std::vector<GLfloat> divided(4 * (call.integer(1) + call.integer(2)));
  for (std::size_t i = 0; i < divided.size(); ++i) {
    const double w = load(given, GL_FLOAT, i | 3);
    store(divided.data(), GL_FLOAT, i, load(given, GL_FLOAT, i) / (w > 0 ? w : 1));
  }
  real().VertexPointer(4, GL_FLOAT, 0, divided.data());
  forward(call);
  real().VertexPointer(4, GL_FLOAT, 0, given);
  call.done = true;
}

void divide_vertices_by_w(Call& call) {
  if (call.is(Command::DrawArrays)) return divide_array_by_w(call);
  for (int i = 0; i < 4 && call.is(Command::Vertex4f) && call[3] > 0; ++i) call[i] /= call[3];
}

void refuse_removed_state(Call& call) {
  using enum Command;
  if (!current_context()->core || !call.is(GetBooleanv, GetIntegerv, GetFloatv, GetDoublev)) return;
  const GLenum name = call.name(0);
  if (name == GL_PROVOKING_VERTEX || name == GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION) return;
  if (describe(Group::Model, name) || describe(Group::Other, name)) call[0] = GL_NONE;
}

// Mesa gives programs 0 for the cosine of a cutoff of 180, so they get it from elsewhere.
constexpr int real_lights = 8;
constexpr int first_spare_parameter = 88;

void avoid_mesas_cosines(ProgramText& source) {
  const std::string light = "gl_LightSource[", cosine = ".spotCosCutoff";
  std::string& text = source.text;
  for (std::size_t end = 0; (end = text.find(cosine)) != std::string::npos;) {
    const std::size_t start = text.rfind(light, end);
    if (start == std::string::npos) break;
    text.replace(end, cosine.size(), ".spotCutoff))").insert(start, "cos(radians(");
  }
  for (int i = 0; i < real_lights; ++i) {
    source.replace("state.light[" + std::to_string(i) + "].spot.direction",
                   "program.env[" + std::to_string(first_spare_parameter + i) + "]");
  }
}

void publish_cosines() {
  for (int i = 0; i < real_lights; ++i) {
    std::array<GLfloat, 4> values{};
    real().GetLightfv(GL_LIGHT0 + i, GL_SPOT_DIRECTION, values.data());
    real().GetLightfv(GL_LIGHT0 + i, GL_SPOT_CUTOFF, &values[3]);
    values[3] = static_cast<GLfloat>(cos_degrees(values[3]));
    LAYER_REAL(ProgramEnvParameter4fvARB)
    (GL_VERTEX_PROGRAM_ARB, first_spare_parameter + i, values.data());
  }
}

void publish_cosines_before_draw(const Call& call) {
  using enum Command;
  if (current_context()->es || current_context()->core || current_context()->front_end) return;
  if (call.is(Begin, DrawArrays, DrawElements) && real().IsEnabled(GL_VERTEX_PROGRAM_ARB))
    publish_cosines();
}

Change spot_cosine_repair() {
  return Change([](ProgramText& source) { avoid_mesas_cosines(source); }) + [](HandedDown&) {
    publish_cosines();
  } + [](Before& b) { publish_cosines_before_draw(b.call); };
}

Change core_query_repair() {
  return [](Before& b) { refuse_removed_state(b.call); };
}

}  // namespace

Change repairs_beyond_the_front_end() { return spot_cosine_repair() + core_query_repair(); }

std::vector<Repair> repairs() {
  return {
      {"repair-integer-queries",
       {"query.int.rounding", "query.int.saturation"},
       [](Before& b) { round_integer_queries(b.call); }},
      {"repair-scalar-calls",
       {"error.scalar_call"},
       [](Before& b) { refuse_vectors_in_scalar_calls(b.call); }},
      {"repair-vertex-w", {"equation.vertex.w"}, [](Before& b) { divide_vertices_by_w(b.call); }},
      {"repair-spot-cosine", {"shader.glsl_state", "shader.program_state"}, spot_cosine_repair()},
      {"repair-core-queries", {"core.removed"}, core_query_repair()},
  };
}

}  // namespace lightcts::layer
