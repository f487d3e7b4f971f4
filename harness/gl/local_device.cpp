#include "harness/gl/local_device.hpp"

#include <map>

#include "harness/gl/entry_points.hpp"
#include "harness/gl/features.hpp"
#include "harness/gl/guarded_page.hpp"
#include "harness/gl/reset.hpp"
#include "reference/elements.hpp"

namespace lightcts::harness {
namespace {

std::vector<double> drain_errors() {
  std::vector<double> codes;
  while (codes.size() < reference::PendingErrors::max_flags) {
    const GLenum code = glGetError();
    if (code == GL_NO_ERROR) break;
    codes.push_back(code);
  }
  return codes;
}

void* as_pointer(double offset) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how GL takes an offset
  return reinterpret_cast<void*>(static_cast<std::uintptr_t>(offset));
}

const std::byte* output_of(const Call& call, const RawArguments& raw) {
  return static_cast<const std::byte*>(
      raw.pointers[reference::command(call.op).arguments().size() - 1]);
}

class LocalExecutor final : public Executor {
 public:
  explicit LocalExecutor(FlightRecorder flight) : flight_(flight) {}

  void send(const Call& call, Guard guard, const Promised& answer) override {
    std::vector<double> observed = answer_to(call, guard);
    if (answer) *answer = std::move(observed);
  }
  std::optional<GLenum> sweep(const Call& call, Sweep sweep) override;
  std::vector<std::uint8_t> read_image(const Call& call) override;

  void forget() override {
    names_.clear();
    lent_.clear();
    offsets_.clear();
    feedback_ = {};
  }

 private:
  std::vector<double> answer_to(const Call& call, Guard guard);
  void* pointer_for(const Call& call, std::size_t position, Guard guard);
  RawArguments prepare(const Call& call, Guard guard);
  std::byte* memory_for(std::size_t size, Guard guard);
  std::byte* place(std::span<const double> values, GLenum type, char letter, Guard guard);

  FlightRecorder flight_;
  std::map<int, GLuint> names_;
  std::vector<std::byte> scratch_;
  std::vector<std::vector<std::byte>> lent_;
  std::vector<std::vector<void*>> offsets_;
  std::optional<GuardedPage> guarded_;
  const char* text_ = nullptr;
  std::span<const std::byte> feedback_;
};

std::byte* LocalExecutor::memory_for(std::size_t size, Guard guard) {
  if (guard == Guard::None) {
    scratch_.assign(size + 2 * pointer_slack, std::byte{0});
    return scratch_.data() + pointer_slack;
  }
  if (!guarded_) guarded_.emplace();
  return guard == Guard::PageAfter ? guarded_->bytes().last(size).data() : guarded_->bytes().data();
}

std::byte* LocalExecutor::place(std::span<const double> values, GLenum type, char letter,
                                Guard guard) {
  const std::size_t size = values.size() * reference::size_of(type);
  const bool is_read_later = letter == 'R' || letter == 'W' || guard == Guard::Lasting;
  std::byte* memory =
      is_read_later ? lent_.emplace_back(size + pointer_slack).data() : memory_for(size, guard);
  reference::write_elements(values, type, memory);
  if (letter == 'W') feedback_ = {memory, size};
  return memory;
}

void* LocalExecutor::pointer_for(const Call& call, std::size_t position, Guard guard) {
  const char letter = reference::command(call.op).arguments()[position];
  if (letter == 'G') return &names_[call.int_at(position)];
  if (letter == 'O' || letter == 'W') {
    const std::vector<double> filling(call.int_at(letter == 'O' ? position : 0),
                                      reference::untouched);
    return place(filling, call.element_type(), letter, guard);
  }
  if (call.data.empty()) return letter == 'R' ? as_pointer(call.arguments[position]) : nullptr;
  const std::span<const double> values = share_of_data(call, position);
  if (letter == 'Q') {
    std::vector<void*>& offsets = offsets_.emplace_back(values.size());
    std::ranges::transform(values, offsets.begin(), as_pointer);
    return static_cast<void*>(offsets.data());
  }
  // There is one place for values that are read at once.
  const bool is_shared = values.size() < call.data.size();
  std::byte* placed =
      place(values, call.element_type(), letter, is_shared ? Guard::Lasting : guard);
  if (letter != 'S') return placed;
  text_ = reinterpret_cast<const char*>(placed);  // the slack after it is zero
  return static_cast<void*>(&text_);
}

RawArguments LocalExecutor::prepare(const Call& call, Guard guard) {
  RawArguments raw{.numbers = call.arguments};
  const std::string_view letters = reference::command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const char letter = letters[i];
    if (letter == 'n') raw.numbers[i] = call.int_at(i) == 0 ? 0 : names_.at(call.int_at(i));
    if (letter >= 'A' && letter <= 'Z') raw.pointers[i] = pointer_for(call, i, guard);
  }
  if (call.op == Op::BindFramebuffer && call.int_at(1) == 0) raw.numbers[1] = framebuffer_zero;
  return raw;
}

