// The cases of a block go through one set of engines, in one isolated process, which hands in their counts in
// instalments and waits while a failure is reduced. When that process dies, the cases since the last instalment
// are run again for their counts, and those after the fatal one go on with fresh engines. Failures are rare, so they
// pay for their own isolation and the other cases pay nothing.
#include "fuzz/campaign/running/block.h"

#include <algorithm>
#include <chrono>
#include <map>
#include <string>
#include <utility>
#include <variant>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/campaign/triage/reduction.h"
#include "fuzz/campaign/triage/sampling.h"

namespace roworacle::fuzz {
namespace {

constexpr std::uint64_t kInstalment = 200;
constexpr Seconds kNewsInterval{1};

class BlockChecker {
 public:
  BlockChecker(const Harness& harness, std::uint64_t block, const Results& earlier,
               const std::function<void(const BlockRecord&)>& on_the_way)
      : harness_(harness), earlier_(earlier), on_the_way_(on_the_way), record_{.blocks = {block}, .complete = false} {}

  BlockRecord run() && {
    const CaseRange range = harness_.plan.cases_of(record_.blocks.front());
    next_ = range.first;
    check_up_to(range.end, true);
    record_.complete = next_ == range.end && !was_hurried_;
    return std::move(record_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void check_up_to(std::uint64_t end, bool heed_deadline) {
    while (next_ < end && !must_stop(heed_deadline)) {
      const std::uint64_t first = next_;
      const auto take_in = [&](const std::string& text) { add_instalment(decode_record(text), first); };
      // At an ordinary deadline a case is waited for, since it may be a hang.
      const auto is_abandoned = [&] {
        return harness_.deadline.interrupted() && is_too_late_to_shrink(harness_.deadline);
      };
      const auto outcome = isolate({harness_.limits, is_abandoned, take_in}, [&](Beacon& beacon, const Listener& tell) {
        return survey({first, end}, heed_deadline, beacon, tell);
      });
      const auto* death = std::get_if<Death>(&outcome);
      if (death == nullptr) return take_in(std::get<std::string>(outcome));
      if (harness_.deadline.interrupted()) return;

      // A process may also die between cases, or after the last.
      const std::uint64_t fatal = std::max(first + death->position, next_);
      check_up_to(fatal, false);
      if (next_ == fatal && fatal < end) add_death(*death, first);
    }
  }

  bool must_stop(bool heed_deadline) const {
    return heed_deadline ? harness_.deadline.passed() : harness_.deadline.interrupted();
  }

  // In the isolated process. Returns the last instalment.
  std::string survey(CaseRange range, bool heed_deadline, Beacon& beacon, const Listener& tell) {
    BlockRecord instalment{.blocks = record_.blocks};
    Executor executor(harness_.judge, harness_.subject, beacon);
    for (std::uint64_t index = range.first; index < range.end && !must_stop(heed_deadline); ++index) {
      beacon.position.store(index - range.first, std::memory_order_relaxed);
      const TestCase test = harness_.plan.case_at(index);
      const CaseResult result = executor.execute(test);
      // The signal may have reached the subject too.
      if (result.symptom && harness_.deadline.interrupted()) break;
      instalment.counts.add(test, result);
      if (result.symptom && (is_kept_anyway(*result.symptom) || joins_sample(*result.symptom, index))) {
        instalment.findings.push_back(raw_finding(index, test, observe(test.item.query, result)));
      }
      // Where instalments end decides what is run again after a death, so it must not depend on the sample.
      if (result.symptom || (index + 1) % kInstalment == 0) {
        tell(encode(std::exchange(instalment, {.blocks = record_.blocks})));
      }
    }
    return encode(instalment);
  }

  void add_instalment(const BlockRecord& instalment, std::uint64_t first) {
    record_.counts += instalment.counts;
    next_ += instalment.counts.cases();
    for (const Finding& finding : instalment.findings) add_failure(finding, first);
    if (Clock::now() - told_ > kNewsInterval) tell_news();
  }

  void add_death(const Death& death, std::uint64_t first) {
    const TestCase test = harness_.plan.case_at(next_);
    Finding raw = raw_finding(next_, test, observe(test.item.query, death));
    BlockRecord instalment;
    instalment.counts.add(test, {.symptom = raw.symptom()});
    instalment.findings.push_back(std::move(raw));
    add_instalment(instalment, first);
  }

  void add_failure(const Finding& raw, std::uint64_t first) {
    if (joins_sample(raw.symptom(), raw.case_index)) {
      record_.findings.push_back(reduce(harness_, raw, first));
      was_hurried_ = was_hurried_ || harness_.deadline.passed();
      tell_news();
    } else if (is_kept_anyway(raw.symptom())) {
      record_.findings.push_back(raw);
    }
  }

  bool is_tolerated(const Symptom& symptom) const { return harness_.plan.campaign().tolerated.has(symptom.fault); }

  // Each failure of a suite is kept, shrunk or not, so that the file of known failures can be held against each.
  bool is_kept_anyway(const Symptom& symptom) const {
    return !harness_.plan.campaign().suite.empty() && !is_tolerated(symptom);
  }

  // The isolated process asks its own copy, which goes through the same states.
  bool joins_sample(const Symptom& symptom, std::uint64_t index) {
    if (is_tolerated(symptom) || !earlier_.has_room_for(symptom, index)) return false;
    const Sampling sampling = sampling_of(symptom.fault);
    const std::size_t room = harness_.plan.campaign().suite.empty() ? sampling.per_block : sampling.per_era;
    return ++sampled_[{symptom, era_of(index)}] <= room;
  }

  void tell_news() {
    on_the_way_(record_);
    told_ = Clock::now();
  }

  const Harness& harness_;
  const Results& earlier_;
  const std::function<void(const BlockRecord&)>& on_the_way_;
  BlockRecord record_;
  // The first case that is not counted yet.
  std::uint64_t next_ = 0;
  // The deadline may have cut a reduction short.
  bool was_hurried_ = false;
  std::map<std::pair<Symptom, int>, std::size_t> sampled_;
  Clock::time_point told_ = Clock::now();
};

}  // namespace

BlockRecord check_block(const Harness& harness, std::uint64_t block, const Results& earlier,
                        const std::function<void(const BlockRecord&)>& on_the_way) {
  return BlockChecker(harness, block, earlier, on_the_way).run();
}

}  // namespace roworacle::fuzz
