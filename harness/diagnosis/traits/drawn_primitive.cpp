#include "harness/diagnosis/traits/drawn_primitive.hpp"

#include "reference/render/programs.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Light;
using reference::State;
using reference::Vec3;
using reference::Vec4;

constexpr double slack = 1e-3;

// Besides light 5's diffuse colour.
const Traits traits_of_a_mix = {Trait::Material, Trait::Emission, Trait::SceneAmbient,
                                Trait::TwoSide};

/// Positive if the point is to the left of the edge that starts at `corner`.
double side_of_edge(const DrawnPrimitive& polygon, std::size_t corner, double x, double y) {
  const DrawnPrimitive::Vertex& from = polygon.vertices[corner];
  const DrawnPrimitive::Vertex& to = polygon.vertices[(corner + 1) % polygon.vertices.size()];
  return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
}

bool is_within(const DrawnPrimitive& polygon, double x, double y) {
  bool left = false, right = false;
  for (std::size_t i = 0; i < polygon.vertices.size(); ++i) {
    left |= side_of_edge(polygon, i, x, y) > slack;
    right |= side_of_edge(polygon, i, x, y) < -slack;
  }
  return left != right;
}

double distance_to_edge(const DrawnPrimitive::Vertex& from, const DrawnPrimitive::Vertex& to,
                        double x, double y) {
  const double dx = to.x - from.x, dy = to.y - from.y;
  const double along = ((x - from.x) * dx + (y - from.y) * dy) / std::max(dx * dx + dy * dy, slack);
  const double t = std::clamp(along, 0.0, 1.0);
  return std::hypot(from.x + t * dx - x, from.y + t * dy - y);
}

bool shows(const Vec4& colour, const Vec4& times = {1, 1, 1, 1}) {
  return std::ranges::any_of(rgb(colour) * rgb(times),
                             [](Interval channel) { return !channel.contains(0); });
}

bool is_unit(const Vec3& vector) { return std::abs(length(vector).middle() - 1) < slack; }

bool is_identity(const reference::Matrix& matrix) {
  for (std::size_t i = 0; i < 16; ++i) {
    if (!matrix.rows[i / 4][i % 4].widened(slack).contains(i % 5 == 0 ? 1 : 0)) return false;
  }
  return true;
}

Traits traits_of_light(const Light& light, const reference::Material& material, const Vec3& vertex,
                       const Vec3& normal) {
  using enum Trait;
  const bool is_directional = light.position[3].is(0);
  const bool is_spot = light.spot_cutoff.low <= 90;
  const Vec3 to_light =
      unit(is_directional ? xyz(light.position) : point_of(light.position) - vertex);
  const double incidence = dot(unit(normal), to_light).middle();
  Traits traits = LightOn;
  traits.add_if(shows(light.ambient, material.ambient), Ambient);
  traits.add_if(shows(light.diffuse, material.diffuse), Diffuse);
  if (shows(light.specular, material.specular)) {
    traits |= Specular;
    traits.add_if(!material.shininess.contains(1),
                  material.shininess.is(0) ? ZeroShininess : Shininess);
  }
  traits.add_if(incidence < slack, Behind);
  traits.add_if(std::abs(incidence) < 1 - slack || to_light[2].middle() < 1 - slack, Oblique);
  traits.add_if(!is_directional, Positional);
  traits.add_if(is_directional && !is_unit(xyz(light.position)), DirectionNotUnit);
  traits.add_if(!is_directional && !light.position[3].contains(1), LightW);
  if (is_spot) {
    traits.add_if(is_directional, DirectionalSpot);
    traits.add_if(!is_unit(light.spot_direction), AxisNotUnit);
    traits.add_if(dot(-to_light, unit(light.spot_direction)).middle() <
                      reference::cos_degrees(light.spot_cutoff).middle(),
                  OutsideCone);
  }
  return traits;
}

