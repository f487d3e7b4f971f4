// Has the installed apitrace turn a recording into text.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

namespace lightcts::harness::recordings {

class Dump {
 public:
  /// Makes a folder for the recording's arrays, which goes when this does.
  explicit Dump(std::filesystem::path recording);
  Dump(const Dump&) = delete;
  Dump& operator=(const Dump&) = delete;
  ~Dump();

  /// Gives `take` whole lines as they come. Throws results::Error if apitrace is missing or fails.
  void run(const std::function<void(std::string_view)>& take) const;

  /// The bytes of an array that a line names, once.
  std::string take_blob(const std::string& name) const;

 private:
  std::filesystem::path recording_, folder_;
};

/// The same from files that `apitrace dump --blobs` has left in `folder`. Empty if there is none.
std::string blob_in(const std::filesystem::path& folder, const std::string& name);

}  // namespace lightcts::harness::recordings
