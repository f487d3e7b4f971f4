#include "harness/system/host.hpp"

#include <fmt/format.h>
#include <uv.h>

#ifndef _WIN32
#include <fcntl.h>
#include <sys/ioctl.h>
#endif

#include <array>
#include <cstdlib>
#include <span>
#include <stdexcept>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lightcts::harness {

std::filesystem::path path_from(std::string_view utf8) {
  return std::u8string(utf8.begin(), utf8.end());
}

std::string utf8_of(const std::filesystem::path& path) {
  const std::u8string text = path.u8string();
  return {text.begin(), text.end()};
}

void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int megabyte = 1 << 20;
  mallopt(M_MXFAST, 0);
  mallopt(M_TOP_PAD, 16 * megabyte);
  mallopt(M_MMAP_THRESHOLD, 32 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 256 * megabyte);
#endif
}

std::filesystem::path program_path() {
  std::array<char, 8192> path{};
  std::size_t size = path.size();
  if (const int error = uv_exepath(path.data(), &size)) {
    throw std::runtime_error(
        fmt::format("cannot find this program's file: {}", uv_strerror(error)));
  }
  return path_from(path.data());
}

std::filesystem::path installation_folder() {
  return weakly_canonical(program_path().parent_path().parent_path());
}

void fill_closed_standard_streams() {
#ifndef _WIN32
  // Without stderr there is nobody to tell of a failure, but results that cannot be printed are
  // one.
  for (const int descriptor : {0, 1, 2}) {
    if (fcntl(descriptor, F_GETFD) < 0) open("/dev/null", descriptor == 2 ? O_WRONLY : O_RDONLY);
  }
#endif
}

std::map<std::string, std::string> environment_variables() {
  uv_env_item_t* items = nullptr;
  int count = 0;
  std::map<std::string, std::string> variables;
  if (uv_os_environ(&items, &count) != 0) return variables;
  for (const uv_env_item_t& item : std::span(items, static_cast<std::size_t>(count))) {
    variables.emplace(item.name, item.value);
  }
  uv_os_free_environ(items, count);
  return variables;
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

results::Machine describe_machine() {
  results::Machine machine;
  std::array<char, UV_MAXHOSTNAMESIZE> name{};
  std::size_t size = name.size();
  if (uv_os_gethostname(name.data(), &size) == 0) machine.name = name.data();

  uv_utsname_t system;
  if (uv_os_uname(&system) == 0) {
#ifdef _WIN32
    const char* product = system.version;  // sysname would name the compiler
#else
    const char* product = system.sysname;
#endif
    machine.os = std::string(product) + " " + system.release;
    machine.architecture = system.machine;
  }

  uv_cpu_info_t* cpus = nullptr;
  int count = 0;
  if (uv_cpu_info(&cpus, &count) == 0) {
    if (count > 0) machine.cpu = fmt::format("{}, {} threads", cpus->model, count);
    uv_free_cpu_info(cpus, count);
  }
  return machine;
}

int terminal_width() {
  constexpr int usual_width = 80;
  if (uv_guess_handle(1) != UV_TTY) return 0;
#ifdef _WIN32
  CONSOLE_SCREEN_BUFFER_INFO console;
  const bool known = GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &console) != 0;
  return known ? console.dwSize.X : usual_width;
#else
  winsize size{};
  return ioctl(1, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual_width;
#endif
}

}  // namespace lightcts::harness
