#include "harness/diagnosis/experiments/outcome.hpp"

namespace lightcts::harness::diagnosis {
namespace {

// No further outside its range than this is an error of precision.
constexpr double slight = 0.01;

Effect effect_on_errors(const reference::PendingErrors& errors, const std::vector<double>& codes) {
  if (errors.accepts(codes)) return Effect::None;
  if (codes.empty()) return Effect::MissingError;
  return errors.required ? Effect::WrongError : Effect::SpuriousError;
}

/// What an error is measured against; 0 where no error is slight.
double scale_of(const Call& query, CheckKind check_kind, Interval accepted) {
  const GLenum type = query.op == Op::RenderMode ? GL_FLOAT : query.element_type();
  if (check_kind == CheckKind::Colour)
    return type == GL_UNSIGNED_BYTE ? 255 : std::max(1.0, accepted.magnitude());
  const auto access = reference::access_of(query);
  const bool is_colour = access
                             ? reference::find_parameter(access->group, access->pname) &&
                                   reference::find_parameter(access->group, access->pname)->kind ==
                                       reference::Kind::Colour
                             : query.output_count() > 1;
  const double one = type == GL_INT ? 2147483647 : type == GL_FIXED ? 65536 : 1;
  if (is_colour && type != GL_UNSIGNED_BYTE) return std::max(one, accepted.magnitude());
  return type == GL_INT || accepted.radius() == 0 ? 0 : accepted.magnitude();
}

// A point in feedback is a token, three coordinates and a colour, and follows the count.
bool is_alpha(const Call& query, const std::vector<Interval>& accepted, std::size_t place) {
  if (query.op != Op::RenderMode) return place % 4 == 3;
  return place >= 4 && accepted[place - 4].is_undefined();
}

Effect effect_on_value(const Call& query, const std::vector<Interval>& accepted, std::size_t place,
                       const std::vector<double>& observed, double size) {
  if (check_kind_of(query) == CheckKind::Colour && !(size <= slight)) {
    return is_alpha(query, accepted, place) ? Effect::WrongAlpha : Effect::WrongColour;
  }
  const bool stops_short = observed.back() == reference::untouched &&
                           observed[place] == reference::untouched && place > 0 &&
                           accepted[0].contains(observed[0]);
  if (check_kind_of(query) == CheckKind::State &&
      (accepted[place].is(reference::untouched) || stops_short))
    return Effect::WrongCount;
  return size <= slight ? Effect::Imprecise : Effect::WrongState;
}

}  // namespace

Outcome judge(const Call& query, const reference::Expected& expected,
              const std::vector<double>& observed, double cancellation) {
  if (query.op == Op::GetError) return {effect_on_errors(expected.errors, observed)};
  const std::vector<Interval>& accepted = expected.values;
  Outcome worst;
  bool is_in_alpha_alone = check_kind_of(query) == CheckKind::Colour;
  for (std::size_t i = 0; i < accepted.size(); ++i) {
    if (i >= observed.size()) return {Effect::WrongColour, i, 1};  // feedback that is too short
    if (accepted[i].contains(observed[i])) continue;
    is_in_alpha_alone = is_in_alpha_alone && is_alpha(query, accepted, i);
    const double off = std::abs(observed[i] - accepted[i].middle()) - accepted[i].radius();
    const double size = off / scale_of(query, check_kind_of(query), accepted[i]) / cancellation;
    const Effect effect = effect_on_value(query, accepted, i, observed, size);
    if (effect > worst.effect ||
        (effect == Effect::Imprecise && effect == worst.effect && size > worst.size)) {
      worst = {effect, i, size};
    }
  }
  worst.is_in_alpha_alone = is_in_alpha_alone;
  return worst;
}

bool shows_the_same(Effect original, Effect other) {
  using enum Effect;
  const bool is_clearer = (original == WrongAlpha && other == WrongColour) ||
                          (original == Imprecise &&
                           (other == WrongAlpha || other == WrongColour || other == WrongState));
  // A false error that comes first stands in the place of a true one.
  return other == original || is_clearer || (original == WrongError && other == SpuriousError);
}

}  // namespace lightcts::harness::diagnosis
