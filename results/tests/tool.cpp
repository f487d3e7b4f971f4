// Lets the browser tests and the benchmark use the library without a driver.
#include <fmt/format.h>

#include <cstdio>
#include <ctime>

#include "results/folder/run_folder.hpp"
#include "results/report/matrix.hpp"
#include "results/tests/samples.hpp"
#include "results/text/summary.hpp"

namespace {

namespace fs = std::filesystem;
using namespace lightcts::results;

constexpr const char* usage =
    R"(usage: results_tool varied DIR | large DIR SEED | young DIR FIRST_BUG
       results_tool rewrite DIR | matrix FILE RUN... | text DIR | time DIR
)";

void print_cpu_time(std::string_view name, auto work) {
  constexpr int repeats = 20;
  const std::clock_t start = std::clock();
  for (int i = 0; i < repeats; ++i) work(i);
  fmt::print("{}: {:.1f} ms\n", name, 1000.0 * (std::clock() - start) / CLOCKS_PER_SEC / repeats);
}

void time_writing(const fs::path& folder) {
  for (const bool wrong : {false, true}) {
    const PixelComparison pixels = samples::sphere(1, wrong);
    print_cpu_time(wrong ? "a failing pattern" : "a passing pattern",
                   [&](int i) { write_picture(folder, std::to_string(i), pixels); });
  }
  const Run run = samples::large_run(folder, 1);
  print_cpu_time("the three files of a run", [&](int) { write_run(folder, run); });
}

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
  } else if (command == "time") {
    time_writing(words[1]);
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
