#include "harness/supervisor/reply_reader.hpp"

#include <algorithm>
#include <utility>

#include "results/io/json.hpp"

namespace lightcts::harness {
namespace {

std::string kept_end_of(std::string_view output) {
  return std::string(output.substr(output.size() - std::min(output.size(), kept_output_bytes)));
}

}  // namespace

void ReplyReader::add_reply_bytes(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t end = bytes.find(end_of_message);
    if (open_reply_.size() <= results::max_json_bytes) open_reply_ += bytes.substr(0, end);
    if (end == std::string_view::npos) return;
    if (!open_reply_.empty()) replies_.push_back(std::exchange(open_reply_, {}));
    bytes.remove_prefix(end + 1);
  }
}

void ReplyReader::add_output_bytes(std::string_view bytes) {
  open_output_ += bytes;
  std::string_view rest = open_output_;
  for (auto end = rest.find(end_of_output); end != std::string_view::npos;
       end = rest.find(end_of_output)) {
    outputs_.push_back(kept_end_of(rest.substr(0, end)));
    rest.remove_prefix(end + end_of_output.size());
  }
  // The last bytes may be the start of a marker, which does not count against the limit.
  const std::size_t kept = std::min(rest.size(), kept_output_bytes + end_of_output.size());
  open_output_.erase(0, open_output_.size() - kept);
}

std::optional<Reply> ReplyReader::next() {
  if (replies_.empty() || outputs_.empty()) return std::nullopt;
  Reply reply{static_cast<ReplyKind>(replies_.front()[0]), replies_.front().substr(1),
              std::move(outputs_.front())};
  replies_.pop_front();
  outputs_.pop_front();
  return reply;
}

std::string ReplyReader::last_output() const { return kept_end_of(open_output_); }

}  // namespace lightcts::harness
