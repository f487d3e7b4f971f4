// Random sequences, and what keeps them defined.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <bit>

#include "harness/fuzz/defined_calls.hpp"
#include "harness/fuzz/generator.hpp"

namespace lightcts::harness::fuzz {
namespace {

using reference::Api;

// By name, since a command's number changes when another is added.
std::string bits_of(const Call& call) {
  const reference::Command& command = reference::command(call.op);
  std::string text = fmt::format("{} {:x} {:x} ", command.name, call.type, call.data.size());
  const auto add = [&](double value) {
    text += fmt::format("{:x} ", std::bit_cast<std::uint64_t>(value));
  };
  for (std::size_t i = 0; i < command.arguments().size(); ++i) add(call.arguments[i]);
  std::ranges::for_each(call.data, add);
  return text;
}

// FNV-1a.
std::uint64_t digest_of_first_sequences(Api api, std::uint64_t seed) {
  std::uint64_t digest = 0xCBF29CE484222325;
  for (std::uint64_t number = 1; number <= 200; ++number) {
    for (const Call& call : random_sequence(api, seed, number)) {
      for (const char letter : bits_of(call)) {
        digest = (digest ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
      }
    }
  }
  return digest;
}

// These may change with the generator, and never with the platform or the compiler.
TEST(RandomSequence, IsTheSameEverywhere) {
  EXPECT_EQ(digest_of_first_sequences(Api::Gl, 1), 11393704866221354536U);
  EXPECT_EQ(digest_of_first_sequences(Api::Gles1, 1), 10259135379773703974U);
  EXPECT_EQ(digest_of_first_sequences(Api::Gl, 4294967295), 10465108667053069641U);
}

TEST(RandomSequence, IsDefinedAndHoldsOnlyTameNumbers) {
  for (const Api api : {Api::Gl, Api::Gles1}) {
    for (std::uint64_t number = 1; number <= 300; ++number) {
      const Sequence sequence = random_sequence(api, 2, number);
      ASSERT_TRUE(only_defined_calls(sequence) == sequence) << number;
      for (const Call& call : sequence) {
        ASSERT_TRUE(fullest_profile(api).has(reference::command(call.op).feature));
        if (call.element_type() != GL_FLOAT) continue;
        for (const double value : call.data) ASSERT_EQ(value * 16, std::round(value * 16));
      }
    }
  }
}

TEST(RandomSequence, ReachesEveryTag) {
  Tags seen;
  for (std::uint64_t number = 1; number <= 300; ++number) {
    for (const Api api : {Api::Gl, Api::Gles1})
      seen |= tags_of(random_sequence(api, 3, number), api);
  }
  EXPECT_EQ(seen.list(), Tags::all().list());
}

TEST(RandomSequence, KeepsToItsTheme) {
  const Tags theme = Tag::Tracking | Tag::MaterialColor | Tag::Color | Tag::List;
  EXPECT_EQ(tags_of(themed_sequence(Api::Gl, 1, theme, 500), Api::Gl).list(), theme.list());
}

struct Refusal {
  const char* what;
  Sequence before;
  Call refused;
};

TEST(DefinedCalls, RefusesWhatIsUndefined) {
  const Call begin{Op::Begin, {GL_POINTS}}, vertex{Op::Vertex3f}, end{Op::End};
  const Call compile{Op::NewList, {2, GL_COMPILE}}, end_list{Op::EndList}, call{Op::CallList, {2}};
  const Call push{Op::PushMatrix}, scale{Op::Scalef, {2, 2, 2}};
  const Call projection{Op::MatrixMode, {GL_PROJECTION}};
  const Call one_vertex{Op::VertexPointer, {3, GL_FLOAT}, {1, 2, 3}, GL_FLOAT};
  const Call use_vertices{Op::EnableClientState, {GL_VERTEX_ARRAY}};
  const Call use_normals{Op::EnableClientState, {GL_NORMAL_ARRAY}};
  const Call raster_colour{Op::GetFloatv, {GL_CURRENT_RASTER_COLOR, 4}};
  const Refusal refusals[] = {
      {"a vertex outside a primitive", {}, vertex},
      {"the same from a list", {compile, vertex, end_list}, call},
      {"a list that calls itself", {compile}, call},
      {"a list that leaves a primitive open", {compile, begin}, end_list},
      {"a list that ends another's primitive", {compile}, end},
      {"a list's primitive inside another", {compile, begin, end, end_list, begin}, call},
      {"client state in a primitive", {begin}, use_vertices},
      {"reading errors in a primitive", {begin}, {Op::GetError}},
      {"a polygon that may not be convex", {{Op::Begin, {GL_POLYGON}}}, vertex},
      {"a third projection matrix", {projection, push}, push},
      {"the same from a list", {compile, push, {Op::PopMatrix}, end_list, projection, push}, call},
      {"the same after a pop brought the mode back",
       {projection,
        push,
        {Op::PushAttrib, {GL_TRANSFORM_BIT}},
        {Op::MatrixMode, {GL_MODELVIEW}},
        {Op::PopAttrib}},
       push},
      {"a long product of matrices", {scale, scale, scale, scale}, scale},
      {"reading past an array", {one_vertex, use_vertices}, {Op::DrawArrays, {GL_POINTS, 0, 2}}},
      {"an array with no pointer",
       {one_vertex, use_vertices, use_normals},
       {Op::DrawArrays, {GL_POINTS, 0, 1}}},
      {"feedback with no buffer", {}, {Op::RenderMode, {GL_FEEDBACK}}},
      {"an earlier sequence's raster colour", {}, raster_colour},
  };
  for (const Refusal& refusal : refusals) {
    DefinedCalls defined;
    for (const Call& earlier : refusal.before) EXPECT_TRUE(defined.admit(earlier)) << refusal.what;
    EXPECT_FALSE(defined.admit(refusal.refused)) << refusal.what;
  }
}

TEST(DefinedCalls, ClosesWhatIsLeftOpen) {
  const Sequence open = {{Op::NewList, {1, GL_COMPILE}}, {Op::Begin, {GL_POINTS}}};
  EXPECT_TRUE(only_defined_calls(open) == Sequence({open[0], open[1], {Op::End}, {Op::EndList}}));
}

}  // namespace
}  // namespace lightcts::harness::fuzz