std::vector<double> LocalExecutor::answer_to(const Call& call, Guard guard) {
  if (call.op == Op::GetError) return drain_errors();
  const reference::Command& command = reference::command(call.op);
  const RawArguments raw = prepare(call, guard);
  const double result = invoke(call.op, raw);

  std::vector<double> observed;
  if (command.returns_value()) observed.push_back(result);
  if (command.returns_name())
    names_[call.int_at(command.arguments().size())] = static_cast<GLuint>(result);
  if (const std::size_t count = call.output_count()) {
    reference::append_elements(output_of(call, raw), count, call.element_type(), observed);
    std::ranges::replace(observed, double{almost_zero}, 0.0);
  }
  if (call.op == Op::RenderMode && result > 0) {
    const std::size_t count =
        std::min(static_cast<std::size_t>(result), feedback_.size() / sizeof(GLfloat));
    reference::append_elements(feedback_.data(), count, GL_FLOAT, observed);
  }
  if (!call.data.empty()) std::fill(scratch_.begin(), scratch_.end(), reclaimed_memory);
  return observed;
}

std::optional<GLenum> LocalExecutor::sweep(const Call& call, Sweep sweep) {
  RawArguments raw = prepare(call, Guard::None);
  const std::byte* output = output_of(call, raw);
  const std::vector<std::byte> before(
      output, output + call.output_count() * reference::size_of(call.element_type()));
  for (GLenum value = call.enum_at(sweep.argument);; ++value) {
    flight_.show_life();
    raw.numbers[sweep.argument] = value;
    invoke(call.op, raw);
    const bool wrote = !before.empty() && std::memcmp(before.data(), output, before.size()) != 0;
    if (glGetError() != GL_INVALID_ENUM || wrote) return value;
    if (value == sweep.last) return std::nullopt;
  }
}

std::vector<std::uint8_t> LocalExecutor::read_image(const Call& call) {
  std::vector<std::uint8_t> image(call.output_count(),
                                  static_cast<std::uint8_t>(reference::untouched));
  RawArguments raw{.numbers = call.arguments};
  raw.pointers[reference::command(call.op).arguments().size() - 1] = image.data();
  invoke(call.op, raw);
  return image;
}

class LocalDevice final : public Device {
 public:
  LocalDevice(std::unique_ptr<Platform> platform, FlightRecorder flight)
      : platform_(std::move(platform)), flight_(flight) {}

  Platform& platform() override { return *platform_; }
  std::unique_ptr<Executor> executor() override { return std::make_unique<LocalExecutor>(flight_); }

  std::string string(GLenum name) override {
    const auto get = reinterpret_cast<PFNGLGETSTRINGPROC>(platform_->function("glGetString"));
    const GLubyte* const text = get != nullptr ? get(name) : nullptr;
    return text != nullptr ? reinterpret_cast<const char*>(text) : "";
  }

  std::vector<bool> look_up(const std::vector<std::string>& names) override {
    std::vector<bool> found(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i].empty()) continue;
      const Platform::Function function = platform_->function(names[i].c_str());
      set_entry_point(static_cast<Op>(i), function);
      found[i] = function != nullptr;
    }
    return found;
  }

  std::function<bool()> reset_status_query() override {
    const std::string extensions = string(GL_EXTENSIONS);
    for (const std::string suffix : {"ARB", "EXT"}) {
      if (!lists_extension(extensions, "GL_" + suffix + "_robustness")) continue;
      const auto status = reinterpret_cast<GLenum(GLAD_API_PTR*)()>(
          platform_->function(("glGetGraphicsResetStatus" + suffix).c_str()));
      if (status != nullptr) return [status] { return status() != GL_NO_ERROR; };
    }
    return Device::reset_status_query();
  }

 private:
  std::unique_ptr<Platform> platform_;
  FlightRecorder flight_;
};

}  // namespace

std::unique_ptr<Device> local_device(std::unique_ptr<Platform> platform, FlightRecorder flight) {
  return std::make_unique<LocalDevice>(std::move(platform), flight);
}

}  // namespace lightcts::harness
