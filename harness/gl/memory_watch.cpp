#include "harness/gl/memory_watch.hpp"

#include <uv.h>

#include <algorithm>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lightcts::harness {
namespace {

constexpr std::size_t most_growth = std::size_t{60} << 20;
constexpr std::size_t most_contexts = 4;  // three that are kept, and a new one
constexpr std::chrono::milliseconds time_between_looks{50};

std::size_t resident_bytes() {
  std::size_t bytes = 0;
  return uv_resident_set_memory(&bytes) == 0 ? bytes : 0;
}

}  // namespace

bool MemoryWatch::has_grown() {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_look_) return false;
  next_look_ = now + time_between_looks;
  const std::size_t bytes = resident_bytes();
  if (floor_ == 0) floor_ = bytes;
  return bytes > floor_ + most_contexts * largest_context_ + most_growth;
}

void MemoryWatch::allow_for_context(const std::function<void()>& make) {
  const std::size_t before = resident_bytes();
  make();
  largest_context_ = std::max(largest_context_, std::max(resident_bytes(), before) - before);
}

void MemoryWatch::start_again() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  floor_ = resident_bytes();
}

}  // namespace lightcts::harness
