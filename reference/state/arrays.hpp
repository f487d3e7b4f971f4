// Vertex arrays, in client memory or in buffer objects.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "reference/state/state.hpp"

namespace lightcts::reference {

using SharedBytes = std::shared_ptr<const std::vector<std::byte>>;

struct Array {
  bool enabled = false;
  std::size_t size = 0;
  bool is_bgra = false;
  GLenum type = GL_FLOAT;
  std::size_t stride = 0, offset = 0;  // in bytes
  int buffer = 0;
  SharedBytes client_bytes;
};

/// The elements of one primitive, or of a run of separate ones.
using Elements = std::vector<std::size_t>;

/// A copy is a snapshot, which is what a display list keeps.
class Arrays {
 public:
  /// Takes the calls that set array state, and says whether this was one.
  bool set(const Call& call);
  /// Whether the effect of a call that sets array state, or that draws from it, is defined.
  bool allow(const Call& call) const;

  /// Positions, normals and colours.
  std::array<const Array*, 3> all() const;
  int bound(GLenum target) const;
  int array_object() const { return object_; }
  bool restarts() const { return restarts_; }

  /// `count` values from the buffer at `target`; none unless it has them all.
  std::optional<std::vector<double>> read(GLenum target, std::size_t offset, std::size_t count,
                                          GLenum type) const;

  /// What glDrawArrays, glDrawElements or glArrayElement names, split where a primitive restarts.
  std::vector<Elements> elements_of(const Call& draw) const;

  /// An element of one of `all`, as it was given.
  std::vector<double> given(const Array& array, std::size_t element) const;

  /// Makes an element's normal and colours current, and returns its position.
  Vec4 fetch(std::size_t element, State& state, const Profile& profile) const;

  /// After a draw, the current values that came from arrays are indeterminate in old versions.
  void settle(State& state, const Current& before, const Profile& profile) const;

 private:
  /// What an array object holds.
  struct Layout {
    Array position, normal, colour, secondary_colour;
    int index_buffer = 0;
  };

  struct Saved {
    Layout layout;
    int array_buffer;
  };

  Array* array_named(GLenum name);
  void point(Array& array, const Call& call, int size, std::size_t type_position);
  void fill(const Call& call);
  const std::vector<std::byte>* bytes_of(const Array& array) const;
  Vec4 element_of(const Array& array, std::size_t element, const Profile& profile) const;
  std::optional<std::vector<double>> indices_of(const Call& draw) const;
  bool suffice_for(const Call& draw) const;

  Layout layout_;
  int object_ = 0;
  std::map<int, Layout> unbound_objects_;
  std::vector<Saved> client_stack_;
  std::map<GLenum, int> bound_;
  std::map<int, SharedBytes> buffers_;
  bool restarts_ = false;
  double restart_index_ = 0;
  std::optional<std::pair<std::size_t, std::size_t>> locked_;  // from, and up to
};

}  // namespace lightcts::reference
