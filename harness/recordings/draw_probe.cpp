#include "harness/recordings/draw_probe.hpp"

#include "harness/recordings/catching_up.hpp"
#include "reference/forms/equivalents.hpp"

namespace lightcts::harness::recordings {

DrawProbe::DrawProbe(const Draw& draw, const reference::State& state,
                     std::optional<std::int64_t> caller, std::size_t most_samples,
                     const reference::Profile& profile)
    : draw_(draw), state_(state), caller_(caller) {
  if (draw.arrays) sample_arrays(most_samples, profile);
  for (const Sample& sample : draw.samples) {
    const Call plain = reference::plain_equivalent(sample.vertex.call, state, {}, profile)->at(0);
    const reference::Arguments& a = plain.arguments;
    places_.push_back(eye_place({a[0], a[1], a[2], plain.op == Op::Vertex4f ? a[3] : 1}, state));
  }
}

void DrawProbe::sample_arrays(std::size_t most_samples, const reference::Profile& profile) {
  const reference::Arrays& arrays = *draw_.arrays;
  const std::vector<reference::Elements> runs = arrays.elements_of(draw_.call.call);
  const reference::Elements elements =
      runs.empty() ? reference::Elements() : sample_of(runs[0], most_samples);
  reference::State unused(profile);
  for (const std::size_t element : elements)
    places_.push_back(eye_place(arrays.fetch(element, unused, profile), state_));
  constexpr Op pointers[] = {Op::VertexPointer, Op::NormalPointer, Op::ColorPointer};
  for (std::size_t i = 0; i < std::size(pointers) && !elements.empty(); ++i) {
    const reference::Array& array = *arrays.all().at(i);
    if (!array.enabled) continue;
    const double size = array.is_bgra ? GL_BGRA : static_cast<double>(array.size),
                 type = array.type;
    Call pointer{pointers[i],
                 pointers[i] == Op::NormalPointer ? reference::Arguments{type}
                                                  : reference::Arguments{size, type},
                 {},
                 array.type};
    for (const std::size_t element : elements)
      std::ranges::copy(arrays.given(array, element), std::back_inserter(pointer.data));
    array_settings_.push_back(std::move(pointer));
    array_settings_.push_back({Op::EnableClientState, {static_cast<double>(GL_VERTEX_ARRAY + i)}});
  }
}

std::vector<Place> DrawProbe::first_polygon() const {
  const GLenum mode = draw_.call.call.enum_at(0);
  const std::size_t corners = mode == GL_QUADS || mode == GL_QUAD_STRIP ? 4 : 3;
  if (mode < GL_TRIANGLES || places_.size() < corners) return {};
  std::vector<Place> polygon(places_.begin(),
                             places_.begin() + static_cast<std::ptrdiff_t>(corners));
  if (mode == GL_QUAD_STRIP) std::swap(polygon[2], polygon[3]);
  return polygon;
}

void DrawProbe::project(Script& script, Call view) const {
  for (Call& call : std::array<Call, 3>{
           {{Op::MatrixMode, {GL_PROJECTION}}, std::move(view), {Op::MatrixMode, {GL_MODELVIEW}}}})
    script.add({std::move(call), draw_.call.number});
}

bool DrawProbe::draw(Script& script, GLenum mode, std::size_t first, std::size_t count) const {
  std::int64_t number = draw_.call.number;
  const auto add = [&](Numbered made) { script.add(std::move(made), caller_.has_value()); };
  if (!draw_.arrays) {
    add({{Op::Begin, {1.0 * mode}}, number});
    for (const Sample& sample : std::span(draw_.samples).subspan(first, count)) {
      std::ranges::for_each(sample.before, add);
      add(sample.vertex);
      if (count == 1) number = sample.vertex.number;
    }
    add({{Op::End}, draw_.last});
  } else if (draw_.call.call.op == Op::DrawArrays) {
    add({{Op::DrawArrays, {1.0 * mode, static_cast<double>(first), static_cast<double>(count)}},
         number});
  } else {
    const GLenum type =
        draw_.call.call.enum_at(2) == GL_UNSIGNED_INT ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT;
    Call indexed{Op::DrawElements, {1.0 * mode, static_cast<double>(count), 1.0 * type}, {}, type};
    for (std::size_t i = first; i < first + count; ++i)
      indexed.data.push_back(static_cast<double>(i));
    add({std::move(indexed), number});
  }
  return script.look(caller_.value_or(number));
}

bool DrawProbe::write(Script& script, bool with_polygon,
                      const std::function<void()>& prepare) const {
  const std::int64_t number = draw_.call.number;
  const std::vector<Place> polygon = with_polygon ? first_polygon() : std::vector<Place>();
  const std::optional<Call> view =
      polygon.empty() ? std::nullopt : view_of_polygon(polygon, state_.projection.back());
  project(script, view.value_or(view_of_points(places_)));
  prepare();
  for (const Call& call : array_settings_) script.add({call, number}, caller_.has_value());
  bool is_fixed = false;
  if (view) {
    const reference::State before = script.state();
    is_fixed = draw(script, draw_.call.call.enum_at(0), 0, polygon.size());
    if (!draw_.arrays)
      catch_up_on_values(script.state(), before, [&](Call call) {
        script.add({std::move(call), number});
      });
    project(script, view_of_points(places_));
  }
  for (std::size_t i = 0; i < places_.size(); ++i) is_fixed |= draw(script, GL_POINTS, i, 1);
  for (const Numbered& made : draw_.after) script.add(made, caller_.has_value());
  for (const Call& call : array_settings_) {
    if (call.op == Op::EnableClientState)
      script.add({{Op::DisableClientState, call.arguments}, number}, caller_.has_value());
  }
  return is_fixed;
}

}  // namespace lightcts::harness::recordings
