#include "harness/fuzz/other_calls.hpp"

#include "harness/gl/forms.hpp"
#include "reference/forms/equivalents.hpp"

namespace lightcts::harness::fuzz {
namespace {

using reference::Family;

Family family_for(Op plain, Random& random) {
  if (is_one_of(plain, Op::Normal3f, Op::Normal3b, Op::Normal3s, Op::Normal3i))
    return Family::Normal;
  if (is_one_of(plain, Op::Color3f, Op::Color4f, Op::Color4ub, Op::Color4b, Op::Color4s,
                Op::Color4i))
    return Family::Colour;
  if (is_one_of(plain, Op::LoadMatrixf, Op::MultMatrixf, Op::Translatef, Op::Scalef, Op::Rotatef))
    return Family::Matrix;
  if (plain == Op::RasterPos3f) return Family::RasterPosition;
  if (is_array_draw(plain)) return Family::Draw;
  if (plain != Op::Vertex3f && plain != Op::Vertex4f) return Family::None;
  return random.one_in(4) ? Family::GenericVertex : Family::Vertex;
}

Sequence draws_like(const Call& draw) {
  const auto& a = draw.arguments;
  if (draw.op == Op::DrawArrays) {
    return {{Op::MultiDrawArrays, {a[0], 0, 0, 1}, {a[1], a[2]}},
            {Op::MultiModeDrawArraysIBM, {0, 0, 0, 1, 4}, {a[0], a[1], a[2]}}};
  }
  const auto [least, most] = std::ranges::minmax(draw.data);
  return {{Op::DrawRangeElements, {a[0], least, most, a[1], a[2]}, draw.data, draw.type},
          {Op::DrawElementsBaseVertex, a, draw.data, draw.type}};
}

/// Many of these mean something else, since a type may not hold the numbers.
Sequence attempts_at(const Call& plain, Family family) {
  if (family == Family::Draw) return draws_like(plain);
  const Values given =
      plain.data.empty() ? Values(plain.arguments.begin(), plain.arguments.end()) : plain.data;
  Values transposed = given;
  for (std::size_t i = 0; i < 16 && given.size() == 16; ++i)
    transposed[i] = given[i % 4 * 4 + i / 4];
  Sequence attempts;
  for (const Op form : reference::forms_of(family)) {
    const bool is_transposed = reference::has_in_its_name(form, "Transpose");
    attempts.push_back(
        in_form(form, is_transposed ? transposed : given, false, GL_INT_2_10_10_10_REV));
  }
  return attempts;
}

}  // namespace

Sequence other_state_opening() {
  return {{Op::TexImage2D,
           {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE},
           {255, 255, 0, 255}},
          {Op::Fogf, {GL_FOG_DENSITY, 1.0 / 512}},
          {Op::Fogf, {GL_FOG_START, -256}},
          {Op::Fogf, {GL_FOG_END, 768}},
          {Op::DepthFunc, {GL_ALWAYS}}};
}

Call other_state_call(Random& random) {
  const auto any = [&](std::initializer_list<double> values) { return random.pick(values); };
  switch (random.between(0, 11)) {
    case 0:
      return {Op::Fogf, {GL_FOG_MODE, any({GL_LINEAR, GL_EXP, GL_EXP2})}};
    case 1:
      return {Op::TexEnvi, {GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, any({GL_MODULATE, GL_BLEND})}};
    case 2:
      return {Op::TexGeni,
              {any({GL_S, GL_T}), GL_TEXTURE_GEN_MODE, any({GL_OBJECT_LINEAR, GL_EYE_LINEAR})}};
    case 3:
      return {Op::CullFace, {any({GL_FRONT, GL_BACK})}};
    case 4:
      return {Op::BlendFunc, {any({GL_ONE, GL_SRC_ALPHA}), GL_ZERO}};
    default:
      return {random.one_in(3) ? Op::Disable : Op::Enable,
              {any({GL_FOG, GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_CULL_FACE,
                    GL_BLEND, GL_ALPHA_TEST, GL_DEPTH_TEST, GL_POLYGON_STIPPLE, GL_LINE_STIPPLE,
                    GL_POINT_SPRITE})}};
  }
}

Call interruption(Random& random) {
  return random.pick<Call>({{Op::Flush},
                            {Op::Bitmap},
                            {Op::DrawPixels, {1, 1, GL_RGBA, GL_UNSIGNED_BYTE}, {9, 9, 9, 9}},
                            {Op::CopyPixels, {0, 0, 1, 1, GL_COLOR}}});
}

Sequence in_other_forms(Sequence sequence, const reference::Profile& profile, Random random) {
  const reference::State state(profile);
  for (Call& call : sequence) {
    const Family family = family_for(call.op, random);
    if (family == Family::None || random.one_in(2)) continue;
    Sequence forms = attempts_at(call, family);
    std::erase_if(forms, [&](const Call& form) {
      return !profile.has(reference::command(form.op).feature) ||
             plain_equivalent(form, state, {}, profile) != Sequence{call};
    });
    if (!forms.empty()) call = random.pick(forms);
  }
  return sequence;
}

}  // namespace lightcts::harness::fuzz
