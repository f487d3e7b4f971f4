#include "harness/gl/trace.hpp"

namespace lightcts::harness {
namespace {

constexpr double missed_exact_value = 2;
constexpr double largest_margin = 1e9;

}  // namespace

double margin_of(double observed, Interval accepted) {
  if (accepted.is_undefined()) return 0;
  if (accepted.radius() == 0) return accepted.contains(observed) ? 0 : missed_exact_value;
  const double margin = std::abs(observed - accepted.middle()) / accepted.radius();
  return margin < largest_margin ? margin : largest_margin;
}

bool Step::is_right() const {
  if (call.op == Op::GetError) return expected.errors.accepts(observed);
  if (observed.size() < expected.values.size()) return false;
  return std::equal(expected.values.begin(), expected.values.end(), observed.begin(),
                    [](Interval accepted, double value) { return accepted.contains(value); });
}

double Step::margin() const {
  if (call.op == Op::GetError || observed.size() < expected.values.size()) {
    return is_right() ? 0 : missed_exact_value;
  }
  // Feedback holds counts and tokens, whose ranges are not tolerances.
  const bool is_feedback = call.op == Op::RenderMode;
  double worst = 0;
  for (std::size_t i = 0; i < expected.values.size(); ++i) {
    const Interval accepted = expected.values[i];
    if (is_feedback && accepted.radius() >= 1 && accepted.contains(observed[i])) continue;
    worst = std::max(worst, margin_of(observed[i], accepted));
  }
  return worst;
}

}  // namespace lightcts::harness
