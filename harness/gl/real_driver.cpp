#include "harness/gl/real_driver.hpp"

#include "harness/gl/recorder.hpp"
#include "harness/gl/reset.hpp"
#include "harness/gl/spare_surface.hpp"
#include "reference/elements.hpp"

namespace lightcts::harness {
namespace {

// Room on both sides of an unguarded pointer, so that an overrun fails only the cases about it.
constexpr std::size_t slack = 256;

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

Op opposite_of(Op maker) {
  static const std::map<Op, Op> deleters = {{Op::GenBuffers, Op::DeleteBuffers},
                                            {Op::GenVertexArrays, Op::DeleteVertexArrays},
                                            {Op::GenFramebuffers, Op::DeleteFramebuffers},
                                            {Op::GenRenderbuffers, Op::DeleteRenderbuffers},
                                            {Op::CreateShader, Op::DeleteShader},
                                            {Op::CreateProgram, Op::DeleteProgram},
                                            {Op::GenProgramsARB, Op::DeleteProgramsARB}};
  const auto found = deleters.find(maker);
  return found == deleters.end() ? maker : found->second;
}

}  // namespace

RealDriver::RealDriver(Platform& platform, FlightRecorder flight)
    : platform_(platform), flight_(flight) {
  keep(platform.create({}), false);
}

// GLX may refuse to release a context in either of these states, and Xlib then ends the process.
RealDriver::~RealDriver() {
  if (!threads_.empty()) return;
  if (is_in_primitive_ && glEnd != nullptr) glEnd();
  if (has_left_render_mode_ && glRenderMode != nullptr) glRenderMode(GL_RENDER);
}

void RealDriver::keep(std::unique_ptr<Context> context, bool is_core) {
  flight_.show_life();
  if (is_core && !is_core_profile()) throw NoContext("That is not a core profile.");
  spare_surfaces_.push_back(is_core || platform_.has_surfaces() ? 0
                                                                : bind_spare_surface(platform_));
  contexts_.push_back(std::move(context));
}

std::byte* RealDriver::memory_for(std::size_t size, Guard guard) {
  if (guard == Guard::None) {
    scratch_.assign(size + 2 * slack, std::byte{0});
    return scratch_.data() + slack;
  }
  if (!guarded_) guarded_.emplace();
  return guard == Guard::PageAfter ? guarded_->bytes().last(size).data() : guarded_->bytes().data();
}

std::byte* RealDriver::place(std::span<const double> values, GLenum type, char letter,
                             Guard guard) {
  const std::size_t size = values.size() * reference::size_of(type);
  const bool is_read_later = letter == 'R' || letter == 'W' || guard == Guard::Lasting;
  std::byte* memory =
      is_read_later ? lent_.emplace_back(size + slack).data() : memory_for(size, guard);
  reference::write_elements(values, type, memory);
  if (letter == 'W') feedback_ = {memory, size};
  return memory;
}

void* RealDriver::pointer_for(const Call& call, std::size_t position, Guard guard) {
  const char letter = reference::command(call.op).arguments()[position];
  if (letter == 'G')
    return &objects_.try_emplace(call.int_at(position), Object{0, call.op}).first->second.name;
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

RawArguments RealDriver::prepare(const Call& call, Guard guard) {
  RawArguments raw{.numbers = call.arguments};
  const std::string_view letters = reference::command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const char letter = letters[i];
    if (letter == 'n') raw.numbers[i] = call.int_at(i) == 0 ? 0 : objects_.at(call.int_at(i)).name;
    if (letter >= 'A' && letter <= 'Z') raw.pointers[i] = pointer_for(call, i, guard);
  }
  if (call.op == Op::BindFramebuffer && call.int_at(1) == 0)
    raw.numbers[1] = spare_surfaces_[current_];
  return raw;
}

void RealDriver::on_its_thread(const std::function<void()>& work) {
  threads_.contains(current_) ? threads_.at(current_).run(work) : work();
}

std::vector<double> RealDriver::execute(const Call& call, Guard guard) {
  flight_.show_life();
  if (reference::is_window_system(call.op)) {
    ask_window_system(call);
    return {};
  }
  has_met_other_state_ = has_met_other_state_ || changes_other_state(call);
  is_in_primitive_ = call.op == Op::Begin || (is_in_primitive_ && call.op != Op::End);
  if (call.op == Op::RenderMode) has_left_render_mode_ = call.enum_at(0) != GL_RENDER;
  has_misused_a_stack_ =
      has_misused_a_stack_ ||
      (is_in_primitive_ && (call.op == Op::PushAttrib || call.op == Op::PopAttrib));
  if (threads_.empty()) return send(call, guard);
  std::vector<double> observed;
  on_its_thread([&] { observed = send(call, guard); });
  return observed;
}

std::vector<double> RealDriver::send(const Call& call, Guard guard) {
  if (call.op == Op::GetError) return drain_errors();
  const reference::Command& command = reference::command(call.op);
  const RawArguments raw = prepare(call, guard);
  const double result = invoke(call.op, raw);

  std::vector<double> observed;
  if (command.returns_value()) observed.push_back(result);
  if (command.returns_name()) {
    objects_[call.int_at(command.arguments().size())] = {static_cast<GLuint>(result), call.op};
  }
  if (const std::size_t count = call.output_count()) {
    reference::append_elements(output_of(call, raw), count, call.element_type(), observed);
    std::ranges::replace(observed, double{almost_zero}, 0.0);
  }
  if (call.op == Op::RenderMode && result > 0) {
    const std::size_t count =
        std::min(static_cast<std::size_t>(result), feedback_.size() / sizeof(GLfloat));
    reference::append_elements(feedback_.data(), count, GL_FLOAT, observed);
  }
  // The caller's memory is the caller's again, which shows a driver that kept the pointer.
  if (!call.data.empty()) std::fill(scratch_.begin(), scratch_.end(), std::byte{0x3E});
  return observed;
}

std::optional<GLenum> RealDriver::execute_sweep(Call call, Sweep sweep) {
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

std::vector<std::uint8_t> RealDriver::read_image(const Call& call) {
  std::vector<std::uint8_t> image(call.output_count(),
                                  static_cast<std::uint8_t>(reference::untouched));
  RawArguments raw{.numbers = call.arguments};
  raw.pointers[reference::command(call.op).arguments().size() - 1] = image.data();
  on_its_thread([&] { invoke(call.op, raw); });
  return image;
}

// The colour changes, so that pixels which keep an earlier probe's do not pass.
bool RealDriver::window_keeps_a_clear() {
  probes_with_green_ = !probes_with_green_;
  const double green = probes_with_green_ ? 1 : 0;
  execute({Op::ClearColor, {1 - green, green, 1 - green, 1}});
  execute({Op::Clear, {GL_COLOR_BUFFER_BIT}});
  const std::vector<std::uint8_t> image = read_image(read_image_call());
  const std::array<bool, 3> is_bright{!probes_with_green_, probes_with_green_, !probes_with_green_};
  for (std::size_t pixel = 0; pixel < image.size(); pixel += 4) {
    for (std::size_t i = 0; i < is_bright.size(); ++i) {
      if (is_bright[i] ? image[pixel + i] < 224 : image[pixel + i] > 32) return false;
    }
  }
  return true;
}

bool RealDriver::owns_window() {
  if (window_keeps_a_clear()) return true;
  contexts_[current_]->show();
  return window_keeps_a_clear();
}

void RealDriver::ask_window_system(const Call& call) {
  if (call.op == Op::SwapBuffers)
    return on_its_thread([&] { contexts_[current_]->swap_buffers(); });
  if (call.op != Op::MakeCurrent) return add_context(call.op);
  const bool comes_from_a_thread = threads_.contains(current_);
  current_ = call.int_at(0);
  // Both have stayed current, and the driver must not be told of the change.
  if (threads_.contains(current_) || (comes_from_a_thread && current_ == current_here_)) return;
  current_here_ = current_;
  make_current();
}

void RealDriver::add_context(Op op) {
  const bool is_core = op == Op::NewCoreContext;
  const std::size_t added = contexts_.size();
  if (op == Op::NewThreadContext && !platform_.allows_threads())
    throw Skip("needs a platform on which each thread has its own context");
  try {
    keep(platform_.create(
             {.share = is_core ? nullptr : contexts_[0].get(), .core_profile = is_core}),
         is_core);
    if (op == Op::NewThreadContext) {
      make_current();
      threads_.try_emplace(added, *contexts_[added]);
    } else {
      current_here_ = added;
    }
    current_ = added;
  } catch (const NoContext&) {
    make_current();
    throw Skip(is_core ? "needs a core-profile context" : "needs two contexts that share objects");
  }
}

void RealDriver::release_objects() {
  for (const auto& [number, object] : objects_) {
    const Op deletion = opposite_of(object.made_by);
    const double name = number;
    execute_if_exported(reference::command(object.made_by).returns_name()
                            ? Call{deletion, {name}}
                            : Call{deletion, {1, name}});
  }
  if (!objects_.empty()) execute({Op::GetError});  // it must not wait for the next case
  objects_.clear();
  lent_.clear();
  offsets_.clear();
  has_met_other_state_ = false;
  feedback_ = {};
}

}  // namespace lightcts::harness
