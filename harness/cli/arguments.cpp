#include "harness/cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cstdlib>
#include <functional>
#include <map>
#include <memory>

#include "harness/cli/console.hpp"
#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

/// Newer CLI11s drop a variable's value if it fails a check, and would then test another driver.
void fill_in_from_the_environment(CLI::App& command) {
  constexpr std::pair<const char*, const char*> variables[] = {
      {"--api", "LIGHTCTS_API"},
      {"--platform", "LIGHTCTS_PLATFORM"},
      {"--device", "LIGHTCTS_DEVICE"},
      {"--agent", "LIGHTCTS_AGENT"},
      {"--egl-library", "LIGHTCTS_EGL_LIBRARY"},
      {"--gl-library", "LIGHTCTS_GL_LIBRARY"}};
  for (const auto& [flag, variable] : variables) {
    CLI::Option* option = command.get_option_no_throw(flag);
    const std::string value = environment_variable(variable);
    if (option == nullptr || option->count() > 0 || value.empty()) continue;
    try {
      option->add_result(value)->run_callback();
    } catch (const CLI::ParseError& error) {
      throw CLI::ValidationError(variable, error.what());
    }
  }
}

/// A run with a wrong option has not started, and its folder must not look as if it had.
void set_aside_what_it_would_replace(const CLI::App& command) {
  const std::vector<std::string>& given = command.get_option("--out")->results();
  const std::string folder = given.empty() ? default_run_folder : given.back();
  if (is_directory(path_from(folder))) set_aside_command(folder);
}

/// A parser, and what to do for each of its commands.
class CommandLine {
 public:
  explicit CommandLine(const std::string& description) : app_(description, "lightcts") {
    app_.set_help_flag("-h,--help", "Print this help");
    app_.get_formatter()->column_width(28);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_.get_formatter()->label("Positionals", "Arguments");
    app_.group("Commands");
    app_.require_subcommand(0, 1);
  }

  CLI::App& app() { return app_; }

  /// `declare` ties a command's flags to an `Options`, and `act` gets it once it is filled in.
  template <typename Options, typename Action>
  CLI::App* add(const char* name, const char* summary, void (*declare)(CLI::App&, Options&),
                Action act) {
    CLI::App* command = app_.add_subcommand(name, summary);
    const auto options = std::make_shared<Options>();
    declare(*command, *options);
    actions_[command] = [options, act] { return act(*options); };
    return command;
  }

  /// Runs the chosen command, or `otherwise` if there is none.
  int run(const Invocation& invocation, const std::function<int()>& otherwise) {
    try {
      app_.parse(std::vector<std::string>(invocation.words.rbegin(), invocation.words.rend() - 1));
      fill_in_from_the_environment(chosen() != nullptr ? *chosen() : app_);
    } catch (const CLI::Success& help_or_version) {
      return app_.exit(help_or_version);
    } catch (const CLI::ParseError& error) {
      const std::string name = chosen() != nullptr ? chosen()->get_name() + " " : "";
      print_error(fmt::format("{}\nSee `lightcts {}--help`.", error.what(), name));
      if (name == "run " || name == "check " || name == "fuzz ")
        set_aside_what_it_would_replace(*chosen());
      return could_not_run;
    }
    return chosen() != nullptr ? actions_.at(chosen())() : otherwise();
  }

 private:
  CLI::App* chosen() const {
    return app_.get_subcommands().empty() ? nullptr : app_.get_subcommands().front();
  }

  CLI::App app_;
  std::map<const CLI::App*, std::function<int()>> actions_;
};

/// An empty value is most often a shell variable that was never set.
std::string refuse_empty(const std::string& value) {
  return value.empty() ? "the value is empty" : "";
}

/// An option that takes one word each time, shown in the help as `--name PLACEHOLDER`.
template <typename Value>
CLI::Option* add_value(CLI::App& command, const char* name, const char* placeholder, Value& value,
                       const std::string& help) {
  return command.add_option(name, value, help)
      ->option_text(placeholder)
      ->allow_extra_args(false)
      ->check(refuse_empty);
}

std::function<std::string(const std::string&)> number_from(double least, double most) {
  return [=](const std::string& text) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    const bool right = *end == '\0' && value >= least && value <= most;
    return right ? "" : fmt::format("\"{}\" is not a number from {} to {}", text, least, most);
  };
}

void declare_api(CLI::App& command, DriverOptions& options) {
  add_value(command, "--api", "gl|gles1", options.api,
            "Desktop OpenGL, or OpenGL ES 1.1 (default: $LIGHTCTS_API, else gl)")
      ->check(CLI::IsMember({"gl", "gles1"}));
}

