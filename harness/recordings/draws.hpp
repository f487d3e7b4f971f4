// A program's draws, thinned to a few vertices that stand for the rest.
#pragma once

#include <memory>

#include "harness/gl/trace.hpp"

namespace lightcts::harness::recordings {

struct Numbered {
  Call call;
  std::int64_t number = 0;
};

using NumberedCalls = std::vector<Numbered>;

struct Sample {
  NumberedCalls before;  // what has set its normal, colour and material since the last sample
  Numbered vertex;
};

struct Draw {
  Numbered call;          // glBegin, a draw from arrays, or glEvalMesh
  std::int64_t last = 0;  // the number of its last call
  std::vector<Sample> samples;
  NumberedCalls after;
  std::shared_ptr<const reference::Arrays> arrays;  // null unless it draws from them
  bool is_evaluated = false;

  /// Calls that leave the state as the whole draw does.
  NumberedCalls effect() const;
};

/// The first samples are neighbours, so that they make a primitive.
inline constexpr std::size_t neighbouring_samples = 4;

bool sets_normal(Op op);
bool sets_colour(Op op);
bool sets_material(Op op);

/// Takes the calls from glBegin to glEnd, and keeps at most `most` vertices, evenly spread.
class Sampler {
 public:
  explicit Sampler(std::size_t most) : most_(most) {}

  bool is_open() const { return draw_.has_value(); }
  void begin(Numbered call);
  void add(Numbered call);
  Draw end(std::int64_t number);

 private:
  void halve();

  std::size_t most_;
  std::optional<Draw> draw_;
  std::size_t seen_ = 0, stride_ = 1;
};

/// The same choice among the elements of a draw from arrays.
reference::Elements sample_of(const reference::Elements& elements, std::size_t most);

}  // namespace lightcts::harness::recordings
