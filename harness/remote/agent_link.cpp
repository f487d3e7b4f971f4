#include "harness/remote/agent_link.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdio>
#include <utility>

namespace lightcts::harness::remote {
namespace {

using Cause = LinkFailure::Cause;

// A mark costs a frame. A case that has killed an agent is the first that the next one runs, so the
// first calls are the ones worth telling apart.
constexpr std::size_t calls_marked = 10'000;
constexpr double seconds_between_pings = 0.5;
constexpr std::size_t least_payload = 256;
constexpr std::size_t most_answers = std::size_t{64} << 20;

std::string frame_of(char kind, std::uint32_t number) {
  Frame frame{kind};
  put_number(frame.payload, number);
  return bytes_of(frame);
}

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

AgentLink::AgentLink(std::unique_ptr<Transport> transport, FlightRecorder flight)
    : transport_(std::move(transport)), flight_(flight) {
  greet();
}

// A board that is booting loses what is sent, and a line may still hold an earlier conversation.
void AgentLink::greet() {
  const std::uint32_t ours = transport_->greeting();
  for (std::optional<Frame> frame;; frame = next_frame(seconds_between_pings)) {
    if (!frame || frame->kind == LIGHTCTS_IDLE) transport_->write(frame_of(LIGHTCTS_START, ours));
    if (!frame || frame->kind != LIGHTCTS_HELLO) continue;
    PayloadReader said(frame->payload);
    if (said.number() != ours) continue;
    if (const std::uint32_t protocol = said.number(); protocol != LIGHTCTS_PROTOCOL) {
      throw WrongDriver(fmt::format(
          "The agent speaks protocol {}, and this lightcts {}. Build it from this lightcts's "
          "lightcts_agent.c.",
          protocol, int{LIGHTCTS_PROTOCOL}));
    }
    hello_ = {said.number(1 << 24), said.number(1 << 29), said.number(1 << 29), said.number()};
    const int width = static_cast<int>(said.number(1 << 30));
    hello_.window = WindowSize::from(width, static_cast<int>(said.number(1 << 30)));
    if (hello_.largest_payload >= least_payload) return;
    throw WrongDriver("The agent's port has given it less than 4 KB of memory.");
  }
}

void AgentLink::add(int request, std::string_view operands, Listener listener) {
  if (batches_.empty() ||
      batches_.back().frame.payload.size() + operands.size() >= hello_.largest_payload)
    batches_.emplace_back();
  Batch& batch = batches_.back();
  batch.frame.payload += static_cast<char>(request);
  batch.frame.payload += operands;
  batch.last_mark = flight_.mark();
  if (listener) batch.listeners.push_back(std::move(listener));
}

void AgentLink::add(int request, std::initializer_list<std::uint32_t> operands, Listener listener) {
  std::string bytes;
  for (const std::uint32_t operand : operands) put_number(bytes, operand);
  add(request, bytes, std::move(listener));
}

void AgentLink::mark() {
  if (marks_++ >= calls_marked) return;
  add(LIGHTCTS_MARK, "");
  batches_.back().marks.push_back(flight_.mark());
}

void AgentLink::wait() {
  const FlightRecorder::Mark latest = flight_.mark();
  for (const Batch& batch : std::exchange(batches_, {})) {
    const std::string answers = exchange(batch);
    PayloadReader reader(answers);
    for (const Listener& listener : batch.listeners) listener(reader);
    if (!reader.rest().empty())
      throw LinkFailure(Cause::Link, "the agent answered what it was not asked");
  }
  flight_.go_to(latest);
}

std::string AgentLink::exchange(const Batch& batch) {
  flight_.go_to(batch.marks.empty() ? batch.last_mark : batch.marks.front());
  transport_->write(bytes_of(batch.frame));
  ++batches_sent_;
  std::string answers;
  for (std::size_t marks = 0;;) {
    const std::optional<Frame> frame = next_frame(seconds_between_pings);
    if (!frame) transport_->write(frame_of(LIGHTCTS_PING, batches_sent_));
    if (!frame) continue;
    if (frame->kind == LIGHTCTS_DYING)
      throw LinkFailure(Cause::Crash, "the driver died on its device: " + frame->payload);
    PayloadReader said(frame->payload);
    if (frame->kind == LIGHTCTS_IDLE) {
      const bool is_about_this = said.number() == batches_sent_;
      if (said.number() == 0) throw LinkFailure(Cause::Unknown, "the driver's device restarted");
      if (is_about_this) throw LinkFailure(Cause::Link, "the link lost or damaged a frame");
    }
    // The others are late, or a terminal's echo of our own.
    if (std::string_view("AMZX").find(frame->kind) == std::string_view::npos) continue;
    if (said.number() != frames_heard_++ || answers.size() > most_answers)
      throw LinkFailure(Cause::Link, "the link lost or damaged a frame");
    flight_.show_life();
    answers += said.rest();
    if (frame->kind == LIGHTCTS_DONE) return answers;
    if (frame->kind == LIGHTCTS_REFUSED) {
      throw LinkFailure(Cause::Link,
                        "the agent refused a request; is it built from this lightcts's source?");
    }
    if (frame->kind == LIGHTCTS_MARKED && marks < batch.marks.size())
      flight_.go_to(batch.marks[marks++]);
  }
}

std::optional<Frame> AgentLink::next_frame(double seconds) {
  for (const double end = now() + seconds;;) {
    if (std::optional<Frame> frame = reader_.next_frame()) return frame;
    const double left = end - now();
    if (left <= 0 || reader_.has_lost_a_frame()) return std::nullopt;
    const std::optional<std::string> bytes = transport_->read(left);
    if (!bytes) fail_on_silence();
    reader_.feed(*bytes);
    const std::string text = reader_.take_text();  // the driver's output, like a local one's
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

void AgentLink::fail_on_silence() {
  const std::string ending = "the agent's command " + transport_->how_it_ended();
  if (hello_.largest_payload == 0)
    throw LinkFailure(Cause::Link, ending + " before any agent spoke");
  throw LinkFailure(hello_.traits & LIGHTCTS_TELLS_OF_CRASHES ? Cause::Link : Cause::Unknown,
                    ending);
}

}  // namespace lightcts::harness::remote
