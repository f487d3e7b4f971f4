#include "harness/gl/real_driver.hpp"

#include <fmt/format.h>

#include "harness/gl/recorder.hpp"
#include "harness/gl/spare_surface.hpp"

namespace lightcts::harness {
namespace {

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

RealDriver::RealDriver(Device& device, FlightRecorder flight)
    : device_(device), flight_(flight), executor_(device.executor()) {
  keep(device.platform().create({}), false);
}

// GLX may refuse to release a context in either of these states, and Xlib then ends the process.
RealDriver::~RealDriver() {
  if (!threads_.empty()) return;
  if (is_in_primitive_) post_if_exported({Op::End});
  if (has_left_render_mode_) post_if_exported({Op::RenderMode, {GL_RENDER}});
}

void RealDriver::keep(std::unique_ptr<Context> context, bool is_core) {
  flight_.show_life();
  const bool has_surface = is_core || device_.platform().has_surfaces();
  if (is_core && !is_core_profile(device_, *this)) throw NoContext("That is not a core profile.");
  spare_surfaces_.push_back(has_surface ? 0 : bind_spare_surface(device_));
  contexts_.push_back(std::move(context));
}

void RealDriver::on_its_thread(const std::function<void()>& work) {
  threads_.contains(current_) ? threads_.at(current_).run(work) : work();
}

void RealDriver::require(const Call& call) const {
  if (device_.lacks.bars(call)) throw skip_for_lack_of(device_.lacks.name_for(call));
  if (call.op != Op::ReadPixels || is_offscreen_) return;
  const WindowSize size = device_.platform().window_size();
  const int right = call.int_at(0) + call.int_at(2), top = call.int_at(1) + call.int_at(3);
  const bool is_outside = right > size.width || top > size.height;
  const bool is_small = size.width < surface_size || size.height < surface_size;
  if (is_outside && (is_small || device_.platform().gives_pixels()))
    throw Skip(fmt::format("needs a framebuffer of {} by {} pixels", right, top));
}

void RealDriver::take_note_of(const Call& call) {
  const Op op = call.op;
  const reference::Command& command = reference::command(op);
  if (command.signature.ends_with('G')) makers_.try_emplace(call.int_at(1), op);
  if (command.returns_name()) makers_[call.int_at(command.arguments().size())] = op;
  leftovers_.other_state |= changes_other_state(call);
  leftovers_.pushes |= is_one_of(op, Op::PushMatrix, Op::PushAttrib) || leftovers_.other_state;
  is_in_primitive_ = op == Op::Begin || (is_in_primitive_ && op != Op::End);
  has_misused_a_stack_ |= is_in_primitive_ && is_a(op, Sort::AttributeStack);
  if (op == Op::RenderMode) has_left_render_mode_ = call.enum_at(0) != GL_RENDER;
  if (op != Op::BindFramebuffer) return;
  is_offscreen_ = call.int_at(1) != 0;
  executor_->framebuffer_zero = spare_surfaces_[current_];
}

Promised RealDriver::post(const Call& call, Guard guard) {
  flight_.show_life();
  if (reference::is_window_system(call.op)) {
    ask_window_system(call);
    return nullptr;
  }
  require(call);
  take_note_of(call);
  Promised answer = call.is_query() ? std::make_shared<std::vector<double>>() : nullptr;
  if (threads_.empty()) {
    executor_->send(call, guard, answer);
  } else {
    on_its_thread([&] { executor_->send(call, guard, answer); });
  }
  return answer;
}

std::vector<double> RealDriver::execute(const Call& call, Guard guard) {
  const Promised answer = post(call, guard);
  if (!answer) return {};
  wait();
  return std::move(*answer);
}

std::optional<GLenum> RealDriver::execute_sweep(Call call, Sweep sweep) {
  require(call);
  require({Op::GetError});
  return executor_->sweep(call, sweep);
}

std::vector<std::uint8_t> RealDriver::read_image(const Call& call) {
  require(call);
  std::vector<std::uint8_t> image;
  on_its_thread([&] { image = executor_->read_image(call); });
  return image;
}

// The colour changes, so that pixels which keep an earlier probe's do not pass.
bool RealDriver::window_keeps_a_clear() {
  probes_with_green_ = !probes_with_green_;
  const double green = probes_with_green_ ? 1 : 0;
  execute({Op::ClearColor, {1 - green, green, 1 - green, 1}});
  execute({Op::Clear, {GL_COLOR_BUFFER_BIT}});
  const std::vector<std::uint8_t> image =
      read_image(read_image_call(device_.platform().window_size()));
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
  if (op == Op::NewThreadContext && !device_.platform().allows_threads())
    throw Skip("needs a platform on which each thread has its own context");
  try {
    keep(device_.platform().create(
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
  for (const auto& [number, maker] : std::map(makers_)) {
    const Op deletion = opposite_of(maker);
    const double name = number;
    post_if_exported(reference::command(maker).returns_name() ? Call{deletion, {name}}
                                                              : Call{deletion, {1, name}});
  }
  if (!makers_.empty()) post_if_exported({Op::GetError});  // it must not wait for the next case
  makers_.clear();
  executor_->forget();
  leftovers_ = {};
}

}  // namespace lightcts::harness
