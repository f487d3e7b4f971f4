// Made-up runs for the tests and the benchmark, which need no driver.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "results/folder/picture.hpp"
#include "results/model/run.hpp"

namespace lightcts::results::samples {

CaseResult case_of(std::string name, Status status, std::vector<std::string> rules = {"first"});

/// A failed case of ten checks, as this release records it. See judging/answers.hpp.
CaseResult answered_case(std::string name, std::string wrong_answers);

/// A failed case with these causes, and evidence of each that is filed under `rule`.
CaseResult diagnosed_case(std::string name, const std::vector<std::string>& causes,
                          const std::string& rule = "first");

/// A whole run of these cases, with the rules "first" and "second".
Run run_of(std::vector<CaseResult> cases);

/// 16 by 8 pixels with every kind of interval. test_run_report.py knows the formula.
PixelComparison awkward_pixels();

/// A lit sphere of 256 by 256 pixels. No two seeds give the same one.
PixelComparison sphere(int seed, bool wrong);

/// A small run with every status, and no diagnosis, as in release 1. Its files go to `folder`.
Run varied_run(const std::filesystem::path& folder);

/// As large as a real run: 128 rules, 2000 cases, 60 patterns and about 140 failures.
Run large_run(const std::filesystem::path& folder, int seed);

/// A gathered run with up to 45 bugs, the first few of them loud. Three in four cases fail, the
/// last of those being partly undiagnosed. Runs with another `first_bug` share some of the bugs.
Run young_driver_run(const std::filesystem::path& folder, int bugs, int failures,
                     int first_bug = 0);

}  // namespace lightcts::results::samples
