// Follows a program through its contexts and lists, as far as lit vertex colours depend on it.
// Unlike the reference it lights nothing, so that a million calls take seconds.
#pragma once

#include <map>
#include <stdexcept>
#include <variant>

#include "harness/calls/line.hpp"
#include "harness/recordings/draws.hpp"

namespace lightcts::harness::recordings {

struct TooManyCalls : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Whether a Follower has any use for the command.
bool is_followed(Op op);

class Follower {
 public:
  /// Each is told once the state has changed.
  class Listener {
   public:
    virtual ~Listener() = default;
    /// A call that bears on lit colours. Those of matrices are all for the model-view.
    virtual void sets(const Numbered& call) = 0;
    virtual void draws(const Draw& draw, const NumberedCalls& effect) = 0;
    virtual void changes_context() = 0;
  };

  Follower(const reference::Profile& profile, std::size_t most_samples, Listener& listener);

  /// Throws TooManyCalls if lists that call one another would take too long.
  void take(const calls::Line& line);

  const reference::State& state() const { return context_->state; }
  bool has_a_program() const { return context_->has_a_shader || state().on.vertex_program; }
  /// The number of the glCallList that is running, if one is.
  std::optional<std::int64_t> caller() const;

  /// The error that the reference allows a matrix grows with each product, and a program may never
  /// load a new one.
  void forget_rounding();

 private:
  using Item = std::variant<Numbered, Draw>;

  struct Context {
    reference::State state;
    reference::Arrays arrays;
    bool has_a_shader = false;
  };

  struct Compilation {
    Call opening;
    Sampler sampler;
    std::vector<Item> items;
  };

  void take_foreign(const calls::Line& line);
  void end_list();
  void gather(Numbered made, bool is_compiled);
  void gather_element(const Numbered& made, Sampler& sampler);
  void gather_array_draws(const Numbered& made, bool is_compiled);
  void deliver(Draw draw, bool is_compiled);
  void call_list(GLuint name, bool is_compiled);
  void perform(const Numbered& made);
  void perform(const Draw& draw);
  void set_arrays(Call call);
  void apply(const Call& call);
  std::vector<Call> plain_calls(const Call& call) const;

  reference::Profile profile_;
  std::size_t most_samples_;
  Listener& listener_;
  std::map<std::string, Context> contexts_;
  Context* context_;
  std::map<GLuint, std::vector<Item>> lists_;
  std::optional<Compilation> compiling_;
  Sampler sampler_;
  std::int64_t number_ = 0;
  int list_depth_ = 0;
  std::size_t items_run_ = 0;  // for the call at hand
};

}  // namespace lightcts::harness::recordings
