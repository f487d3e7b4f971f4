// Vertex arrays, in client memory or in buffer objects.
#pragma once

#include <map>
#include <memory>

#include "reference/state/state.hpp"

namespace lightcts::reference {

using SharedValues = std::shared_ptr<const std::vector<double>>;

struct Array {
  bool enabled = false;
  std::size_t size = 0;
  std::size_t stride = 0;  // in values
  GLenum type = GL_FLOAT;
  SharedValues values;
  bool in_buffer = false;
};

/// A copy is a snapshot, which is what a display list keeps. Pointers into a buffer object start
/// at its beginning, and its data is given before them.
class Arrays {
 public:
  /// Takes the calls that set array state, and says whether this was one.
  bool set(const Call& call);

  /// Whether there are positions, and every enabled array has the elements that the draw names.
  bool suffice_for(const Call& draw) const;
  /// Whether a buffer is bound there that no array points into yet.
  bool may_fill(GLenum target) const;

  /// Positions, normals and colours.
  std::array<const Array*, 3> all() const { return {&position_, &normal_, &colour_}; }

  /// The elements that glDrawArrays, glDrawElements or glArrayElement names, in order.
  std::vector<std::size_t> elements_of(const Call& draw) const;

  /// Makes an element's normal and colour current, and returns its position.
  Vec4 fetch(std::size_t element, State& state, const Profile& profile) const;

  /// After a draw, the current values that came from arrays are indeterminate in old versions.
  void settle(State& state, const Current& before, const Profile& profile) const;

 private:
  bool has_buffer(GLenum target) const { return bound_.contains(target) && bound_.at(target) != 0; }
  Array* array_named(GLenum name);
  void point(Array& array, const Call& call, int size, std::size_t type_position);

  Array position_, normal_, colour_;
  std::map<GLenum, int> bound_;
  std::map<int, SharedValues> buffers_;
};

}  // namespace lightcts::reference
