#include "harness/cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "harness/cli/console.hpp"
#include "harness/system/host.hpp"
#include "results/findings/findings.hpp"
#include "results/model/status.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

std::size_t count_without_forms(const std::vector<std::string>& names) {
  const std::vector<std::size_t> places = results::findings_they_belong_to(names);
  return std::set(places.begin(), places.end()).size();
}

}  // namespace

Progress::Progress(std::size_t total, Of stage)
    : total_(total),
      stage_(stage),
      on_terminal_(terminal_width() > 0 && environment_variable("TERM") != "dumb") {}

void Progress::advance(const results::CaseResult& result, std::string_view text) {
  ++done_;
  if (results::is_failure(result.status)) ++failed_;
  for (const results::Cause& cause : result.causes) {
    if (std::ranges::any_of(bugs_,
                            [&](const auto& bug) { return results::covers(bug, cause.name); }))
      continue;
    std::erase_if(bugs_, [&](const auto& bug) { return results::covers(cause.name, bug); });
    bugs_.insert(cause.name);
    findings_ = count_without_forms({bugs_.begin(), bugs_.end()});
  }
  if (!text.empty()) {
    erase_line();
    print_text(text);
  }
  const auto counts = [this] {
    return stage_ == Of::Cases ? fmt::format("{}/{} cases, {} failed", done_, total_, failed_)
                               : fmt::format("{}/{} failures diagnosed, {}", done_, total_,
                                             results::counted(findings_, "bug"));
  };
  if (!on_terminal_) {
    const std::size_t lines = stage_ == Of::Cases ? 10 : 4;
    if (done_ * lines / total_ != (done_ - 1) * lines / total_) print_text(counts() + "\n");
    return;
  }
  const auto now = std::chrono::steady_clock::now();
  if (line_length_ > 0 && now - drawn_at_ < std::chrono::milliseconds(50)) return;
  drawn_at_ = now;
  // Spaces wipe out the line before, since an old Windows console knows no escape codes.
  line_length_ = static_cast<std::size_t>(std::max(terminal_width() - 1, 1));
  print_text(fmt::format("\r{0:{1}.{1}}", counts() + "  " + result.name, line_length_));
}

void Progress::erase_line() {
  if (line_length_ > 0) print_text(fmt::format("\r{:{}}\r", "", line_length_));
  line_length_ = 0;
}

}  // namespace lightcts::harness
