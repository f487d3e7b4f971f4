#include "harness/supervisor/worker_bench.hpp"

#include "harness/supervisor/wire.hpp"
#include "results/io/json.hpp"
#include "results/model/error.hpp"

namespace lightcts::harness {
namespace {

using diagnosis::Played;

constexpr int most_tries = 3;
constexpr std::size_t spares_kept = 2;

bool is_the_same_driver(const results::DriverInfo& driver, const std::string& json) try {
  const results::DriverInfo other = results::driver_from_json(json);
  return results::driver_difference(driver, other).empty() && driver.build == other.build;
} catch (const results::Error&) {
  return false;
}

}  // namespace

WorkerBench::~WorkerBench() {
  if (worker_) worker_->dismiss();
}

void WorkerBench::use_workers_with(WorkerOptions options) {
  options_ = std::move(options);
  worker_ = nullptr;
  spares_.clear();
}

std::optional<Reply> WorkerBench::next_reply(WorkerProcess& worker, double patience) {
  std::uint64_t signs_of_life = 0;
  for (double since = loop_.seconds();; loop_.wait()) {
    if (loop_.interrupted()) throw Interruption();
    if (std::optional<Reply> reply = worker.next_reply()) return reply;
    const std::uint64_t signs = read_signs_of_life(worker.flight_record());
    if (std::exchange(signs_of_life, signs) != signs) since = loop_.seconds();
    const bool is_in_an_experiment = read_actions_begun(worker.flight_record()) > 0;
    if (worker.ended() ||
        loop_.seconds() - since > (is_in_an_experiment ? options_.short_timeout() : patience))
      return std::nullopt;
  }
}

void WorkerBench::start_spares() {
  while (keeps_spares_ && spares_.size() < spares_kept)
    spares_.push_back(std::make_unique<WorkerProcess>(loop_, options_.arguments));
}

WorkerBench::Worker WorkerBench::ready_worker() {
  for (int tries = 0; tries < most_tries; ++tries) {
    if (spares_.empty())
      spares_.push_back(std::make_unique<WorkerProcess>(loop_, options_.arguments));
    Worker worker = std::move(spares_.front());
    spares_.pop_front();
    start_spares();
    const std::optional<Reply> reply = next_reply(*worker, options_.time_to_start());
    if (reply && reply->kind == ReplyKind::Ready && is_the_same_driver(driver_, reply->text))
      return worker;
    keeps_spares_ = false;  // the driver may have room for only so many
    spares_.clear();
  }
  throw NoContext("diagnosis ended early, since the driver no longer starts.");
}

Played WorkerBench::ask(Worker& worker, const std::string& request, auto&... answers) {
  bool believes_silence = !options_.over_a_link;
  for (int tries = 0; tries < most_tries; ++tries) {
    if (!worker) worker = ready_worker();
    worker->send(request);
    const std::optional<Reply> reply = next_reply(*worker, options_.timeout);
    if (reply && reply->kind == ReplyKind::Error) throw std::runtime_error(reply->text);
    try {
      if (reply && reply->kind == ReplyKind::Answer) {
        wire::Reader{reply->text}(answers...);
        return {};
      }
    } catch (const wire::Garbled&) {
      // As bad as a crash.
    }
    const Worker lost = std::exchange(worker, nullptr);
    // The driver has run out of contexts, or something else has ended its process.
    if (reply ? reply->kind == ReplyKind::NoContext : lost->was_killed()) continue;
    if (reply && reply->kind == ReplyKind::LinkLost) continue;
    const bool is_silent = !reply || reply->kind == ReplyKind::DeviceSilent;
    if (is_silent && !std::exchange(believes_silence, true)) continue;
    // If that was a GPU's reset, it has hit the others too.
    if (!driver_.software) use_workers_with(options_);
    const bool hung = reply ? reply->kind == ReplyKind::GpuReset : !lost->ended();
    return {.end = hung ? Played::End::Hung : Played::End::Crashed,
            .actions_begun = static_cast<std::size_t>(read_actions_begun(lost->flight_record()))};
  }
  return {Played::End::Skipped};
}

const Capabilities& WorkerBench::capabilities() {
  if (capabilities_) return *capabilities_;
  Capabilities found;
  if (ask(worker_, wire::text_of(RequestKind::Capabilities), found).end != Played::End::Answered)
    throw NoContext("diagnosis ended early, since the driver's process does not answer.");
  return capabilities_.emplace(std::move(found));
}

Played WorkerBench::play_in(Worker& worker, const diagnosis::Experiment& experiment,
                            Freshness freshness) {
  Played given;
  const Played lost = ask(worker, wire::text_of(RequestKind::Play, experiment, freshness),
                          given.end, given.answers);
  return lost.end == Played::End::Answered ? given : lost;
}

Played WorkerBench::play(const diagnosis::Experiment& experiment, Freshness freshness) {
  return play_in(worker_, experiment, freshness);
}

Played WorkerBench::play_afresh(const diagnosis::Experiment& experiment) {
  if (options_.over_a_link && !keeps_spares_) worker_ = nullptr;
  Worker once;
  return play_in(once, experiment, Freshness::New);
}

// A driver that crashes at random may well get through at the next try. One that hangs gets none.
FailedAgain WorkerBench::fail_again(const std::string& name,
                                    const std::vector<std::string>& earlier, std::int64_t wrong) {
  Played::End end = Played::End::Crashed;
  for (int tries = 0; tries < most_tries && end == Played::End::Crashed; ++tries) {
    FailedAgain again;
    end = ask(worker_, wire::text_of(RequestKind::FailAgain, name, earlier, wrong), again).end;
    if (end == Played::End::Answered) return again;
  }
  return {};
}

}  // namespace lightcts::harness
