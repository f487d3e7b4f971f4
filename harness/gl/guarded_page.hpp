#pragma once

#include <cstddef>
#include <span>

namespace lightcts::harness {

/// Memory between two pages that cannot be read or written, so that an overrun crashes at once.
class GuardedPage {
 public:
  GuardedPage();
  ~GuardedPage();
  GuardedPage(const GuardedPage&) = delete;
  GuardedPage& operator=(const GuardedPage&) = delete;

  std::span<std::byte> bytes() const { return {start_ + size, size}; }

 private:
  static constexpr std::size_t size = 65536;  // a whole number of pages on every system
  std::byte* start_;
};

}  // namespace lightcts::harness
