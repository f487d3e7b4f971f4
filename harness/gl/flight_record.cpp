#include "harness/gl/flight_record.hpp"

#include <cstddef>
#include <cstring>

namespace lightcts::harness {
namespace {

struct RecordHeader {
  std::uint64_t used;  // bytes, with this header
  std::uint64_t actions_begun;
  std::uint64_t signs_of_life;
  reference::Api api;
  std::array<reference::Source, reference::feature_count> sources;
};

// Its data follows it.
struct RecordedStep {
  reference::Arguments arguments;
  std::uint64_t data_size;
  GLenum type;
  Sweep sweep;
  Op op;
  Guard guard;
  std::uint8_t is_setup;
};

bool makes_sense(const RecordedStep& step, std::size_t bytes_left) {
  if (static_cast<std::size_t>(step.op) >= reference::op_count || step.guard > Guard::PageBefore ||
      step.data_size > bytes_left / sizeof(double)) {
    return false;
  }
  const std::string_view letters = reference::command(step.op).arguments();
  for (std::size_t i = 0; i < step.arguments.size(); ++i) {
    const bool is_float = i < letters.size() && letters[i] == 'f';
    if (!is_float && !(std::abs(step.arguments[i]) <= 4294967295.0)) return false;
  }
  return step.sweep.argument < std::ssize(letters);
}

}  // namespace

void FlightRecorder::start(const reference::Profile& profile) {
  if (memory_.size() < sizeof(RecordHeader)) return;
  const RecordHeader header{sizeof header, 0, read_signs_of_life(memory_) + 1, profile.api,
                            profile.sources};
  std::memcpy(memory_.data(), &header, sizeof header);
  used_ = sizeof header;
}

void FlightRecorder::record(const Step& step) {
  const Call& call = step.call;
  const std::size_t data_bytes = call.data.size() * sizeof(double);
  if (used_ == 0 || sizeof(RecordHeader) + sizeof(RecordedStep) + data_bytes > memory_.size())
    return;
  // When it is full, the last calls matter more than the first.
  if (used_ + sizeof(RecordedStep) + data_bytes > memory_.size()) used_ = sizeof(RecordHeader);
  const RecordedStep fixed{call.arguments, call.data.size(), call.type,    step.sweep,
                           call.op,        step.guard,       step.is_setup};
  std::memcpy(&memory_[used_], &fixed, sizeof fixed);
  if (data_bytes != 0) std::memcpy(&memory_[used_ + sizeof fixed], call.data.data(), data_bytes);
  used_ += sizeof fixed + data_bytes;
  const std::uint64_t used = used_;
  std::memcpy(memory_.data(), &used, sizeof used);
}

void FlightRecorder::begin_action() {
  ++actions_begun_;
  if (memory_.size() < sizeof(RecordHeader)) return;
  std::memcpy(&memory_[offsetof(RecordHeader, actions_begun)], &actions_begun_,
              sizeof actions_begun_);
}

void FlightRecorder::show_life() {
  if (memory_.size() < sizeof(RecordHeader)) return;
  const std::uint64_t count = read_signs_of_life(memory_) + 1;
  std::memcpy(&memory_[offsetof(RecordHeader, signs_of_life)], &count, sizeof count);
}

FlightRecorder::Mark FlightRecorder::mark() const {
  static_assert(offsetof(RecordHeader, signs_of_life) == sizeof(Mark));
  Mark mark{};
  if (memory_.size() >= sizeof(RecordHeader)) std::memcpy(mark.data(), memory_.data(), sizeof mark);
  return mark;
}

void FlightRecorder::go_to(const Mark& mark) {
  if (memory_.size() >= sizeof(RecordHeader)) std::memcpy(memory_.data(), mark.data(), sizeof mark);
}

std::uint64_t read_signs_of_life(std::span<const std::byte> memory) {
  std::uint64_t count = 0;
  if (memory.size() >= sizeof(RecordHeader))
    std::memcpy(&count, &memory[offsetof(RecordHeader, signs_of_life)], sizeof count);
  return count;
}

std::uint64_t read_actions_begun(std::span<const std::byte> memory) {
  RecordHeader header{};
  if (memory.size() >= sizeof header) std::memcpy(&header, memory.data(), sizeof header);
  return header.actions_begun;
}

FlightRecord read_flight_record(std::span<const std::byte> memory) {
  RecordHeader header{};
  if (memory.size() < sizeof header) return {};
  std::memcpy(&header, memory.data(), sizeof header);
  if (header.used < sizeof header || header.used > memory.size() ||
      *std::max_element(header.sources.begin(), header.sources.end()) > reference::Source::Oes) {
    return {};
  }
  FlightRecord record{.profile = {.api = header.api, .sources = header.sources}};
  memory = memory.first(header.used).subspan(sizeof header);
  for (RecordedStep fixed{}; memory.size() >= sizeof fixed;) {
    std::memcpy(&fixed, memory.data(), sizeof fixed);
    memory = memory.subspan(sizeof fixed);
    if (!makes_sense(fixed, memory.size())) break;
    std::vector<double> data(fixed.data_size);
    if (!data.empty()) std::memcpy(data.data(), memory.data(), data.size() * sizeof(double));
    memory = memory.subspan(data.size() * sizeof(double));
    record.trace.push_back({.call = {fixed.op, fixed.arguments, std::move(data), fixed.type},
                            .guard = fixed.guard,
                            .sweep = fixed.sweep,
                            .is_setup = fixed.is_setup != 0});
  }
  return record;
}

}  // namespace lightcts::harness
