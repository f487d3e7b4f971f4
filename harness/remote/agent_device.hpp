// A driver on another machine, which an agent there calls for us.
#pragma once

#include "harness/gl/device.hpp"
#include "harness/gl/flight_record.hpp"
#include "harness/remote/transport.hpp"

namespace lightcts::harness::remote {

/// This, and whatever waits for the device, throws LinkFailure.
std::unique_ptr<Device> agent_device(std::unique_ptr<Transport> transport, reference::Api api,
                                     FlightRecorder flight);

}  // namespace lightcts::harness::remote
