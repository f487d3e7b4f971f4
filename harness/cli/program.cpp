#include "harness/cli/program.hpp"

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <exception>
#include <string_view>

#include "harness/cli/arguments.hpp"
#include "harness/cli/console.hpp"
#include "harness/supervisor/googletest.hpp"
#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

int dispatch(int argc, char** argv, Invocation invocation) {
  const auto is_gtest_flag = [](std::string_view word) { return word.starts_with("--gtest_"); };
  // GoogleTest's flags stand in place of a command.
  const bool as_googletest =
      argc > 1 && argv[1][0] == '-' && std::any_of(argv + 1, argv + argc, is_gtest_flag);
  if (as_googletest) start_googletest(argc, argv);
  invocation.words.assign(argv, argv + argc);
  return as_googletest ? parse_and_run_googletest(invocation) : parse_and_run(invocation);
}

}  // namespace

int run_program(int argc, char** argv, Catalogue catalogue, diagnosis::Blame blame,
                std::span<const std::string_view> quick) {
  fill_closed_standard_streams();
#ifdef SIGXFSZ
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then an error like a full disk
#endif
  try {
    const int code = dispatch(argc, argv, {{}, catalogue, blame, quick});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return code;
    print_error("cannot write to standard output");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return could_not_run;
}

}  // namespace lightcts::harness
