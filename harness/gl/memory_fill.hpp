// Makes a driver that reads uninitialised memory show it, by filling the heap and the stack.
#pragma once

namespace lightcts::harness {

/// glibc fills the heap if it is set.
inline constexpr const char* memory_fill_variable = "MALLOC_PERTURB_";

/// If that variable is set, fills the part of the stack that the next call will use.
void fill_stack_if_asked();

}  // namespace lightcts::harness
