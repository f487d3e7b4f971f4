#include "harness/gl/offscreen.hpp"

namespace lightcts::harness {
namespace {

constexpr double samples = 4;  // which every driver with such targets has

void attach_new(std::vector<Call>& calls, double name, Call storage, double attachment) {
  calls.insert(calls.end(), {{Op::GenRenderbuffers, {1, name}},
                             {Op::BindRenderbuffer, {GL_RENDERBUFFER, name}},
                             std::move(storage),
                             {Op::FramebufferRenderbuffer,
                              {GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name}}});
}

void bind_new(std::vector<Call>& calls, double name, Call storage) {
  calls.insert(calls.end(),
               {{Op::GenFramebuffers, {1, name}}, {Op::BindFramebuffer, {GL_FRAMEBUFFER, name}}});
  attach_new(calls, name + 1, std::move(storage), GL_COLOR_ATTACHMENT0);
}

}  // namespace

Feature feature_of(Target target) {
  constexpr std::array features = {Feature::Core,         Feature::Rgba8Target,
                                   Feature::Rgb565Target, Feature::FloatTarget,
                                   Feature::DepthTarget,  Feature::MultisampleTarget};
  return features[static_cast<std::size_t>(target)];
}

std::vector<Call> Offscreen::making() const {
  const double side = size, name = first_name;
  const auto storage = [side](double format) {
    return Call{Op::RenderbufferStorage, {GL_RENDERBUFFER, format, side, side}};
  };
  std::vector<Call> calls;
  bind_new(calls, name,
           storage(target == Target::Rgb565  ? GL_RGB565
                   : target == Target::Float ? GL_RGBA32F
                                             : GL_RGBA8));
  if (target == Target::WithDepth)
    attach_new(calls, name + 2, storage(GL_DEPTH_COMPONENT16), GL_DEPTH_ATTACHMENT);
  if (target == Target::Multisampled) {
    bind_new(
        calls, name + 2,
        {Op::RenderbufferStorageMultisample, {GL_RENDERBUFFER, samples, GL_RGBA8, side, side}});
  }
  return calls;
}

std::vector<Call> Offscreen::resolving() const {
  if (target != Target::Multisampled) return {};
  const double side = size, resolved = first_name, drawn = first_name + 2;
  return {
      {Op::BindFramebuffer, {GL_READ_FRAMEBUFFER, drawn}},
      {Op::BindFramebuffer, {GL_DRAW_FRAMEBUFFER, resolved}},
      {Op::BlitFramebuffer, {0, 0, side, side, 0, 0, side, side, GL_COLOR_BUFFER_BIT, GL_NEAREST}},
      {Op::BindFramebuffer, {GL_DRAW_FRAMEBUFFER, drawn}},
      {Op::BindFramebuffer, {GL_READ_FRAMEBUFFER, resolved}}};
}

std::vector<Call> Offscreen::deleting() const {
  std::vector<Call> calls;
  for (const Call& call : making()) {
    if (call.op == Op::GenFramebuffers) calls.push_back({Op::DeleteFramebuffers, call.arguments});
    if (call.op == Op::GenRenderbuffers) calls.push_back({Op::DeleteRenderbuffers, call.arguments});
  }
  return calls;
}

}  // namespace lightcts::harness