std::string refuse_unknown_platform(const std::string& value) {
  const bool is_known = value == "glfw" || value == "egl" || value == "osmesa";
  return is_known || value.find_first_of("./\\") != std::string::npos
             ? ""
             : value + " is not glfw, egl, osmesa or the path of a plug-in";
}

void declare_label(CLI::App& command, std::string& label) {
  add_value(command, "--label", "NAME", label,
            "Goes before each class name in junit.xml, to set one GPU's tests\n"
            "apart from another's");
}

void declare_driver(CLI::App& command, DriverOptions& options) {
  declare_api(command, options);
  add_value(command, "--platform", "NAME|PATH", options.platform,
            "glfw for hidden windows, egl for no window system, osmesa, or a\n"
            "plug-in (default: $LIGHTCTS_PLATFORM, else glfw if it starts)")
      ->check(refuse_unknown_platform);
  add_value(command, "--device", "N|NAME", options.device,
            "An EGL device: its number in `lightcts info`, or part of its name\n"
            "(default: $LIGHTCTS_DEVICE, else the first GPU)");
  add_value(command, "--egl-library", "FILE", options.egl_library,
            "The driver's EGL (default: $LIGHTCTS_EGL_LIBRARY, else the first\n"
            "on the library path)");
  add_value(command, "--gl-library", "FILE", options.gl_library,
            "The library that exports its GL functions (default:\n"
            "$LIGHTCTS_GL_LIBRARY, else the one that goes with its EGL)");
  add_value(command, "--agent", "COMMAND", options.agent,
            "Test the driver of another machine: COMMAND starts an agent there,\n"
            "as in 'ssh board ./agent' (default: $LIGHTCTS_AGENT)");
}

void declare_selection(CLI::App& command, SelectionOptions& options) {
  add_value(command, "--filter", "GLOB", options.filters,
            "Only cases whose whole name matches; may be repeated. As in\n"
            "GoogleTest, 'A.*:B.*-*Slow' is groups A and B but for *Slow");
  add_value(command, "--rule", "ID", options.rules,
            "Only cases that name this rule; may be repeated");
  add_value(command, "--caselist", "FILE", options.case_list,
            "Only the cases that FILE names, one a line");
  add_value(command, "--shard", "I/N", options.shard,
            "Only part I of N, counting from 1 (default: from\n"
            "$GTEST_SHARD_INDEX and $GTEST_TOTAL_SHARDS)");
}

void declare_quick(CLI::App& command, SelectionOptions& options) {
  command.add_flag("--quick", options.is_quick,
                   "Only the quick cases, which take seconds and touch every rule");
}

void declare_results(CLI::App& command, std::string& out, std::string& baseline) {
  add_value(command, "-o,--out", "DIR", out,
            fmt::format("Where results.json, report.html and junit.xml go\n(default: {})", out));
  add_value(command, "--baseline", "FILE|auto", baseline,
            "Known failures, which then leave the exit code at 0; auto takes\n"
            "the shipped baseline of this driver. The verdict does not change");
}

void declare_shrink_hangs(CLI::App& command, bool& shrinks) {
  command.add_flag("--shrink-hangs", shrinks,
                   "Shrink hangs on a GPU too, though each experiment may reset it");
}

void declare_running(CLI::App& command, RunOptions& options) {
  declare_results(command, options.out, options.baseline);
  declare_label(command, options.label);
  declare_driver(command, options.driver);
  add_value(command, "--require-renderer", "REGEX", options.required_renderer,
            "Refuse to run unless REGEX is found in GL_RENDERER");
  declare_selection(command, options.selection);
  add_value(command, "-j,--jobs", "N", options.jobs,
            "Worker processes (default: one a core, up to 8; with --agent, 1)")
      ->check(number_from(1, 256));
  add_value(command, "--timeout", "S", options.timeout,
            fmt::format("Seconds that one call may take (default: {})", default_timeout))
      ->check(number_from(0.1, 86400));
  add_value(command, "--diagnose", "all|new|none", options.diagnose,
            "Which failures are traced to bugs; new is those that are worse\n"
            "than the baseline. The exit code is the same (default: all)")
      ->check(CLI::IsMember({"all", "new", "none"}));
  declare_shrink_hangs(command, options.shrinks_hangs);
  command.add_flag("--cases", options.prints_cases,
                   "Also print each case that fails, and not only each bug");
  command.add_flag("--resume", options.resume, "Finish the interrupted run in --out");
  command.add_flag("--fail-fast", options.fail_fast,
                   "Stop at the first case that is worse than the baseline");
}

