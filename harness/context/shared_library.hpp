// Libraries that are loaded at run time, and which of them a driver has brought in.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "harness/context/platform.hpp"

namespace lightcts::harness {

/// It is never closed: drivers leave threads and exit handlers behind.
class SharedLibrary {
 public:
  /// A bare name is looked for as the system does.
  explicit SharedLibrary(std::string file);

  bool is_loaded() const { return error_.empty(); }
  /// The system's reason, if it is not.
  const std::string& error() const { return error_; }
  const std::string& file() const { return file_; }

  /// Null if it has none.
  Platform::Function find(const char* name) const;

  template <typename Pointer>
  bool load(Pointer& pointer, const char* name) const {
    pointer = reinterpret_cast<Pointer>(find(name));
    return pointer != nullptr;
  }

 private:
  std::string file_;
  std::string error_;
  void* handle_ = nullptr;
};

/// Loads what `option` names: a path, a file in the current folder, or a bare name. Throws
/// NoContext.
SharedLibrary library_for_option(const char* option, const std::string& file);

std::vector<std::filesystem::path> library_path_folders();

/// The first of these names in the first folder of the library path that has one. Empty if none.
std::string find_on_library_path(const std::vector<std::string>& names);

std::vector<std::filesystem::path> loaded_files();

/// The real paths of this process's libraries whose names are those of graphics drivers, and of
/// those that are named in `also`.
std::vector<std::string> loaded_driver_files(const std::vector<std::string>& also);

/// Changes when one of the files is written anew.
std::string build_checksum(const std::vector<std::string>& files);

}  // namespace lightcts::harness
