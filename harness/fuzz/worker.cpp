#include "harness/fuzz/worker.hpp"

#include <fmt/core.h>

#include "harness/fuzz/player.hpp"
#include "harness/fuzz/words.hpp"
#include "harness/gl/context_pool.hpp"
#include "harness/reproducer/c_program.hpp"
#include "harness/reproducer/call_text.hpp"
#include "results/json.hpp"
#include "results/picture.hpp"

namespace lightcts::harness::fuzz {
namespace {

// A context keeps a shader for each combination of state that it has met.
constexpr std::uint64_t plays_in_a_context = 256;

class SequenceServer {
 public:
  SequenceServer(Platform& platform, std::span<std::byte> flight_record)
      : contexts_(platform, flight_record) {}

  const results::DriverInfo& driver() const { return contexts_.driver(); }

  Outcome play_sequence(const Sequence& sequence, Freshness freshness) {
    if (++plays_ % plays_in_a_context == 0) contexts_.discard();
    Outcome outcome;
    const Recording recording =
        contexts_.run(freshness, [&](Gl& gl) { outcome = play(gl, sequence); });
    for (const Mismatch& mismatch : outcome.mismatches) {
      last_shown_[mismatch.symptom] = steps_showing(recording.trace, mismatch.symptom);
    }
    return outcome;
  }

  results::CaseResult report(Symptom symptom, const std::string& name,
                             const std::filesystem::path& run_folder) {
    results::CaseResult result{.name = name, .checks = 1, .failed_checks = 1};
    const Trace& steps = last_shown_[symptom];
    if (steps.empty()) return result;  // it was another process that saw it
    const results::Failure& failure = result.failures.emplace_back(describe_failure(steps));
    result.message =
        fmt::format("{}: expected {}, got {}", failure.summary, failure.expected, failure.observed);
    result.margin = steps.back().margin();
    result.reproducer = results::write_reproducer(
        run_folder, name, c_program(name, steps, contexts_.capabilities().profile));
    return result;
  }

 private:
  ContextPool contexts_;
  std::uint64_t plays_ = 0;
  std::map<Symptom, Trace> last_shown_;
};

Symptom take_symptom(std::string_view& text) {
  return static_cast<Symptom>(take_word(text, static_cast<std::uint64_t>(Symptom::Alpha)));
}

}  // namespace

std::string encode(const Outcome& outcome) {
  std::string text;
  for (const CheckCount& count : outcome.checks) {
    put_word(text, count.made);
    put_word(text, count.constrained);
  }
  for (const Mismatch& mismatch : outcome.mismatches) {
    put_word(text, static_cast<std::uint64_t>(mismatch.symptom));
    put_word(text, mismatch.call);
    put_word(text, mismatch.value);
  }
  return text;
}

Outcome decode_outcome(std::string_view text, std::size_t calls) {
  Outcome outcome;
  for (CheckCount& count : outcome.checks) count = {take_word(text, calls), take_word(text, calls)};
  while (!text.empty()) {
    outcome.mismatches.push_back({take_symptom(text), static_cast<std::size_t>(take_word(text)),
                                  static_cast<std::size_t>(take_word(text))});
    if (outcome.mismatches.back().call >= calls) throw Garbled();
  }
  return outcome;
}

void serve_sequences(SupervisorLink& link, Platform& platform,
                     const std::filesystem::path& run_folder) {
  // Not destroyed on an exception: a driver that has failed may hang on the way out.
  auto* server = new SequenceServer(platform, link.flight_record());
  link.reply(ReplyKind::Ready, results::to_json_line(server->driver()));
  while (const std::optional<std::string> request = link.next_request()) {
    const auto kind = static_cast<Request>(request->front());
    std::string_view rest = std::string_view(*request).substr(1);
    if (kind == Request::Report) {
      const Symptom symptom = take_symptom(rest);
      link.reply(ReplyKind::Result,
                 results::to_json_line(server->report(symptom, std::string(rest), run_folder)));
    } else {
      const Freshness freshness = kind == Request::Play ? Freshness::Reset : Freshness::New;
      link.reply(ReplyKind::Text, encode(server->play_sequence(decode(rest), freshness)));
    }
  }
  delete server;
}

}  // namespace lightcts::harness::fuzz
