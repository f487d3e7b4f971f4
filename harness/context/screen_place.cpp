#include "harness/context/screen_place.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <unistd.h>
#endif

#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

constexpr int first_locked_byte = 1 << 30;
constexpr int most_places = 256;

#ifdef _WIN32

std::intptr_t open_program_file() {
  return reinterpret_cast<std::intptr_t>(CreateFileW(program_path().c_str(), GENERIC_READ,
                                                     FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                                                     OPEN_EXISTING, 0, nullptr));
}

void close_program_file(std::intptr_t file) { CloseHandle(reinterpret_cast<HANDLE>(file)); }

bool claim_byte(std::intptr_t file, int byte) {
  return LockFile(reinterpret_cast<HANDLE>(file), static_cast<DWORD>(byte), 0, 1, 0) != 0;
}

#else

// The plain locks do not tell one process's windows apart.
#ifdef F_OFD_SETLK
constexpr int set_lock = F_OFD_SETLK, get_lock = F_OFD_GETLK;
#else
constexpr int set_lock = F_SETLK, get_lock = F_GETLK;
#endif

std::intptr_t open_program_file() { return open(program_path().c_str(), O_RDONLY | O_CLOEXEC); }

void close_program_file(std::intptr_t file) { close(static_cast<int>(file)); }

// A file that is only read takes only shared locks, so we look for others once we hold ours.
bool claim_byte(std::intptr_t file, int byte) {
  const auto control = [&](int command, short type) {
    struct flock lock {};
    lock.l_type = type;
    lock.l_start = byte;
    lock.l_len = 1;
    return fcntl(static_cast<int>(file), command, &lock) == 0 ? lock.l_type : F_UNLCK;
  };
  control(set_lock, F_RDLCK);
  if (control(get_lock, F_WRLCK) == F_UNLCK) return true;
  control(set_lock, F_UNLCK);
  return false;
}

#endif

}  // namespace

ScreenPlace::ScreenPlace() : file_(open_program_file()) {
  while (number_ < most_places && !claim_byte(file_, first_locked_byte + number_)) ++number_;
}

ScreenPlace::~ScreenPlace() { close_program_file(file_); }

}  // namespace lightcts::harness
