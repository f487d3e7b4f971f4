// The bytes to and from an agent.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace lightcts::harness::remote {

class Transport {
 public:
  virtual ~Transport() = default;

  /// Tells this conversation from an earlier one on the same line.
  virtual std::uint32_t greeting() const = 0;
  /// Does not wait.
  virtual void write(std::string bytes) = 0;
  /// What has come within `seconds`, which may be no bytes. Nothing, once no more can come.
  virtual std::optional<std::string> read(double seconds) = 0;
  /// After that, as the end of "the agent's command ...".
  virtual std::string how_it_ended() = 0;
};

/// The standard input and output of a shell command. It ends with this process, however that ends.
std::unique_ptr<Transport> start_command(const std::string& command);

}  // namespace lightcts::harness::remote
