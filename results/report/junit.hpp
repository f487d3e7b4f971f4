// JUnit XML, as GitLab and Jenkins read it.
#pragma once

#include <string>

#include "results/model/run.hpp"

namespace lightcts::results {

/// A known failure is written as skipped, so that the file is red only where the exit code is.
std::string junit_xml(const Run& run);

/// One error, for as long as a run has no results.
std::string junit_xml_of_no_run();

}  // namespace lightcts::results
