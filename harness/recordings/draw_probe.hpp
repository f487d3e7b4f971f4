// Tests one of a program's draws: its first polygon, and then each sample as a point.
#pragma once

#include "harness/recordings/script.hpp"
#include "harness/recordings/views.hpp"

namespace lightcts::harness::recordings {

class DrawProbe {
 public:
  /// `state` is the program's, and `caller` the number of the glCallList that led to the draw. Its
  /// arrays, if it has any, must hold all that it reads.
  DrawProbe(const Draw& draw, const reference::State& state, std::optional<std::int64_t> caller,
            std::size_t most_samples, const reference::Profile& profile);

  /// `prepare` adds the calls that come just before the draw. Says whether any colour is fixed.
  bool write(Script& script, bool with_polygon, const std::function<void()>& prepare) const;

 private:
  void sample_arrays(std::size_t most_samples, const reference::Profile& profile);
  std::vector<Place> first_polygon() const;
  void project(Script& script, Call view) const;
  bool draw(Script& script, GLenum mode, std::size_t first, std::size_t count) const;

  const Draw& draw_;
  const reference::State& state_;
  std::optional<std::int64_t> caller_;
  std::vector<Place> places_;         // of the samples
  std::vector<Call> array_settings_;  // for client arrays that hold only the samples
};

}  // namespace lightcts::harness::recordings
