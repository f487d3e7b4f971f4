// Putting a used context back into its initial state, which is cheaper than making a new one.
#pragma once

#include "harness/gl/driver.hpp"

namespace lightcts::harness {

/// Cases name their display lists from 1 to this.
inline constexpr GLuint last_list_name = 16;

class Reset {
 public:
  explicit Reset(const reference::Profile& profile);

  /// Returns what the driver then says of its errors and lighting state. A driver may be too wrong
  /// to be reset, and a change in this answer shows it.
  std::vector<double> apply(Driver& driver) const;

 private:
  void unwind(Driver& driver) const;

  reference::Profile profile_;
  std::vector<Call> settings_;
  std::vector<Call> queries_;
};

}  // namespace lightcts::harness
