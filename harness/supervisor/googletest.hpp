// Cases as GoogleTest tests.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "harness/cases/case.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

struct CaseOutcome {
  results::Status status = results::Status::Pass;
  std::string text;  // for any status but pass
};

/// Reads GoogleTest's flags, and takes them out of the arguments.
void start_googletest(int& argc, char** argv);

/// Makes each case a test that calls `run`. An exception from `run` ends the whole run.
void register_cases(std::span<const Case* const> cases,
                    const std::function<CaseOutcome(const Case&)>& run);

/// Empty if GoogleTest's flags ask only for a list.
std::optional<std::string> filter_of_tests_to_run();

/// Runs what GoogleTest's flags select, with its usual output. Returns its exit code.
int run_selected_tests();

/// Turns `got[0] is` into `got(0) is`: Mesa's gtest-runner takes the former for a test's status.
std::string without_status_brackets(std::string_view text);

}  // namespace lightcts::harness
