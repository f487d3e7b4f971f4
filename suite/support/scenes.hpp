// Scenes that each let one term of the equation stand alone, and the vertices to light with them.
#pragma once

#include "suite/support/scene.hpp"

namespace lightcts::suite {

struct Scene {
  std::string_view name;
  const Rule* rule;
  void (*set_up)(Gl& gl, GLenum light);
  Apis apis = Apis::Both;
  GLenum winding = GL_NONE;  // of triangles to draw; with none, points
};

/// Those that are about one light, whichever it is given.
std::span<const Scene> light_scenes();
/// Those, and the ones about materials, the model, normals and sets of lights.
std::vector<Scene> all_scenes();

bool uses_a_light(const Scene& scene);

/// What every scene starts from: `start_dark` and `set_unlike_materials`.
void start_scene(Gl& gl, View view);

/// Vertices at all sorts of places and slants, some facing away and some in a narrow highlight.
std::span<const Sample> scene_samples();

}  // namespace lightcts::suite
