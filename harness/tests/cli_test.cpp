#include <gtest/gtest.h>

#include "harness/cli/console.hpp"
#include "harness/cli/selection.hpp"

namespace lightcts::harness {
namespace {

TEST(Filter, MatchesWholeNames) {
  EXPECT_TRUE(filter_matches("Spot.*", "Spot.Cone/Wide"));
  EXPECT_FALSE(filter_matches("Spot", "Spot.Cone"));
}

TEST(Filter, TakesAlternativesAndExceptions) {
  EXPECT_TRUE(filter_matches("A.*:B.*-*Slow", "B.Fast"));
  EXPECT_FALSE(filter_matches("A.*:B.*-*Slow", "B.Slow"));
  EXPECT_FALSE(filter_matches("A.*:B.*-*Slow", "C.Fast"));
  EXPECT_TRUE(filter_matches("-A.*:B.*", "C.Fast"));
  EXPECT_FALSE(filter_matches("-A.*:B.*", "B.Fast"));
}

TEST(ShellCommand, QuotesOnlyWhatNeedsIt) {
  const std::string line = shell_command({"lightcts", "--filter", "A.b/C", "my GPU", ""});
#ifdef _WIN32
  EXPECT_EQ(line, R"(lightcts --filter A.b/C "my GPU" "")");
#else
  EXPECT_EQ(line, "lightcts --filter A.b/C 'my GPU' ''");
  EXPECT_EQ(shell_command({"it's $HOME"}), R"('it'\''s $HOME')");
#endif
}

}  // namespace
}  // namespace lightcts::harness
