#include "harness/gl/capabilities.hpp"

#include <fmt/format.h>

#include <cctype>

#include "harness/context/shared_library.hpp"
#include "harness/gl/entry_points.hpp"
#include "harness/gl/features.hpp"
#include "harness/gl/trials.hpp"

namespace lightcts::harness {
namespace {

constexpr GLint no_error_context_flag = 0x8;
// The enums from GL_LIGHT0 run out here, and no stack needs to be tried further.
constexpr int greatest_limit = 0x1000;

int driver_integer(Driver& driver, double pname, int otherwise = 0) {
  return static_cast<int>(driver.ask({Op::GetIntegerv, {pname, 1}}).value_or(otherwise));
}

double upper_limit(Driver& driver, double range) {
  return std::max(1.0, driver.ask({Op::GetFloatv, {range, 2}}, 1).value_or(1));
}

int version_in(const std::string& text) {
  const std::size_t dot = text.find('.');
  const auto digit = [&](std::size_t at) {
    return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) ? text[at] - '0'
                                                                                  : 0;
  };
  return dot == std::string::npos ? 0 : 10 * digit(dot - 1) + digit(dot + 1);
}

void refuse_other_es(const std::string& version) {
  if (version_in(version) >= 20)
    throw NoContext("The driver gave " + version + ", which has no fixed-function lighting.");
  if (version_in(version) == 10)
    throw NoContext("lightcts needs version 1.1 of ES, and the driver's is older.");
  if (version.starts_with("OpenGL ES-CL"))
    throw NoContext("lightcts needs ES 1.1's Common profile, and the driver has Common-Lite.");
}

void refuse_core_profile(const reference::Profile& profile, Device& device, Driver& driver) {
  const int flags = profile.desktop_since(30) ? driver_integer(driver, GL_CONTEXT_FLAGS) : 0;
  if ((flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) ||
      (profile.version == 31 &&
       !lists_extension(device.string(GL_EXTENSIONS), "GL_ARB_compatibility")) ||
      is_core_profile(device, driver)) {
    throw NoContext(
        "The driver gave a core-profile context, which has no fixed-function lighting. Use a "
        "driver with a compatibility profile, or --api gles1.");
  }
}

// Only from 3.0 does a context say that it is a no-error one, and no driver gives one that does not
// list the extension. Any other that reports no error is unfinished.
void try_errors(const reference::Profile& profile, Device& device, Driver& driver) {
  const bool says_so = profile.desktop_since(30) &&
                       (driver_integer(driver, GL_CONTEXT_FLAGS) & no_error_context_flag);
  if (!says_so && reports_errors(driver)) return;
  if (says_so || lists_extension(device.string(GL_EXTENSIONS), "GL_KHR_no_error")) {
    throw NoContext(
        "The driver gave a no-error context, in which a wrong call is undefined. Turn that setting "
        "off (in Mesa, MESA_NO_ERROR).");
  }
  device.lacks.errors = true;
}

bool came_with_1_1(Op op) {
  return is_one_of(op, Sort::ArraySwitch, Sort::Pointer, Sort::ArrayDraw, Sort::ArrayState,
                   Sort::PointerForm, Sort::DrawForm, Op::CopyTexImage2D);
}

std::vector<std::string> missing_commands(const reference::Profile& profile, Device& device) {
  std::vector<std::string> names;
  const std::string version = device.string(GL_VERSION);
  if (version.empty()) names.emplace_back("a glGetString that gives GL_VERSION");
  for (std::size_t i = 0; i < reference::op_count; ++i) {
    const auto op = static_cast<Op>(i);
    const bool is_promised = profile.has(reference::command(op).feature) &&
                             !(version_in(version) == 10 && came_with_1_1(op));
    if (is_promised && device.lacks.commands[i]) names.push_back(entry_point_name(op, profile));
  }
  if (device.lacks.errors) names.push_back(device.lacks.name_for({Op::GetError}));
  return names;
}

bool bound_target_has_samples(const reference::Profile& profile, Device& device, Driver& driver) {
  const bool can_say = profile.is_es() || profile.version >= 13 ||
                       lists_extension(device.string(GL_EXTENSIONS), "GL_ARB_multisample");
  return can_say && driver_integer(driver, GL_SAMPLE_BUFFERS) > 0;
}

// A limit below the required minimum fails its own case; the others expect the minimum.
void read_limits(reference::Profile& profile, Driver& driver) {
  const auto limit = [&](GLenum pname, int least) {
    return std::clamp(driver_integer(driver, pname), least, greatest_limit);
  };
  const auto exponent = [&](double pname) {
    return std::max(128.0, driver.ask({Op::GetFloatv, {pname, 1}}).value_or(0));
  };
  profile.max_lights = limit(GL_MAX_LIGHTS, 8);
  profile.max_modelview_depth = limit(GL_MAX_MODELVIEW_STACK_DEPTH, profile.is_es() ? 16 : 32);
  profile.max_projection_depth = limit(GL_MAX_PROJECTION_STACK_DEPTH, 2);
  profile.largest_point = upper_limit(driver, GL_SMOOTH_POINT_SIZE_RANGE);
  profile.widest_line = upper_limit(driver, GL_SMOOTH_LINE_WIDTH_RANGE);
  if (profile.is_es() || profile.version >= 12) {
    profile.largest_point =
        std::min(profile.largest_point, upper_limit(driver, GL_ALIASED_POINT_SIZE_RANGE));
    profile.widest_line =
        std::min(profile.widest_line, upper_limit(driver, GL_ALIASED_LINE_WIDTH_RANGE));
  }
  if (profile.is_es()) return;
  profile.max_list_nesting = limit(GL_MAX_LIST_NESTING, 64);
  profile.max_attribute_depth = limit(GL_MAX_ATTRIB_STACK_DEPTH, 16);
  if (profile.has(Feature::MaxExponent)) {
    profile.max_spot_exponent = exponent(GL_MAX_SPOT_EXPONENT_NV);
    profile.max_shininess = exponent(GL_MAX_SHININESS_NV);
  }
  profile.quads_follow_provoking_vertex =
      profile.has(Feature::ProvokingVertex) &&
      driver_integer(driver, GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION);
}

reference::TargetFormat bound_format(Driver& driver) {
  reference::TargetFormat format;
  std::optional<std::array<int, 4>> counted;
  for (GLenum i = 0; i < 4; ++i) {
    const int said = driver_integer(driver, GL_RED_BITS + i, -1);
    if (said < 0 && !counted) counted = count_bits(driver);
    format.bits[i] = said < 0 ? (*counted)[i] : std::min(said, 32);
  }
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
void try_offscreen_target(Target target, Device& device, Driver& driver, Capabilities& found) {
  if (!found.profile.has(feature_of(target))) return;
  const Offscreen offscreen{target, Offscreen::name_count * static_cast<int>(target)};
  const bool complete = !device.platform().gives_pixels() && can_complete(offscreen, driver);
  reference::TargetFormat& format = found.formats.at(static_cast<std::size_t>(target));
  if (complete) format = bound_format(driver);
  format.is_float = target == Target::Float;
  format.is_multisampled = target == Target::Multisampled;
  if (!complete || format.bits[0] < (format.is_float ? 32 : 1) ||
      (format.is_multisampled && driver_integer(driver, GL_SAMPLES) < 2)) {
    found.profile.sources[static_cast<std::size_t>(feature_of(target))] =
        reference::Source::Missing;
  }
  found.profile.has_unasked_samples |= complete && !format.is_multisampled &&
                                       bound_target_has_samples(found.profile, device, driver);
  driver.post_if_exported({Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}});
  driver.post_if_exported({Op::GetError});
}

bool names_software_renderer(std::string renderer) {
  for (char& letter : renderer)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  constexpr std::string_view signs[] = {"llvmpipe",       "softpipe", "swrast",      "lavapipe",
                                        "swiftshader",    "software", "gdi generic", "basic render",
                                        "mesa offscreen", "tinygl"};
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
  for (auto i = static_cast<std::size_t>(Feature::RescaleNormal); i < reference::feature_count;
       ++i) {
    const std::string_view name = feature_name(static_cast<Feature>(i));
    if (profile.has(static_cast<Feature>(i)))
      driver.features.emplace_back(name.substr(0, name.find(" (")));
  }
}

}  // namespace

