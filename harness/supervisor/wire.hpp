// Values as bytes, between two processes of the same program. The bytes hold no zero.
#pragma once

#include <cstring>
#include <stdexcept>

#include "harness/cases/case_bench.hpp"

namespace lightcts::harness::wire {

/// A driver that overruns its memory may spoil any reply.
struct Garbled : std::runtime_error {
  Garbled() : std::runtime_error("the driver's process sent a garbled reply") {}
};

template <class Value, class Type>
concept Is = std::is_same_v<std::remove_const_t<Value>, Type>;

void members(auto& io, Is<Call> auto& v) { io(v.op, v.arguments, v.data, v.type); }
void members(auto& io, Is<reference::Expected> auto& v) {
  io(v.values, v.errors, v.has_unconstrained_pixel, v.has_unconstrained_colour);
}
void members(auto& io, Is<Step> auto& v) {
  io(v.call, v.guard, v.sweep, v.is_setup, v.opens, v.is_checked, v.pairing, v.expected, v.observed,
     v.subject);
}
void members(auto& io, Is<results::PixelComparison> auto& v) {
  io(v.width, v.height, v.observed, v.low, v.high);
}
void members(auto& io, Is<Recording> auto& v) {
  io(v.trace, v.pattern, v.place_of_pattern, v.missing_commands, v.note);
}
void members(auto& io, Is<FailedAgain> auto& v) { io(v.parts, v.history, v.needed_earlier_cases); }
void members(auto& io, Is<Capabilities> auto& v) {
  io(v.profile, v.formats, v.has_window, v.missing_commands, v.lacks, v.window_size,
     v.reuses_contexts);
}
void members(auto& io, Is<diagnosis::Action> auto& v) {
  io(v.call, v.guard, v.sweep, v.opens, v.check, v.feeds_the_reference);
}

template <class Value>
concept Flat = std::is_trivially_copyable_v<Value>;
template <class Value>
concept Sequence = requires(Value value) {
  value.resize(0);
};
template <class Value>
concept Optional = requires(Value value) {
  value.has_value();
};

std::string without_zeros(std::string_view bytes);
std::string with_zeros(std::string_view text);

struct Writer {
  std::string bytes;

  void operator()(const auto&... values) { (put(values), ...); }

  template <class Value>
  void put(const Value& value) {
    if constexpr (Flat<Value>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (Optional<Value>) {
      put(value.has_value());
      if (value) put(*value);
    } else if constexpr (Sequence<Value>) {
      put(value.size());
      if constexpr (Flat<typename Value::value_type>) {
        bytes.append(reinterpret_cast<const char*>(value.data()), value.size() * sizeof value[0]);
      } else {
        for (const auto& each : value) put(each);
      }
    } else {
      members(*this, value);
    }
  }
};

class Reader {
 public:
  explicit Reader(std::string_view text) : bytes_(with_zeros(text)) {}

  /// Throws Garbled.
  void operator()(auto&... values) { (get(values), ...); }

 private:
  void take(void* to, std::size_t size);

  template <class Value>
  void get(Value& value) {
    if constexpr (Flat<Value>) {
      take(&value, sizeof value);
      if constexpr (Is<Value, Op>) {
        if (static_cast<std::size_t>(value) >= reference::op_count) throw Garbled();
      }
    } else if constexpr (Optional<Value>) {
      char is_there = 0;
      get(is_there);
      if (is_there != 0) get(value.emplace());
    } else if constexpr (Sequence<Value>) {
      std::size_t size = 0;
      get(size);
      if (size > bytes_.size() - place_) throw Garbled();
      value.resize(size);
      if constexpr (Flat<typename Value::value_type>) {
        take(value.data(), size * sizeof value[0]);
      } else {
        for (auto& each : value) get(each);
      }
    } else {
      members(*this, value);
    }
  }

  std::string bytes_;
  std::size_t place_ = 0;
};

std::string text_of(const auto&... values) {
  Writer writer;
  writer(values...);
  return without_zeros(writer.bytes);
}

}  // namespace lightcts::harness::wire
