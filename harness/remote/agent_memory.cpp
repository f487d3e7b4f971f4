#include "harness/remote/agent_memory.hpp"

#include <fmt/format.h>

#include "harness/gl/lacks.hpp"

namespace lightcts::harness::remote {
namespace {

constexpr std::size_t alignment = 16;
constexpr std::size_t room_for_operands = 16;

std::string array_operands(Address address, std::size_t width, std::size_t count) {
  std::string operands;
  for (const std::size_t number : {std::size_t{address}, width, count})
    put_number(operands, static_cast<std::uint32_t>(number));
  return operands;
}

}  // namespace

Address AgentMemory::allocate(std::size_t size) {
  size = (size + alignment - 1) / alignment * alignment;
  std::size_t offset = 0;
  for (const auto& [start, taken] : sizes_) {
    if (start - offset >= size) break;
    offset = start + taken;
  }
  if (offset + size > link_.hello().memory_size)
    throw Skip(fmt::format("needs {} KB of the agent's memory", (offset + size + 1023) / 1024));
  sizes_[offset] = size;
  return address_in(LIGHTCTS_MEMORY, offset);
}

std::size_t AgentMemory::room() const {
  const std::size_t end = sizes_.empty() ? 0 : sizes_.rbegin()->first + sizes_.rbegin()->second;
  return (link_.hello().memory_size - end) / alignment * alignment;
}

void AgentMemory::fill(Address address, std::span<const std::byte> element, std::size_t count) {
  if (count == 0) return;
  std::string operands = array_operands(address, element.size(), count);
  put_elements(operands, element, element.size());
  link_.add(LIGHTCTS_FILL, operands);
}

void AgentMemory::store(Address address, std::span<const std::byte> elements, std::size_t width) {
  const std::size_t most = (link_.hello().largest_payload - room_for_operands) / width * width;
  for (std::size_t done = 0; done < elements.size(); done += most) {
    const auto part = elements.subspan(done, std::min(most, elements.size() - done));
    std::string operands = array_operands(past(address, done), width, part.size() / width);
    put_elements(operands, part, width);
    link_.add(LIGHTCTS_STORE, operands);
  }
}

}  // namespace lightcts::harness::remote
