// The page starts from a small index: a digit for each case of each run. The full results lie
// in it compressed, until the reader opens one of its cells.
#include "results/report/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <future>
#include <thread>
#include <unordered_map>
#include <utility>

#include "results/findings/findings.hpp"
#include "results/folder/run_folder.hpp"
#include "results/io/files.hpp"
#include "results/io/json_writer.hpp"
#include "results/judging/gate.hpp"
#include "results/judging/verdict.hpp"
#include "results/model/status.hpp"
#include "results/report/bug_rows.hpp"
#include "results/report/page.hpp"
#include "results/text/text.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;

// Outside the unnamed namespace, so that JsonWriter finds them by their arguments.
static void json_fields(JsonWriter& json, const BugSighting& sighting) {
  json.required("run", sighting.run);
  json.required("name", sighting.name);
  json.required("cases", sighting.cases);
}

static void json_fields(JsonWriter& json, const BugRow& row) {
  json.required("name", row.finding.name);
  json.required("summary", row.finding.summary);
  json.required("rule", row.finding.rule);
  json.required("sightings", row.sightings);
  json.required("cases", static_cast<int>(row.cases.size()));
  json.required("passed", row.passed);
  json.required("failed", row.failed);
}

struct RuleCell {
  RuleVerdict rule;
};

static void json_fields(JsonWriter& json, const RuleCell& cell) {
  const RuleVerdict& rule = cell.rule;
  json.required("id", rule.id);
  json.required("status", to_string(rule.status));
  if (rule.status == RuleStatus::Partial) json.required("reason", rule.reason);
  if (rule.status != RuleStatus::Fail) return;
  json.required("failed", rule.failed);
  json.required("judged", rule.failed + rule.passed + rule.warned);
  json.required("bugs", rule.findings.size());
}

namespace {

/// The rows: every finding, rule and case that any run has, in the order first seen.
class MatrixRows {
 public:
  /// Takes in the run's rows, and returns a digit for each: its Status, or a space if it has none.
  std::string add(const Run& run) {
    findings_by_run_.push_back(run.findings);
    for (const RuleInfo& rule : run.rules) {
      if (rule_places_.emplace(rule.id, rules_.size()).second) rules_.push_back(rule);
    }
    std::string statuses;
    for (const CaseResult& result : run.cases) {
      const auto [place, is_new] = case_places_.emplace(result.name, names_.size());
      if (is_new) {
        names_.push_back(result.name);
        case_rules_.push_back(result.rules);
      }
      statuses.resize(names_.size(), ' ');
      statuses[place->second] = static_cast<char>('0' + static_cast<int>(result.status));
    }
    return statuses_by_run_.emplace_back(std::move(statuses));
  }

  std::string json() const {
    std::vector<BugRow> bugs = bug_rows(findings_by_run_);
    for (BugRow& bug : bugs) count_cases(bug);
    JsonWriter json;
    json.object([&] {
      json.required("bugs", bugs);
      json.required("rules", rules_);
      json.required("names", names_);
      json.required("case_rules", case_rules_);
    });
    return json.take();
  }

 private:
  void count_cases(BugRow& bug) const {
    bug.passed = bug.failed = std::vector<int>(statuses_by_run_.size());
    for (const std::string& name : bug.cases) {
      const std::size_t place = case_places_.at(name);
      for (std::size_t run = 0; run < statuses_by_run_.size(); ++run) {
        const std::string& digits = statuses_by_run_[run];
        if (place >= digits.size() || digits[place] == ' ') continue;
        const auto status = static_cast<Status>(digits[place] - '0');
        if (status != Status::Skip) ++(is_failure(status) ? bug.failed : bug.passed)[run];
      }
    }
  }

  std::vector<std::string> statuses_by_run_;
  std::vector<std::vector<Finding>> findings_by_run_;
  std::vector<RuleInfo> rules_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::string>> case_rules_;
  std::unordered_map<std::string, std::size_t> rule_places_;
  std::unordered_map<std::string, std::size_t> case_places_;
};

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : real;
}

