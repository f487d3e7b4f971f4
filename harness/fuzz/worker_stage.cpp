#include "harness/fuzz/worker_stage.hpp"

#include <fmt/core.h>

#include "harness/cases/runner.hpp"
#include "harness/fuzz/words.hpp"
#include "harness/fuzz/worker.hpp"
#include "results/json.hpp"

namespace lightcts::harness::fuzz {
namespace {

constexpr int tries_to_start = 3;
constexpr double patience_at_the_start = 15;  // seconds, at least

// Far more than the calls of any sequence take.
constexpr std::size_t flight_bytes_kept = std::size_t{256} << 10;

}  // namespace

WorkerStage::WorkerStage(WorkerOptions options, FindingHandler on_finding)
    : options_(std::move(options)), on_finding_(std::move(on_finding)) {
  start_worker();
}

WorkerStage::~WorkerStage() { dismiss_worker(); }

void WorkerStage::dismiss_worker() {
  if (worker_) worker_->dismiss();
  worker_.reset();
}

void WorkerStage::start_worker() {
  for (int tries = 1; const std::optional<std::string> failure = failure_to_start(); ++tries) {
    worker_.reset();
    if (tries == tries_to_start) throw CutShort(*failure);
  }
}

std::optional<std::string> WorkerStage::failure_to_start() {
  worker_ = std::make_unique<WorkerProcess>(loop_, options_.arguments);
  const std::optional<Reply> reply = await_reply(std::max(options_.timeout, patience_at_the_start));
  if (!reply) {
    return fmt::format("no context could be opened: {}\n{}", last_death_.message,
                       last_death_.output);
  }
  if (reply->kind != ReplyKind::Ready) return reply->text;
  const results::DriverInfo driver = results::driver_from_json(reply->text);
  if (!driver_) driver_ = driver;
  const std::string difference = results::driver_difference(*driver_, driver);
  if (!difference.empty()) return "it is no longer the same driver: " + difference;
  return std::nullopt;
}

/// Empty if the worker died or had to be killed.
std::optional<Reply> WorkerStage::await_reply(double seconds) {
  for (const double start = loop_.seconds(); loop_.seconds() - start <= seconds; loop_.wait()) {
    if (loop_.interrupted()) {
      worker_.reset();
      throw CutShort("interrupted");
    }
    if (std::optional<Reply> reply = worker_->next_reply()) {
      if (reply->kind == ReplyKind::Error) throw CutShort(reply->text);
      return reply;
    }
    if (worker_->ended()) {
      bury_worker(Symptom::Crash, worker_->how_it_ended());
      return std::nullopt;
    }
  }
  bury_worker(Symptom::Hang, fmt::format("gave no answer in {} s", seconds));
  return std::nullopt;
}

void WorkerStage::bury_worker(Symptom symptom, std::string message) {
  std::span<const std::byte> record = worker_->flight_record();
  record = record.first(std::min(record.size(), flight_bytes_kept));
  last_death_ = {symptom,
                 "the driver's process " + std::move(message),
                 worker_->last_output(),
                 {record.begin(), record.end()}};
  worker_.reset();
}

Outcome WorkerStage::play(const Sequence& sequence, bool in_fresh_context) {
  const Request kind = in_fresh_context ? Request::PlayInFresh : Request::Play;
  std::optional<Reply> reply;
  // A driver that gives no more contexts may give some to a new process.
  for (int tries = 1; tries == 1 || (reply && reply->kind == ReplyKind::NoContext); ++tries) {
    if (reply) worker_.reset();
    if (tries > tries_to_start) throw CutShort(reply->text);
    if (!worker_) start_worker();
    worker_->send(static_cast<char>(kind) + encode(sequence));
    reply = await_reply(options_.timeout);
  }
  try {
    if (reply) {
      Outcome outcome = decode_outcome(reply->text, sequence.size());
      if (!outcome.mismatches.empty()) last_output_ = reply->output;
      return outcome;
    }
  } catch (const Garbled&) {
    bury_worker(Symptom::Crash, "sent a garbled reply");
  }
  deaths_in_play_[last_death_.symptom] = last_death_;
  return {{{last_death_.symptom, sequence.size()}}};
}

results::CaseResult WorkerStage::describe(const std::string& name, Symptom symptom) {
  using results::Status;
  results::CaseResult result{.name = name};
  if (is_deadly(symptom)) {
    result.status = symptom == Symptom::Crash ? Status::Crash : Status::Timeout;
    const Death& death = deaths_in_play_[symptom];
    result.message = death.message;
    result.driver_output = death.output;
    explain_death(death.flight_record, options_.run_folder, result);
    return result;
  }
  if (worker_) {
    std::string request(1, static_cast<char>(Request::Report));
    put_word(request, static_cast<std::uint64_t>(symptom));
    worker_->send(request + name);
    const std::optional<Reply> reply = await_reply(options_.timeout);
    if (reply && reply->kind == ReplyKind::Result) result = results::case_from_json(reply->text);
  }
  result.status = Status::Fail;
  result.driver_output = last_output_;
  return result;
}

void WorkerStage::report(const std::string& name, Symptom symptom, bool repeats) {
  results::CaseResult result = describe(name, symptom);
  if (!repeats) {
    result.status = results::Status::Flaky;
    result.message = "it showed once, and then not in a fresh context: " + result.message;
  }
  on_finding_(std::move(result));
}

}  // namespace lightcts::harness::fuzz
