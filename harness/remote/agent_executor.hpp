// A call as requests to an agent.
#pragma once

#include "harness/gl/device.hpp"
#include "harness/remote/agent_memory.hpp"

namespace lightcts::harness::remote {

/// A command's C prototype, by letters, as harness/cmake/agent_source.cmake has them.
std::string shape_of(Op op);

/// The agent knows each command's function by its Op.
std::unique_ptr<Executor> agent_executor(AgentLink& link, AgentMemory& memory);

}  // namespace lightcts::harness::remote