/// Runs of one driver have nearly all lines of their results in common, so each is kept once.
class LinePool {
 public:
  /// For each line, how far its place in the pool is from that of the line before, in JSON.
  std::string add(std::string_view document) {
    std::vector<std::int64_t> steps;
    for (std::int64_t before = 0; !document.empty();) {
      const auto [line, is_new] = places_.emplace(take_until(document, '\n'), places_.size());
      if (is_new) text_.append(line->first).append("\n");
      steps.push_back(line->second - std::exchange(before, line->second));
    }
    JsonWriter json;
    json.value(steps);
    return json.take();
  }

  const std::string& text() const { return text_; }

 private:
  std::unordered_map<std::string, std::int64_t> places_;
  std::string text_;
};

std::string column_json(const StoredRun& stored, const fs::path& page_folder) {
  const Run& run = stored.run;
  const fs::path folder = resolved(stored.folder);
  const Judgement judgement = judge(run);
  std::vector<RuleCell> rules;
  rules.reserve(judgement.rules.size());
  for (const RuleVerdict& rule : judgement.rules) rules.push_back({rule});
  JsonWriter json;
  json.object([&] {
    json.required("path", path_text(folder.lexically_relative(page_folder)));
    json.required("name", path_text(folder.filename()));
    json.required("driver", run.driver);
    json.required("whole", is_whole(run));
    json.required("diagnosed", was_diagnosed(run));
    json.required("verdict", to_string(judgement.verdict));
    json.required("explanation", judgement.explanation);
    json.required("rules", rules);
    if (!run.baseline) return;
    const BaselineOutcome outcome = compare_with_baseline(run);
    json.required("worse", std::vector{outcome.new_failures, outcome.changed, outcome.lost,
                                       outcome.new_findings});
  });
  return json.take();
}

struct Column {
  StoredRun stored;
  std::string json;
  std::string document;
};

Column read_column(const fs::path& path, const fs::path& page_folder) {
  StoredRun stored = read_run(path, Cells::Skipped);
  // A time would make each line unlike its own in every other run.
  for (CaseResult& result : stored.run.cases) result.seconds = 0;
  Column column{.json = column_json(stored, page_folder),
                .document = results_document(stored.run, Bulk::LeftOut)};
  column.stored = std::move(stored);
  return column;
}

}  // namespace

void write_matrix_report(std::span<const fs::path> runs, const fs::path& file) {
  constexpr std::size_t opens_quickly = 14'000'000;
  if (runs.empty()) throw Error("there is no run to report on");
  refuse_to_replace_foreign(file);
  const fs::path page_folder = resolved(file).parent_path();

  Page page("lightcts: " + counted(runs.size(), "run"), "",
            {"matrix_bugs.js", "matrix_print.js", "matrix.js"});
  MatrixRows rows;
  LinePool lines;
  const std::size_t read_ahead = std::clamp(std::thread::hardware_concurrency(), 1U, 8U) + 1;
  std::deque<std::future<Column>> reading;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    while (reading.size() < read_ahead && i + reading.size() < runs.size())
      reading.push_back(
          std::async(std::launch::async, read_column, runs[i + reading.size()], page_folder));
    const Column column = reading.front().get();
    reading.pop_front();
    page.add_json(fmt::format("column-{}", i), column.json);
    page.add_json(fmt::format("statuses-{}", i), '"' + rows.add(column.stored.run) + '"');
    page.add_compressed(fmt::format("lines-{}", i), lines.add(column.document));
    page.offer_attachments(column.stored.folder, column.stored.run);
  }
  page.add_json("rows", rows.json());
  page.add_compressed("lines", lines.text());
  const std::string html = std::move(page).finish(opens_quickly);
  make_folder(file.parent_path());
  StagedFile(file, html).commit();
}

}  // namespace lightcts::results
