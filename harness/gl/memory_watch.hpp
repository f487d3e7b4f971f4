// A context keeps a shader for each combination of state that it has met, and there are thousands.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>

namespace lightcts::harness {

class MemoryWatch {
 public:
  /// Whether the process has grown by so much that its contexts are worth dropping. It is cheap.
  bool has_grown();

  /// Runs `make`, and from then on leaves room for a pool of contexts of the size that it took.
  /// They would be made again at once, so it is no use to drop them for their own size.
  void allow_for_context(const std::function<void()>& make);

  /// Hands freed memory back to the system, and measures from what is left.
  void start_again();

 private:
  std::size_t floor_ = 0;
  std::size_t largest_context_ = 0;
  std::chrono::steady_clock::time_point next_look_;
};

}  // namespace lightcts::harness
