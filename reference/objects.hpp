// Named objects, which all contexts share: which exist, and what each program is.
#pragma once

#include <map>

#include "reference/render/programs.hpp"

namespace lightcts::reference {

class Objects {
 public:
  /// Whether the call names only objects that were made, and that are ready for it.
  bool are_ready_for(const Call& call, const State& state) const;

  /// Takes note of a call that makes, fills or binds an object.
  void apply(const Call& call, State& state, const Profile& profile);

 private:
  struct Object {
    Program program;
    int steps = 0;  // taken towards being usable, such as source and then compile
  };

  int steps_of(int name) const;

  std::map<int, Object> objects_;
  std::map<int, Op> makers_;
};

}  // namespace lightcts::reference
