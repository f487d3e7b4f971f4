// Memory that a worker writes and that its supervisor can still read once the worker is dead.
#pragma once

#include <cstddef>
#include <span>
#include <string>

namespace lightcts::harness {

/// Where the system grants no shared memory the record is empty, and a crash loses its last calls.
class FlightMemory {
 public:
  /// A new record, for a supervisor.
  FlightMemory();
  /// In a worker, the record that has this `name()` in its supervisor.
  explicit FlightMemory(const std::string& name);
  FlightMemory(const FlightMemory&) = delete;
  FlightMemory& operator=(const FlightMemory&) = delete;
  ~FlightMemory();

  std::span<std::byte> bytes() const { return bytes_; }
  const std::string& name() const { return name_; }
  /// What the worker must inherit as `flight_record_descriptor`; negative if nothing.
  int descriptor() const { return descriptor_; }

 private:
  void map();

  std::string name_ = "none";
  std::span<std::byte> bytes_;
  int descriptor_ = -1;
#ifdef _WIN32
  void* mapping_ = nullptr;
#endif
};

}  // namespace lightcts::harness
