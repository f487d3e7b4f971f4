#include "harness/recordings/apitrace.hpp"

#include <fmt/format.h>
#include <uv.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "harness/system/host.hpp"
#include "results/io/files.hpp"
#include "results/text/text.hpp"

namespace lightcts::harness::recordings {
namespace {

constexpr std::size_t largest_blob = std::size_t{32} << 20;
constexpr std::size_t longest_complaint = 2000;

struct Output {
  uv_pipe_t pipe{};
  std::string text;
  std::array<char, 1 << 16> buffer{};

  uv_stream_t* stream() { return reinterpret_cast<uv_stream_t*>(&pipe); }

  void start_reading() {
    pipe.data = this;
    const auto lend = [](uv_handle_t* handle, std::size_t /*wish*/, uv_buf_t* room) {
      auto& memory = static_cast<Output*>(handle->data)->buffer;
      *room = uv_buf_init(memory.data(), static_cast<unsigned>(memory.size()));
    };
    uv_read_start(stream(), lend, [](uv_stream_t* from, ssize_t count, const uv_buf_t* read) {
      if (count > 0)
        static_cast<Output*>(from->data)->text.append(read->base, static_cast<std::size_t>(count));
      if (count < 0) uv_read_stop(from);
    });
  }
};

/// A program whose output is gathered. It is ended if it outlives this.
class Child {
 public:
  Child() {
    uv_loop_init(&loop_);
    for (Output* each : {&out, &errors}) uv_pipe_init(&loop_, &each->pipe, 0);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    if (is_running_) uv_process_kill(&process_, SIGTERM);
    while (is_running_ && wait()) out.text.clear();
    uv_walk(
        &loop_, [](uv_handle_t* open, void*) { uv_close(open, nullptr); }, nullptr);
    uv_run(&loop_, UV_RUN_DEFAULT);
    uv_loop_close(&loop_);
  }

  /// Returns libuv's error.
  int start(std::vector<std::string> words, const std::string& folder) {
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    const auto piped = static_cast<uv_stdio_flags>(UV_CREATE_PIPE | UV_WRITABLE_PIPE);
    std::array<uv_stdio_container_t, 3> streams{
        {{UV_IGNORE}, {piped, {out.stream()}}, {piped, {errors.stream()}}}};
    const auto note_exit = [](uv_process_t* process, std::int64_t status, int signal) {
      static_cast<Child*>(process->data)->is_running_ = false;
      static_cast<Child*>(process->data)->has_failed = status != 0 || signal != 0;
    };
    const uv_process_options_t options{.exit_cb = note_exit,
                                       .file = arguments[0],
                                       .args = arguments.data(),
                                       .cwd = folder.c_str(),
                                       .stdio_count = static_cast<int>(streams.size()),
                                       .stdio = streams.data()};
    process_.data = this;
    if (const int error = uv_spawn(&loop_, &process_, &options)) return error;
    is_running_ = true;
    for (Output* each : {&out, &errors}) each->start_reading();
    return 0;
  }

  /// False once it has ended and all is read.
  bool wait() { return uv_run(&loop_, UV_RUN_ONCE) != 0; }

  Output out, errors;
  bool has_failed = false;

 private:
  uv_loop_t loop_{};
  uv_process_t process_{};
  bool is_running_ = false;
};

}  // namespace

Dump::Dump(std::filesystem::path recording) : recording_(std::move(recording)) {
  const std::filesystem::path pattern = std::filesystem::temp_directory_path() / "lightcts-XXXXXX";
  uv_fs_t request{};
  const int error = uv_fs_mkdtemp(nullptr, &request, utf8_of(pattern).c_str(), nullptr);
  if (error == 0) folder_ = path_from(request.path);
  uv_fs_req_cleanup(&request);
  if (error != 0) throw results::file_error(pattern, uv_strerror(error));
}

Dump::~Dump() {
  std::error_code ignored;
  remove_all(folder_, ignored);
}

void Dump::run(const std::function<void(std::string_view)>& take) const {
  const auto child = std::make_unique<Child>();
  if (const int error = child->start({"apitrace", "dump", "--color=never", "--multiline=false",
                                      "--blobs", utf8_of(absolute(recording_))},
                                     utf8_of(folder_))) {
    throw results::file_error(
        recording_,
        fmt::format("is a recording, and apitrace, which reads those, did not start ({}). Install "
                    "it, as with "
                    "`apt install apitrace`, or give the text of `apitrace dump` instead",
                    uv_strerror(error)));
  }
  std::string& text = child->out.text;
  for (bool is_running = true; is_running;) {
    is_running = child->wait();
    const std::size_t whole = text.rfind('\n') + 1;
    take(std::string_view(text).substr(0, whole));
    text.erase(0, whole);
    if (child->errors.text.size() > longest_complaint) child->errors.text.resize(longest_complaint);
  }
  if (child->has_failed)
    throw results::file_error(recording_, "apitrace cannot read it:\n" + child->errors.text);
}

std::string Dump::take_blob(const std::string& name) const {
  std::string bytes = blob_in(folder_, name);
  std::error_code ignored;
  if (const auto file = folder_ / path_from(name).filename(); is_regular_file(file, ignored))
    remove(file, ignored);
  return bytes;
}

std::string blob_in(const std::filesystem::path& folder, const std::string& name) {
  const std::filesystem::path file = folder / path_from(name).filename();
  std::error_code absent;
  return is_regular_file(file, absent) && file_size(file, absent) <= largest_blob
             ? results::read_file(file, largest_blob)
             : "";
}

}  // namespace lightcts::harness::recordings
