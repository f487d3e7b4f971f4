// One run at a time in a folder, and no result there that is not that run's.
#pragma once

#include <filesystem>
#include <string_view>

namespace lightcts::results {

/// Goes before the name of each file that has been set aside.
inline constexpr std::string_view earlier_prefix = "earlier-";

class FolderClaim {
 public:
  /// Creates the folder and locks it until this ends, or the process does. Throws if another holds
  /// it, if it cannot be locked, or if a run would replace a file there that is not ours.
  explicit FolderClaim(std::filesystem::path folder);
  FolderClaim(const FolderClaim&) = delete;
  FolderClaim& operator=(const FolderClaim&) = delete;
  ~FolderClaim();

  /// Renames the last run's files, and leaves a junit.xml with one error. If the new run then never
  /// writes its own, nothing takes the old ones for them.
  void set_results_aside() const;

 private:
  std::filesystem::path folder_;
  int lock_ = -1;
};

/// Once a run has finished. Only files that lightcts wrote are removed.
void remove_earlier_results(const std::filesystem::path& folder);

}  // namespace lightcts::results
