// Keeps a sequence off what the specification leaves undefined and the reference cannot see: the
// order and nesting of calls.
#pragma once

#include <map>

#include "harness/fuzz/sequence.hpp"

namespace lightcts::harness::fuzz {

/// Only a convex polygon has a defined picture, so there is one quadrilateral. This is the vertex
/// that comes after `earlier` others in a primitive of `mode`.
Call corner_of_quadrilateral(GLenum mode, int earlier);

class Fence {
 public:
  /// Takes the call as the next one if its effect is defined, and says whether it did.
  bool admit(const Call& call);

  /// The calls that end an open primitive, list and feedback.
  Sequence closing_calls() const;

 private:
  /// What a pop can bring back.
  struct Restorable {
    std::size_t matrix_stack = 0;
    bool has_raster_colour = false;  // a reused context starts with an old one
  };

  /// What commands change when they run.
  struct Progress : Restorable {
    std::optional<GLenum> primitive;
    int vertices = 0;  // of that primitive
    std::optional<int> vertices_fed_back;
    /// For each matrix on each stack, how many products it is made of.
    std::array<std::vector<int>, 3> products = {{{0}, {0}, {0}}};
    std::vector<std::pair<GLbitfield, Restorable>> saved;
  };

  struct Compilation {
    GLuint name;
    bool also_executes;
    bool in_primitive = false;
    Sequence calls;
  };

  struct Array {
    bool enabled = false;
    std::size_t elements = 0;
  };

  bool in_primitive() const;
  bool arrays_suffice(const Call& draw) const;
  bool may_compile(const Call& call) const;
  bool admit_unlisted(const Call& call);
  bool admit_render_mode(const Call& call);
  bool run(const Call& call, Progress& progress, int& budget) const;
  static bool run_geometry(const Call& call, Progress& progress);
  static bool run_stacks(const Call& call, Progress& progress);

  Progress progress_;
  std::optional<Compilation> compiling_;
  std::map<GLuint, Sequence> lists_;
  std::array<Array, 3> arrays_;  // vertex, normal, colour
  bool has_feedback_buffer_ = false;
};

/// The calls that a fence admits, then its closing calls.
Sequence fenced(const Sequence& sequence);

}  // namespace lightcts::harness::fuzz
