#include "harness/fuzz/sequence.hpp"

#include "reference/state/other_state.hpp"

namespace lightcts::harness::fuzz {
namespace {

reference::Profile profile_with(reference::Api api, int version,
                                std::initializer_list<Feature> features) {
  reference::Profile profile{.api = api, .version = version, .sources = {}};
  for (const Feature feature : features) {
    profile.sources[static_cast<std::size_t>(feature)] = reference::Source::Unsuffixed;
  }
  return profile;
}

}  // namespace

const reference::Profile& fullest_profile(reference::Api api) {
  using enum reference::Feature;
  static const reference::Profile desktop =
      profile_with(reference::Api::Gl, 46,
                   {Core, Desktop, RescaleNormal, SeparateSpecular, ClampControl, ProvokingVertex});
  static const reference::Profile embedded =
      profile_with(reference::Api::Gles1, 11, {Core, FixedPoint, RescaleNormal});
  return api == reference::Api::Gl ? desktop : embedded;
}

bool sets_other_state(const Call& call) {
  if (call.op == Op::Enable || call.op == Op::Disable)
    return reference::find_other_switch(call.enum_at(0)) || call.enum_at(0) == GL_TEXTURE_2D;
  return is_one_of(call.op, Op::Fogf, Op::Fogfv, Op::ActiveTexture, Op::TexEnvi, Op::TexGeni,
                   Op::CullFace, Op::ClipControl, Op::PointSize, Op::PointParameterfv,
                   Op::LineWidth, Op::AlphaFunc, Op::DepthFunc, Op::BlendFunc) ||
         call.op == Op::TexImage2D;
}

}  // namespace lightcts::harness::fuzz
