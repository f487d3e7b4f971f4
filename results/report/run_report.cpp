#include "results/report/run_report.hpp"

#include <fmt/format.h>

#include "results/findings/findings.hpp"
#include "results/io/json_writer.hpp"
#include "results/judging/verdict.hpp"
#include "results/report/page.hpp"
#include "results/text/summary.hpp"

namespace lightcts::results {
namespace {

/// For the grid, so that the page's scripts need not know how names cover one another.
std::string findings_by_cause_json(const Run& run) {
  std::map<std::string, std::string> names;
  for (const CaseResult& result : run.cases) {
    for (const Cause& cause : result.causes) {
      if (cause.cells.empty() || names.contains(cause.name)) continue;
      if (const Finding* finding = finding_for(cause.name, run)) names[cause.name] = finding->name;
    }
  }
  JsonWriter json;
  json.value(names);
  return json.take();
}

}  // namespace

std::string run_report_html(const std::filesystem::path& run_folder, const Run& run) {
  constexpr std::size_t fits_in_a_mail = 9'900'000;
  Page page(fmt::format("lightcts: {}: {}", to_string(judge(run).verdict), driver_text(run.driver)),
            findings_text(run) + summary_text(run),
            {"baseline.js", "grid.js", "run_print.js", "run.js"});
  page.add_json("results", results_document(run, Bulk::LeftOut));
  page.add_json("findings-by-cause", findings_by_cause_json(run));
  page.offer_attachments(run_folder, run);
  return std::move(page).finish(fits_in_a_mail);
}

}  // namespace lightcts::results
