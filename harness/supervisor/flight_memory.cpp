#include "harness/supervisor/flight_memory.hpp"

#include <fmt/format.h>
#include <uv.h>

#ifndef _WIN32
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#include "harness/cases/runner.hpp"
#include "harness/supervisor/protocol.hpp"

namespace lightcts::harness {
namespace {

std::string unique_record_name() {
  // macOS allows 31 characters.
  return fmt::format("lightcts-{:x}-{:x}", uv_os_getpid(), uv_hrtime() & 0xFFFFFFFFFF);
}

}  // namespace

#ifdef _WIN32

FlightMemory::FlightMemory() : name_(unique_record_name()) {
  mapping_ = CreateFileMappingA(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0,
                                static_cast<DWORD>(flight_record_size), name_.c_str());
  map();
}

FlightMemory::FlightMemory(const std::string& name) : name_(name) {
  mapping_ = OpenFileMappingA(FILE_MAP_WRITE, FALSE, name.c_str());
  map();
}

void FlightMemory::map() {
  if (mapping_ == nullptr) return;
  void* start = MapViewOfFile(mapping_, FILE_MAP_WRITE, 0, 0, flight_record_size);
  if (start != nullptr) bytes_ = {static_cast<std::byte*>(start), flight_record_size};
}

FlightMemory::~FlightMemory() {
  if (!bytes_.empty()) UnmapViewOfFile(bytes_.data());
  if (mapping_ != nullptr) CloseHandle(mapping_);
}

#else

FlightMemory::FlightMemory() {
  const std::string name = "/" + unique_record_name();
#ifdef __linux__
  descriptor_ = memfd_create(name.c_str(), MFD_CLOEXEC);
#else
  descriptor_ = shm_open(name.c_str(), O_RDWR | O_CREAT | O_EXCL, 0600);
  shm_unlink(name.c_str());
#endif
  if (descriptor_ >= 0 && ftruncate(descriptor_, flight_record_size) == 0) map();
  if (!bytes_.empty()) name_ = "inherited";
}

FlightMemory::FlightMemory(const std::string& name) {
  if (name != "inherited") return;
  descriptor_ = flight_record_descriptor;
  map();
}

void FlightMemory::map() {
  void* start =
      mmap(nullptr, flight_record_size, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor_, 0);
  if (start != MAP_FAILED) bytes_ = {static_cast<std::byte*>(start), flight_record_size};
}

FlightMemory::~FlightMemory() {
  if (!bytes_.empty()) munmap(bytes_.data(), bytes_.size());
  if (descriptor_ >= 0) close(descriptor_);
}

#endif

}  // namespace lightcts::harness
