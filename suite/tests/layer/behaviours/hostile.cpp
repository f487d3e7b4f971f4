// Drivers that misbehave outright, for testing the supervisor. Most wait for a trigger:
// LIGHTCTS_LAYER_TRIGGER=glMateriali, or glEnable:0x803A to ask for a first argument too.
#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <random>
#include <sstream>
#include <utility>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

constexpr GLenum context_lost = 0x0507;

constexpr GLenum unknown_context_reset = 0x8255;

std::optional<std::string> variable(const char* name) {
  const char* value = std::getenv(name);
  return value ? std::optional<std::string>(value) : std::nullopt;
}

std::string required_variable(const char* name) {
  const auto value = variable(name);
  if (!value) refuse_setup(std::string("this behaviour needs ") + name);
  return *value;
}

void at_trigger(Setup& setup, const std::function<void()>& act) {
  const std::string trigger = required_variable("LIGHTCTS_LAYER_TRIGGER");
  const auto colon = trigger.find(':');
  const auto command = find_command(trigger.substr(0, colon));
  if (!command) refuse_setup("LIGHTCTS_LAYER_TRIGGER names no command: '" + trigger + "'");
  const bool any_argument = colon == std::string::npos;
  const double argument = any_argument ? 0 : std::strtod(&trigger[colon + 1], nullptr);
  setup.at<Before>().add([=](Before& before) {
    const Call& call = before.call;
    if (call.is(*command) && (any_argument || call[0] == argument)) act();
  });
}

/// Acts in the one process that creates the marker file, and only the first time there.
std::function<void()> only_once(const std::function<void()>& act) {
  return [act, marker = required_variable("LIGHTCTS_LAYER_MARKER")] {
    const int file = open(marker.c_str(), O_CREAT | O_EXCL | O_WRONLY, 0644);
    if (file < 0) return;
    close(file);
    act();
  };
}

void crash_loudly() {
  std::fputs("layer: about to crash\n", stderr);
  std::raise(SIGSEGV);
}

void hang_loudly() {
  std::fputs("layer: about to hang\n", stderr);
  for (;;) pause();
}

void flood(std::size_t mebibytes) {
  const std::string line = std::string(1023, 'x') + "\n";
  for (std::size_t count = 0; count < mebibytes * 512; ++count) {
    std::fputs(line.c_str(), stdout);
    std::fputs(line.c_str(), stderr);
  }
  std::fflush(stdout);
  std::fputs("layer: end of the flood\n", stderr);
}

void flood_once_a_process(Setup& setup) {
  at_trigger(setup, [flooded = std::make_shared<bool>()] {
    if (!std::exchange(*flooded, true)) flood(64);
  });
}

void flood_for_ever() {
  for (;;) flood(1);
}

void answer_as_if_lost(Call& call) { call.answer(call.is(Command::GetError) ? context_lost : 0); }

void lose_context(Setup& setup) {
  at_trigger(setup, [] { current_context()->lost = true; });
  setup.at<Before>().add([](Before& before) {
    if (current_context()->lost) answer_as_if_lost(before.call);
  });
}

/// The GPU is a file that all processes share, with a byte for each time that it was reset.
bool gpu_was_reset() {
  const auto resets = [] {
    std::error_code none;
    const std::uintmax_t size =
        std::filesystem::file_size(required_variable("LIGHTCTS_LAYER_MARKER"), none);
    return none ? 0 : size;
  };
  static const std::uintmax_t at_the_start = resets();
  return resets() != at_the_start;
}

