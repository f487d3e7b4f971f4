#include "results/folder/claim.hpp"

#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <share.h>
#include <sys/stat.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

#include <array>
#include <cerrno>

#include "results/folder/run_folder.hpp"
#include "results/io/files.hpp"
#include "results/report/junit.hpp"

namespace lightcts::results {
namespace fs = std::filesystem;
namespace {

constexpr std::array run_file_names = {results_file_name, junit_file_name, report_file_name};

/// The old junit.xml loses its extension too, since CI collects `*.xml`.
fs::path earlier_file(const fs::path& folder, std::string_view name) {
  return folder /
         std::string(earlier_prefix).append(name).append(name == junit_file_name ? ".txt" : "");
}

int lock_folder(const fs::path& folder) {
  const fs::path file = folder / ".lightcts.lock";
#ifdef _WIN32
  const int lock =
      _wsopen(file.c_str(), _O_CREAT | _O_RDWR | _O_NOINHERIT, _SH_DENYRW, _S_IREAD | _S_IWRITE);
  if (lock >= 0) return lock;
  const bool is_taken = errno == EACCES && fs::exists(file);
#else
  const int lock = open(file.c_str(), O_CREAT | O_RDWR | O_CLOEXEC | O_NOFOLLOW, 0666);
  if (lock < 0) throw write_error(file);
  // Some network file systems have no locks, and a run there is better than none.
  const bool is_taken = flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (!is_taken) return lock;
  close(lock);
#endif
  throw is_taken ? file_error(folder, "another lightcts is writing here; give each its own --out")
                 : write_error(file);
}

}  // namespace

FolderClaim::FolderClaim(fs::path folder) : folder_(std::move(folder)) {
  make_folder(folder_);
  for (const std::string_view name : run_file_names) {
    refuse_to_replace_foreign(folder_ / name);
    refuse_to_replace_foreign(earlier_file(folder_, name));
  }
  lock_ = lock_folder(folder_);
}

FolderClaim::~FolderClaim() { close(lock_); }

void FolderClaim::set_results_aside() const {
  // What stands beside earlier results is of a run that did not finish, and must not replace them.
  const bool are_kept = fs::exists(folder_ / results_file_name) &&
                        !fs::exists(earlier_file(folder_, results_file_name));
  for (const std::string_view name : run_file_names) {
    if (!fs::exists(folder_ / name)) continue;
    std::error_code error;
    if (are_kept) {
      fs::rename(folder_ / name, earlier_file(folder_, name), error);
    } else {
      fs::remove(folder_ / name, error);
    }
    if (error) throw file_error(folder_ / name, "cannot be set aside: " + error.message());
  }
  StagedFile(folder_ / junit_file_name, junit_xml_of_no_run()).commit();
}

void remove_earlier_results(const fs::path& folder) {
  for (const std::string_view name : run_file_names) {
    refuse_to_replace_foreign(earlier_file(folder, name));
    std::error_code absent;
    fs::remove(earlier_file(folder, name), absent);
  }
}

}  // namespace lightcts::results
