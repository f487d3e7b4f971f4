#include "harness/gl/memory_fill.hpp"

#include <array>
#include <cstdlib>
#include <cstring>

namespace lightcts::harness {
namespace {

// Through volatile pointers, so that no compiler drops the writes or moves them into the caller.
void* (*const volatile set_bytes)(void*, int, std::size_t) = std::memset;

void fill_own_frame() {
  std::array<char, 16384> frame;
  set_bytes(frame.data(), 0x5A, frame.size());
}

void (*const volatile fill_stack)() = fill_own_frame;

}  // namespace

void fill_stack_if_asked() {
  static const bool is_asked = std::getenv(memory_fill_variable) != nullptr;
  if (is_asked) fill_stack();
}

}  // namespace lightcts::harness
