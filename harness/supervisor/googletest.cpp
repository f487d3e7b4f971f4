#include "harness/supervisor/googletest.hpp"

#include <gtest/gtest.h>

#include <cstdio>

#include "results/model/status.hpp"

namespace lightcts::harness {
namespace {

class CaseTest : public testing::Test {
 public:
  CaseTest(const Case& to_run, const std::function<CaseOutcome(const Case&)>& run)
      : case_(to_run), run_(run) {}

 private:
  void TestBody() override {
    const CaseOutcome outcome = run_(case_);
    const std::string text = without_status_brackets(outcome.text);
    if (results::is_failure(outcome.status)) {
      ADD_FAILURE_AT(case_.file, case_.line) << text;
    } else if (outcome.status == results::Status::Skip) {
      GTEST_SKIP() << text;
    } else {
      std::fputs(text.c_str(), stdout);
    }
  }

  const Case& case_;
  const std::function<CaseOutcome(const Case&)>& run_;
};

}  // namespace

void start_googletest(int& argc, char** argv) { testing::InitGoogleTest(&argc, argv); }

void register_cases(std::span<const Case* const> cases,
                    const std::function<CaseOutcome(const Case&)>& run) {
  for (const Case* each : cases) {
    testing::RegisterTest(each->group.c_str(), each->title.c_str(), nullptr, nullptr, each->file,
                          each->line, [each, run] { return new CaseTest(*each, run); });
  }
}

std::optional<std::string> filter_of_tests_to_run() {
  if (testing::GTEST_FLAG(list_tests)) return std::nullopt;
  return testing::GTEST_FLAG(filter);
}

int run_selected_tests() {
  // Else GoogleTest would go on in a process that the driver has just corrupted.
  testing::GTEST_FLAG(catch_exceptions) = false;
  return RUN_ALL_TESTS();
}

std::string without_status_brackets(std::string_view text) {
  std::string safe(text);
  for (auto close = safe.find("] "); close != std::string::npos;
       close = safe.find("] ", close + 1)) {
    const auto open = safe.rfind('[', close);
    if (open == std::string::npos) continue;
    const auto word_end = safe.find(' ', safe.find_first_not_of(' ', open + 1));
    const bool has_second_word = safe.find_first_not_of(' ', word_end) < close;
    if (has_second_word) continue;
    safe[open] = '(';
    safe[close] = ')';
  }
  return safe;
}

}  // namespace lightcts::harness
