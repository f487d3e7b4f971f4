// Keeps shown windows apart, whichever worker or run they belong to.
#pragma once

#include <cstdint>

namespace lightcts::harness {

/// Holds the lowest number that no other does on this machine. It locks that byte past the end of
/// the program's own file, so nothing is written, and a crash frees it.
class ScreenPlace {
 public:
  ScreenPlace();
  ~ScreenPlace();
  ScreenPlace(const ScreenPlace&) = delete;
  ScreenPlace& operator=(const ScreenPlace&) = delete;

  int number() const { return number_; }

 private:
  std::intptr_t file_;
  int number_ = 0;
};

}  // namespace lightcts::harness
