#include "results/text/text.hpp"

#include "results/io/codec.hpp"
#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

TEST(Printable, KeepsOrdinaryText) { EXPECT_EQ(printable("Radeon™ <é> 💡"), "Radeon™ <é> 💡"); }

TEST(Printable, SpellsOutWhatCouldMislead) {
  EXPECT_EQ(printable(std::string("\x1B[2J\n\0", 6)), R"(\x1B[2J\x0A\x00)");
  EXPECT_EQ(printable("\xC2\x9B"), R"(\u009B)");
  EXPECT_EQ(printable(std::string{'\xE2', '\x80', '\xAE'}), R"(\u202E)");
  EXPECT_EQ(printable_lines("a\n\tb\r"), "a\n\tb\\x0D");
}

TEST(Printable, SpellsOutInvalidUtf8) {
  EXPECT_EQ(printable("\xFF"), R"(\xFF)");
  EXPECT_EQ(printable("\xE0\x80\xBC"), R"(\xE0\x80\xBC)");  // an overlong '<'
  EXPECT_EQ(printable("\xED\xA0\x80"), R"(\xED\xA0\x80)");  // a surrogate
  EXPECT_EQ(printable("\xF4\x90\x80\x80"), R"(\xF4\x90\x80\x80)");
  EXPECT_EQ(printable("x\xE2\x82"), R"(x\xE2\x82)");
}

TEST(Glob, MatchesTheWholeText) {
  EXPECT_TRUE(glob_matches("*Mesa 22.?.*", "4.5 Mesa Mesa 22.3.6"));
  EXPECT_TRUE(glob_matches("**", ""));
  EXPECT_FALSE(glob_matches("gl", "gles1"));
  EXPECT_FALSE(glob_matches("pipe*", "llvmpipe"));
  EXPECT_FALSE(glob_matches("a?", "a"));
}

TEST(Codec, GivesThePublishedCheckValues) {
  EXPECT_EQ(crc32_of("123456789"), 0xCBF43926);
  std::string text;
  for (const char* bytes : {"", "f", "fo", "foo", "foobar", "\xFF\xFE"}) {
    append_base64(text, bytes);
    text += ' ';
  }
  EXPECT_EQ(text, " Zg== Zm8= Zm9v Zm9vYmFy //4= ");
}

}  // namespace
}  // namespace lightcts::results
