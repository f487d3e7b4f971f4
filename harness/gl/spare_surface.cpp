#include "harness/gl/spare_surface.hpp"

#include "harness/gl/capabilities.hpp"

namespace lightcts::harness {

unsigned bind_spare_surface(Device& device) {
  // The first context comes before the survey, which loads these.
  if (glad_glGenFramebuffers == nullptr && !load_profile(device).has(Feature::Framebuffers)) {
    throw NoContext(
        "The driver has neither pbuffers nor framebuffer objects, so it needs a window. Try "
        "--platform glfw, or a plug-in.");
  }
  for (const Op op : {Op::GenFramebuffers, Op::GenRenderbuffers, Op::BindFramebuffer,
                      Op::BindRenderbuffer, Op::FramebufferRenderbuffer, Op::Viewport,
                      Op::RenderbufferStorage, Op::GetError, Op::CheckFramebufferStatus}) {
    if (device.lacks.commands[static_cast<std::size_t>(op)])
      throw NoContext("The driver has no pbuffers, and lacks " + device.lacks.name_for({op}) + ".");
  }
  GLuint framebuffer = 0, colours = 0;
  glGenFramebuffers(1, &framebuffer);
  glGenRenderbuffers(1, &colours);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glBindRenderbuffer(GL_RENDERBUFFER, colours);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colours);
  glViewport(0, 0, surface_size, surface_size);
  if (const auto scissor =
          reinterpret_cast<PFNGLSCISSORPROC>(device.platform().function("glScissor")))
    scissor(0, 0, surface_size, surface_size);
  for (const GLenum format : {GL_RGBA8, GL_RGB565}) {
    glRenderbufferStorage(GL_RENDERBUFFER, format, surface_size, surface_size);
    glGetError();  // ES need not know the first
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return framebuffer;
  }
  throw NoContext("The driver has no pbuffers, and gave no complete framebuffer object.");
}

}  // namespace lightcts::harness
