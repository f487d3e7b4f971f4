// Putting a used context back into its initial state, which is cheaper than making a new one.
#pragma once

#include <functional>

#include "harness/gl/driver.hpp"

namespace lightcts::harness {

/// Cases name their display lists from 1 to this.
inline constexpr GLuint last_list_name = 16;
/// The same for those that nest lists deeply, or that give them names of several bytes.
inline constexpr GLuint last_rare_list_name = 300;

/// Cases use so many generic vertex attributes, which every driver has.
inline constexpr int generic_attribute_count = 16;

/// What a reset gives a driver that refuses zero. It shows in no colour, and is read back as zero.
inline constexpr float almost_zero = 1.2345e-30F;

/// The calls that give what most cases change its initial value.
std::vector<Call> initial_settings(const reference::Profile& profile);
/// The same for the rest: other state, and what the rarer commands leave behind.
std::vector<Call> other_initial_settings(const reference::Profile& profile);
bool changes_other_state(const Call& call);

/// What calls may have left that most do not.
struct Leftovers {
  bool pushes = false;
  bool other_state = false;
};

class Reset {
 public:
  /// What the driver says of its errors and lighting state.
  using Answers = std::vector<double>;
  using Asked = std::vector<Promised>;

  explicit Reset(const reference::Profile& profile);

  /// Whether the driver has every command with which a context is reset, and then looked at.
  bool is_possible_with(const Lacks& lacks) const;

  /// Closes whatever a case has left open. False if the driver does not say how deep a stack is.
  bool unwind(Driver& driver, const Leftovers& leftovers) const;

  /// For a context that is new or unwound. A driver may be too wrong to be reset, and a change in
  /// its answers shows it.
  Asked apply(Driver& driver) const;
  Asked ask(Driver& driver) const;
  static Answers heard(Driver& driver, const Asked& asked);

  /// After `apply` has failed: by other calls, which the same bug may spare.
  Answers apply_otherwise(Driver& driver) const;

  /// Whether an answer is wrong `after` that was another in an `untouched` context.
  bool has_spoilt(const Answers& untouched, const Answers& after) const;

  /// A driver that stores an initial value wrongly would else carry that bug into every case. Only
  /// the cases that change that value then cost a context.
  void leave_out_what_spoils(const Answers& untouched, const std::function<Driver&()>& new_context);

  /// One that also stands in for a refused shininess of zero. That shows where a highlight is 0^0,
  /// so it suits only experiments, whose findings a new context confirms.
  Reset for_experiments() const;

 private:
  reference::Profile profile_;
  std::vector<Call> settings_, other_settings_;
  std::vector<Call> stand_ins_, rough_stand_ins_;  // for settings that were left out
  std::vector<Call> queries_;
};

}  // namespace lightcts::harness
