#include "harness/gl/memory_watch.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace lightcts::harness {
namespace {

TEST(MemoryWatch, TakesLargeContextsForNoGrowth) {
  MemoryWatch unaware, aware;
  unaware.start_again();
  aware.start_again();
  std::vector<char> context;
  aware.allow_for_context([&] { context.assign(std::size_t{150} << 20, 1); });
  EXPECT_TRUE(unaware.has_grown());
  EXPECT_FALSE(aware.has_grown());
  EXPECT_EQ(std::ranges::count(context, 0), 0);  // or the compiler might not allocate it
}

}  // namespace
}  // namespace lightcts::harness
