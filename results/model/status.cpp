#include "results/model/status.hpp"

#include <algorithm>
#include <array>

namespace lightcts::results {
namespace {

constexpr std::array<std::string_view, 7> status_names = {"pass", "fail", "crash", "timeout",
                                                          "skip", "warn", "flaky"};

}  // namespace

std::string_view to_string(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

std::optional<Status> status_from_string(std::string_view name) {
  const auto found = std::find(status_names.begin(), status_names.end(), name);
  if (found == status_names.end()) return std::nullopt;
  return static_cast<Status>(found - status_names.begin());
}

bool is_failure(Status status) {
  return status != Status::Pass && status != Status::Skip && status != Status::Warn;
}

bool is_death(Status status) { return status == Status::Crash || status == Status::Timeout; }

bool did_without(const CaseResult& result) {
  return result.status == Status::Pass &&
         result.message.find(done_without_message) != std::string::npos;
}

bool was_not_judged(const CaseResult& result) {
  return result.status == Status::Skip && (result.message.starts_with(unseen_message) ||
                                           result.message.starts_with(defect_message) ||
                                           result.message.starts_with(not_modelled_message));
}

}  // namespace lightcts::results
