#include "harness/recordings/draws.hpp"

#include <utility>

#include "reference/forms/families.hpp"

namespace lightcts::harness::recordings {
namespace {

using reference::Family;
using reference::family_of;

bool set_the_same(const Call& a, const Call& b) {
  if (sets_normal(a.op)) return sets_normal(b.op);
  if (sets_colour(a.op)) return sets_colour(b.op);
  return sets_material(b.op) && a.enum_at(0) == b.enum_at(0) && a.enum_at(1) == b.enum_at(1);
}

void supersede(NumberedCalls& calls, Numbered later) {
  std::erase_if(calls, [&](const Numbered& each) { return set_the_same(each.call, later.call); });
  calls.push_back(std::move(later));
}

bool gives_a_vertex(const Call& call) {
  return is_a(call.op, Sort::Vertex) || family_of(call.op) == Family::Vertex ||
         (family_of(call.op) == Family::GenericVertex && call.enum_at(0) == 0);
}

}  // namespace

bool sets_normal(Op op) { return is_a(op, Sort::Normal) || family_of(op) == Family::Normal; }
bool sets_colour(Op op) { return is_a(op, Sort::Colour) || family_of(op) == Family::Colour; }
bool sets_material(Op op) { return is_a(op, Sort::SetMaterial); }

NumberedCalls Draw::effect() const {
  NumberedCalls calls;
  const auto add_unless_superseded = [&](const NumberedCalls& earlier) {
    for (auto each = earlier.rbegin(); each != earlier.rend(); ++each) {
      const auto supersedes = [&](const Numbered& later) {
        return set_the_same(each->call, later.call);
      };
      if (std::ranges::none_of(calls, supersedes)) calls.push_back(*each);
    }
  };
  add_unless_superseded(after);
  for (auto sample = samples.rbegin(); sample != samples.rend(); ++sample)
    add_unless_superseded(sample->before);
  std::ranges::reverse(calls);
  return calls;
}

void Sampler::begin(Numbered call) {
  draw_ = {.call = std::move(call)};
  seen_ = 0;
  stride_ = 1;
}

void Sampler::add(Numbered call) {
  const Op op = call.call.op;
  if (sets_normal(op) || sets_colour(op) || sets_material(op))
    return supersede(draw_->after, std::move(call));
  draw_->is_evaluated |= is_a(op, Sort::Evaluation) || family_of(op) == Family::EvaluatedVertex;
  if (!gives_a_vertex(call.call)) return;
  const std::size_t place = seen_++;
  if (place >= neighbouring_samples && (place - neighbouring_samples) % stride_ != 0) return;
  draw_->samples.push_back({std::exchange(draw_->after, {}), std::move(call)});
  if (draw_->samples.size() > most_) halve();
}

void Sampler::halve() {
  std::vector<Sample> all = std::exchange(draw_->samples, {});
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (Numbered& call : all[i].before) supersede(draw_->after, std::move(call));
    if (i < neighbouring_samples || i % 2 == 0)
      draw_->samples.push_back({std::exchange(draw_->after, {}), std::move(all[i].vertex)});
  }
  stride_ *= 2;
}

Draw Sampler::end(std::int64_t number) {
  draw_->last = number;
  draw_->samples.shrink_to_fit();  // a list may keep it
  return *std::exchange(draw_, std::nullopt);
}

reference::Elements sample_of(const reference::Elements& elements, std::size_t most) {
  if (elements.size() <= most) return elements;
  reference::Elements chosen(elements.begin(), elements.begin() + neighbouring_samples);
  const std::size_t rest = elements.size() - neighbouring_samples,
                    wanted = most - neighbouring_samples;
  for (std::size_t i = 0; i < wanted; ++i)
    chosen.push_back(elements[neighbouring_samples + i * rest / wanted]);
  return chosen;
}

}  // namespace lightcts::harness::recordings
