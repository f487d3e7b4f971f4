#include "harness/gl/capabilities.hpp"

#include <fmt/format.h>

#include <cctype>

#include "harness/context/shared_library.hpp"
#include "harness/gl/entry_points.hpp"
#include "harness/gl/features.hpp"

namespace lightcts::harness {
namespace {

constexpr GLint no_error_context_flag = 0x8;
// The enums from GL_LIGHT0 run out here.
constexpr int most_lights = 0x1000;

std::string driver_string(GLenum name) {
  const GLubyte* text = glGetString(name);
  return text ? reinterpret_cast<const char*>(text) : "";
}

GLint driver_integer(GLenum pname) {
  std::array<GLint, 16> values{};
  glGetIntegerv(pname, values.data());
  return values[0];
}

std::array<GLfloat, 16> driver_floats(GLenum pname) {
  std::array<GLfloat, 16> values{};
  if (glGetFloatv != nullptr) glGetFloatv(pname, values.data());
  return values;
}

double upper_limit(GLenum range) { return std::max(1.0F, driver_floats(range)[1]); }

int version_in(const std::string& text) {
  const std::size_t dot = text.find('.');
  const auto digit = [&](std::size_t at) {
    return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) ? text[at] - '0'
                                                                                  : 0;
  };
  return dot == std::string::npos ? 0 : 10 * digit(dot - 1) + digit(dot + 1);
}

void refuse_untestable(const reference::Profile& profile, const std::string& version,
                       const std::string& extensions) {
  if (profile.version < 11)
    throw NoContext("lightcts needs version 1.1, and the driver's is older.");
  if (profile.is_es()) {
    if (profile.version >= 20)
      throw NoContext("The driver gave " + version + ", which has no fixed-function lighting.");
    if (!version.starts_with("OpenGL ES-CL")) return;
    throw NoContext("lightcts needs ES 1.1's Common profile, and the driver has Common-Lite.");
  }
  const GLint flags = profile.version >= 30 ? driver_integer(GL_CONTEXT_FLAGS) : 0;
  if ((flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) ||
      (profile.version == 31 && !lists_extension(extensions, "GL_ARB_compatibility")) ||
      is_core_profile()) {
    throw NoContext(
        "The driver gave a core-profile context, which has no fixed-function lighting. Use a "
        "driver with a compatibility profile, or --api gles1.");
  }
}

// Only from 3.0 does a context say so. The calls are none of lighting's, whose errors cases check.
void refuse_no_error_context(const reference::Profile& profile, Driver& driver) {
  const auto raises_an_error = [&](const Call& wrong) {
    driver.execute({Op::GetError});
    driver.execute_if_exported(wrong);
    return !driver.execute({Op::GetError}).empty();
  };
  const bool says_so =
      profile.desktop_since(30) && (driver_integer(GL_CONTEXT_FLAGS) & no_error_context_flag);
  if (!says_so && (raises_an_error({Op::Hint, {GL_PERSPECTIVE_CORRECTION_HINT, GL_NONE}}) ||
                   raises_an_error({Op::LineWidth, {-1}}))) {
    return;
  }
  throw NoContext(
      "The driver gave a no-error context, in which a wrong call is undefined. Turn that setting "
      "off (in Mesa, MESA_NO_ERROR).");
}

bool bound_target_has_samples(const reference::Profile& profile) {
  const bool can_say = profile.is_es() || profile.version >= 13 ||
                       lists_extension(driver_string(GL_EXTENSIONS), "GL_ARB_multisample");
  return can_say && driver_integer(GL_SAMPLE_BUFFERS) > 0;
}

// A limit below the required minimum fails its own case; the others expect the minimum.
void read_limits(reference::Profile& profile) {
  profile.max_lights = std::clamp(driver_integer(GL_MAX_LIGHTS), 8, most_lights);
  profile.max_modelview_depth =
      std::clamp(driver_integer(GL_MAX_MODELVIEW_STACK_DEPTH), profile.is_es() ? 16 : 32, 4096);
  profile.max_projection_depth = std::clamp(driver_integer(GL_MAX_PROJECTION_STACK_DEPTH), 2, 4096);
  const bool has_two_ranges = profile.is_es() || profile.version >= 12;
  profile.largest_point = upper_limit(GL_SMOOTH_POINT_SIZE_RANGE);
  profile.widest_line = upper_limit(GL_SMOOTH_LINE_WIDTH_RANGE);
  if (has_two_ranges) {
    profile.largest_point =
        std::min(profile.largest_point, upper_limit(GL_ALIASED_POINT_SIZE_RANGE));
    profile.widest_line = std::min(profile.widest_line, upper_limit(GL_ALIASED_LINE_WIDTH_RANGE));
  }
  if (profile.is_es()) return;
  profile.max_list_nesting = std::clamp(driver_integer(GL_MAX_LIST_NESTING), 64, 4096);
  profile.max_attribute_depth = std::clamp(driver_integer(GL_MAX_ATTRIB_STACK_DEPTH), 16, 4096);
  if (profile.has(Feature::MaxExponent)) {
    profile.max_spot_exponent = std::max(128.0F, driver_floats(GL_MAX_SPOT_EXPONENT_NV)[0]);
    profile.max_shininess = std::max(128.0F, driver_floats(GL_MAX_SHININESS_NV)[0]);
  }
  profile.quads_follow_provoking_vertex =
      profile.has(Feature::ProvokingVertex) &&
      driver_integer(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION);
}

reference::TargetFormat bound_format() {
  reference::TargetFormat format;
  for (GLenum i = 0; i < 4; ++i)
    format.bits[i] = std::clamp(driver_integer(GL_RED_BITS + i), 0, 32);
  return format;
}

bool can_complete(const Offscreen& offscreen, Driver& driver) try {
  for (const Call& call : offscreen.making()) driver.execute(call);
  return driver.execute({Op::CheckFramebufferStatus, {GL_FRAMEBUFFER}})[0] ==
         GL_FRAMEBUFFER_COMPLETE;
} catch (const Skip&) {
  return false;
}

// A driver may call any format unsupported, and may give other depths than were asked for.
void try_offscreen_target(Target target, Driver& driver, Capabilities& found) {
  if (!found.profile.has(feature_of(target))) return;
  const Offscreen offscreen{target, Offscreen::name_count * static_cast<int>(target)};
  const bool complete = can_complete(offscreen, driver);
  reference::TargetFormat& format = found.formats.at(static_cast<std::size_t>(target));
  format = bound_format();
  format.is_float = target == Target::Float;
  format.is_multisampled = target == Target::Multisampled;
  if (!complete || format.bits[0] < (format.is_float ? 32 : 1) ||
      (format.is_multisampled && driver_integer(GL_SAMPLES) < 2)) {
    found.profile.sources[static_cast<std::size_t>(feature_of(target))] =
        reference::Source::Missing;
  }
  found.profile.has_unasked_samples |=
      complete && !format.is_multisampled && bound_target_has_samples(found.profile);
  driver.execute_if_exported({Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}});
  driver.execute({Op::GetError});
}

