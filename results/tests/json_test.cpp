#include "results/io/json.hpp"

#include <cmath>

#include "results/tests/support.hpp"

namespace lightcts::results {
namespace {

/// Why a sound run is refused once `from` in its text is `to`.
std::string refusal_after(std::string_view from, std::string_view to) {
  std::string text = to_json_line(run_of({case_of("A.a", Pass), case_of("A.b", Fail)}));
  text.replace(text.find(from), from.size(), to);
  return error_of([&] { run_from_json(text); });
}

using JsonText = InFolder;

TEST_F(JsonText, ARunSurvivesTheRoundTrip) {
  auto run = samples::varied_run(folder);
  run.shard = Shard{2, 3};
  const std::string line = to_json_line(run);
  const auto back = run_from_json(line);
  EXPECT_EQ(to_json_line(back), line);
  EXPECT_EQ(back.shard->index, 2);
  EXPECT_EQ(back.cases[1].failures[0].calls[1], "glGetLightiv(GL_LIGHT0, GL_SPOT_CUTOFF)");
  EXPECT_EQ(back.cases[4].driver_output, "assertion failed\nin draw_feedback\n");
}

TEST_F(JsonText, WithoutCellsNothingElseIsLost) {
  auto run = samples::varied_run(folder);
  run.driver.renderer = R"(,"cells":[{}])";
  const std::string line = to_json_line(run);
  for (CaseResult& result : run.cases) result.cells.clear();
  ASSERT_NE(to_json_line(run), line);
  EXPECT_EQ(to_json_line(run_from_json(without_cells(line))), to_json_line(run));
}

TEST_F(JsonText, AnyBytesGiveOneValidLine) {
  DriverInfo driver{.renderer = std::string("\"\\\n\r\0\x7F é \xFF", 11)};
  const std::string line = to_json_line(driver);
  EXPECT_EQ(line.find_first_of("\r\n"), std::string::npos);
  EXPECT_EQ(driver_from_json(line).renderer, driver.renderer.replace(10, 1, "\xEF\xBF\xBD"));
}

TEST_F(JsonText, AMarginThatIsNoNumberStaysWrong) {
  for (const double margin : {std::nan(""), HUGE_VAL}) {
    EXPECT_GT(case_from_json(to_json_line(CaseResult{.margin = margin})).margin, 1);
  }
}

TEST_F(JsonText, UnknownMembersAreIgnored) {
  EXPECT_EQ(case_from_json(R"({"name":"A.a","status":"warn","rules":[],"later":[1]})").status,
            Warn);
}

TEST_F(JsonText, EveryTruncationIsRefused) {
  const std::string text = to_json_line(run_of({case_of("A.a", Pass)}));
  for (std::size_t size = 0; size < text.size(); ++size) {
    ASSERT_THAT(error_of([&] { run_from_json(text.substr(0, size)); }), HasSubstr("truncated"));
  }
}

TEST_F(JsonText, ForeignFilesAreRefused) {
  for (const char* text : {"[]", "3", R"({"format_version":1,"cases":[]})", R"({"suite":7})"}) {
    EXPECT_THAT(error_of([&] { run_from_json(text); }), HasSubstr("not a lightcts results file"));
  }
  EXPECT_THAT(error_of([] { run_from_json("\n<html>"); }),
              HasSubstr("not valid JSON in UTF-8: see line 2"));
}

TEST_F(JsonText, RefusalsNameTheCause) {
  EXPECT_THAT(refusal_after("\"format_version\":1", "\"format_version\":2"), HasSubstr("newer"));
  EXPECT_THAT(refusal_after("\"fail\"", "\"fine\""), HasSubstr("cases[1].status must be pass"));
  EXPECT_THAT(refusal_after("\"vendor\"", "\"maker\""), HasSubstr("driver lacks \"vendor\""));
  EXPECT_THAT(refusal_after("\"max_lights\":10", "\"max_lights\":3000000000"),
              HasSubstr("driver.max_lights must be a whole number"));
  EXPECT_THAT(refusal_after("2.5", "1e999"), HasSubstr("out of range"));
  EXPECT_THAT(refusal_after("A.b", "A.a"), HasSubstr("'A.a' twice"));
  EXPECT_THAT(refusal_after("{", R"({"shard":{"index":3,"count":2},)"), HasSubstr("shard 3/2"));
}

TEST_F(JsonText, LimitsAreEnforced) {
  const auto refusal = [](const std::string& text) {
    return error_of([&] { run_from_json(text); });
  };
  EXPECT_THAT(refusal(std::string(max_json_depth + 1, '[')), HasSubstr("nested too deeply"));
  EXPECT_THAT(refusal(std::string(max_json_values + 1, ',')), HasSubstr("too many values"));
  EXPECT_THAT(refusal(std::string(max_json_bytes + 1, ' ')), HasSubstr("too large"));
  const DriverInfo brackets{.vendor = "\"[[[[[[[[[[[[[[[[[[[[[[[["};
  EXPECT_EQ(driver_from_json(to_json_line(brackets)).vendor, brackets.vendor);
}

TEST_F(JsonText, PathsMustStayInTheFolder) {
  for (const char* path : {"../x.c", "a/../../x.c", "/x.c", "C:/x.c", "..\\x.c", "file:x", ".."}) {
    const std::string line = to_json_line(CaseResult{.reproducer = path});
    EXPECT_THAT(error_of([&] { case_from_json(line); }), HasSubstr("the run's folder")) << path;
  }
}

}  // namespace
}  // namespace lightcts::results
