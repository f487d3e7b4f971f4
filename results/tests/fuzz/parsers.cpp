// libFuzzer's way into every reader. Each may refuse its input with Error; anything else is a bug.
#include <cstdint>
#include <cstdlib>

#include "harness/calls/reader.hpp"
#include "harness/calls/writer.hpp"
#include "results/findings/findings.hpp"
#include "results/io/case_list.hpp"
#include "results/io/json.hpp"
#include "results/io/json_writer.hpp"
#include "results/io/typed_text.hpp"
#include "results/judging/baseline.hpp"
#include "results/judging/diff.hpp"
#include "results/judging/gate.hpp"
#include "results/report/bug_rows.hpp"
#include "results/report/junit.hpp"
#include "results/text/summary.hpp"
#include "results/text/text.hpp"

namespace {

using namespace lightcts::results;

void require(bool holds) {
  if (!holds) std::abort();
}

/// Aborts if `work` refuses what the library wrote itself.
void must_accept(auto work) {
  try {
    work();
  } catch (const Error&) {
    std::abort();
  }
}

void fuzz_results(std::string_view input) {
  const Run run = run_from_json(input);
  must_accept([&] {
    const Run again = run_from_json(results_document(run));
    require(diff_runs(run, again).regressions.empty() && summary_text(again) == summary_text(run));
    require(findings_text(again) == findings_text(run));
    junit_xml(run);
    bug_rows({&run.findings, 1});
    updated_baseline({&run, 1}, "", "");
  });
}

void fuzz_case_line(std::string_view input) {
  Run run{.cases = {case_from_json(input)}};
  must_accept([&] {
    gather_findings(run);
    const std::string once = results_document(run);
    gather_findings(run);
    require(results_document(run) == once);
    run_from_json(once);
    findings_text(run);
  });
}

void fuzz_baseline(std::string_view input) {
  parse_baseline(input, "input");
  must_accept([&] {
    const CaseResult diagnosed{.name = "C.c",
                               .status = Status::Fail,
                               .causes = {{"Bug.Color/Diffuse_Spot"}},
                               .evidence = {{"Bug.Color/Diffuse_Spot"}},
                               .tries = 1,
                               .calls = "3.0.0/0123abcd",
                               .wrong_answers = "1:pixel=44~1,3 2?=*"};
    Run run{.cases = {{.name = "A.a", .status = Status::Crash, .tries = 2},
                      {"B.b", Status::Pass},
                      diagnosed}};
    run.baseline = parse_baseline(updated_baseline({&run, 1}, input, "input"), "output");
    require(compare_with_baseline(run).known.size() == 2);
  });
}

void fuzz_case_list(std::string_view input) {
  const std::vector<std::string> all = {"A.a", "B.b"};
  require(parse_case_list(input, "input", all).size() <= all.size());
}

void fuzz_calls(std::string_view input) {
  using namespace lightcts::harness::calls;
  const Lines lines = read_lines(to_utf8(input, "input"), "input");
  const std::string once = numbered_text(lines);
  must_accept([&] { require(numbered_text(read_lines(once, "output", true)) == once); });

  // The reference runs in the worker, where its crash would pass for the driver's.
  lightcts::reference::Machine machine({.version = 46});
  machine.apply({lightcts::reference::Op::Viewport, {0, 0, 16, 16}});
  for (const Line& line : lines) {
    using lightcts::reference::Sort;
    const bool is_quick =
        line.call.output_count() <= 1024 &&
        std::ranges::all_of(line.call.arguments, [&](double number) {
          return std::abs(number) < 0x9000 || lightcts::reference::access_of(line.call) ||
                 is_one_of(line.call.op, Sort::Mode, Sort::Switch, Sort::MatrixChange, Sort::Vertex,
                           Sort::Normal, Sort::Colour, Sort::RasterPosition);
        });
    if (is_quick) machine.apply(line.call);
  }
}

void fuzz_driver_text(std::string_view input) {
  const std::string safe = printable(input);
  require(printable(safe) == safe && glob_matches(input, input));
  must_accept([&] { driver_from_json(to_json_line(DriverInfo{.renderer = std::string(input)})); });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const auto fuzz : {fuzz_results, fuzz_case_line, fuzz_baseline, fuzz_case_list, fuzz_calls,
                          fuzz_driver_text}) {
    try {
      fuzz({reinterpret_cast<const char*>(data), size});
    } catch (const Error& refusal) {
      require(printable(refusal.what()) == refusal.what());
    }
  }
  return 0;
}
