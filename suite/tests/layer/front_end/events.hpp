// The hook points. At each, the right outcome has been worked out but has not yet taken effect.
#pragma once

#include <string>
#include <tuple>

#include "suite/tests/layer/front_end/draw.hpp"
#include "suite/tests/layer/shim/call.hpp"
#include "suite/tests/layer/shim/hook.hpp"

namespace lightcts::layer {

/// A new context's state.
struct Initial {
  State& state;
};

/// A call made while a display list is open.
struct Compiling {
  const Call& call;
  bool recorded;
  bool executed;
  bool copies_values = true;
};

/// A call about to run, directly or from a list.
struct Running {
  Call& call;
  bool refused;  // for being between glBegin and glEnd
};

struct Raising {
  GLenum error;
  bool kept;  // false while an earlier error is unread
};

/// A command that sets state.
struct Setting {
  const Call& call;
  Group group = Group::Other;
  Slot slot;
  GLenum type = GL_FLOAT;
  bool scalar = true;
  Kind kind = Kind::Number;
  int count = 0;  // 0 for an unknown name
  Vec given;      // as in the call
  Vec converted;
  Vec value;  // in eye space
  GLenum error = GL_NO_ERROR;
  bool stored = true;
};

enum class Cause { Command, Tracking, Pop, EndOfArrays };

/// A change to one slot.
struct Write {
  Slot slot;
  Vec value;
  Cause cause = Cause::Command;
  bool skipped = false;
  GLbitfield popped = 0;
};

struct Query {
  const Call& call;
  Group group = Group::Other;
  Slot slot;
  GLenum type = GL_FLOAT;
  Kind kind = Kind::Number;
  int count = 0;  // how many values are written
  Vec kept;
  Vec answer;
  GLenum error = GL_NO_ERROR;
};

/// One vertex's attribute, read from an array.
struct Fetch {
  GLenum array;
  GLenum type;
  int size;
  bool interleaved;
  Vec given;
  Vec value;
};

/// The numbers of a form such as glColor3usv, as floats.
struct FormRead {
  const Call& call;
  Vec numbers;
};

struct EyeVertex {
  const Draw& draw;
  const Vertex& vertex;
  Vec position;     // divided by w
  Vec transformed;  // the normal, before it is rescaled or normalised
  double rescale;
  Vec normal;
};

struct Light {
  int number;
  Vec ambient, diffuse, specular, position, direction;
  double exponent, cutoff, constant, linear, quadratic;
};

/// One side of one vertex, once every light has been added.
struct Sum {
  const Draw& draw;
  const EyeVertex& eye;
  bool back;
  Material material;
  Vec normal;
  Vec emission, scene_ambient, ambient, diffuse, specular;
  double alpha;
  bool separate_specular;
  bool clamps;
};

/// The directions between one light and one vertex.
struct Geometry {
  const Sum& sum;
  Light light;
  Vec to_light, to_viewer, spot_axis;
  double distance;
};

struct Factors {
  const Geometry& geometry;
  double n_dot_l, n_dot_h, spot_cosine;  // before they are clamped
  double attenuation, spot, diffuse, specular;
};

/// What one light adds.
struct Terms {
  const Factors& factors;
  Vec ambient, diffuse, specular;
};

/// The choice of colours for one primitive.
struct Shading {
  const Draw& draw;
  const Primitive& primitive;
  bool faces_back;
  bool primary_from_back, secondary_from_back;
  bool flat_primary, flat_secondary;
};

struct Shaded {
  const Draw& draw;
  std::vector<Corner> corners;
};

/// Whether the rasteriser adds the secondary colour.
struct ColourSum {
  const Draw& draw;
  bool on;
};

/// The real driver now has the state that a program may read.
struct HandedDown {};

/// The source of a GLSL shader or an ARB program.
struct ProgramText {
  std::string text;

  void replace(const std::string& from, const std::string& to);
};

struct ContextCreation {
  bool es = false;
  bool core = false;
  bool names_a_version = false;
  std::size_t others = 0;   // that exist now
  std::size_t earlier = 0;  // that this process has made
  bool refused = false;
};

/// These two see every call, also when the real driver does the lighting.
struct Before {
  Call& call;
};
struct After {
  Call& call;
};

using Hooks = std::tuple<Hook<Initial>, Hook<Compiling>, Hook<Running>, Hook<Raising>,
                         Hook<Setting>, Hook<Write>, Hook<Query>, Hook<Fetch>, Hook<FormRead>,
                         Hook<Draw>, Hook<EyeVertex>, Hook<Geometry>, Hook<Factors>, Hook<Terms>,
                         Hook<Sum>, Hook<Shading>, Hook<Shaded>, Hook<ColourSum>, Hook<HandedDown>,
                         Hook<ProgramText>, Hook<ContextCreation>, Hook<Before>, Hook<After>>;

}  // namespace lightcts::layer
