#pragma once

#include <map>
#include <memory>

#include "harness/gl/context_thread.hpp"
#include "harness/gl/device.hpp"
#include "harness/gl/flight_record.hpp"
#include "harness/gl/reset.hpp"

namespace lightcts::harness {

/// Owns a new context, and those that its calls add.
class RealDriver final : public Driver {
 public:
  RealDriver(Device& device, FlightRecorder flight);
  ~RealDriver() override;
  RealDriver(const RealDriver&) = delete;
  RealDriver& operator=(const RealDriver&) = delete;

  std::vector<double> execute(const Call& call, Guard guard = Guard::None) override;
  Promised post(const Call& call, Guard guard = Guard::None) override;
  void wait() override { device_.wait(); }
  bool answers_at_once() const override { return !device_.is_remote(); }
  std::optional<GLenum> execute_sweep(Call call, Sweep sweep) override;
  std::vector<std::uint8_t> read_image(const Call& call) override;
  bool owns_window() override;
  bool window_keeps_a_clear() override;
  bool is_mid_draw() const override { return is_in_primitive_ || has_left_render_mode_; }

  void make_current() { contexts_[current_here_]->make_current(); }
  /// False once there is more to undo than queries can show.
  bool can_be_reset() const { return contexts_.size() == 1 && !has_misused_a_stack_; }
  /// Since its objects were last released.
  const Leftovers& leftovers() const { return leftovers_; }

  /// Deletes the objects that calls made, and frees the memory that calls lent.
  void release_objects();

 private:
  void require(const Call& call) const;
  void take_note_of(const Call& call);
  void ask_window_system(const Call& call);
  void add_context(Op op);
  void on_its_thread(const std::function<void()>& work);
  void keep(std::unique_ptr<Context> context, bool is_core);

  Device& device_;
  FlightRecorder flight_;
  std::unique_ptr<Executor> executor_;
  std::map<int, Op> makers_;                        // of the objects, by our names for them
  std::vector<std::unique_ptr<Context>> contexts_;  // last, so that they go before what they read
  std::map<std::size_t, ContextThread> threads_;    // by context
  std::vector<GLuint> spare_surfaces_;              // by context: what stands for framebuffer 0
  std::size_t current_ = 0;
  std::size_t current_here_ = 0;  // on the thread that made this
  Leftovers leftovers_;
  bool probes_with_green_ = false;
  bool is_offscreen_ = false;
  bool is_in_primitive_ = false;
  bool has_left_render_mode_ = false;
  bool has_misused_a_stack_ = false;  // its reported depth may then differ from its real one
};

}  // namespace lightcts::harness