void declare_run(CLI::App& command, RunOptions& options) {
  declare_quick(command, options.selection);
  declare_running(command, options);
  command.footer(
      R"(Exit code: 0 if nothing is worse than the baseline, 1 if a case is new, changed or lost,
2 if the run could not start or is incomplete, whatever failed.

Examples:
  lightcts run --baseline auto
  lightcts run --quick --baseline known.txt
  lightcts run --rule query.int.rounding
  lightcts run --device 1 --require-renderer NVIDIA --shard 2/4 --out part2)");
}

void declare_check(CLI::App& command, RunOptions& options) {
  command
      .add_option("FILE", options.files,
                  "GL calls as C, `apitrace dump` or a finding gives them; a\n"
                  "recording by apitrace; or a folder of such files")
      ->option_text("...")
      ->check(refuse_empty)
      ->required();
  declare_running(command, options);
  command.footer(
      R"(Each file is a case, called Calls.NAME, whose queries, errors and vertices are checked.

Exit code: as for `run`; 2 also if a file asks what the reference does not model.

Examples:
  lightcts check report.c game.trace
  lightcts check regressions --baseline known.txt)");
}

void declare_explain(CLI::App& command, ExplainOptions& options) {
  add_value(command, "FILE", " ", options.file, "GL calls, or a recording, as for `check`")
      ->required();
  declare_api(command, options.driver);
  add_value(command, "--at", "N", options.at, "Only line N, or the draws of a recording's call N")
      ->check(number_from(0, 1e15));
  add_value(
      command, "--most", "N", options.most,
      fmt::format("Stop after so many vertices, queries and errors (default: {})", options.most))
      ->check(number_from(1, 100'000));
  command.add_flag("--json", options.json, "Print the same as JSON");
  command.footer(R"(Exit code: 0, or 2 if there is nothing to explain or a call is not modelled.

Example:
  lightcts explain game.trace --at 10452)");
}

void declare_fuzz(CLI::App& command, FuzzOptions& options) {
  const auto add_count = [&](const char* name, std::uint32_t& value, int least, const char* help) {
    return add_value(command, name, "N", value, help)->check(number_from(least, UINT32_MAX));
  };
  add_count("--seed", options.seed, 0,
            "Chooses the sequences, alike on every platform (default: 1)");
  auto* seconds = add_value(command, "--seconds", "S", options.seconds,
                            fmt::format("Start no sequence after this long (default: {}, or no\n"
                                        "limit with --sequences)",
                                        default_fuzz_seconds))
                      ->check(number_from(0.1, 1e7));
  auto* sequences = add_count("--sequences", options.sequences, 1, "Stop after this many");
  add_count("--replay", options.replay, 1, "Only the seed's sequence N, counting from 1")
      ->excludes(seconds, sequences);
  declare_results(command, options.out, options.baseline);
  declare_driver(command, options.driver);
  add_value(command, "--timeout", "S", options.timeout,
            fmt::format("Seconds that one call may take (default: {})", options.timeout))
      ->check(number_from(0.1, 86400));
  declare_shrink_hangs(command, options.shrinks_hangs);
  command.footer(
      R"(Each mismatch with the reference is diagnosed as a failing case of `run` is, and gives the
same findings. So one baseline serves both commands.

Exit code: 0 if there is no finding that the baseline does not list, 1 if there is,
2 if the run could not start or finish.

Examples:
  lightcts fuzz --seconds 300
  lightcts fuzz --seed 7 --replay 1234)");
}

void declare_list(CLI::App& command, ListOptions& options) {
  declare_api(command, options.driver);
  declare_quick(command, options.selection);
  declare_selection(command, options.selection);
  auto* groups = command.add_flag("--groups", options.groups, "List the groups of the cases");
  auto* rules = command.add_flag("--rules", options.rules, "List the rules, with their sentences");
  command.add_flag("--json", options.json, "Print the cases, their rules and the whole catalogue")
      ->excludes(groups->option_text(" "), rules->excludes(groups)->option_text(" "))
      ->option_text(" ");
  command.footer("Example:\n  lightcts list --rule query.int.rounding > cases.txt");
}

void declare_runs(CLI::App& command, std::vector<std::string>& runs) {
  command.add_option("RUN", runs, "A run's folder, or its results.json")
      ->option_text("...")
      ->required();
}

void declare_report(CLI::App& command, ReportOptions& options) {
  declare_runs(command, options.runs);
  add_value(command, "-o,--out", "FILE.html|DIR", options.out,
            fmt::format("The page, or a folder for matrix.html (default: {})", options.out));
  command.footer("Example:\n  lightcts report nightly/* --out matrix.html");
}

void declare_merge(CLI::App& command, MergeOptions& options) {
  declare_runs(command, options.runs);
  declare_results(command, options.out, options.baseline);
  declare_label(command, options.label);
  command.footer(R"(Exit code: as for `run`; 2 also if a shard is missing or the drivers differ.

Example:
  lightcts merge part1 part2 part3 part4 --out whole)");
}

void declare_diff(CLI::App& command, DiffOptions& options) {
  add_value(command, "BEFORE", " ", options.before, "A run's folder, or its results.json")
      ->required();
  add_value(command, "AFTER", " ", options.after, "The run to compare with it")->required();
  command.footer(
      "Exit code: 1 if AFTER is worse than a baseline of BEFORE, 2 if a run cannot be read\nor "
      "AFTER is incomplete, else 0.");
}

void declare_baseline(CLI::App& command, BaselineOptions& options) {
  command
      .add_option("RUN", options.runs_and_file,
                  "A run's folder, or its results.json. Of several runs, only what\n"
                  "they agree on is pinned. FILE is the baseline to create or\n"
                  "update, and keeps its comments (default: print a new one)")
      ->option_text("... [FILE]")
      ->check(refuse_empty)
      ->required();
  command.footer(R"(Examples:
  lightcts baseline lightcts-out known-failures.txt
  lightcts baseline monday tuesday known-failures.txt)");
}

void declare_set_aside(CLI::App& command, std::string& folder) {
  command.group("");  // hidden
  command.add_option("DIR", folder)->required();
}

void declare_worker(CLI::App& command, WorkerCommandOptions& options) {
  command.group("");  // hidden
  declare_driver(command, options.driver);
  command.add_option("--out", options.out);
  command.add_option("--files", options.file_index);
  command.add_flag("--fuzz", options.is_fuzzing);
  command.add_option("--seed", options.campaign.seed);
  command.add_flag("--always-fresh", options.campaign.always_fresh);
  command.add_option("--old-finding", options.campaign.old_findings);
  command.add_option("--death", options.campaign.deaths);
  command.add_option("--flight-record", options.flight_record)->required();
}

}  // namespace

int parse_and_run(const Invocation& invocation) {
  CommandLine line("Tests whether an OpenGL driver's fixed-function lighting conforms.");
  line.app().set_version_flag("--version", "lightcts " LIGHTCTS_VERSION, "Print the version");
  line.add("run", "Test the driver, and write the results and a report", declare_run,
           [&](const RunOptions& options) { return run_command(options, invocation); });
  line.add("check", "Test the driver with your own calls, or a recording of a program",
           declare_check,
           [&](const RunOptions& options) { return run_command(options, invocation); });
  line.add("explain", "Show what the specification requires of calls, and why; needs no driver",
           declare_explain, [&](const ExplainOptions& options) {
             return explain_command(options, invocation.catalogue);
           });
  line.add("fuzz", "Compare the driver with the reference on random sequences of calls",
           declare_fuzz,
           [&](const FuzzOptions& options) { return fuzz_command(options, invocation); });
  line.add("list", "List cases, groups or rules; needs no driver", declare_list,
           [&](const ListOptions& options) { return list_command(options, invocation); });
  line.add("info", "Show the devices, and the driver that `run` would test", declare_driver,
           info_command);
  line.add("report", "Set many runs side by side on one page", declare_report, report_command);
  line.add("merge", "Join the shards of a run", declare_merge,
           [&](const MergeOptions& options) { return merge_command(options, invocation); });
  line.add("diff", "Show the regressions and fixes between two runs", declare_diff, diff_command);
  line.add("baseline", "Write the failures of one run or more as a baseline", declare_baseline,
           baseline_command);
  line.add("set-aside", "", declare_set_aside, set_aside_command);
  line.add(case_worker_name, "", declare_worker, [&](const WorkerCommandOptions& options) -> int {
    case_worker_command(options, invocation);
  });
  line.add(device_worker_name, "", declare_worker,
           [](const WorkerCommandOptions& options) -> int { device_worker_command(options); });
  line.app().footer(R"(Start with `lightcts run`; `lightcts COMMAND --help` says more.
With GoogleTest's flags in place of a command, such as --gtest_list_tests or
--gtest_filter=GLOB, it is a plain GoogleTest program with no supervisor.)");
  return line.run(invocation, [&line] {
    std::fputs(line.app().help().c_str(), stderr);
    return could_not_run;
  });
}

int parse_and_run_googletest(const Invocation& invocation) {
  CommandLine line("Beside GoogleTest's flags, these choose the driver.");
  DriverOptions options;
  declare_driver(line.app(), options);
  return line.run(invocation, [&] { return googletest_command(options, invocation); });
}

}  // namespace lightcts::harness