Traits traits_of_lit_vertex(const State& state, const Vec4& eye, bool is_back, Vec4& colour) {
  using enum Trait;
  const reference::Lighting& lighting = state.lighting;
  const reference::Material& material = is_back ? lighting.back : lighting.front;
  const Vec3 given = reference::VertexStage(state, {}).eye_normal(state);
  const Vec3 normal = is_back ? -given : given;
  Traits traits = Lit;
  traits.add_if(shows(material.emission), Emission);
  traits.add_if(shows(material.ambient, lighting.model.ambient), SceneAmbient);
  traits.add_if(!is_unit(state.current.normal), NormalNotUnit);
  for (const reference::Light& light : lighting.lights) {
    if (!light.enabled) continue;
    traits.add_if(traits.has(LightOn), TwoLights);
    traits |= traits_of_light(light, material, point_of(eye), normal);
  }
  // It starts black, so a bug that needs it is about it even where no light has any.
  traits.add_if(traits.has(LightOn) && shows(material.specular) && !state.on.colour_material,
                Specular);
  const reference::Colours lit = light_vertex(eye, normal, material, lighting);
  colour = extended(rgb(lit.primary) + lit.secondary, lit.primary[3]);
  traits.add_if(colour[0].is_undefined() || normal[0].is_undefined(), DividesByZero);
  traits.add_if(!length(point_of(eye)).widened(slack).contains(0), OffCentre);
  traits.add_if(traits.has({Specular, OffCentre}) && !lighting.model.local_viewer.is(0), Oblique);
  return traits;
}

Traits traits_of(const reference::Binding& binding, const VertexInput& vertex) {
  using enum Trait;
  const std::pair<std::string_view, Traits> words[] = {
      {"Ambient", Ambient},
      {"Diffuse", Diffuse},
      {"Specular", Specular},
      {"Emission", Emission},
      {"Shininess", Shininess},
      {"Position", Position},
      {"Half", {Position, Specular}},
      {"Spot", Spot},
      {"Direction", SpotDirection},
      {"Scene", {SceneAmbient, Emission}},
      {"Front", Material},
      {"Back", {Material, TwoSide}},
      {"Attenuation", Traits::tagged(tag::Attenuation) | SpotExponent}};
  if (binding.name == "ModelAmbient") return SceneAmbient;
  Traits traits;
  for (const auto& [word, meaning] : words)
    traits.add_if(binding.name.find(word) != std::string_view::npos, meaning);
  traits.add_if(is_per_light(binding), Trait::Light);
  traits.add_if(is_per_light(binding) && vertex.normal[0].middle() >= 1, OtherLight);
  return traits;
}

Traits traits_of_shape(const SeenPrimitive& primitive) {
  using enum Trait;
  Traits traits;
  traits.add_if(primitive.vertices.size() == 2, Line);
  traits.add_if(primitive.vertices.size() > 2, Polygon);
  traits.add_if(primitive.vertices.size() > 2 && primitive.is_clockwise(), Clockwise);
  traits.add_if(
      primitive.mode != GL_POINTS && primitive.mode != GL_LINES && primitive.mode != GL_TRIANGLES,
      Joined);
  traits.add_if(!std::ranges::all_of(primitive.vertices, &DrawnPrimitive::Vertex::is_inside),
                Clipped);
  traits.add_if(!is_identity(primitive.state->modelview.back()), Matrix);
  traits.add_if(!primitive.state->projection.back().rows[3][3].is(1), Perspective);
  return traits;
}

}  // namespace

bool DrawnPrimitive::covers(Pixel pixel) const {
  if ((is_raster_position && !has_bitmap) || fed_back) return false;
  const reference::Rect& view = state->viewport;
  if (pixel.x < view.x || pixel.x >= view.x + view.width || pixel.y < view.y ||
      pixel.y >= view.y + view.height) {
    return false;
  }
  if (std::ranges::any_of(vertices, &Vertex::is_behind_the_eye)) return true;
  const double x = pixel.x + 0.5, y = pixel.y + 0.5;
  if (vertices.size() > 2 && polygon_mode == GL_FILL) return is_within(*this, x, y);
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (distance_to_edge(vertices[i], vertices[(i + 1) % vertices.size()], x, y) < 0.75)
      return true;
  }
  return false;
}

Pixel DrawnPrimitive::middle() const {
  double x = 0, y = 0;
  for (const Vertex& vertex : vertices) {
    x += vertex.x / static_cast<double>(vertices.size());
    y += vertex.y / static_cast<double>(vertices.size());
  }
  const auto whole = [](double at) { return std::abs(at) < 1e6 ? static_cast<int>(at) : -1; };
  return {whole(std::floor(x)), whole(std::floor(y))};
}

bool DrawnPrimitive::is_clockwise() const {
  return (side_of_edge(*this, 0, vertices[2].x, vertices[2].y) < 0) != state->other.flips_y;
}

