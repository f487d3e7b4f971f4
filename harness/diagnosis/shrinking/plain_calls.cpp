#include "harness/diagnosis/shrinking/plain_calls.hpp"

#include <bit>

#include "harness/diagnosis/traits/subjects.hpp"
#include "reference/state/queries.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr int cost_of_no_sample = 16;
constexpr int most_decimals = 6;

const std::vector<Call>& sample_matrices() {
  static const std::vector<Call> calls = {
      {Op::Translatef, {0, 0, -2}}, {Op::Scalef, {2, 2, 2}},      {Op::Scalef, {1, 2, 4}},
      {Op::Rotatef, {60, 0, 1, 0}}, {Op::Translatef, {1, 2, -3}}, {Op::Rotatef, {90, 0, 0, 1}},
      {Op::Scalef, {-1, 1, 1}}};
  return calls;
}

bool is_matrix_call(Op op) {
  return is_one_of(op, Op::LoadMatrixf, Op::MultMatrixf, Op::Translatef, Op::Scalef, Op::Rotatef);
}

bool has_samples(const Action& action) {
  const Subject* subject = action.is_query() || action.sweep ? nullptr : subject_of(action.call);
  if (!subject || subject->samples.empty() || subject->setter == Setter::Switch) return false;
  // Only these forms can be written back as they were.
  if (!subject->parameter()) return form_of(action.call).type == GL_FLOAT;
  return form_of(action.call).is_vector || subject->parameter()->count == 1;
}

std::vector<Call> samples_for(const Action& action) {
  if (is_matrix_call(action.call.op)) return sample_matrices();
  if (action.is(Op::Vertex3f) || action.is(Op::RasterPos3f))
    return {{action.call.op}, {action.call.op, {3, 0, -4}}};
  std::vector<Call> calls;
  if (!has_samples(action)) return calls;
  for (const Values& sample : subject_of(action.call)->samples)
    calls.push_back(with_values(action.call, sample));
  return calls;
}

int cost_of(double number) {
  if (number == 0) return 0;
  if (!std::isfinite(number)) return most_decimals;
  int digits = 1 + (number < 0 ? 1 : 0) + (std::abs(number) == 1 ? 0 : 1);
  for (int i = 0;
       i < most_decimals && std::abs(number - std::round(number)) > 1e-6 * std::abs(number); ++i) {
    number *= 10;
    ++digits;
  }
  return digits;
}

Call rounded_to(double step, Call call) {
  const auto round = [&](double& value) {
    value = static_cast<float>(std::round(value / step) * step + 0.0);
  };
  const std::string_view letters = reference::command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] == 'f') round(call.arguments[i]);
  }
  if (call.element_type() == GL_FLOAT) std::ranges::for_each(call.data, round);
  return call;
}

std::vector<Call> other_plainer_calls(const Call& call) {
  std::vector<Call> calls = {rounded_to(1, call), rounded_to(0.1, call), rounded_to(0.001, call)};
  const auto with_first = [&](double first) { calls.emplace_back(call).arguments[0] = first; };
  if (call.op == Op::Begin || reference::is_array_draw(call.op)) {
    for (const GLenum mode : {GL_POINTS, GL_LINES, GL_TRIANGLES}) with_first(mode);
  }
  if (is_a(call.op, Sort::SetMaterial) && call.enum_at(1) == GL_AMBIENT_AND_DIFFUSE) {
    for (const GLenum pname : {GL_DIFFUSE, GL_AMBIENT})
      calls.emplace_back(call).arguments[1] = pname;
  }
  if (call.op == Op::PushAttrib) {
    for (GLbitfield bit = 1; bit <= GL_SCISSOR_BIT; bit <<= 1) {
      if (call.enum_at(0) & bit) with_first(bit);
    }
  }
  if (is_one_of(call.op, Sort::GetLight, Sort::GetMaterial, Sort::GetState)) {
    const std::size_t last = reference::command(call.op).arguments().size() - 1;
    calls.emplace_back(call).arguments[last] =
        static_cast<double>(reference::value_count(call.enum_at(last - 1)));
  }
  if (call.op == Op::DrawArrays && call.int_at(2) > 1) {
    for (const int count : {1, 3}) {
      calls.push_back({call.op, {call.arguments[0], call.arguments[1], 1.0 * count}});
      calls.push_back(
          {call.op,
           {call.arguments[0], call.arguments[1] + call.arguments[2] - count, 1.0 * count}});
    }
    std::erase_if(calls, [](const Call& each) { return each.int_at(1) < 0; });
  }
  return calls;
}

