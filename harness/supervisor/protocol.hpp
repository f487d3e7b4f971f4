// What a supervisor and a worker say to each other.
//
// Requests go to the worker's stdin, and replies come back on a descriptor of their own, where
// nothing that the driver prints can land. The worker's stdout and stderr share a third pipe.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "harness/diagnosis/prior_knowledge.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

inline constexpr int reply_descriptor = 3;
inline constexpr int flight_record_descriptor = 4;

/// Ends each request and each reply. An empty request asks the worker to leave.
inline constexpr char end_of_message = '\0';

/// Goes to the output pipe with each reply, so that what was printed stays with its own case.
inline constexpr std::string_view end_of_output = "\x1E\x02lightcts reply\x03\x1E";

/// Cases to run; or with `judged`, the one case that is to be diagnosed.
struct Request {
  std::vector<std::string> names;
  bool needs_new_context = false;  // for each of them
  PriorKnowledge prior;
  std::optional<results::CaseResult> judged;
};

std::string encode(const Request& request);
Request decode_request(const std::string& text);

enum class ReplyKind : char {
  Ready = 'D',      // the driver, as JSON
  Result = 'R',     // a case's result, as JSON
  Text = 'T',       // anything else that was asked for
  NoContext = 'N',  // the worker is of no more use; the text says why
  WornOut = 'W',    // as NoContext, but earlier tasks are to blame: this one is to be run anew
  Error = 'E',      // no other worker would do better; the text says why
};

struct Reply {
  ReplyKind kind = ReplyKind::Text;
  std::string text;
  std::string output;  // the end of what the worker printed since its last reply
};

}  // namespace lightcts::harness
