// How an answer is wrong.
#pragma once

#include "harness/diagnosis/experiments/experiment.hpp"

namespace lightcts::harness::diagnosis {

enum class Effect {
  None,
  Imprecise,
  WrongAlpha,
  WrongColour,
  WrongState,
  WrongCount,
  MissingError,
  SpuriousError,
  WrongError,
  Death,
};

struct Outcome {
  Effect effect = Effect::None;
  std::size_t wrong_value = 0;  // the place of the first that has the effect
  double size = 0;              // how far outside its range, as a share of 1 or of the value
  bool is_hang = false;
  bool is_in_alpha_alone = false;
};

Outcome judge(const Call& query, const reference::Expected& expected,
              const std::vector<double>& observed, double cancellation = 1);

/// Whether `other` shows what `original` shows, or the same kind of thing more clearly.
bool shows_the_same(Effect original, Effect other);

}  // namespace lightcts::harness::diagnosis
