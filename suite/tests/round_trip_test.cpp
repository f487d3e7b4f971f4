// Whatever a case or the fuzzer sends can be written to a file, and read back exactly.
#include <gtest/gtest.h>

#include <bit>

#include "harness/calls/reader.hpp"
#include "harness/calls/writer.hpp"
#include "harness/cases/case.hpp"
#include "harness/check/check.hpp"
#include "harness/diagnosis/experiments/experiment.hpp"
#include "harness/fuzz/generator.hpp"
#include "harness/gl/features.hpp"

namespace lightcts::harness::calls {
namespace {

using reference::Api;

bool are_identical(std::span<const double> a, std::span<const double> b) {
  return std::ranges::equal(a, b, [](double x, double y) {
    return std::isnan(x) ? std::isnan(y)
                         : std::bit_cast<std::uint64_t>(x) == std::bit_cast<std::uint64_t>(y);
  });
}

// The bytes that the driver gets. An integer has no sign of zero, and a null pointer no type.
bool sends_the_same(Call a, Call b) {
  const std::string_view letters = reference::command(a.op).arguments();
  for (Call* call : {&a, &b}) {
    const bool is_floating = call->element_type() == GL_FLOAT || call->element_type() == GL_DOUBLE;
    for (double& value : call->data) value = is_floating ? value : value + 0.0;
    for (std::size_t i = 0; i < letters.size(); ++i) {
      if (letters[i] != 'f' && letters[i] != 'd') call->arguments.at(i) += 0.0;
    }
  }
  const bool has_values = !a.data.empty() || a.output_count() > 0;
  return a.op == b.op && are_identical(a.arguments, b.arguments) && are_identical(a.data, b.data) &&
         (!has_values || a.element_type() == b.element_type());
}

testing::AssertionResult survive(const Lines& lines) {
  const Lines read = read_lines(numbered_text(lines), "written", true);
  if (read.size() != lines.size())
    return testing::AssertionFailure() << read.size() << " lines for " << lines.size();
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Line &a = lines[i], &b = read[i];
    if (a.kind != b.kind || a.surface != b.surface || a.guard != b.guard || a.sweep != b.sweep ||
        !sends_the_same(a.call, b.call))
      return testing::AssertionFailure()
             << line_text(a).substr(0, 200) << "\nbecame " << line_text(b).substr(0, 200);
  }
  return testing::AssertionSuccess();
}

Capabilities everything_of(Api api) {
  Capabilities capabilities{
      profile_of(api, api == Api::Gl ? 46 : 11,
                 "GL_OES_framebuffer_object GL_OES_rgb8_rgba8 GL_OES_vertex_array_object")};
  if (api == Api::Gl) {
    capabilities.profile.sources.fill(reference::Source::Unsuffixed);
    capabilities.profile.sources[static_cast<std::size_t>(Feature::FixedPoint)] =
        reference::Source::Missing;
  }
  capabilities.formats[static_cast<std::size_t>(Target::Float)].is_float = true;
  return capabilities;
}

class RoundTrip : public testing::TestWithParam<Api> {};

TEST_P(RoundTrip, OfEveryCase) {
  std::size_t cut_short = 0;
  for (const Case* each : cases_for(GetParam())) {
    Lines lines;
    for (const diagnosis::Action& action :
         diagnosis::rehearse(everything_of(GetParam()), [&](Gl& gl) {
           try {
             each->body(gl);
           } catch (const Skip&) {
             return;  // it needs what this API lacks
           } catch (const std::exception&) {
             ++cut_short;  // with no driver, every query gives 0
           }
         })) {
      lines.push_back({action.opens ? Line::Kind::Target : Line::Kind::Call, action.call,
                       action.guard, action.sweep, action.opens});
    }
    EXPECT_TRUE(survive(lines)) << each->name();
  }
  EXPECT_LT(cut_short, cases_for(GetParam()).size() / 20);
}

TEST_P(RoundTrip, OfRandomSequences) {
  for (std::uint64_t number = 1; number <= 1000; ++number) {
    Lines lines;
    for (const diagnosis::Action& action :
         diagnosis::rehearse(everything_of(GetParam()), [&](Gl& gl) {
           for (Call& call : fuzz::random_sequence(GetParam(), 19, number))
             gl.issue(std::move(call));
         })) {
      lines.push_back({.call = action.call});
    }
    ASSERT_TRUE(survive(lines)) << number;
  }
}

INSTANTIATE_TEST_SUITE_P(Both, RoundTrip, testing::Values(Api::Gl, Api::Gles1));

}  // namespace
}  // namespace lightcts::harness::calls
