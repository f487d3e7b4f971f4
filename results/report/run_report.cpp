#include "results/report/run_report.hpp"

#include <fmt/core.h>

#include "results/report/page.hpp"
#include "results/summary.hpp"
#include "results/verdict.hpp"

namespace lightcts::results {

std::string run_report_html(const std::filesystem::path& run_folder, const Run& run,
                            std::string_view document) {
  constexpr std::size_t fits_in_a_mail = 9'900'000;
  Page page(fmt::format("lightcts: {}: {}", to_string(judge(run).verdict), driver_text(run.driver)),
            summary_text(run), "run.js");
  page.add_json("results", document);
  page.offer_attachments(run_folder, run);
  return std::move(page).finish(fits_in_a_mail);
}

}  // namespace lightcts::results