/// Other processes wait in their next draw until the reset has come, so that they are sure to meet
/// it. They say so in the file that LIGHTCTS_LAYER_WAITING names, and then the reset waits for one.
void reset_the_gpu_at_the_trigger(Setup& setup, void (*meet_the_reset)(Call&)) {
  setup.renderer = "A GPU";
  gpu_was_reset();
  const auto waiting = variable("LIGHTCTS_LAYER_WAITING");
  at_trigger(setup, [=] {
    while (waiting && !std::filesystem::exists(*waiting)) usleep(1000);
    if (!gpu_was_reset())
      std::ofstream(required_variable("LIGHTCTS_LAYER_MARKER"), std::ios::app) << 'x';
  });
  setup.at<Before>().add([=](Before& before) {
    if (waiting && before.call.is(Command::Begin)) std::ofstream(*waiting).close();
    while (before.call.is(Command::Begin) &&
           !std::filesystem::exists(required_variable("LIGHTCTS_LAYER_MARKER")))
      usleep(1000);
    if (gpu_was_reset()) meet_the_reset(before.call);
  });
}

void crash_at_random(Draw& /*draw*/) {
  static std::minstd_rand chance(std::random_device{}());
  if (chance() % 60 == 0) crash_loudly();
}

void never_run_out_of_errors(Setup& setup) {
  at_trigger(setup, [] { current_context()->errors_never_end = true; });
  setup.at<Before>().add([](Before& before) {
    Call& call = before.call;
    if (current_context()->errors_never_end && call.is(Command::GetError)) {
      call.answer(GL_INVALID_OPERATION);
    }
  });
}

/// Returns the act that makes the next float query of a light or a material wrong.
std::function<void()> spoil_next_answer(Setup& setup) {
  const auto armed = std::make_shared<bool>();
  setup.at<After>().add([armed](After& after) {
    const Call& call = after.call;
    if (call.is(Command::GetLightfv, Command::GetMaterialfv) && std::exchange(*armed, false)) {
      *call.pointer<GLfloat>(2) += 1000;
    }
  });
  return [armed] { *armed = true; };
}

/// A context keeps the program of its first lit draw, since GL_NORMALIZE is not in the cache's key.
void reuse_first_program(Draw& d) {
  if (!d.state.on(GL_LIGHTING)) return;
  if (!remembered()) remembered() = d.state;
  d.state[GL_NORMALIZE] = (*remembered())[GL_NORMALIZE];
}

/// A ring of uploads that is not waited for: from a context's 40th lit draw on, light 0 is black.
void overrun_ring(Draw& d) {
  const Slot draws{0x10, 0};  // owns no real slot
  if (!d.state.on(GL_LIGHTING)) return;
  if (!remembered()) remembered().emplace();
  if (++remembered()->add(draws)[0] >= 40) d.state[{GL_LIGHT0, GL_DIFFUSE}] = opaque_black;
}

/// As an unwritten register would: each process has one of two values, and both are wrong.
void leave_lit_red_undefined(Setup& setup) {
  const double red = std::random_device()() % 2 == 0 ? 0.113 : 0.931;
  setup.at<Sum>().add([red](Sum& sum) {
    if (!sum.draw.state.on(GL_RESCALE_NORMAL)) return;
    sum.emission.x = red;
    sum.scene_ambient.x = sum.ambient.x = sum.diffuse.x = sum.specular.x = 0;
  });
}

/// Other garbage each time.
void leave_exponent_undefined(After& after) {
  static std::minstd_rand garbage(std::random_device{}());
  if (after.call.is(Command::GetLightiv) && after.call[1] == GL_SPOT_EXPONENT)
    *after.call.pointer<GLint>(2) = 1000 + static_cast<GLint>(garbage() % 3);
}

/// From a block that is never written, so it is the same in every plain process.
void read_exponent_from_unset_memory(After& after) {
  constexpr std::size_t size = 1 << 20;
  static const void* const volatile unset = ::operator new(size);
  if (after.call.is(Command::GetLightiv) && after.call[1] == GL_SPOT_EXPONENT)
    *after.call.pointer<GLint>(2) = 1000 + static_cast<const unsigned char*>(unset)[size / 2];
}

