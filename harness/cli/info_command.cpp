// lightcts info
#include <fmt/format.h>

#include "harness/cli/baselines.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/shortfall.hpp"
#include "harness/supervisor/supervisor.hpp"
#include "harness/supervisor/worker_bench.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {
namespace {

constexpr double seconds_for_info = 20;

/// Asks a worker, since listing starts every driver of the machine.
std::string device_lines(const DriverOptions& options) {
  EventLoop loop;
  WorkerProcess worker(loop, options.worker_arguments(device_worker_name));
  while (loop.seconds() < seconds_for_info) {
    loop.wait();
    if (loop.interrupted()) throw std::runtime_error("interrupted");
    if (const auto reply = worker.next_reply()) {
      return reply->text.empty() ? "  none that EGL can list\n" : reply->text;
    }
    if (worker.ended()) return fmt::format("  unknown: the process {}\n", worker.how_it_ended());
  }
  return "  unknown: a driver gave no answer\n";
}

void print_field(std::string_view label, std::string_view value) {
  print_text(fmt::format("  {:13}{}\n", label, results::printable(value)));
}

void print_driver(const results::DriverInfo& driver) {
  std::string features;
  for (const std::string& feature : driver.features) {
    features += (features.empty() ? "" : ", ") + feature;
  }
  const auto baseline = shipped_baseline(driver);
  print_text("Driver:\n");
  print_field("api", driver.api);
  print_field("vendor", driver.vendor);
  print_field("renderer", driver.renderer);
  print_field("version", driver.version);
  print_field("software", driver.software ? "yes: no GPU is being tested" : "no");
  print_field("platform", driver.platform);
  print_field("device", driver.device);
  for (const std::string& file : driver.libraries) print_field("library", file);
  print_field("framebuffer", driver.framebuffer);
  print_field("lights", std::to_string(driver.max_lights));
  print_field("features", features.empty() ? "none of the optional ones" : features);
  print_field("baseline", baseline ? baseline->string() : "none is shipped for this driver");
}

void print_this_machine(const DriverOptions& options) {
  print_text("Devices, for --device:\n" + device_lines(options));
  const auto variables = driver_environment();
  if (!variables.empty()) print_text("Variables that steer the driver:\n");
  for (const auto& [name, value] : variables) {
    print_text(fmt::format("  {}={}\n", name, results::printable(value)));
  }
}

void describe_driver(const DriverOptions& options) try {
  const WorkerOptions worker{.arguments = options.worker_arguments(case_worker_name),
                             .timeout = options.agent.empty() ? seconds_for_info : default_timeout,
                             .over_a_link = !options.agent.empty()};
  const results::DriverInfo driver = Supervisor(worker, 1).driver();
  print_driver(driver);
  print_text(shortfall_text(WorkerBench(worker, driver, false).capabilities()));
} catch (const Interruption&) {
  throw std::runtime_error("interrupted");
}

}  // namespace

int info_command(const DriverOptions& options) {
  if (options.agent.empty()) print_this_machine(options);
  print_text(options.reach_driver(describe_driver).note);
  return nothing_failed;
}

}  // namespace lightcts::harness
