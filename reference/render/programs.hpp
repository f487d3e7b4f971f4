// The programs that cases use. The reference has no compiler: it knows each by its text.
#pragma once

#include <string>

#include "reference/render/bindings.hpp"
#include "reference/render/lighting.hpp"

namespace lightcts::reference {

enum class Language { Glsl, Arb };

/// The programs that show no binding. A mix has the red of light 5's front diffuse product, the
/// green of the back's emission, and the blue of the scene's ambient.
enum class Shader {
  RedFrontGreenBack,
  PassesTheColour,
  ShowsMaxLights,
  IndexesLights,      // shows the diffuse colour of the light that the normal's x names
  ShowsNormalMatrix,  // the normal, transformed by it
  ShowsNormalScale,
  SkipsLights,             // red of light 2's diffuse colour, green of light 7's, blue of light 1's
  GeometryShowsAMix,       // for points, after a vertex shader
  FragmentShowsBothLit,    // (primary red, primary green, secondary green, 1)
  FragmentShowsLightFive,  // its diffuse colour
  FragmentShowsAMix,
  FragmentAddsColours,  // the primary one, and half of the secondary
};

/// What a geometry shader starts with, and so must the vertex shader beside it (GLSL 1.50, 3.3).
inline constexpr std::string_view glsl_1_50 = "#version 150 compatibility\n";

bool is_fragment_shader(Shader shader);
/// Empty if the language has no such program.
std::string source_of(Language language, Shader shader);

bool is_per_light(const Binding& binding);
std::span<const Binding> bindings_of(Language language);

/// A vertex program that makes the binding the colour. The normal's x, rounded down, is the number
/// of the light.
std::string source_of(Language language, const Binding& binding, int lights);

/// What a text was found to be: a shader, a binding, or neither.
struct Program {
  std::optional<Shader> shader;
  const Binding* binding = nullptr;

  bool is_for_fragments() const { return shader && is_fragment_shader(*shader); }
};

Program recognise(Language language, std::span<const double> characters, int lights);

/// Not yet clamped. Undefined where the program writes nothing, or is not known.
Vec4 vertex_colour(const Program& program, const State& state, bool of_the_back);
Vec4 fragment_colour(const Program& program, const Colours& colours, const State& state);

}  // namespace lightcts::reference
