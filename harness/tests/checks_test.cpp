// The checks, against a driver that gives the reference's own answers, or bends one.
#include <gmock/gmock.h>

#include "harness/cases/judge.hpp"
#include "harness/cases/pixel_trust.hpp"
#include "harness/check/check.hpp"
#include "harness/check/pattern.hpp"
#include "harness/check/probe.hpp"
#include "harness/gl/features.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"

namespace lightcts::harness {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class EchoDriver : public Driver {
 public:
  explicit EchoDriver(const reference::Profile& profile) : machine_(profile) {}

  Values execute(const Call& call, Guard /*guard*/) override {
    sent.push_back(call.op);
    const reference::Expected expected = machine_.apply(call);
    Values values;
    for (const Interval value : expected.values) values.push_back(value.middle() + offset);
    return call.op == Op::GetError ? errors : values;
  }

  std::optional<GLenum> execute_sweep(Call /*call*/, Sweep /*sweep*/) override { return offender; }

  std::vector<std::uint8_t> read_image(const Call& call) override {
    std::vector<std::uint8_t> image;
    for (const double value : execute(call, Guard::None))
      image.push_back(static_cast<std::uint8_t>(value));
    if (spoiled_byte) image[*spoiled_byte] += 3;
    return image;
  }

  bool owns_window() override { return has_window; }

  std::vector<Op> sent;
  double offset = 0;
  Values errors;
  std::optional<GLenum> offender;
  std::optional<std::size_t> spoiled_byte;
  bool has_window = true;

 private:
  reference::Machine machine_;
};

class Checks : public testing::Test {
 protected:
  results::CaseResult result() {
    results::CaseResult tallied;
    tally(gl.recording().trace, gl.profile(), tallied);
    return tallied;
  }

  Capabilities capabilities{.profile = profile_of(reference::Api::Gl, 11, "")};
  EchoDriver driver{capabilities.profile};
  std::vector<std::byte> memory = std::vector<std::byte>(4096);
  Gl gl{driver, capabilities, FlightRecorder(memory)};
};

TEST_F(Checks, RecordingAddsNoCall) {
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF), {30});
  EXPECT_THAT(driver.sent, ElementsAre(Op::Lightf, Op::GetLightfv));
  EXPECT_EQ(result().failed_checks, 0);
}

TEST_F(Checks, AFailureTellsItsCallsValuesAndCell) {
  driver.offset = -1;
  gl.Lightf(GL_LIGHT2, GL_SPOT_CUTOFF, 44.9);
  check(gl.GetLightiv(GL_LIGHT2, GL_SPOT_CUTOFF), {45});
  const results::CaseResult failed = result();
  ASSERT_EQ(failed.failures.size(), 1U);
  EXPECT_THAT(failed.failures[0].calls, ElementsAre("glLightf(GL_LIGHT2, GL_SPOT_CUTOFF, 44.9)",
                                                    "glGetLightiv(GL_LIGHT2, GL_SPOT_CUTOFF)"));
  EXPECT_EQ(failed.failures[0].expected, "45");
  EXPECT_EQ(failed.failures[0].observed, "44");
  EXPECT_GT(failed.margin, 1);
  EXPECT_THAT(failed.cells, ElementsAre(testing::FieldsAre(2, "GL_SPOT_CUTOFF", false)));
}

TEST_F(Checks, NaNFromTheDriverFailsWithAFiniteMargin) {
  driver.offset = std::nan("");
  check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF));
  EXPECT_EQ(result().failed_checks, 1);
  EXPECT_TRUE(std::isfinite(result().margin));
}

TEST_F(Checks, AnOpenOrContradictedCheckIsOurDefect) {
  EXPECT_THROW(check(gl.GetLightfv(GL_LIGHT0, GL_SPOT_CUTOFF), {90}), Defect);
  EXPECT_THROW(check_error(gl, GL_INVALID_ENUM), Defect);
  gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {2, 2, 2, 2});
  EXPECT_THROW(check(gl.GetLightiv(GL_LIGHT0, GL_DIFFUSE)), Defect);
  EXPECT_EQ(result().checks, 0);
}

TEST_F(Checks, AMissingFeatureIsASkipThatNamesIt) {
  EXPECT_THAT([&] { use_target(gl, Target::Float); },
              testing::ThrowsMessage<Skip>(HasSubstr("RGBA32F")));
  EXPECT_THAT([&] { gl.ProvokingVertex(0); },
              testing::ThrowsMessage<Skip>(HasSubstr("glProvokingVertex")));
  driver.has_window = false;
  EXPECT_THAT([&] { use_default_target(gl); }, testing::ThrowsMessage<Skip>(HasSubstr("hidden")));
}

