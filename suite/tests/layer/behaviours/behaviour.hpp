// A behaviour is a named change to the driver. Tables of them fill this folder and ../faults.
#pragma once

#include <utility>

#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {

/// The number of the Change whose hook is running.
inline thread_local int running_change = 0;

/// In the current context. Each behaviour has its own, or two faults would cancel each other.
inline std::optional<State>& remembered() { return gl().memories[running_change]; }

/// Made from a lambda that takes an event, to run at that hook point, or one that takes the Setup.
class Change {
 public:
  Change() = default;

  template <typename Lambda>
  requires requires { &Lambda::operator(); }
  Change(Lambda lambda) {
    if constexpr (requires { +lambda; }) {
      add(std::function(+lambda));  // one type for each event keeps compiling quick
    } else {
      add(std::function(lambda));
    }
  }

  friend Change operator+(Change a, const Change& b) {
    a.steps_.insert(a.steps_.end(), b.steps_.begin(), b.steps_.end());
    return a;
  }

  void apply(Setup& setup) const {
    static int applied = 0;
    ++applied;
    for (const auto& step : steps_) step(setup, applied);
  }

 private:
  void add(const std::function<void(Setup&)>& step) {
    steps_.push_back([step](Setup& setup, int) { step(setup); });
  }
  template <typename Event>
  void add(const std::function<void(Event&)>& bend) {
    steps_.push_back([bend](Setup& setup, int owner) {
      setup.at<Event>().add([bend, owner](Event& event) {
        const int outer = std::exchange(running_change, owner);
        bend(event);
        running_change = outer;
      });
    });
  }

  std::vector<std::function<void(Setup&, int owner)>> steps_;
};

/// The contexts in which a behaviour is put to the test.
enum class On { Gl, Es, Both };

struct Behaviour {
  std::string name;
  Change change;
  On on = On::Both;
};

struct Fault {
  std::string name;
  std::string rule;  // the one that it breaks
  Change change;
  On on = On::Gl;
  std::string base = "conforming";  // the legal driver that it is a fault of
};

/// Mends a bug of the real driver, and leaves everything else to it.
struct Repair {
  std::string name;
  std::vector<std::string> rules;  // whose cases then pass
  Change change;
};

using Faults = std::vector<Fault>;

std::vector<Behaviour> hostile_drivers();
std::vector<Behaviour> odd_platforms();
std::vector<Behaviour> unfinished_drivers();
std::vector<Behaviour> legal_drivers();
std::vector<Repair> repairs();

/// For the bugs in what the front end leaves to the real driver.
Change repairs_beyond_the_front_end();

Faults initial_state_faults();
Faults range_faults();
Faults error_faults();
Faults storage_faults();
Faults conversion_faults();
Faults transform_faults();
Faults equation_faults();
Faults small_faults();
Faults shading_faults();
Faults tracking_faults();
Faults list_faults();
Faults attribute_stack_faults();
Faults stale_state_faults();
Faults route_faults();
Faults program_faults();
Faults es_faults();
Faults pipeline_faults();
Faults command_faults();
Faults shortcut_faults();

}  // namespace lightcts::layer
