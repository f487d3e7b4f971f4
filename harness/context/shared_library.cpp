#include "harness/context/shared_library.hpp"

#include <fmt/format.h>
#include <uv.h>

#if defined(_WIN32)
#include <psapi.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#else
#include <link.h>
#endif

#include <algorithm>
#include <array>
#include <set>
#include <sstream>
#include <utility>

#include "harness/system/host.hpp"
#include "results/io/codec.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness {

std::vector<std::filesystem::path> loaded_files() {
  std::vector<std::filesystem::path> files;
#if defined(_WIN32)
  std::array<HMODULE, 1024> modules{};
  DWORD bytes = 0;
  K32EnumProcessModules(GetCurrentProcess(), modules.data(), sizeof modules, &bytes);
  for (const HMODULE module : modules) {
    std::array<wchar_t, 4096> name{};
    if (module != nullptr && GetModuleFileNameW(module, name.data(), 4095) != 0)
      files.emplace_back(name.data());
  }
#elif defined(__APPLE__)
  for (std::uint32_t i = 1; i < _dyld_image_count(); ++i)
    files.emplace_back(_dyld_get_image_name(i));
#else
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t, void* all) {
        static_cast<decltype(files)*>(all)->emplace_back(object->dlpi_name);
        return 0;
      },
      &files);
#endif
  return files;
}

namespace {

bool is_named_like_a_driver(const std::filesystem::path& file) {
  const std::string name = results::ascii_lowercase(utf8_of(file.filename()));
  const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
  constexpr std::array signs{"gl",     "_dri", "mesa", "gallium", "vulkan", "vk_",
                             "nvidia", "mali", "icd",  "pvr",     "adreno"};
  return std::ranges::any_of(signs, has) && !has("glib") && !has("glfw") && !has("xcb");
}

}  // namespace

SharedLibrary::SharedLibrary(std::string file) : file_(std::move(file)) {
  uv_lib_t library;
  if (uv_dlopen(file_.c_str(), &library) == 0) {
    handle_ = library.handle;
  } else {
    error_ = uv_dlerror(&library);
    uv_dlclose(&library);
  }
}

Platform::Function SharedLibrary::find(const char* name) const {
  if (!is_loaded()) return nullptr;
  uv_lib_t library{.handle = static_cast<decltype(uv_lib_t::handle)>(handle_)};
  void* address = nullptr;
  uv_dlsym(&library, name, &address);
  library.handle = nullptr;
  uv_dlclose(&library);  // frees only the message
  return reinterpret_cast<Platform::Function>(address);
}

SharedLibrary library_for_option(const char* option, const std::string& file) {
  std::error_code absent;
  const bool is_here = std::filesystem::exists(path_from(file), absent);
  SharedLibrary library(is_here ? utf8_of(absolute(path_from(file)).lexically_normal()) : file);
  if (library.is_loaded()) return library;
  throw NoContext(fmt::format("{} {} could not be loaded: {}", option, results::excerpt(file),
                              library.error()));
}

std::vector<std::filesystem::path> library_path_folders() {
#ifdef __APPLE__
  std::istringstream folders(environment_variable("DYLD_LIBRARY_PATH"));
#else
  std::istringstream folders(environment_variable("LD_LIBRARY_PATH"));
#endif
  std::vector<std::filesystem::path> all;
  for (std::string folder; std::getline(folders, folder, ':');)
    all.push_back(path_from(folder.empty() ? "." : folder));
  return all;
}

std::string find_on_library_path(const std::vector<std::string>& names) {
  for (const std::filesystem::path& folder : library_path_folders()) {
    for (const std::string& name : names) {
      std::error_code absent;
      const std::filesystem::path file = folder / name;
      if (exists(file, absent)) return utf8_of(absolute(file).lexically_normal());
    }
  }
  return {};
}

std::vector<std::string> loaded_driver_files(const std::vector<std::string>& also) {
  std::set<std::string> files;
  for (const std::filesystem::path& file : loaded_files()) {
    const auto is_it = [&](const std::string& named) {
      return path_from(named).filename() == file.filename();
    };
    if (!is_named_like_a_driver(file) && std::ranges::none_of(also, is_it)) continue;
    std::error_code gone;
    const std::filesystem::path real = canonical(file, gone);
    if (!file.empty()) files.insert(utf8_of(gone ? file : real));
  }
  return {files.begin(), files.end()};
}

std::string build_checksum(const std::vector<std::string>& files) {
  std::string facts;
  for (const std::string& name : files) {
    std::error_code gone;
    const std::filesystem::path file = path_from(name);
    const auto time =
        static_cast<std::int64_t>(last_write_time(file, gone).time_since_epoch().count());
    facts += fmt::format("{} {} {}\n", name, file_size(file, gone), time);
  }
  return fmt::format("{:08x}", results::crc32_of(facts));
}

}  // namespace lightcts::harness
