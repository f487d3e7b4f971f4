#include "harness/supervisor/worker_process.hpp"

#include <fmt/format.h>
#include <uv.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <limits>
#include <stdexcept>
#include <utility>

#include "harness/gl/memory_fill.hpp"
#include "harness/supervisor/flight_memory.hpp"
#include "harness/supervisor/reply_reader.hpp"
#include "harness/system/host.hpp"

namespace lightcts::harness {
namespace {

// A process stuck in a GPU's kernel driver cannot be killed, and one that the driver started may
// hold the pipes open. Neither is awaited for longer than this.
constexpr double seconds_to_leave = 3;

// Drivers allocate and free megabytes for each context and shader. Were glibc to hand those back
// each time, a fifth of a run would go on page faults.
[[maybe_unused]] constexpr std::string_view keeping_freed_memory =
    "glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=268435456:"
    "glibc.malloc.top_pad=4194304:glibc.malloc.hugetlb=1";

std::vector<std::string> worker_environment(bool fills_memory) {
  std::map<std::string, std::string> variables = environment_variables();
#ifdef __GLIBC__
  variables.emplace("GLIBC_TUNABLES", keeping_freed_memory);  // unless the user has set it
  // Small blocks would else come from a cache, unfilled.
  if (fills_memory) variables["GLIBC_TUNABLES"] += ":glibc.malloc.tcache_count=0";
#endif
  if (fills_memory) variables[memory_fill_variable] = "165";
  std::vector<std::string> entries;
  entries.reserve(variables.size());
  for (const auto& [name, value] : variables) entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

std::vector<char*> null_terminated(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  std::ranges::transform(strings, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

uv_stream_t* as_stream(uv_pipe_t& pipe) { return reinterpret_cast<uv_stream_t*>(&pipe); }

uv_stdio_container_t child_pipe(uv_pipe_t& pipe, uv_stdio_flags direction) {
  uv_stdio_container_t container{};
  container.flags = static_cast<uv_stdio_flags>(UV_CREATE_PIPE | direction);
  container.data.stream = as_stream(pipe);
  return container;
}

uv_stdio_container_t child_descriptor(int descriptor) {
  uv_stdio_container_t container{};
  container.flags = descriptor >= 0 ? UV_INHERIT_FD : UV_IGNORE;
  container.data.fd = descriptor;
  return container;
}

/// Owns a request's bytes until libuv has written them.
struct PendingWrite {
  uv_write_t write{};
  std::string bytes;
};

}  // namespace

struct WorkerProcess::Parts {
  explicit Parts(EventLoop& owner) : loop(owner) {
    for (uv_pipe_t* pipe : {&requests, &replies, &output}) {
      uv_pipe_init(loop.handle(), pipe, 0);
      pipe->data = this;
    }
  }
  Parts(const Parts&) = delete;
  Parts& operator=(const Parts&) = delete;

  ~Parts() {
    for (uv_pipe_t* pipe : {&requests, &replies, &output}) close(pipe);
    if (process.loop != nullptr) close(&process);
    while (closing_handles > 0) loop.wait();
  }

  void close(void* handle) {
    ++closing_handles;
    uv_close(static_cast<uv_handle_t*>(handle),
             [](uv_handle_t* closed) { --of(closed).closing_handles; });
  }

  void spawn(std::vector<std::string> arguments, bool fills_memory) {
    arguments.insert(arguments.begin(), utf8_of(program_path()));
    if (const std::string wrapper = environment_variable("LIGHTCTS_WORKER_WRAPPER");
        !wrapper.empty())
      arguments.insert(arguments.begin(), wrapper);
    arguments.insert(arguments.end(), {"--flight-record", record.name()});
    std::vector<std::string> environment = worker_environment(fills_memory);
    std::vector<char*> argument_pointers = null_terminated(arguments);
    std::vector<char*> environment_pointers = null_terminated(environment);
    // The worker points its stdout at its stderr.
    std::array descriptors{child_pipe(requests, UV_READABLE_PIPE), child_descriptor(-1),
                           child_pipe(output, UV_WRITABLE_PIPE),
                           child_pipe(replies, UV_WRITABLE_PIPE),
                           child_descriptor(record.descriptor())};
    uv_process_options_t options{};
    options.exit_cb = note_exit;
    options.file = argument_pointers[0];
    options.args = argument_pointers.data();
    options.env = environment_pointers.data();
    options.stdio_count = static_cast<int>(descriptors.size());
    options.stdio = descriptors.data();
    const int error = uv_spawn(loop.handle(), &process, &options);
    process.data = this;
    if (error != 0) {
      throw std::runtime_error(
          fmt::format("cannot start a worker, {}: {}", arguments[0], uv_strerror(error)));
    }
    for (uv_pipe_t* pipe : {&replies, &output}) uv_read_start(as_stream(*pipe), lend, note_bytes);
  }

  void expect_end() { give_up_at = std::min(give_up_at, loop.seconds() + seconds_to_leave); }

  template <typename Handle>
  static Parts& of(Handle* handle) {
    return *static_cast<Parts*>(handle->data);
  }

  static void lend(uv_handle_t* handle, std::size_t, uv_buf_t* lent) {
    auto& buffer = of(handle).buffer;
    *lent = uv_buf_init(buffer.data(), static_cast<unsigned>(buffer.size()));
  }

  static void note_bytes(uv_stream_t* stream, ssize_t count, const uv_buf_t* filled) {
    Parts& self = of(stream);
    if (count < 0) {
      uv_read_stop(stream);
      --self.open_streams;
    } else if (stream == as_stream(self.replies)) {
      self.reader.add_reply_bytes({filled->base, static_cast<std::size_t>(count)});
    } else {
      self.reader.add_output_bytes({filled->base, static_cast<std::size_t>(count)});
    }
  }

  static void note_exit(uv_process_t* process, std::int64_t code, int signal) {
    Parts& self = of(process);
    self.exited = true;
    self.exit_code = code;
    self.exit_signal = signal;
    self.expect_end();
  }

  EventLoop& loop;
  FlightMemory record;
  ReplyReader reader;
  uv_process_t process{};
  uv_pipe_t requests{};
  uv_pipe_t replies{};
  uv_pipe_t output{};
  std::array<char, 65536> buffer{};
  int open_streams = 2;
  int closing_handles = 0;
  bool dismissed = false;
  bool exited = false;
  std::int64_t exit_code = 0;
  int exit_signal = 0;
  double give_up_at = std::numeric_limits<double>::infinity();
};

WorkerProcess::WorkerProcess(EventLoop& loop, std::vector<std::string> arguments, bool fills_memory)
    : parts_(std::make_unique<Parts>(loop)) {
  parts_->spawn(std::move(arguments), fills_memory);
}

WorkerProcess::~WorkerProcess() {
  while (parts_->dismissed && !ended()) parts_->loop.wait();
  kill();
  while (!ended()) parts_->loop.wait();
}

void WorkerProcess::send(const std::string& request) {
  auto* pending = new PendingWrite{.bytes = request + end_of_message};
  pending->write.data = pending;
  const auto release = [](uv_write_t* write, int) {
    delete static_cast<PendingWrite*>(write->data);
  };
  const uv_buf_t bytes =
      uv_buf_init(pending->bytes.data(), static_cast<unsigned>(pending->bytes.size()));
  // A write fails only if the worker is dead, which `ended` will show.
  if (uv_write(&pending->write, as_stream(parts_->requests), &bytes, 1, release) != 0) {
    delete pending;
  }
}

std::optional<Reply> WorkerProcess::next_reply() { return parts_->reader.next(); }

void WorkerProcess::dismiss() {
  if (std::exchange(parts_->dismissed, true)) return;
  send("");
  parts_->expect_end();
}

void WorkerProcess::kill() {
  if (!parts_->exited) uv_process_kill(&parts_->process, SIGKILL);
  parts_->expect_end();
}

bool WorkerProcess::ended() const {
  return (parts_->exited && parts_->open_streams == 0) ||
         parts_->loop.seconds() > parts_->give_up_at;
}

bool WorkerProcess::was_killed() const { return parts_->exit_signal == SIGKILL; }

std::string WorkerProcess::how_it_ended() const {
#ifdef _WIN32
  const auto code = static_cast<std::uint32_t>(parts_->exit_code);
  if (code >= 0x80000000) return fmt::format("was killed by exception 0x{:08X}", code);
#else
  if (const int signal = parts_->exit_signal) {
    return fmt::format("was killed by signal {} ({})", signal, strsignal(signal));
  }
#endif
  return fmt::format("exited with code {}", parts_->exit_code);
}

std::string WorkerProcess::last_output() const { return parts_->reader.last_output(); }

std::span<const std::byte> WorkerProcess::flight_record() const { return parts_->record.bytes(); }

}  // namespace lightcts::harness
