#include "harness/supervisor/supervisor_link.hpp"

#include <fcntl.h>
#include <uv.h>

#ifdef _WIN32
#include <io.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <utility>

#include "harness/context/platform.hpp"

namespace lightcts::harness {
namespace {

/// Runs no exit handler, since a driver's may hang.
[[noreturn]] void end_worker(int code) {
#ifdef _WIN32
  TerminateProcess(GetCurrentProcess(), static_cast<UINT>(code));
#endif
  std::_Exit(code);
}

#ifdef _WIN32

LONG WINAPI end_worker_on_exception(EXCEPTION_POINTERS* exception) {
  end_worker(static_cast<int>(exception->ExceptionRecord->ExceptionCode));
}

/// A crash shows no dialog, and Ctrl-C is left to the supervisor.
void prepare_worker_process() {
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  SetUnhandledExceptionFilter(end_worker_on_exception);
  _set_error_mode(_OUT_TO_STDERR);
#ifdef _MSC_VER
  _set_abort_behavior(0, _WRITE_ABORT_MSG | _CALL_REPORTFAULT);
#endif
  SetConsoleCtrlHandler(nullptr, TRUE);
  SetStdHandle(STD_OUTPUT_HANDLE, GetStdHandle(STD_ERROR_HANDLE));
  for (const int descriptor : {0, 2, reply_descriptor}) _setmode(descriptor, _O_BINARY);
}

#else

/// A crash leaves no core file, and signals to the whole group are left to the supervisor.
void prepare_worker_process() {
  rlimit core{};
  getrlimit(RLIMIT_CORE, &core);
  core.rlim_cur = 0;
#ifdef __linux__
  // Only a limit of 1 also stops a dump that is piped to a crash reporter.
  core.rlim_cur = std::min<rlim_t>(1, core.rlim_max);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  setrlimit(RLIMIT_CORE, &core);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
  fcntl(reply_descriptor, F_SETFD, FD_CLOEXEC);
}

#endif

/// Returns the requests' own descriptor, and leaves stdin empty. A driver that read it would take
/// a request; on Windows, one that merely looked at it would wait for the thread that reads it.
int take_over_stdin() {
  const int requests = dup(0);
#ifdef _WIN32
  const int nothing = open("NUL", O_RDONLY);
  dup2(nothing, 0);
  SetStdHandle(STD_INPUT_HANDLE, reinterpret_cast<HANDLE>(_get_osfhandle(0)));
#else
  const int nothing = open("/dev/null", O_RDONLY);
  dup2(nothing, 0);
  fcntl(requests, F_SETFD, FD_CLOEXEC);
#endif
  close(nothing);
  return requests;
}

void write_to_supervisor(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto written = write(descriptor, bytes.data(), static_cast<unsigned>(bytes.size()));
    if (written < 0 && errno != EINTR) end_worker(2);
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

}  // namespace

SupervisorLink::SupervisorLink(const std::string& flight_record_name)
    : record_(flight_record_name), output_(dup(2)), input_(take_over_stdin()) {}

void SupervisorLink::serve(const std::string& flight_record_name,
                           const std::function<void(SupervisorLink&)>& work) {
  prepare_worker_process();
  dup2(2, 1);
  // A buffer would lose the driver's last words.
  for (std::FILE* stream : {stdout, stderr}) std::setvbuf(stream, nullptr, _IONBF, 0);

  SupervisorLink link(flight_record_name);
  std::thread([&link] { link.listen(); }).detach();
  try {
    work(link);
  } catch (const LinkFailure& failure) {
    link.reply(failure.cause == LinkFailure::Cause::Link    ? ReplyKind::LinkLost
               : failure.cause == LinkFailure::Cause::Crash ? ReplyKind::DeviceDied
                                                            : ReplyKind::DeviceSilent,
               failure.what());
  } catch (const GpuReset& error) {
    link.reply(ReplyKind::GpuReset, error.what());
  } catch (const NoContext& error) {
    link.reply(ReplyKind::NoContext, error.what());
  } catch (const std::runtime_error& error) {
    link.reply(ReplyKind::Error, error.what());
  }
  end_worker(0);
}

void SupervisorLink::listen() {
  std::string request;
  std::array<char, 4096> buffer{};
  for (;;) {
    const auto count = read(input_, buffer.data(), static_cast<unsigned>(buffer.size()));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) end_worker(2);  // the supervisor is gone
    const std::lock_guard lock(mutex_);
    for (const char byte : std::span(buffer.data(), static_cast<std::size_t>(count))) {
      if (byte == end_of_message) {
        requests_.push_back(std::exchange(request, {}));
      } else {
        request += byte;
      }
    }
    arrived_.notify_one();
  }
}

std::optional<std::string> SupervisorLink::next_request() {
  std::unique_lock lock(mutex_);
  arrived_.wait(lock, [this] { return !requests_.empty(); });
  if (requests_.front().empty()) return std::nullopt;
  std::string request = std::move(requests_.front());
  requests_.pop_front();
  return request;
}

void SupervisorLink::reply(ReplyKind kind, std::string_view text) const {
  write_to_supervisor(output_, end_of_output);
  write_to_supervisor(reply_descriptor,
                      static_cast<char>(kind) + std::string(text) + end_of_message);
}

}  // namespace lightcts::harness
