// lightcts explain
#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/file_cases.hpp"
#include "harness/explain/printer.hpp"
#include "harness/gl/features.hpp"
#include "harness/system/host.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

/// The newest version, with every extension that lightcts knows, and the least of each limit.
reference::Profile ideal_profile(reference::Api api) {
  if (api == reference::Api::Gles1)
    return profile_of(api, 11, "GL_OES_framebuffer_object GL_OES_rgb8_rgba8");
  reference::Profile profile = profile_of(api, 46, "");
  profile.sources.fill(reference::Source::Unsuffixed);
  profile.max_modelview_depth = 32;
  return profile;
}

}  // namespace

int explain_command(const ExplainOptions& options, Catalogue catalogue) {
  const reference::Api api = options.driver.chosen_api();
  const reference::Profile profile = ideal_profile(api);
  const recordings::CallFile file = read_users_file(
      path_from(options.file), {.api = api, .tests_polygons = false, .only_at = options.at});
  const explain::Explanation explanation =
      explain::explanation_of(file.lines, profile,
                              {file.place(), options.most,
                               file.is_recording ? std::nullopt : options.at, file.is_recording});
  const explain::Printer printer(catalogue, profile);
  if (options.json) {
    print_text(printer.json(explanation, file.place()));
  } else {
    for (const std::string& line : printer.lines(explanation, file.place()))
      print_text(results::printable(line) + "\n");
    if (explanation.omitted > 0)
      print_text(fmt::format("{} more are left out; --most and --at choose others.\n",
                             explanation.omitted));
  }
  for (const std::string& text : explanation.not_modelled) print_error(text);
  const bool is_empty = explanation.entries.empty() && explanation.not_modelled.empty();
  if (is_empty)
    print_error(fmt::format("there is no vertex, query or error to explain{}",
                            options.at ? fmt::format(" at {} {}", file.place(), *options.at) : ""));
  return is_empty || !explanation.not_modelled.empty() ? could_not_run : nothing_failed;
}

}  // namespace lightcts::harness
