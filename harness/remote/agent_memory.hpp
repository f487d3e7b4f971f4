// The agent's memory, which the host shares out.
#pragma once

#include <map>

#include "harness/remote/agent_link.hpp"

namespace lightcts::harness::remote {

/// As the protocol has them.
using Address = std::uint32_t;

constexpr Address address_in(int space, std::size_t offset) {
  return static_cast<Address>(4 * offset + space);
}
constexpr Address past(Address address, std::size_t bytes) {
  return address + address_in(0, bytes);
}

class AgentMemory {
 public:
  explicit AgentMemory(AgentLink& link) : link_(link) {}

  /// Throws Skip if there is no room.
  Address allocate(std::size_t size);
  void free(Address address) { sizes_.erase(address / 4); }
  /// The most that `allocate` is sure to give.
  std::size_t room() const;

  /// Elements are in this machine's order.
  void fill(Address address, std::span<const std::byte> element, std::size_t count);
  void store(Address address, std::span<const std::byte> elements, std::size_t width);

 private:
  AgentLink& link_;
  std::map<std::size_t, std::size_t> sizes_;  // by offset
};

}  // namespace lightcts::harness::remote
