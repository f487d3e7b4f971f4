// What a supervisor and a worker say to each other.
//
// Requests go to the worker's stdin, and replies come back on a descriptor of their own, where
// nothing that the driver prints can land. The worker's stdout and stderr share a third pipe.
#pragma once

#include <string>
#include <string_view>

namespace lightcts::harness {

inline constexpr int reply_descriptor = 3;
inline constexpr int flight_record_descriptor = 4;

/// Ends each request and each reply. An empty request asks the worker to leave.
inline constexpr char end_of_message = '\0';

/// Goes to the output pipe with each reply, so that what was printed stays with its own case.
inline constexpr std::string_view end_of_output = "\x1E\x02lightcts reply\x03\x1E";

/// The first value of a request, as wire.hpp writes them. What follows it, and what comes back:
enum class RequestKind : char {
  Run,           // names, and whether each needs a new context: a Result for each
  Capabilities,  // nothing: an Answer, of those
  Play,          // an experiment and its freshness: an Answer, of its end and its answers
  FailAgain,     // as CaseBench::fail_again takes them: an Answer, of what that gives
};

enum class ReplyKind : char {
  Ready = 'D',         // the driver, as JSON
  Result = 'R',        // a case's result, as JSON
  Answer = 'A',        // see wire.hpp
  GpuReset = 'G',      // the worker is of no more use, and the task may or may not be to blame
  Text = 'T',          // anything else that was asked for
  NoContext = 'N',     // the worker is of no more use; the text says why
  WornOut = 'W',       // as NoContext, but earlier tasks are to blame: this one is to be run anew
  LinkLost = 'L',      // as WornOut, but the link to an agent is to blame
  DeviceDied = 'V',    // an agent's driver has crashed
  DeviceSilent = 'S',  // either of those two
  Error = 'E',         // no other worker would do better; the text says why
};

struct Reply {
  ReplyKind kind = ReplyKind::Text;
  std::string text;
  std::string output;  // the end of what the worker printed since its last reply
};

}  // namespace lightcts::harness
