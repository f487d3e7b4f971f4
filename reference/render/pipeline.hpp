// The commands that turn state into colours: in a frame, in feedback, or at the raster position.
#pragma once

#include <optional>

#include "reference/expected.hpp"
#include "reference/render/feedback.hpp"
#include "reference/render/frame.hpp"
#include "reference/state/arrays.hpp"
#include "reference/witness.hpp"

namespace lightcts::reference {

class Pipeline {
 public:
  /// Takes a call that raised no error, and says whether it was one that draws.
  bool draw(const Call& call, State& state, const Arrays& arrays, const Profile& profile);

  /// For glReadPixels and glRenderMode.
  Expected read_pixels(const Call& call) const;
  std::vector<Interval> set_render_mode(GLenum mode, std::size_t feedback_room);

  Frame frame;
  Witness* witness = nullptr;

 private:
  void draw_arrays(const Call& call, State& state, const Arrays& arrays, const Profile& profile);
  void draw_elements(GLenum mode, const Elements& elements, State& state, const Arrays& arrays,
                     const Profile& profile);
  void draw_bitmap(const Call& call, State& state, const Profile& profile);
  void finish(GLenum mode, std::span<const ShadedVertex* const> vertices, const State& state,
              const Profile& profile);
  ShadedVertex shade(const VertexStage& stage, const Vec4& position, const State& state) const;
  void add_vertex(const Vec4& position, const State& state);
  void add_evaluated_vertex(const Call& call, const State& state);
  void end(State& state, const Profile& profile);
  void set_raster_position(const Vec4& position, State& state) const;
  void set_window_position(State& state, const Profile& profile) const;

  // Between glBegin and glEnd.
  GLenum mode_ = GL_POINTS;
  std::optional<VertexStage> stage_;
  std::vector<ShadedVertex> vertices_;

  std::optional<Feedback> feedback_;
};

}  // namespace lightcts::reference
