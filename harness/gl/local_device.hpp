// A driver that is loaded into this process.
#pragma once

#include "harness/gl/device.hpp"
#include "harness/gl/flight_record.hpp"

namespace lightcts::harness {

std::unique_ptr<Device> local_device(std::unique_ptr<Platform> platform, FlightRecorder flight);

}  // namespace lightcts::harness
