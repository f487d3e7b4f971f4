// Which driver to test, as the user chose it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/context/open.hpp"
#include "results/model/case_result.hpp"

namespace lightcts::harness {

struct DriverOptions {
  std::string api = "gl";
  std::string platform;
  std::string device;
  std::string egl_library;
  std::string gl_library;
  std::string agent;  // a shell command

  reference::Api chosen_api() const;
  PlatformOptions for_platform() const;

  /// The flags that differ from their defaults.
  std::vector<std::string> flags() const;

  /// The arguments that start the hidden command `worker` on this driver.
  std::vector<std::string> worker_arguments(const std::string& worker) const;

  /// Takes the device from CTest's resource allocation, if that gave this process a GPU.
  void use_allocated_gpu();

  /// As `start_on_a_platform`, with these options and that platform.
  PlatformChoice reach_driver(const std::function<void(const DriverOptions&)>& start) const;
};

/// The variables that are set and are known to steer drivers. No other is ever recorded.
std::map<std::string, std::string> driver_environment();

}  // namespace lightcts::harness