bool is_core_profile(Device& device, Driver& driver) {
  return version_in(device.string(GL_VERSION)) >= 32 &&
         (driver_integer(driver, GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT) != 0;
}

// Lighting is the same in 1.0, and a driver that names no version has at least that much to show.
reference::Profile load_profile(Device& device) {
  const reference::Api api = device.platform().api();
  const std::string version = device.string(GL_VERSION);
  if (api == reference::Api::Gles1) refuse_other_es(version);
  const reference::Profile profile =
      profile_of(api, std::max(11, version_in(version)), device.string(GL_EXTENSIONS));
  std::vector<std::string> names;
  for (auto op = Op{}; !reference::is_window_system(op); op = static_cast<Op>(names.size())) {
    names.push_back(profile.has(reference::command(op).feature) ? entry_point_name(op, profile)
                                                                : "");
  }
  const std::vector<bool> found = device.look_up(names);
  for (std::size_t i = 0; i < found.size(); ++i) device.lacks.commands[i] = !found[i];
  if (std::ranges::count(found, true) == 0)
    throw NoContext("The driver gave a context, and not one GL function.");
  return profile;
}

Survey survey(Device& device, Driver& driver) try {
  const Platform& platform = device.platform();
  Survey result{{.profile = load_profile(device),
                 .has_window = platform.has_surfaces(),
                 .window_size = platform.window_size()},
                platform.description()};
  results::DriverInfo& info = result.driver;
  info.vendor = device.string(GL_VENDOR);
  info.renderer = device.string(GL_RENDERER);
  info.version = device.string(GL_VERSION);
  Capabilities& found = result.capabilities;
  refuse_core_profile(found.profile, device, driver);
  try_errors(found.profile, device, driver);
  found.missing_commands = missing_commands(found.profile, device);
  read_limits(found.profile, driver);
  found.formats[0] = bound_format(driver);
  found.profile.has_unasked_samples = bound_target_has_samples(found.profile, device, driver);
  for (const Target target :
       {Target::Rgba8, Target::Rgb565, Target::Float, Target::WithDepth, Target::Multisampled}) {
    try_offscreen_target(target, device, driver, found);
  }
  // Not on every driver: one that crashes as it draws must still get its other cases.
  device.lacks.points = !found.missing_commands.empty() && draws_no_points(driver, device.lacks);
  if (device.lacks.points) found.missing_commands.emplace_back(Lacks::name_of_points);
  found.lacks = device.lacks;
  describe_capabilities(found, info);
  if (device.is_remote()) return result;
  info.libraries = loaded_driver_files({info.egl_library, info.gl_library, info.plugin});
  info.build = build_checksum(info.libraries);
  return result;
} catch (const NoContext& refusal) {
  throw WrongDriver(refusal.what());
}

}  // namespace lightcts::harness
