// Lets the browser tests use the library without a driver.
#include <fmt/format.h>

#include <cstdio>

#include "results/folder/run_folder.hpp"
#include "results/report/matrix.hpp"
#include "results/tests/samples.hpp"
#include "results/text/summary.hpp"

namespace {

namespace fs = std::filesystem;
using namespace lightcts::results;

constexpr const char* usage =
    R"(usage: results_tool varied DIR | large DIR SEED | young DIR FIRST_BUG
       results_tool rewrite DIR | matrix FILE RUN... | text DIR
)";

int run_tool(const std::vector<std::string>& words) {
  const std::string command = words.size() >= 2 ? words[0] : "";
  if (command == "varied") {
    write_run(words[1], samples::varied_run(words[1]));
  } else if (command == "large") {
    write_run(words[1], samples::large_run(words[1], std::stoi(words.at(2))));
  } else if (command == "young") {
    write_run(words[1], samples::young_driver_run(words[1], 40, 1500, std::stoi(words.at(2))));
  } else if (command == "text") {
    const StoredRun stored = read_run(words[1]);
    fmt::print("{}\n{}", findings_text(stored.run, stored.folder), summary_text(stored.run));
  } else if (command == "rewrite") {
    write_run(words[1], read_run(words[1]).run);
  } else if (command == "matrix") {
    write_matrix_report(std::vector<fs::path>(words.begin() + 2, words.end()), words[1]);
  } else {
    std::fputs(usage, stderr);
    return 2;
  }
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_tool({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
