// A context keeps a shader for each combination of state that it has met, and there are thousands.
#pragma once

#include <chrono>
#include <cstddef>

namespace lightcts::harness {

class MemoryWatch {
 public:
  /// Whether the process has grown by so much that its contexts are worth dropping. It is cheap.
  bool has_grown();

  /// Hands freed memory back to the system, and measures from what is left.
  void start_again();

 private:
  std::size_t floor_ = 0;
  std::chrono::steady_clock::time_point next_look_;
};

}  // namespace lightcts::harness
