// Keeps a sequence to calls whose order and nesting are defined on every driver. The reference
// follows the state; only the sizes that a sequence must stay within are counted here.
#pragma once

#include "harness/fuzz/sequence.hpp"
#include "reference/machine.hpp"

namespace lightcts::harness::fuzz {

/// Only a convex polygon has a defined picture, so there is one quadrilateral. This is the vertex
/// that comes after `earlier` others in a primitive of `mode`.
Call corner_of_quadrilateral(GLenum mode, int earlier);

class DefinedCalls final : private reference::Witness {
 public:
  DefinedCalls();
  DefinedCalls(const DefinedCalls&) = delete;
  DefinedCalls& operator=(const DefinedCalls&) = delete;

  /// Takes the call as the next one if its effect is defined, and says whether it did.
  bool admit(const Call& call);

  /// The calls that end an open primitive, list and feedback.
  Sequence closing_calls() const;

 private:
  struct Counts {
    GLenum primitive_mode = GL_POINTS;
    int vertices_in_primitive = 0;
    int vertices_fed_back = 0;
    /// For each matrix on each stack, how many products it is made of.
    std::array<std::vector<int>, 3> products = {{{0}, {0}, {0}}};
  };

  void executes(const Call& call, const reference::State& state, reference::ErrorSet errors,
                bool from_list) override;
  bool admit_call_of_a_list(const Call& call);
  bool is_in_primitive() const;
  bool may_compile(const Call& call) const;
  bool may_run(const Call& call, const reference::State& state) const;
  bool may_run_geometry(const Call& call, const reference::State& state) const;
  bool may_run_at_once(const Call& unlisted) const;

  reference::Machine machine_;
  Counts counts_;
  int calls_run_ = 0;        // since the last glCallList that was given
  bool are_all_fit_ = true;  // of those
};

/// The calls that DefinedCalls admits, then its closing calls.
Sequence only_defined_calls(const Sequence& sequence);

}  // namespace lightcts::harness::fuzz
