// The parts of a run's record that come from the command line and the machine.
#pragma once

#include <filesystem>
#include <string>

#include "harness/cli/commands.hpp"
#include "harness/supervisor/worker_seat.hpp"
#include "results/model/run.hpp"

namespace lightcts::harness {

/// A run that starts now, with no cases selected yet.
results::Run begin_run(const Invocation& invocation, const results::DriverInfo& driver);

/// The command that runs the case alone.
std::string again_command(const Invocation& invocation, const RunOptions& options, const Case& of,
                          const results::CaseResult& result);

/// The arguments that start a worker for cases.
WorkerOptions case_worker_options(const DriverOptions& driver, const std::string& out,
                                  double timeout);

/// Writes the run's files, prints its findings and its summary, and returns its exit code.
int finish_run(const std::filesystem::path& folder, results::Run& run);

}  // namespace lightcts::harness
