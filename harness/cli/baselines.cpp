#include "harness/cli/baselines.hpp"

#include <fmt/format.h>

#include "harness/cli/console.hpp"
#include "harness/fuzz/old_findings.hpp"
#include "harness/supervisor/host.hpp"
#include "results/judging/baseline.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {

std::optional<std::filesystem::path> shipped_baseline(const results::DriverInfo& driver) {
  const auto folder = installation_folder() / "share" / "lightcts" / "baselines";
  if (!std::filesystem::is_directory(folder)) return std::nullopt;
  return results::find_baseline(folder, driver);
}

BaselineChoice::BaselineChoice(const std::string& option) : automatic_(option == "auto") {
  if (!automatic_ && !option.empty()) named_ = results::read_baseline(path_from(option));
}

void BaselineChoice::apply(results::Run& run, std::span<const std::string> all_cases) const {
  const auto use = [&](const results::Baseline& baseline) {
    results::apply_baseline(run, baseline, all_cases);
    std::erase_if(run.baseline->unknown, fuzz::is_old_finding_name);
  };
  if (named_) use(*named_);
  if (!automatic_) return;
  if (const auto file = shipped_baseline(run.driver)) {
    print_text(fmt::format("Applying the shipped baseline {}.\n",
                           results::printable(file->filename().string())));
    use(results::read_baseline(*file));
  } else {
    print_text("No shipped baseline matches this driver, so every failure counts as new.\n");
    run.baseline.reset();
  }
}

}  // namespace lightcts::harness
