#pragma once

#include <map>
#include <memory>

#include "harness/gl/context_thread.hpp"
#include "harness/gl/driver.hpp"
#include "harness/gl/entry_points.hpp"
#include "harness/gl/flight_record.hpp"
#include "harness/gl/guarded_page.hpp"

namespace lightcts::harness {

/// Owns a new context, and the memory and object names that calls hand to it.
class RealDriver final : public Driver {
 public:
  RealDriver(Platform& platform, FlightRecorder flight);
  ~RealDriver() override;
  RealDriver(const RealDriver&) = delete;
  RealDriver& operator=(const RealDriver&) = delete;

  std::vector<double> execute(const Call& call, Guard guard = Guard::None) override;
  std::optional<GLenum> execute_sweep(Call call, Sweep sweep) override;
  std::vector<std::uint8_t> read_image(const Call& call) override;
  bool owns_window() override;
  bool window_keeps_a_clear() override;
  bool is_mid_draw() const override { return is_in_primitive_ || has_left_render_mode_; }

  void make_current() { contexts_[current_here_]->make_current(); }
  /// False once there is more to undo than queries can show.
  bool can_be_reset() const { return contexts_.size() == 1 && !has_misused_a_stack_; }
  /// Since its objects were last released.
  bool has_met_other_state() const { return has_met_other_state_; }

  /// Deletes the objects that calls made, and frees the memory that calls lent.
  void release_objects();

 private:
  struct Object {
    GLuint name;
    Op made_by;
  };

  void ask_window_system(const Call& call);
  void add_context(Op op);
  void on_its_thread(const std::function<void()>& work);
  std::vector<double> send(const Call& call, Guard guard);
  void* pointer_for(const Call& call, std::size_t position, Guard guard);
  RawArguments prepare(const Call& call, Guard guard);
  std::byte* memory_for(std::size_t size, Guard guard);
  std::byte* place(std::span<const double> values, GLenum type, char letter, Guard guard);
  void keep(std::unique_ptr<Context> context, bool is_core);

  Platform& platform_;
  FlightRecorder flight_;
  std::map<int, Object> objects_;
  std::vector<std::byte> scratch_;
  std::vector<std::vector<std::byte>> lent_;
  std::vector<std::vector<void*>> offsets_;
  std::optional<GuardedPage> guarded_;
  const char* text_ = nullptr;
  std::span<const std::byte> feedback_;
  std::vector<std::unique_ptr<Context>> contexts_;  // last, so that they go before what they read
  std::map<std::size_t, ContextThread> threads_;    // by context
  std::vector<GLuint> spare_surfaces_;              // by context: what stands for framebuffer 0
  std::size_t current_ = 0;
  std::size_t current_here_ = 0;  // on the thread that made this
  bool probes_with_green_ = false;
  bool has_met_other_state_ = false;
  bool is_in_primitive_ = false;
  bool has_left_render_mode_ = false;
  bool has_misused_a_stack_ = false;  // its reported depth may then differ from its real one
};

}  // namespace lightcts::harness
