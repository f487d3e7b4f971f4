#include "harness/cli/shortfall.hpp"

#include <fmt/format.h>

#include <map>

#include "harness/cases/case.hpp"
#include "harness/cases/unanswered.hpp"
#include "harness/check/check.hpp"
#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness {
namespace {

constexpr std::size_t line_width = 96;

/// The first thing that it lacks, if it skips for one. No driver is called.
std::string lacked_by(const Case& each, const Capabilities& capabilities) {
  std::string lacked;
  diagnosis::rehearse(capabilities, [&](Gl& gl) {
    try {
      each.body(gl);
      if (gl.recording().missing_commands.empty())
        require_what_it_is_about(gl.recording(), gl.lacks());
    } catch (const Skip& skip) {
      const std::string_view why = skip.what();
      if (why.starts_with(results::lacking_message))
        lacked = why.substr(results::lacking_message.size());
    } catch (const Defect&) {
      if (!gl.recording().done_without.empty()) lacked = *gl.recording().done_without.begin();
    }
    const Trace& trace = gl.recording().trace;
    const auto barred =
        std::ranges::find_if(trace, [&](const Step& step) { return gl.lacks().bars(step.call); });
    if (barred != trace.end()) lacked = gl.lacks().name_for(barred->call);
  });
  return lacked;
}

std::map<std::string, int> cases_lost(const Capabilities& capabilities) {
  std::map<std::string, int> lost;
  for (const Case* each : cases_for(capabilities.profile.api))
    ++lost[lacked_by(*each, capabilities)];
  lost.erase("");
  return lost;
}

std::string wrapped(const std::vector<std::string>& items) {
  std::string text, line;
  for (const std::string& item : items) {
    if (!line.empty()) line += ',';
    if (line.size() + item.size() > line_width) text += ' ' + std::exchange(line, {}) + '\n';
    line += ' ' + item;
  }
  return text + ' ' + line + '\n';
}

}  // namespace

std::string shortfall_text(const Capabilities& capabilities) {
  std::string text;
  const auto& [width, height] = capabilities.window_size;
  if (width < surface_size || height < surface_size) {
    text += fmt::format("Its framebuffer is {} by {}, so cases that look beyond that skip.\n",
                        width, height);
  }
  if (capabilities.missing_commands.empty()) return text;
  const std::map<std::string, int> lost = cases_lost(capabilities);
  const auto cost = [&](const std::string& name) {
    return lost.contains(name) ? lost.at(name) : 0;
  };
  std::vector<std::string> names = capabilities.missing_commands;
  int total = 0;
  for (const auto& [name, count] : lost) {
    total += count;
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  std::ranges::stable_sort(names, std::greater(), cost);
  for (std::string& name : names) {
    if (cost(name) > 0) name += fmt::format(" ({})", cost(name));
  }
  text += fmt::format(
      "It is not whole, which is one finding, and {} of {} cases skip for what it lacks.\n"
      "In brackets are the cases that stop at each:\n{}",
      total, cases_for(capabilities.profile.api).size(), wrapped(names));
  if (capabilities.lacks.bars(Op::GetError))
    text += "It reports no errors, so no case makes a wrong call.\n";
  if (capabilities.lacks.points) text += "Small triangles stand in for points.\n";
  if (!capabilities.reuses_contexts)
    text += "A context cannot be reset and read back, so each case gets a new one.\n";
  return text;
}

}  // namespace lightcts::harness
