#include "results/tests/samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "results/findings/findings.hpp"

namespace lightcts::results::samples {
namespace {

std::uint8_t to_byte(double value) {
  return static_cast<std::uint8_t>(std::clamp(value, 0.0, 255.0));
}

void add_channel(PixelComparison& pixels, int seen, int low, int high) {
  pixels.observed.push_back(to_byte(seen));
  pixels.low.push_back(to_byte(low));
  pixels.high.push_back(to_byte(high));
}

void count_wrong_pixels(PixelComparison& pixels) {
  for (std::size_t at = 0; at < pixels.observed.size(); at += 4) {
    bool wrong = false;
    for (std::size_t i = at; i < at + 4; ++i) {
      wrong = wrong || pixels.observed[i] < pixels.low[i] || pixels.observed[i] > pixels.high[i];
    }
    pixels.wrong_pixels += wrong ? 1 : 0;
  }
}

void add_failure(CaseResult& result, const std::filesystem::path& folder) {
  result.status = Status::Fail;
  result.message = "GL_SPOT_CUTOFF of GL_LIGHT0: expected 45, got 44";
  result.failures.assign(
      3, {result.message,
          {"glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 44.9)", "glGetLightiv(GL_LIGHT0, GL_SPOT_CUTOFF)"},
          "45",
          "44"});
  result.checks = 16;
  result.failed_checks = 3;
  result.margin = 2;
  result.reproducer = write_reproducer(
      folder, result.name, "#include <stdio.h>\nint main(void) { return puts(\"</script>\"); }\n");
}

void add_cells(CaseResult& result, const std::string& pname, int lights, int wrong_light) {
  for (int light = 0; light < lights; ++light) {
    result.cells.push_back({light, pname, light != wrong_light});
  }
}

std::vector<CaseResult> varied_cases(const std::filesystem::path& folder) {
  CaseResult passing = case_of("Initial.Values", Status::Pass, {"first", "second"});
  add_cells(passing, "GL_AMBIENT", 10, -1);
  CaseResult failing = case_of("Query.Rounds/SpotCutoff", Status::Fail, {"first", "second"});
  add_failure(failing, folder);
  add_cells(failing, "GL_SPOT_CUTOFF", 10, 9);
  CaseResult right_pattern = case_of("Pattern.Sphere", Status::Pass, {"second"});
  right_pattern.pictures = {write_picture(folder, right_pattern.name, sphere(0, false))};
  right_pattern.checks = 65536;
  right_pattern.margin = 0.5;
  CaseResult wrong_pattern = case_of("Pattern.Awkward", Status::Fail);
  wrong_pattern.pictures = {write_picture(folder, wrong_pattern.name, awkward_pixels())};
  CaseResult crashed = case_of("Feedback.Lit", Status::Crash);
  crashed.message = "the worker died of SIGSEGV";
  crashed.driver_output = "assertion failed\nin draw_feedback\n";
  crashed.last_calls = {"glRenderMode(GL_FEEDBACK)", "glEnd()"};
  CaseResult skipped = case_of("Program.State", Status::Skip, {"optional"});
  skipped.message = "needs GL_ARB_vertex_program";
  return {passing,
          failing,
          right_pattern,
          wrong_pattern,
          crashed,
          skipped,
          case_of("Errors.Endless", Status::Timeout),
          case_of("Stale.Material", Status::Flaky),
          case_of("Advice.Taken", Status::Warn, {"advice"})};
}

}  // namespace

CaseResult case_of(std::string name, Status status, std::vector<std::string> rules) {
  CaseResult result{std::move(name), status, std::move(rules)};
  result.again = "lightcts run --filter " + result.name;
  result.seconds = 0.0025;
  return result;
}

CaseResult answered_case(std::string name, std::string wrong_answers) {
  CaseResult result = case_of(std::move(name), Status::Fail);
  result.checks = 10;
  result.tries = 1;
  result.calls = "3.0.0/0123abcd";
  result.wrong_answers = std::move(wrong_answers);
  return result;
}

CaseResult diagnosed_case(std::string name, const std::vector<std::string>& causes,
                          const std::string& rule) {
  CaseResult result = case_of(std::move(name), Status::Fail);
  for (const std::string& cause : causes) {
    const std::string symptom = cause.substr(4, cause.find_first_of("_/") - 4);
    result.causes.push_back({cause});
    result.evidence.push_back(
        {.name = cause,
         .symptom = symptom_from_string(symptom).value(),
         .summary = fmt::format("Wrong with {}.", cause.substr(cause.find('/') + 1)),
         .rule = rule,
         .calls = {"glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 44.9)",
                   "glGetLightiv(GL_LIGHT0, GL_SPOT_CUTOFF)"},
         .expected = "45",
         .observed = "44",
         .right = {"with glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 45)"}});
  }
  return result;
}

Run run_of(std::vector<CaseResult> cases) {
  Run run{.suite_version = "1.0.0",
          .driver = {"gl",
                     "Sample Vendor",
                     "samplepipe (256 bits)",
                     "2.1 Sample 22.3",
                     2,
                     1,
                     10,
                     true,
                     "egl",
                     "0: software",
                     "R8G8B8A8",
                     {"framebuffer objects"}},
          .machine = {"bench-1", "Linux 6.1", "x86_64", "Sample CPU"},
          .environment = {{"GALLIUM_DRIVER", "samplepipe"}},
          .command = "lightcts run",
          .started = "2026-01-31T09:30:00Z",
          .seconds = 2.5,
          .rules = {{"first", "an integer query rounds", {{"OpenGL 2.1", "6.1.2"}}},
                    {"second", "ambient light is added", {{"OpenGL 2.1", "2.14.1"}}}},
          .cases = std::move(cases)};
  run.total_cases = static_cast<int>(run.cases.size());
  for (const CaseResult& result : run.cases) run.selected.push_back(result.name);
  return run;
}

PixelComparison awkward_pixels() {
  PixelComparison pixels{.width = 16, .height = 8, .unconstrained_share = 0.0125};
  constexpr std::array<std::pair<int, int>, 7> offsets = {
      {{0, 0}, {-1, 1}, {-14, 14}, {-15, 0}, {-255, 255}, {0, 15}, {-3, 0}}};
  for (int i = 0; i < 4 * pixels.width * pixels.height; ++i) {
    const int seen = i % 8 == 3 ? 0 : i * 37 % 256;  // every other pixel has no alpha
    const auto [low, high] = i % 61 == 60 ? std::pair{2, 9} : offsets[i % 7];
    add_channel(pixels, seen, seen + low, seen + high);
  }
  count_wrong_pixels(pixels);
  return pixels;
}

PixelComparison sphere(int seed, bool wrong) {
  constexpr int size = 256;
  PixelComparison pixels{.width = size, .height = size, .unconstrained_share = 0.004};
  const double light_x = 0.6 * std::cos(seed);
  const double light_y = 0.6 * std::sin(seed);
  const std::array<double, 3> colour = {150 + 90 * std::sin(seed * 1.7), 150 + 90 * light_x, 180};
  for (int i = 0; i < size * size; ++i) {
    const int row = i / size;
    const double x = (i % size - 127.5) / 120;
    const double y = (row - 127.5) / 120;
    const double z2 = 1 - x * x - y * y;
    const double lit = z2 > 0 ? std::max(x * light_x + y * light_y + 0.8 * std::sqrt(z2), 0.0) : 0;
    for (const double channel : colour) {
      const double exact = 20.3 + channel * lit;
      const double seen = exact + 0.5 + (wrong ? 40 * std::pow(lit, 30) : 0);
      add_channel(pixels, to_byte(seen), to_byte(exact - 0.1), to_byte(exact + 1.1));
    }
    add_channel(pixels, 255, 255, 255);
  }
  count_wrong_pixels(pixels);
  return pixels;
}

Run varied_run(const std::filesystem::path& folder) {
  Run run = run_of(varied_cases(folder));
  run.rules.push_back({.id = "advice", .sentence = "NaN is kept", .advisory = true});
  run.rules.push_back({.id = "optional", .sentence = "programs see lights", .derived = true});
  run.rules.push_back({.id = "index", .sentence = "indices are lit", .untested = "no context"});
  run.rules.push_back({.id = "fixed", .sentence = "16.16 is scaled", .not_applicable = "ES only"});
  run.baseline = Baseline{"sample.txt",
                          {{"Query.Rounds/SpotCutoff", Status::Fail, "The driver truncates."},
                           {"Initial.Values", Status::Fail},
                           {"Feedback.Lit", Status::Fail},
                           {"No.Such", Status::Crash}},
                          {"No.Such"}};
  return run;
}

Run large_run(const std::filesystem::path& folder, int seed) {
  constexpr int rules = 128;
  const auto rule_id = [](int i) { return fmt::format("sample.rule.number-{}", i % rules); };
  std::vector<CaseResult> cases;
  for (int i = 0; i < 2000; ++i) {
    CaseResult result = case_of(fmt::format("Group{}.DoesWhatTheRuleSays/Variant{}", i / 16, i),
                                Status::Pass, {rule_id(i), rule_id(i + 1)});
    const bool wrong = i % rules < 7 || i % rules == (seed + 20) % rules || i % rules == seed % 17;
    if (wrong) add_failure(result, folder);
    add_cells(result, fmt::format("GL_PNAME_{}", i % 10), 8, wrong ? 0 : -1);
    if (i % 33 == 0 && i < 60 * 33) {
      result.pictures = {write_picture(folder, result.name, sphere(2000 * seed + i, wrong))};
    }
    cases.push_back(std::move(result));
  }
  Run run = run_of(std::move(cases));
  run.driver.renderer = fmt::format("Sample GPU {}", seed);
  run.rules.resize(rules, run.rules.front());
  for (int i = 0; i < rules; ++i) run.rules[i].id = rule_id(i);
  return run;
}

}  // namespace lightcts::results::samples