std::vector<Action> halves_of(const Action& sweep) {
  const GLenum first = sweep.call.enum_at(sweep.sweep.argument);
  if (first == sweep.sweep.last) return {{sweep.call}};
  std::vector<Action> halves(2, sweep);
  halves[0].sweep.last = first + (sweep.sweep.last - first) / 2;
  halves[1].call.arguments[sweep.sweep.argument] = halves[0].sweep.last + 1.0;
  return halves;
}

}  // namespace

int cost_of(const Action& action) {
  if (action.opens) return action.opens->size / 64;
  const Call& call = action.call;
  const std::vector<Call> samples = samples_for(action);
  const auto sample = std::ranges::find(samples, call);
  const bool is_pair =
      is_a(call.op, Sort::SetMaterial) && call.enum_at(1) == GL_AMBIENT_AND_DIFFUSE;
  if (sample != samples.end())
    return (is_pair ? 1 : 0) + static_cast<int>(sample - samples.begin());
  int cost = cost_of_no_sample + (is_pair ? 1 : 0) + static_cast<int>(call.output_count());
  if (action.sweep)
    cost += 16 + static_cast<int>(
                     std::bit_width(action.sweep.last - call.enum_at(action.sweep.argument)));
  const std::string_view letters = reference::command(call.op).arguments();
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (letters[i] == 'f') cost += cost_of(call.arguments[i]);
    if (letters[i] == 'm') cost += call.int_at(i);
    if (letters[i] == 'b') cost += std::popcount(call.enum_at(i));
  }
  if (call.op == Op::DrawArrays) cost += call.int_at(2);
  for (const double value : call.data) cost += 1 + cost_of(value);
  return cost;
}

std::vector<Action> plainer_actions(const Action& action) {
  if (action.opens) return {};
  if (action.sweep) return halves_of(action);
  const int cost = cost_of(action);
  std::vector<Action> plainer;
  for (const std::vector<Call>& calls : {samples_for(action), other_plainer_calls(action.call)}) {
    for (const Call& call : calls) {
      Action other = action;
      other.call = call;
      if (cost_of(other) < cost && std::ranges::count(plainer, other) == 0)
        plainer.push_back(std::move(other));
    }
  }
  return plainer;
}

std::optional<Experiment> with_diffuse_for_the_last_parameter(Experiment experiment) {
  const Subject* last = nullptr;
  for (const Action& action : experiment) {
    const Subject* subject = subject_in(action);
    if (subject && subject->parameter() && subject->group != reference::Group::Model)
      last = subject;
  }
  if (!last || last->topic == Trait::Diffuse) return std::nullopt;
  const Subject& diffuse = *std::ranges::find_if(all_subjects(), [&](const Subject& subject) {
    return subject.topic == Trait::Diffuse && subject.group == last->group;
  });
  std::size_t sample = 0;
  for (Action& action : experiment) {
    if (subject_in(action) != last) continue;
    const GLenum target = target_of(action.call), type = form_of(action.call).type;
    action.call = action.is_query()
                      ? query_for(diffuse, target, type)
                      : setter_for(diffuse, target, diffuse.samples[sample++ % 2], {type, true});
  }
  return experiment;
}

}  // namespace lightcts::harness::diagnosis
