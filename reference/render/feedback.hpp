// What feedback mode reports, for the type GL_3D_COLOR.
#pragma once

#include "reference/render/assembly.hpp"

namespace lightcts::reference {

class Feedback {
 public:
  explicit Feedback(std::size_t room) : room_(room) {}

  void add(std::span<const Corner> primitive);

  /// For what is not modelled.
  void leave_open() { rest_is_open_ = true; }

  /// What glRenderMode returns, then the buffer as far as the specification fixes it.
  std::vector<Interval> expected() const;
  bool may_overflow() const { return most_values_ > room_; }
  std::size_t size() const { return values_.size(); }

 private:
  void add_vertex(const Vec4& colour);

  std::size_t room_, most_values_ = 0;
  std::vector<Interval> values_;
  bool rest_is_open_ = false;
};

}  // namespace lightcts::reference
