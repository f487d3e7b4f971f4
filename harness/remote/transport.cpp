#include "harness/remote/transport.hpp"

#include <fmt/format.h>
#include <uv.h>

#include <array>
#include <csignal>
#include <stdexcept>
#include <utility>
#include <vector>

namespace lightcts::harness::remote {
namespace {

#ifdef _WIN32
// libuv puts its children into a job that ends with this process.
constexpr unsigned command_flags = UV_PROCESS_WINDOWS_VERBATIM_ARGUMENTS;
constexpr int command_streams = 3;

std::vector<std::string> shell_words(const std::string& command) {
  return {"cmd.exe", "/d", "/s", "/c", '"' + command + '"'};
}
#else
constexpr unsigned command_flags = UV_PROCESS_DETACHED;
constexpr int command_streams = 4;

// An emulator or a hung driver would outlive a worker that is killed. So the command gets a process
// group of its own, which a watcher ends once our end of the fourth stream closes.
std::vector<std::string> shell_words(const std::string& command) {
  return {"/bin/sh", "-c",
          R"((read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-)", "sh",
          command};
}
#endif

class CommandTransport final : public Transport {
 public:
  explicit CommandTransport(const std::string& command) {
#ifndef _WIN32
    std::signal(SIGPIPE, SIG_IGN);
#endif
    uv_loop_init(&loop_);
    uv_timer_init(&loop_, &timer_);
    loop_.data = this;
    for (uv_pipe_t& pipe : pipes_) uv_pipe_init(&loop_, &pipe, 0);
    spawn(command);
  }
  CommandTransport(const CommandTransport&) = delete;
  CommandTransport& operator=(const CommandTransport&) = delete;

  ~CommandTransport() override {
    uv_walk(
        &loop_, [](uv_handle_t* open, void*) { uv_close(open, nullptr); }, nullptr);
    uv_run(&loop_, UV_RUN_DEFAULT);
    uv_loop_close(&loop_);
  }

  std::uint32_t greeting() const override { return static_cast<std::uint32_t>(uv_hrtime()); }

  void write(std::string bytes) override {
    auto* const write = new Write{.bytes = std::move(bytes)};
    write->request.data = write;
    const uv_buf_t buffer =
        uv_buf_init(write->bytes.data(), static_cast<unsigned>(write->bytes.size()));
    const auto release = [](uv_write_t* done, int) { delete static_cast<Write*>(done->data); };
    // It fails only if the command has ended, which reading will show.
    if (uv_write(&write->request, stream(to_agent), &buffer, 1, release) != 0) delete write;
  }

  std::optional<std::string> read(double seconds) override {
    wait(seconds, [this] { return !received_.empty() || is_closed_; });
    if (received_.empty() && is_closed_) return std::nullopt;
    return std::exchange(received_, {});
  }

  std::string how_it_ended() override {
    wait(1, [this] { return !ending_.empty(); });
    return ending_.empty() ? "closed its output" : ending_;
  }

 private:
  enum Pipe { to_agent, from_agent, lifeline };

  struct Write {
    uv_write_t request{};
    std::string bytes;
  };

  static CommandTransport& of(auto* handle) {
    return *static_cast<CommandTransport*>(handle->loop->data);
  }
  uv_stream_t* stream(Pipe pipe) { return reinterpret_cast<uv_stream_t*>(&pipes_[pipe]); }

  void spawn(const std::string& command) {
    std::vector<std::string> words = shell_words(command);
    std::vector<char*> arguments(words.size() + 1);
    for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
    const auto piped = [this](Pipe pipe, int direction) {
      return uv_stdio_container_t{static_cast<uv_stdio_flags>(UV_CREATE_PIPE | direction),
                                  {.stream = stream(pipe)}};
    };
    std::array streams{piped(to_agent, UV_READABLE_PIPE), piped(from_agent, UV_WRITABLE_PIPE),
                       uv_stdio_container_t{UV_INHERIT_FD, {.fd = 2}},
                       piped(lifeline, UV_READABLE_PIPE)};
    const uv_process_options_t options{.exit_cb = note_exit,
                                       .file = arguments[0],
                                       .args = arguments.data(),
                                       .flags = command_flags,
                                       .stdio_count = command_streams,
                                       .stdio = streams.data()};
    if (const int error = uv_spawn(&loop_, &process_, &options)) {
      ending_ = fmt::format("could not be started: {}", uv_strerror(error));
      is_closed_ = true;
      return;
    }
    const auto lend = [](uv_handle_t* handle, std::size_t, uv_buf_t* lent) {
      *lent = uv_buf_init(of(handle).buffer_.data(), sizeof of(handle).buffer_);
    };
    uv_read_start(stream(from_agent), lend, note_bytes);
  }

  static void note_bytes(uv_stream_t* stream, ssize_t count, const uv_buf_t* filled) {
    if (count > 0) of(stream).received_.append(filled->base, static_cast<std::size_t>(count));
    if (count >= 0) return;
    of(stream).is_closed_ = true;
    uv_read_stop(stream);
  }

  static void note_exit(uv_process_t* process, std::int64_t code, int signal) {
    of(process).ending_ = signal != 0 ? fmt::format("was killed by signal {}", signal)
                                      : fmt::format("exited with code {}", code);
  }

  void wait(double seconds, const auto& is_over) {
    const auto stop = [](uv_timer_t* timer) { uv_stop(timer->loop); };
    uv_update_time(&loop_);
    uv_timer_start(&timer_, stop, static_cast<std::uint64_t>(1000 * seconds), 0);
    while (!is_over() && uv_is_active(reinterpret_cast<uv_handle_t*>(&timer_)))
      uv_run(&loop_, UV_RUN_ONCE);
  }

  uv_loop_t loop_{};
  uv_timer_t timer_{};
  uv_process_t process_{};
  std::array<uv_pipe_t, 3> pipes_{};
  std::array<char, 65536> buffer_{};
  std::string received_, ending_;
  bool is_closed_ = false;
};

}  // namespace

std::unique_ptr<Transport> start_command(const std::string& command) {
  return std::make_unique<CommandTransport>(command);
}

}  // namespace lightcts::harness::remote
