// The reference driver: it takes the calls that the real one takes, and says what may come back.
#pragma once

#include <map>
#include <set>

#include "reference/objects.hpp"
#include "reference/render/pipeline.hpp"

namespace lightcts::reference {

class Machine {
 public:
  struct Listed {
    Call call;
    std::shared_ptr<const Arrays> arrays;  // a list reads them when it is compiled; else null
  };

  struct Compilation {
    GLuint name;
    bool also_executes;
    std::vector<Listed> calls;
    bool in_primitive = false;
  };

  explicit Machine(const Profile& profile, Witness* witness = nullptr);

  Expected apply(const Call& call);

  /// False from the first call whose effect is undefined, or that is outside scope.hpp. Such a call
  /// is left out, and from then on every answer is open.
  bool is_defined() const { return is_defined_; }

  /// From now on the state is what the driver gave for this query.
  void adopt(const Call& query, std::span<const double> answer);

  /// Draws go to a new target from now on. Its contents are undefined until it is cleared.
  void set_target(const TargetFormat& format);

  const Profile& profile() const { return profile_; }
  const State& state() const { return contexts_[current_].state; }
  const Arrays& arrays() const { return contexts_[current_].arrays; }
  const std::optional<Compilation>& compilation() const { return contexts_[current_].compiling; }
  const PendingErrors& errors() const { return contexts_[current_].errors; }
  bool is_compiling() const { return compilation().has_value(); }
  const Frame& frame() const { return contexts_[current_].pipeline.frame; }

 private:
  struct Context {
    State state;
    Arrays arrays;
    Pipeline pipeline;
    PendingErrors errors;
    std::optional<Compilation> compiling;
  };

  Expected take(const Call& call);
  bool can_read_arrays(const Call& draw) const;
  Expected execute(const Call& call, const Arrays& arrays, int list_depth);
  Expected perform(const Call& call, const Arrays& arrays, int list_depth);
  void perform_form(const Call& form, const Arrays& arrays, int list_depth);
  void add_context();
  void ask_window_system(const Call& call);
  void call_list(GLuint name, int list_depth);
  Context& context() { return contexts_[current_]; }

  Profile profile_;
  Witness* witness_;
  bool is_defined_ = true;
  Objects objects_;
  std::set<GLuint> running_lists_;
  std::size_t calls_from_lists_ = 0;
  std::vector<Context> contexts_;
  std::size_t current_ = 0;
  std::map<GLuint, std::vector<Listed>> lists_;  // all contexts share them
};

}  // namespace lightcts::reference
