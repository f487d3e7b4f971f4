#include "harness/remote/agent_device.hpp"

#include <bitset>

#include "harness/context/checked_platform.hpp"
#include "harness/plugins/lightcts_platform.h"
#include "harness/remote/agent_executor.hpp"

namespace lightcts::harness::remote {
namespace {

constexpr std::uint32_t get_string = reference::op_count;
static_assert(get_string < LIGHTCTS_MOST_FUNCTIONS);

struct AgentContexts {
  AgentLink& link;
  std::bitset<LIGHTCTS_MOST_CONTEXTS> taken;
  std::optional<std::uint32_t> current;
};

class AgentContext final : public Context {
 public:
  AgentContext(AgentContexts& all, std::uint32_t number) : all_(all), number_(number) {
    all_.taken[number] = true;
  }
  AgentContext(const AgentContext&) = delete;
  AgentContext& operator=(const AgentContext&) = delete;

  ~AgentContext() override {
    if (all_.current == number_) AgentContext::release();
    all_.link.add(LIGHTCTS_DESTROY, {number_});
    all_.taken[number_] = false;
  }

  void make_current() override {
    bool is_bound = false;
    all_.link.add(LIGHTCTS_BIND, {number_ + 1},
                  [&](PayloadReader& said) { is_bound = said.number(1) == 1; });
    all_.link.wait();
    if (!is_bound) throw NoContext("The agent's make_current failed.");
    all_.current = number_;
  }

  void release() override {
    all_.link.add(LIGHTCTS_BIND, {0}, [](PayloadReader& said) { said.number(1); });
    all_.current.reset();
  }

  std::uint32_t number() const { return number_; }

 private:
  AgentContexts& all_;
  std::uint32_t number_;
};

class AgentPlatform final : public CheckedPlatform {
 public:
  AgentPlatform(AgentLink& link, reference::Api api) : CheckedPlatform(api), contexts_{link} {}

  Function function(const char* /*name*/) override { return nullptr; }
  bool allows_threads() const override { return false; }
  WindowSize window_size() const override { return contexts_.link.hello().window; }
  bool gives_pixels() const override {
    return (contexts_.link.hello().traits & LIGHTCTS_GIVES_PIXELS) != 0;
  }
  results::DriverInfo description() const override {
    return {.platform = "agent", .device = "default"};
  }

 private:
  std::unique_ptr<Context> try_create(const ContextRequest& request) override {
    std::uint32_t number = 0;
    while (number < contexts_.taken.size() && contexts_.taken[number]) ++number;
    if (number == contexts_.taken.size()) return nullptr;
    const std::uint32_t kind = api() == reference::Api::Gles1 ? LIGHTCTS_GLES1
                               : request.core_profile         ? LIGHTCTS_GL_CORE
                                                              : LIGHTCTS_GL;
    const auto* shared = static_cast<const AgentContext*>(request.share);
    bool is_made = false;
    contexts_.link.add(LIGHTCTS_CREATE,
                       {number, kind, surface_size, shared != nullptr ? shared->number() + 1 : 0},
                       [&](PayloadReader& said) {
                         is_made = said.number(1) == 1;
                         if (!is_made) error_ = said.text();
                       });
    contexts_.link.wait();
    if (!is_made) return nullptr;
    auto context = std::make_unique<AgentContext>(contexts_, number);
    context->make_current();
    return context;
  }

  std::string last_error() override { return error_.empty() ? "no reason given" : error_; }

  AgentContexts contexts_;
  std::string error_;
};

class AgentDevice final : public Device {
 public:
  AgentDevice(std::unique_ptr<Transport> transport, reference::Api api, FlightRecorder flight)
      : link_(std::move(transport), flight), memory_(link_), platform_(link_, api) {}

  Platform& platform() override { return platform_; }
  std::unique_ptr<Executor> executor() override { return agent_executor(link_, memory_); }
  void wait() override { link_.wait(); }
  bool is_remote() const override { return true; }

  std::string string(GLenum name) override {
    bool is_exported = false;
    look_up(get_string, "glGetString", "ru", [&] { is_exported = true; });
    link_.wait();
    std::string text;
    if (is_exported)
      link_.add(LIGHTCTS_STRING, {get_string, name},
                [&](PayloadReader& said) { text = said.text(); });
    link_.wait();
    return text;
  }

  std::vector<bool> look_up(const std::vector<std::string>& names) override {
    std::vector<bool> found(names.size());
    for (std::uint32_t i = 0; i < names.size(); ++i) {
      if (!names[i].empty())
        look_up(i, names[i], shape_of(static_cast<Op>(i)), [&found, i] { found[i] = true; });
    }
    link_.wait();
    return found;
  }

 private:
  void look_up(std::uint32_t function, std::string_view name, std::string_view shape,
               auto if_exported) {
    std::string operands;
    put_number(operands, function);
    put_text(operands, name);
    put_text(operands, shape);
    link_.add(LIGHTCTS_LOOK_UP, operands, [if_exported](PayloadReader& said) {
      if (said.number(1) == 1) if_exported();
    });
  }

  AgentLink link_;
  AgentMemory memory_;
  AgentPlatform platform_;
};

}  // namespace

std::unique_ptr<Device> agent_device(std::unique_ptr<Transport> transport, reference::Api api,
                                     FlightRecorder flight) {
  return std::make_unique<AgentDevice>(std::move(transport), api, flight);
}

}  // namespace lightcts::harness::remote
