#include "harness/recordings/catching_up.hpp"

namespace lightcts::harness::recordings {
namespace {

using reference::Group;
using reference::State;
using Intervals = std::span<const Interval>;

bool differ(Intervals now, Intervals wanted) {
  return !std::ranges::equal(now, wanted, [](Interval a, Interval b) {
    return b.is_undefined() || std::abs(a.middle() - b.middle()) <= 1e-6 * b.magnitude();
  });
}

std::vector<double> floats_of(Intervals values) {
  std::vector<double> floats;
  for (const Interval value : values) floats.push_back(static_cast<float>(value.middle()));
  return floats;
}

Call call_with(Op op, Intervals values) {
  Call call{op};
  std::ranges::copy(floats_of(values), call.arguments.begin());
  return call;
}

void catch_up_on_parameters(const State& now, const State& wanted, Group group, GLenum target,
                            const Send& send) {
  for (const reference::Parameter& parameter : reference::parameters(group)) {
    const GLenum pname = parameter.pname;
    const Intervals values = wanted.values(group, target, pname);
    if (!differ(now.values(group, target, pname), values)) continue;
    if (parameter.kind == reference::Kind::Position || parameter.kind == reference::Kind::Direction)
      send({Op::LoadIdentity});
    // ES knows no single face.
    const bool is_for_both =
        group == Group::Material &&
        !differ(wanted.values(group, GL_FRONT, pname), wanted.values(group, GL_BACK, pname));
    const double named = is_for_both ? GL_FRONT_AND_BACK : target;
    send(group == Group::Model ? Call{Op::LightModelfv, {1.0 * pname}, floats_of(values)}
                               : Call{group == Group::Light ? Op::Lightfv : Op::Materialfv,
                                      {named, 1.0 * pname},
                                      floats_of(values)});
  }
}

Call loading(const reference::Matrix& matrix) {
  Call call{Op::LoadMatrixf};
  for (std::size_t i = 0; i < 16; ++i)
    call.data.push_back(static_cast<float>(matrix.rows.at(i % 4).at(i / 4).middle()));
  return call;
}

}  // namespace

void catch_up_on_values(const State& now, const State& wanted, const Send& send) {
  const reference::Lighting &has = now.lighting, &wants = wanted.lighting;
  const auto set_switch = [&](GLenum capability, bool is_on) {
    if (*now.flag(capability) != is_on)
      send({is_on ? Op::Enable : Op::Disable, {1.0 * capability}});
  };
  const auto choose = [&](Op op, GLenum old_choice, GLenum choice) {
    if (old_choice != choice) send({op, {1.0 * choice}});
  };
  const bool tracks_another =
      has.tracked_face != wants.tracked_face || has.tracked_property != wants.tracked_property;
  if (tracks_another || !wanted.on.colour_material) set_switch(GL_COLOR_MATERIAL, false);
  if (tracks_another)
    send({Op::ColorMaterial, {1.0 * wants.tracked_face, 1.0 * wants.tracked_property}});
  if (differ(now.current.colour, wanted.current.colour))
    send(call_with(Op::Color4f, wanted.current.colour));
  if (differ(now.current.normal, wanted.current.normal))
    send(call_with(Op::Normal3f, wanted.current.normal));
  for (const GLenum capability : {GL_COLOR_MATERIAL, GL_LIGHTING, GL_NORMALIZE, GL_RESCALE_NORMAL})
    set_switch(capability, *wanted.flag(capability));
  choose(Op::ShadeModel, has.shade_model, wants.shade_model);
  choose(Op::ProvokingVertex, has.provoking_vertex, wants.provoking_vertex);
  choose(Op::FrontFace, now.front_face, wanted.front_face);
  catch_up_on_parameters(now, wanted, Group::Model, 0, send);
  for (const GLenum face : {GL_FRONT, GL_BACK})
    catch_up_on_parameters(now, wanted, Group::Material, face, send);
  for (GLenum i = 0; i < wants.lights.size(); ++i) {
    set_switch(GL_LIGHT0 + i, wants.lights[i].enabled);
    catch_up_on_parameters(now, wanted, Group::Light, GL_LIGHT0 + i, send);
  }
}

void catch_up(const State& now, const State& wanted, const Send& send) {
  for (std::size_t i = now.attribute_stack.size(); i > 0; --i) send({Op::PopAttrib});
  for (std::size_t i = now.modelview.size(); i > 1; --i) send({Op::PopMatrix});
  State earlier = wanted;
  for (const State::Saved& saved : wanted.attribute_stack) {
    static_cast<reference::Attributes&>(earlier) = saved.attributes;
    catch_up_on_values(now, earlier, send);
    send({Op::PushAttrib, {1.0 * saved.groups}});
  }
  catch_up_on_values(now, wanted, send);
  for (const reference::Matrix& matrix : wanted.modelview) {
    if (&matrix != &wanted.modelview.front()) send({Op::PushMatrix});
    send(loading(matrix));
  }
}

}  // namespace lightcts::harness::recordings
