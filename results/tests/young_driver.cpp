// The sample of a driver with many bugs.
#include <fmt/format.h>

#include <array>

#include "results/findings/findings.hpp"
#include "results/io/attachments.hpp"
#include "results/tests/samples.hpp"

namespace lightcts::results::samples {
namespace {

struct SampleState {
  std::string_view word;
  std::string_view phrase;
  std::string_view pname;
  std::string_view wrong;
  std::string_view right;
};

constexpr std::array<SampleState, 9> sample_states = {{
    {"Spot_AxisNotUnit", "a spotlight and a spot direction that is not of unit length",
     "GL_SPOT_DIRECTION", "{0, 0, -0.5}", "{0, 0, -1}"},
    {"SpotCutoff_Fraction", "a spot cutoff with a fraction", "GL_SPOT_CUTOFF", "{44.9}", "{45}"},
    {"Position_WNotOne", "a position whose w is not 1", "GL_POSITION", "{0, 0, 2, 2}",
     "{0, 0, 1, 1}"},
    {"Ambient_Negative", "a negative ambient colour", "GL_AMBIENT", "{-1, 0, 0, 1}",
     "{1, 0, 0, 1}"},
    {"Specular", "a specular colour", "GL_SPECULAR", "{1, 0.5, 0, 1}", "{0, 0, 0, 1}"},
    {"SpotExponent_Large", "a large spot exponent", "GL_SPOT_EXPONENT", "{128}", "{1}"},
    {"Linear", "linear attenuation", "GL_LINEAR_ATTENUATION", "{0.5}", "{0}"},
    {"Quadratic", "quadratic attenuation", "GL_QUADRATIC_ATTENUATION", "{0.5}", "{0}"},
    {"Constant_BelowOne", "constant attenuation below 1", "GL_CONSTANT_ATTENUATION", "{0.5}",
     "{1}"},
}};

struct SampleKind {
  Symptom symptom;
  std::string_view route;
  std::string_view phrase;
  std::string_view rule;
  std::string_view last_call;
  std::string_view expected;
  std::string_view observed;
};

constexpr std::string_view sample_point = "glVertex3f(0, 0, 0)";
constexpr std::string_view sample_grey = "(214, 214, 214, 255)";
constexpr std::array<SampleKind, 5> sample_kinds = {{
    {Symptom::Color, "", "Wrong colour", "equation", sample_point, sample_grey,
     "(10, 10, 10, 255)"},
    {Symptom::State, "_IntegerQuery", "Wrong answer to an integer query", "query.int",
     "glGetLightiv(GL_LIGHT0, pname)", "45", "44"},
    {Symptom::Color, "_List", "Wrong colour from a display list", "list", "glCallList(1)",
     sample_grey, "(51, 51, 51, 255)"},
    {Symptom::Error, "_ScalarCall", "Wrong error from a scalar command", "error", "glGetError()",
     "GL_INVALID_ENUM", "GL_NO_ERROR"},
    {Symptom::Precision, "_Window", "Colour a little off in the window", "feedback", sample_point,
     "0.8392", "0.8374"},
}};

constexpr SampleKind sample_crash{
    Symptom::Crash, "_Feedback", "Crash in feedback", "feedback", "glEnd()", "", "SIGSEGV"};

const SampleState& state_of(int bug) { return sample_states.at(bug % sample_states.size()); }

Finding sample_finding(const std::filesystem::path& folder, int bug) {
  const SampleKind& kind = bug == 13 ? sample_crash : sample_kinds.at(bug % sample_kinds.size());
  const SampleState& state = state_of(bug);
  const auto call = [&](std::string_view values) {
    return fmt::format("glLightfv(GL_LIGHT0, {}, {})", state.pname, values);
  };
  Finding finding{
      .name = fmt::format("Bug.{}{}/{}", to_string(kind.symptom), kind.route, state.word),
      .symptom = kind.symptom,
      .summary = fmt::format("{} with {}.", kind.phrase, state.phrase),
      .rule = fmt::format("{}.part-{}", kind.rule, bug % 4),
      .calls = {"glEnable(GL_LIGHTING)", "glEnable(GL_LIGHT0)", call(state.wrong),
                std::string(kind.last_call)},
      .expected = std::string(kind.expected),
      .observed = std::string(kind.observed),
      .right = {"with " + call(state.right), "without glEnable(GL_LIGHT0)"}};
  finding.working = {"spot factor <b>0.5</b>"};
  finding.calls_file = store_calls(folder, finding.name, "glEnable(GL_LIGHTING)\n");
  finding.reproducer =
      write_reproducer(folder, finding.name,
                       fmt::format("/* {} */\nint main(void) {{ return 1; }}\n", finding.name));
  return finding;
}

void add_cause(CaseResult& result, const Finding& finding, int bug) {
  Cause cause{finding.name};
  if (finding.symptom == Symptom::State) {
    for (int light = bug % 2 == 0 ? 7 : 0; light < 8; ++light) {
      cause.cells.push_back({light, std::string(state_of(bug).pname), false});
    }
  }
  result.status = finding.symptom == Symptom::Crash ? Status::Crash : Status::Fail;
  result.message = fmt::format("expected {}, got {}", finding.expected, finding.observed);
  result.failures.push_back({"", finding.calls, finding.expected, finding.observed});
  result.cells.insert(result.cells.end(), cause.cells.begin(), cause.cells.end());
  result.causes.push_back(std::move(cause));
  result.evidence.push_back(finding);
}

std::vector<RuleInfo> young_rules() {
  std::vector<RuleInfo> rules;
  for (const char* subject : {"equation", "query.int", "list", "error", "feedback", "isolation"}) {
    for (int part = 0; part < 4; ++part) {
      rules.push_back({fmt::format("{}.part-{}", subject, part),
                       "each light's parameters take effect as the equation says",
                       {{"OpenGL 2.1", "2.14.1"}, {"OpenGL 1.1", "2.13.1"}}});
    }
  }
  return rules;
}

/// The first bugs are the loud ones, as in a real driver.
int bug_of_case(int index, int bugs) {
  if (index < bugs) return index;
  const int spread = index * 37 % 101;
  return spread < 30 ? 0 : spread * spread * spread * bugs / (101 * 101 * 101);
}

}  // namespace

Run young_driver_run(const std::filesystem::path& folder, int bugs, int failures, int first_bug) {
  const std::vector<RuleInfo> rules = young_rules();
  std::vector<Finding> findings;
  findings.reserve(bugs);
  for (int bug = 0; bug < bugs; ++bug) findings.push_back(sample_finding(folder, first_bug + bug));
  std::vector<CaseResult> cases;
  for (int i = 0; i < failures * 4 / 3; ++i) {
    CaseResult result = case_of(fmt::format("Group{}.TakesEffect/Variant{}", i / 16, i),
                                Status::Pass, {rules[i % rules.size()].id});
    const auto add = [&](int bug) { add_cause(result, findings[bug], first_bug + bug); };
    if (i < failures) add(bug_of_case(i, bugs));
    if (i < failures && i % 10 == 9 && bug_of_case(i, bugs) != 1) add(1);
    if (i == 0) result.pictures = {write_picture(folder, result.name, sphere(i, true))};
    cases.push_back(std::move(result));
  }
  for (const SampleState& state : sample_states) {
    for (int light = 0; light < 8; ++light) {
      cases.back().cells.push_back({light, std::string(state.pname)});
    }
  }
  CaseResult& undiagnosed = cases.at(failures - 1);
  undiagnosed.undiagnosed = "diagnosis ran out of time";
  undiagnosed.rules = {"isolation.part-0"};
  undiagnosed.cells.push_back({2, "GL_AMBIENT", false});

  Run run = run_of(std::move(cases));
  run.rules = rules;
  gather_findings(run);
  return run;
}

}  // namespace lightcts::results::samples
