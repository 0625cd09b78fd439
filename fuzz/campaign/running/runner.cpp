#include "fuzz/campaign/running/runner.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <list>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/campaign/running/block.h"
#include "fuzz/isolation/process.h"

namespace roworacle::fuzz {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{200};
constexpr int kMostDeathsOfABlock = 3;

class Runner {
 public:
  Runner(const Harness& harness, Folder& folder, const RunOptions& options)
      : harness_(harness), folder_(folder), options_(options), earlier_seconds_(folder.results().seconds()) {}

  void run() {
    stop_if_found();
    for (start_workers(); !workers_.empty(); start_workers()) {
      std::vector<Process*> processes;
      for (Worker& worker : workers_) processes.push_back(&*worker.process);
      Process::attend(processes, kProgressInterval);
      for (Worker& worker : workers_) {
        if (worker.process->ended()) collect(worker);
      }
      workers_.remove_if([](const Worker& worker) { return worker.process->ended(); });
      options_.on_progress(std::exchange(has_news_, false));
    }
  }

  bool stopped_at_finding() const { return stopped_at_finding_; }

 private:
  using Clock = std::chrono::steady_clock;

  struct Worker {
    std::uint64_t block;
    double began;
    // When each of its findings came in.
    std::vector<double> found_at;
    std::optional<Process> process;
  };

  double seconds() const { return earlier_seconds_ + Seconds(Clock::now() - started_).count(); }

  std::optional<std::uint64_t> take_next_block() {
    if (!orphans_.empty()) return orphans_.extract(orphans_.begin()).value();
    while (const auto block = harness_.plan.block_at(position_)) {
      ++position_;
      if (!folder_.results().is_complete(*block)) return block;
    }
    return std::nullopt;
  }

  void start_workers() {
    while (workers_.size() < options_.jobs && !harness_.deadline.passed()) {
      const auto block = take_next_block();
      if (!block) return;
      Worker& worker = workers_.emplace_back();
      worker.block = *block;
      worker.began = seconds();
      const auto work = [&](const Listener& tell) {
        return encode(check_block(harness_, *block, folder_.results(), folder_.last_note().known,
                                  [&](const BlockRecord& news) { tell(encode(news)); }));
      };
      worker.process.emplace(work, [this, &worker](const std::string& news) { take_in(worker, news, false); });
    }
  }

  void collect(Worker& worker) {
    if (const auto text = worker.process->result()) return take_in(worker, *text, true);
    // A worker runs no engine itself, so its death accuses none. The system may have been short of memory.
    orphans_.insert(worker.block);
    if (++deaths_[worker.block] < kMostDeathsOfABlock) return;
    throw std::runtime_error(fmt::format("each worker for block {} died. The last {}\n{}", worker.block,
                                         worker.process->cause_of_death(), worker.process->error_output()));
  }

  void take_in(Worker& worker, const std::string& text, bool is_last) {
    BlockRecord record = decode_record(text);
    record.began = worker.began;
    record.ended = seconds();
    const bool has_found = record.findings.size() > worker.found_at.size();
    worker.found_at.resize(record.findings.size(), record.ended);
    for (std::size_t i = 0; i < record.findings.size(); ++i) record.findings[i].seconds = worker.found_at[i];

    if (is_last || has_found) {
      folder_.add(std::move(record));
    } else {
      folder_.preview(std::move(record));
    }
    has_news_ = has_news_ || has_found;
    if (has_found) stop_if_found();
  }

  void stop_if_found() {
    if (!options_.stop_at_first_finding) return;
    const KnownIndex known(folder_.last_note().known);
    const auto counts = [&](const Finding& finding) {
      return !is_shortfall(finding.symptom().fault) && !known.entry_for(finding);
    };
    stopped_at_finding_ = std::ranges::any_of(folder_.results().findings(), counts);
    if (stopped_at_finding_) harness_.deadline.interrupt();
  }

  const Harness& harness_;
  Folder& folder_;
  const RunOptions& options_;
  double earlier_seconds_;
  Clock::time_point started_ = Clock::now();
  std::uint64_t position_ = 0;
  bool has_news_ = false;
  bool stopped_at_finding_ = false;
  // The blocks that lost their worker, and how often each has.
  std::set<std::uint64_t> orphans_;
  std::map<std::uint64_t, int> deaths_;
  // Listeners refer to their workers, which therefore never move.
  std::list<Worker> workers_;
};

}  // namespace

void run_campaign(const Harness& harness, Folder& folder, const RunOptions& options) {
  RunNote note;
  if (!folder.last_note().finished) note.problems = folder.last_note().problems;
  if (options.known) note.known = audit_known_failures(harness, *options.known);
  folder.add(note);
  options.on_progress(true);

  const auto blocks = harness.plan.blocks_in_shard();
  Runner runner(harness, folder, options);
  if (options.seconds) harness.deadline.shorten_to(*options.seconds - Seconds(blocks ? 0 : folder.results().seconds()));
  if (options.seconds && !blocks) {
    note.length = options.seconds->count();
    harness.patience.ration(*options.seconds);
  }
  runner.run();
  note.stopped_at_finding = runner.stopped_at_finding();

  const Results& results = folder.results();
  // Where time is the limit, a missing shard is made up for once the gaps that it left are filled.
  const bool is_whole =
      note.problems.empty() || (results.complete_blocks() > folder.last_note().blocks && !results.has_gap());
  note.finished = blocks ? results.complete_blocks() >= *blocks : is_whole && !harness.deadline.interrupted();
  if (note.finished) note.problems.clear();
  folder.add(std::move(note));
}

}  // namespace roworacle::fuzz
