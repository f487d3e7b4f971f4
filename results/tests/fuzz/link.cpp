// libFuzzer's way into both ends of an agent's link. An input is cut into frames, each of which
// gets a right CRC unless its kind is 0: random bytes would never get past that.
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "harness/remote/agent_device.hpp"
#include "harness/remote/frames.hpp"

extern "C" void serve_bytes(const char* bytes, std::size_t count);

namespace {

using namespace lightcts::harness;

std::vector<std::string> frames_in(std::string_view input, bool are_numbered) {
  std::vector<std::string> frames;
  for (std::uint32_t number = 0; input.size() >= 2;) {
    const std::string_view payload = input.substr(2, static_cast<unsigned char>(input[1]));
    remote::Frame frame{input[0]};
    if (are_numbered && std::string_view("AMZ").find(frame.kind) != std::string_view::npos)
      remote::put_number(frame.payload, number++);
    frame.payload += payload;
    frames.push_back(frame.kind != 0 ? remote::bytes_of(frame) : frame.payload);
    input.remove_prefix(2 + payload.size());
  }
  return frames;
}

class Replay final : public remote::Transport {
 public:
  explicit Replay(std::vector<std::string> frames) : frames_(std::move(frames)) {}

  std::uint32_t greeting() const override { return 1; }
  void write(std::string /*bytes*/) override {}
  std::optional<std::string> read(double /*seconds*/) override {
    return next_ < frames_.size() ? std::optional(frames_[next_++]) : std::nullopt;
  }
  std::string how_it_ended() override { return "ended"; }

 private:
  std::vector<std::string> frames_;
  std::size_t next_ = 0;
};

// One of each kind of answer.
void ask(Device& device, unsigned char choice) {
  if (choice == 0) return void(device.string(GL_VERSION));
  if (choice == 1) return void(device.look_up({"glLightf", "glLighti"}));
  if (choice == 2) return void(device.platform().create({}));
  const auto executor = device.executor();
  const Call query{Op::GetLightfv, {GL_LIGHT0, GL_DIFFUSE, 4}};
  const Call read{
      Op::ReadPixels, {0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, 16}, {}, GL_UNSIGNED_BYTE};
  if (choice == 3) return void(executor->sweep(query, {1, 0xFFFF}));
  if (choice == 4) return void(executor->read_image(read));
  executor->send({Op::FeedbackBuffer, {8, GL_3D_COLOR}}, Guard::None, nullptr);
  const Call calls[] = {query, read, {Op::GetError}, {Op::RenderMode, {GL_RENDER}}};
  executor->send(calls[choice % 4], choice > 8 ? Guard::PageAfter : Guard::None,
                 std::make_shared<std::vector<double>>());
  device.wait();
}

void fuzz_the_host(std::string_view input) try {
  const auto device =
      remote::agent_device(std::make_unique<Replay>(frames_in(input.substr(1), true)),
                           lightcts::reference::Api::Gl, FlightRecorder());
  ask(*device, static_cast<unsigned char>(input[0]) % 13);
} catch (const std::runtime_error&) {
  return;  // a refusal, and nothing worse
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  fuzz_the_host(input);
  std::string bytes;
  for (const std::string& frame : frames_in(input.substr(1), false)) bytes += frame;
  serve_bytes(bytes.data(), bytes.size());
  return 0;
}
