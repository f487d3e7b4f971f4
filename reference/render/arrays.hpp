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
};

/// A copy is a snapshot, which is what a display list keeps. Pointers into a buffer object start
/// at its beginning, and its data is given before them.
class Arrays {
 public:
  /// Takes the calls that set array state, and says whether this was one.
  bool set(const Call& call);

  /// The elements that glDrawArrays, glDrawElements or glArrayElement names, in order.
  std::vector<std::size_t> elements_of(const Call& draw) const;

  /// Makes an element's normal and colour current, and returns its position.
  Vec4 fetch(std::size_t element, State& state, const Profile& profile) const;

  /// After a draw, the current values that came from arrays are indeterminate in old versions.
  void settle(State& state, const Current& before, const Profile& profile) const;

 private:
  Array* array_named(GLenum name);
  void point(Array& array, const Call& call, int size, std::size_t type_position);

  Array position_, normal_, colour_;
  std::map<GLenum, int> bound_;
  std::map<int, SharedValues> buffers_;
};

}  // namespace lightcts::reference