TEST(PixelsThatCannotBeSeen, ExcuseNoWrongQuery) {
  const auto wrong = [](Op op) {
    return Step{.call = {op}, .is_checked = true, .expected = {.values = {1}}, .observed = {0}};
  };
  Trace pixel = {wrong(Op::ReadPixels)};
  EXPECT_THROW(distrust_pixels(pixel, Skip("covered")), Skip);
  Trace both = {wrong(Op::ReadPixels), wrong(Op::GetLightfv)};
  distrust_pixels(both, Skip("covered"));
  EXPECT_FALSE(both[0].has_failed());
  EXPECT_TRUE(both[1].has_failed());
}

TEST_F(Checks, ASweepsOffenceCountsEvenIfItDoesNotRepeat) {
  driver.errors = {GL_INVALID_ENUM};
  check_refuses_enums(gl, {Op::ShadeModel}, 0, 0, 99);
  EXPECT_EQ(result().failed_checks, 0);
  driver.offender = 7;
  check_refuses_enums(gl, {Op::ShadeModel}, 0, 0, 99);
  EXPECT_EQ(result().failures.at(0).summary, "the error after glShadeModel(7)");
}

TEST_F(Checks, OneWrongBackgroundPixelFailsAPattern) {
  use_default_target(gl);
  draw(gl, {.positions = {0, 0, 0, 4, 0, 0, 0, 4, 0}});
  driver.spoiled_byte = 4 * (surface_size * 9 + 5) + 1;
  check_pattern(gl);
  EXPECT_EQ(gl.recording().pattern->wrong_pixels, 1);
  EXPECT_GT(gl.recording().pattern->unconstrained_share, 0);
  EXPECT_THAT(result().failures.at(0).summary, HasSubstr("glReadPixels(5, 9, 1, 1"));
}

TEST_F(Checks, APatternThatIsMostlyOpenIsOurDefect) {
  use_default_target(gl);
  draw(gl, {.mode = GL_QUADS,
            .positions = {0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0},
            .colours = {0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1}});
  EXPECT_THROW(check_pattern(gl), Defect);
}

TEST_F(Checks, TheFlightRecordKeepsTheLastCallsWhenFull) {
  for (int i = 0; i < 100; ++i) gl.Lightfv(GL_LIGHT0, GL_SPOT_EXPONENT, {1.0 * i});
  EXPECT_EQ(last_calls(read_flight_record(memory).trace).back(),
            "glLightfv(GL_LIGHT0, GL_SPOT_EXPONENT, {99})");
}

TEST_F(Checks, ADamagedFlightRecordStillGivesAProgram) {
  use_default_target(gl);
  probe(gl);
  for (std::byte& spoiled : std::span(memory).first(1800)) {
    spoiled ^= std::byte{0xC5};
    const FlightRecord record = read_flight_record(memory);
    ASSERT_THAT(c_program("title", record.trace, record.profile), HasSubstr("int main"));
    spoiled ^= std::byte{0xC5};
  }
}

TEST_F(Checks, TextStaysTextInAProgram) {
  const std::string hostile = "\"); */ ?\?/\n\xFF";
  const Step source{.call = {Op::ShaderSource, {1, 1}, Values(hostile.begin(), hostile.end())}};
  const std::string program = c_program(hostile, {&source, 1}, gl.profile());
  EXPECT_THAT(program, testing::StartsWith("/* \"); _/ __/__\n"));
  EXPECT_THAT(program, HasSubstr(R"("\042); */ \077\077/\n")"));
}

TEST(Features, FollowTheVersionAndWholeExtensionNames) {
  using reference::Api;
  using reference::Source;
  EXPECT_FALSE(profile_of(Api::Gl, 11, "GL_EXT_rescale_normal_2").has(Feature::RescaleNormal));
  EXPECT_TRUE(profile_of(Api::Gl, 11, "GL_A GL_EXT_rescale_normal").has(Feature::RescaleNormal));
  EXPECT_EQ(profile_of(Api::Gl, 21, "GL_EXT_framebuffer_object").source(Feature::Framebuffers),
            Source::Ext);
  EXPECT_EQ(profile_of(Api::Gl, 30, "GL_EXT_framebuffer_object").source(Feature::Framebuffers),
            Source::Unsuffixed);
  EXPECT_FALSE(profile_of(Api::Gl, 21, "GL_ARB_texture_float").has(Feature::FloatTarget));
  EXPECT_FALSE(profile_of(Api::Gles1, 11, "").has(Feature::Rgb565Target));
}

}  // namespace
}  // namespace lightcts::harness
