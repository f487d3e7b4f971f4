// What each form of a command means, in plain commands.
#pragma once

#include "reference/forms/families.hpp"
#include "reference/state/arrays.hpp"

namespace lightcts::reference {

using Calls = std::vector<Call>;

/// The calls that the specification gives the same effect. None if that effect is undefined.
std::optional<Calls> plain_equivalent(const Call& form, const State& state, const Arrays& arrays,
                                      const Profile& profile);

/// The same for the families that set arrays up, and that draw from them.
Calls plain_array_setup(const Call& form, const Arrays& arrays);
std::optional<Calls> plain_draws(const Call& form, const Arrays& arrays);

/// A letter for each argument of a draw from arrays:
///   m mode   f first   c count   t type of indices   o their offset, or that of stored draws
///   b base vertex   i instances   e base instance   l lowest index   h highest index
///   d number of draws   a where that number is   s their stride   k the stride of modes
std::string_view roles_of(Op draw);

/// One of glInterleavedArrays's formats. Each part follows the one before it.
struct Interleaving {
  std::string_view name;
  GLenum format;
  int texture_size, colour_size;
  bool has_normals;
  int position_size;
  GLenum colour_type = GL_FLOAT;
};

inline constexpr Interleaving interleavings[] = {
    {"V2F", GL_V2F, 0, 0, false, 2},
    {"V3F", GL_V3F, 0, 0, false, 3},
    {"C4UB_V2F", GL_C4UB_V2F, 0, 4, false, 2, GL_UNSIGNED_BYTE},
    {"C4UB_V3F", GL_C4UB_V3F, 0, 4, false, 3, GL_UNSIGNED_BYTE},
    {"C3F_V3F", GL_C3F_V3F, 0, 3, false, 3},
    {"N3F_V3F", GL_N3F_V3F, 0, 0, true, 3},
    {"C4F_N3F_V3F", GL_C4F_N3F_V3F, 0, 4, true, 3},
    {"T2F_V3F", GL_T2F_V3F, 2, 0, false, 3},
    {"T4F_V4F", GL_T4F_V4F, 4, 0, false, 4},
    {"T2F_C4UB_V3F", GL_T2F_C4UB_V3F, 2, 4, false, 3, GL_UNSIGNED_BYTE},
    {"T2F_C3F_V3F", GL_T2F_C3F_V3F, 2, 3, false, 3},
    {"T2F_N3F_V3F", GL_T2F_N3F_V3F, 2, 0, true, 3},
    {"T2F_C4F_N3F_V3F", GL_T2F_C4F_N3F_V3F, 2, 4, true, 3},
    {"T4F_C4F_N3F_V4F", GL_T4F_C4F_N3F_V4F, 4, 4, true, 4},
};

}  // namespace lightcts::reference
