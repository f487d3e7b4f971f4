#include "harness/cli/baselines.hpp"

#include <fmt/format.h>

#include "harness/cli/console.hpp"
#include "harness/diagnosis/naming/trigger.hpp"
#include "harness/fuzz/old_findings.hpp"
#include "harness/system/host.hpp"
#include "results/findings/finding_names.hpp"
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

void BaselineChoice::apply(results::Run& run, const Invocation& invocation) const {
  const reference::Api api = DriverOptions{.api = run.driver.api}.chosen_api();
  const reference::Profile profile{api, 10 * run.driver.version_major + run.driver.version_minor};
  const auto use = [&](const results::Baseline& baseline) {
    results::apply_baseline(run, baseline, case_names(api));
    std::vector<std::string>& unknown = run.baseline->unknown;
    std::erase_if(unknown, fuzz::is_old_finding_name);
    for (results::KnownFailure& entry : run.baseline->entries) {
      if (!results::is_finding_name(entry.name)) continue;
      entry.rule =
          diagnosis::rule_of_name(entry.name, invocation.catalogue, invocation.blame, profile);
      if (entry.rule.empty()) unknown.push_back(entry.name);
    }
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