bool names_software_renderer(std::string renderer) {
  for (char& letter : renderer)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  constexpr std::string_view signs[] = {"llvmpipe",    "softpipe",     "swrast",
                                        "lavapipe",    "swiftshader",  "software",
                                        "gdi generic", "basic render", "mesa offscreen"};
  return std::any_of(std::begin(signs), std::end(signs), [&](std::string_view sign) {
    return renderer.find(sign) != std::string::npos;
  });
}

void describe_capabilities(const Capabilities& found, results::DriverInfo& driver) {
  const reference::Profile& profile = found.profile;
  driver.api = profile.is_es() ? "gles1" : "gl";
  driver.version_major = profile.version / 10;
  driver.version_minor = profile.version % 10;
  driver.max_lights = profile.max_lights;
  driver.software = names_software_renderer(driver.renderer);
  const std::array<int, 4>& bits = found.format(Target::Window).bits;
  driver.framebuffer =
      found.has_window ? fmt::format("R{}G{}B{}A{}", bits[0], bits[1], bits[2], bits[3]) : "none";
  driver.libraries = loaded_driver_files({driver.egl_library, driver.gl_library, driver.plugin});
  driver.build = build_checksum(driver.libraries);
  for (auto i = static_cast<std::size_t>(Feature::RescaleNormal); i < reference::feature_count;
       ++i) {
    const std::string_view name = feature_name(static_cast<Feature>(i));
    if (profile.has(static_cast<Feature>(i)))
      driver.features.emplace_back(name.substr(0, name.find(" (")));
  }
}

}  // namespace

bool is_core_profile() {
  return version_in(driver_string(GL_VERSION)) >= 32 &&
         (driver_integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT) != 0;
}

reference::Profile load_profile(Platform& platform) {
  for (const char* essential : {"glGetString", "glGetIntegerv", "glGetError"}) {
    if (platform.function(essential) == nullptr)
      throw NoContext(
          fmt::format("Nothing can be tested: {}{}.", results::lacking_message, essential));
  }
  load_entry_points(platform);
  const std::string version = driver_string(GL_VERSION), extensions = driver_string(GL_EXTENSIONS);
  const reference::Profile profile = profile_of(platform.api(), version_in(version), extensions);
  refuse_untestable(profile, version, extensions);
  load_extension_entry_points(platform, profile);
  return profile;
}

std::function<bool()> reset_status_query(Platform& platform) {
  const std::string extensions = driver_string(GL_EXTENSIONS);
  for (const std::string suffix : {"ARB", "EXT"}) {
    if (!lists_extension(extensions, "GL_" + suffix + "_robustness")) continue;
    const auto status = reinterpret_cast<GLenum(GLAD_API_PTR*)()>(
        platform.function(("glGetGraphicsResetStatus" + suffix).c_str()));
    if (status != nullptr) return [status] { return status() != GL_NO_ERROR; };
  }
  return [] { return false; };
}

Survey survey(Platform& platform, Driver& driver) try {
  Survey result{{.profile = load_profile(platform), .has_window = platform.has_surfaces()},
                platform.description()};
  result.driver.vendor = driver_string(GL_VENDOR);
  result.driver.renderer = driver_string(GL_RENDERER);
  result.driver.version = driver_string(GL_VERSION);
  Capabilities& found = result.capabilities;
  found.missing_commands = missing_commands(found.profile);
  refuse_no_error_context(found.profile, driver);
  read_limits(found.profile);
  found.formats[0] = bound_format();
  found.profile.has_unasked_samples = bound_target_has_samples(found.profile);
  for (const Target target :
       {Target::Rgba8, Target::Rgb565, Target::Float, Target::WithDepth, Target::Multisampled}) {
    try_offscreen_target(target, driver, found);
  }
  describe_capabilities(found, result.driver);
  return result;
} catch (const NoContext& refusal) {
  throw WrongDriver(refusal.what());
}

}  // namespace lightcts::harness