void refuse_query_of_local_viewer(Before& before) {
  if (before.call.is(Command::GetIntegerv) && before.call[0] == GL_LIGHT_MODEL_LOCAL_VIEWER)
    before.call[0] = GL_NONE;
}

/// Those that LIGHTCTS_LAYER_MISSING names, with commas.
void lose_commands(Setup& setup) {
  std::istringstream names(required_variable("LIGHTCTS_LAYER_MISSING"));
  for (std::string name; std::getline(names, name, ',');) setup.missing_commands.insert(name);
}

void replace_strings(Setup& setup) {
  setup.vendor = variable("LIGHTCTS_LAYER_VENDOR");
  setup.renderer = variable("LIGHTCTS_LAYER_RENDERER");
  setup.version = variable("LIGHTCTS_LAYER_VERSION");
}

}  // namespace

std::vector<Behaviour> hostile_drivers() {
  static constexpr std::array<GLfloat, 4> white_fog = {1, 1, 1, 1};
  return {
      {"crash", [](Setup& s) { at_trigger(s, crash_loudly); }},
      {"crash-once", [](Setup& s) { at_trigger(s, only_once(crash_loudly)); }},
      {"crash-at-random", [](Draw& d) { crash_at_random(d); }},
      {"gpu-reset-aborts",
       [](Setup& s) { reset_the_gpu_at_the_trigger(s, [](Call&) { std::abort(); }); }},
      {"gpu-reset-is-told",
       [](Setup& s) {
         reset_the_gpu_at_the_trigger(s, answer_as_if_lost);
         s.reset_status = [] {
           return gpu_was_reset() ? unknown_context_reset : GLenum{GL_NO_ERROR};
         };
       }},
      {"killed", [](Setup& s) { at_trigger(s, [] { std::raise(SIGKILL); }); }},
      {"killed-once", [](Setup& s) { at_trigger(s, only_once([] { std::raise(SIGKILL); })); }},
      {"hang", [](Setup& s) { at_trigger(s, hang_loudly); }},
      {"exit", [](Setup& s) { at_trigger(s, [] { std::exit(0); }); }},
      {"lost-context", [](Setup& s) { lose_context(s); }},
      {"endless-errors", [](Setup& s) { never_run_out_of_errors(s); }},
      {"flood", [](Setup& s) { flood_once_a_process(s); }},
      {"endless-flood", [](Setup& s) { at_trigger(s, flood_for_ever); }},
      {"wrong", [](Setup& s) { at_trigger(s, spoil_next_answer(s)); }},
      {"wrong-once", [](Setup& s) { at_trigger(s, only_once(spoil_next_answer(s))); }},
      {"fog-is-white",  // lit or not
       [](Before& b) {
         if (b.call.is(Command::Enable) && b.call[0] == GL_FOG)
           real().Fogfv(GL_FOG_COLOR, white_fog.data());
         if (b.call.is(Command::Fogfv)) b.call.done = true;
       }},
      {"short-cache-key", [](Draw& d) { reuse_first_program(d); }},
      {"ring-overrun", [](Draw& d) { overrun_ring(d); }},
      {"undefined-red", [](Setup& s) { leave_lit_red_undefined(s); }},
      {"undefined-exponent", [](After& a) { leave_exponent_undefined(a); }},
      {"unset-exponent", [](After& a) { read_exponent_from_unset_memory(a); }},
      {"local-viewer-query-refused", [](Before& b) { refuse_query_of_local_viewer(b); }},
      {"missing-commands", [](Setup& s) { lose_commands(s); }},
      {"strings", [](Setup& s) { replace_strings(s); }},
      {"core-only", [](ContextCreation& c) { c.refused = !c.core; }},
      {"few-contexts", [](ContextCreation& c) { c.refused = c.earlier >= 2; }},
      {"twenty-contexts", [](ContextCreation& c) { c.refused = c.earlier >= 20; }},
      {"no-context", [](ContextCreation& c) { c.refused = true; }},
  };
}

}  // namespace lightcts::layer
