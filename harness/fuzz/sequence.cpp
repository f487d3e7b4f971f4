#include "harness/fuzz/sequence.hpp"

#include <bit>

#include "harness/fuzz/words.hpp"

namespace lightcts::harness::fuzz {
namespace {

reference::Profile profile_with(reference::Api api, int version,
                                std::initializer_list<Feature> features) {
  reference::Profile profile{.api = api, .version = version};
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

std::string encode(const Sequence& sequence) {
  std::string text;
  for (const Call& call : sequence) {
    put_word(text, static_cast<std::uint64_t>(call.op));
    put_word(text, call.type);
    put_word(text, call.data.size());
    for (std::size_t i = 0; i < reference::command(call.op).arguments().size(); ++i) {
      put_word(text, std::bit_cast<std::uint64_t>(call.arguments[i]));
    }
    for (const double value : call.data) put_word(text, std::bit_cast<std::uint64_t>(value));
  }
  return text;
}

Sequence decode(std::string_view text) {
  Sequence sequence;
  while (!text.empty()) {
    Call& call = sequence.emplace_back();
    call.op = static_cast<Op>(take_word(text, reference::op_count - 1));
    call.type = static_cast<GLenum>(take_word(text));
    call.data.resize(take_word(text, text.size()));
    for (std::size_t i = 0; i < reference::command(call.op).arguments().size(); ++i) {
      call.arguments[i] = std::bit_cast<double>(take_word(text));
    }
    for (double& value : call.data) value = std::bit_cast<double>(take_word(text));
  }
  return sequence;
}

}  // namespace lightcts::harness::fuzz