bool DrawnPrimitive::is_degenerate() const {
  return vertices.size() > 2 && state->viewport.width > 0 &&
         std::abs(side_of_edge(*this, 0, vertices[2].x, vertices[2].y)) < slack;
}

bool DrawnPrimitive::is_convex() const {
  return vertices.size() < 4 || std::ranges::all_of(vertices, [&](const Vertex& corner) {
           return is_within(*this, corner.x, corner.y);
         });
}

State SeenPrimitive::state_at(std::size_t vertex) const {
  State at = *state;
  at.lighting.front = inputs[vertex].front;
  at.lighting.back = inputs[vertex].back;
  at.current.colour = inputs[vertex].colour;
  at.current.normal = inputs[vertex].normal;
  return at;
}

double cancellation_in(const SeenPrimitive& primitive) {
  State state = primitive.state_at(0);
  if (!state.on.lighting) return 1;
  reference::Lighting& lighting = state.lighting;
  const auto brightness = [&] {
    const Vec3 normal = reference::VertexStage(state, {}).eye_normal(state);
    const Vec4 lit = light_vertex(state.modelview.back() * primitive.inputs[0].position, normal,
                                  lighting.front, lighting)
                         .primary;
    return std::max({1.0, lit[0].magnitude(), lit[1].magnitude(), lit[2].magnitude()});
  };
  const double as_it_is = brightness();
  std::vector<Vec4*> colours = {&lighting.front.ambient, &lighting.front.diffuse,
                                &lighting.front.emission, &lighting.model.ambient};
  for (reference::Light& light : lighting.lights)
    colours.insert(colours.end(), {&light.ambient, &light.diffuse});
  for (Vec4* colour : colours) {
    for (Interval& channel : *colour) channel = channel.magnitude();
  }
  return brightness() / as_it_is;
}

Traits traits_of(const SeenPrimitive& primitive) {
  Traits traits = traits_of_shape(primitive);
  if (const reference::Program* program = vertex_program_of(*primitive.state)) {
    using enum reference::Shader;
    traits.add_if(program->shader == RedFrontGreenBack || program->shader == PassesTheColour,
                  Trait::ReplacedStage);
    traits.add_if(program->shader == IndexesLights, {Trait::Light, Trait::Diffuse});
    traits.add_if(program->shader == IndexesLights && primitive.inputs[0].normal[0].middle() >= 1,
                  Trait::OtherLight);
    traits.add_if(program->shader == SkipsLights || program->shader == GeometryShowsAMix,
                  {Trait::Light, Trait::Diffuse, Trait::OtherLight});
    traits.add_if(program->shader == GeometryShowsAMix, traits_of_a_mix);
    traits.add_if(program->shader == ShowsMaxLights, Trait::Limit);
    traits.add_if(program->shader == ShowsNormalMatrix, Trait::Normal);
    traits.add_if(program->shader == ShowsNormalScale, Trait::Rescale);
    return program->binding ? traits | traits_of(*program->binding, primitive.inputs[0]) : traits;
  }
  if (const reference::Program* program = fragment_program_of(*primitive.state)) {
    using enum Trait;
    traits |= program->shader == reference::Shader::FragmentAddsColours ? Traits(FragmentProgram)
              : program->shader == reference::Shader::FragmentShowsBothLit
                  ? Traits(ReplacedStage)
                  : Traits{Light, Diffuse, OtherLight};
    traits.add_if(program->shader == reference::Shader::FragmentShowsAMix, traits_of_a_mix);
  }
  Vec4 first;
  for (std::size_t i = 0; i < primitive.inputs.size(); ++i) {
    const State state = primitive.state_at(i);
    const Vec4& position = primitive.inputs[i].position;
    Vec4 colour = state.current.colour;
    if (state.on.lighting) {
      traits |= traits_of_lit_vertex(state, state.modelview.back() * position,
                                     primitive.side == reference::Side::Back, colour);
    }
    if (i == 0) first = colour;
    traits.add_if(!position[3].contains(1), Trait::VertexW);
    for (std::size_t channel = 0; channel < colour.size(); ++channel) {
      const double value = colour[channel].middle();
      traits.add_if(value < -slack || value > 1 + slack, Trait::Saturated);
      traits.add_if(std::abs(value - first[channel].middle()) > 0.02, Trait::Gradient);
    }
  }
  return traits;
}

}  // namespace lightcts::harness::diagnosis
