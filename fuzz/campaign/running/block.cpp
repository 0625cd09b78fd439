// The cases of a block go through one set of engines, in one isolated process, which hands in their counts in
// instalments and waits while a failure is reduced. When that process dies, the cases since the last instalment
// are run again for their counts, and those after the fatal one go on with fresh engines. Failures are rare, so they
// pay for their own isolation and the other cases pay nothing.
#include "fuzz/campaign/running/block.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/campaign/triage/triage.h"

namespace roworacle::fuzz {
namespace {

constexpr std::uint64_t kInstalment = 200;
constexpr Seconds kNewsInterval{1};

std::optional<UncheckedQuery> unchecked_query(const TestCase& test, const CaseResult& result) {
  const std::string_view outcome = outcome_of(result);
  if (test.place.empty() || (outcome != "unknown" && outcome != "unsupported")) return std::nullopt;
  const std::string& reason = result.claim.answer ? result.verdict.explanation : result.claim.detail;
  return UncheckedQuery{std::string(test.place), std::string(outcome), reason};
}

class BlockChecker {
 public:
  BlockChecker(const Harness& harness, std::uint64_t block, const Results& earlier, const KnownFailures& known,
               const std::function<void(const BlockRecord&)>& on_the_way)
      : harness_(harness),
        on_the_way_(on_the_way),
        record_{.blocks = {block}, .complete = false},
        triage_(harness, earlier, known, record_, [this] { tell_news(); }) {}

  BlockRecord run() && {
    const CaseRange range = harness_.plan.cases_of(record_.blocks.front());
    next_ = range.first;
    check_up_to(range.end, true);
    triage_.finish();
    record_.complete = next_ == range.end && !triage_.was_hurried();
    return std::move(record_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void check_up_to(std::uint64_t end, bool heed_deadline) {
    while (next_ < end && !must_stop(heed_deadline)) {
      const std::uint64_t first = next_;
      const auto take_in = [&](const std::string& text) { add_instalment(decode_record(text), first); };
      // At an ordinary deadline a case is waited for, since it may be a hang.
      const auto is_abandoned = [&] { return harness_.deadline.interrupted() && is_too_late_to_shrink(harness_); };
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
    const Scope& scope = harness_.scope();
    int late_in_a_row = 0;
    for (std::uint64_t index = range.first; index < range.end && !must_stop(heed_deadline); ++index) {
      beacon.position.store(index - range.first, std::memory_order_relaxed);
      TestCase test = harness_.plan.case_at(index);
      harness_.patience.hurry(test, harness_.subject.reply_time, late_in_a_row);
      const CaseResult result = executor.execute(test);
      late_in_a_row = result.was_late ? late_in_a_row + 1 : 0;
      if (result.symptom == Symptom{Fault::Timeout} || (result.was_late && !test.may_be_late))
        harness_.patience.spend(harness_.subject.reply_time);
      // The signal may have reached the subject too.
      if (result.symptom && harness_.deadline.interrupted()) break;
      instalment.counts.add(test, result);
      if (outcome_of(result) == "ok") instalment.counts.early_passes.add(index, test.item.query);
      if (auto entry = unchecked_query(test, result)) instalment.unchecked.push_back(std::move(*entry));
      if (result.symptom && !is_tolerated(*result.symptom)) {
        instalment.findings.push_back(raw_finding(index, test, observe(test.item.query, result, scope), scope));
      }
      if (result.symptom || (index + 1) % kInstalment == 0) {
        tell(encode(std::exchange(instalment, {.blocks = record_.blocks})));
      }
    }
    return encode(instalment);
  }

  void add_instalment(BlockRecord instalment, std::uint64_t first) {
    record_.counts += instalment.counts;
    next_ += instalment.counts.cases();
    record_.unchecked.insert(record_.unchecked.end(), instalment.unchecked.begin(), instalment.unchecked.end());
    for (Finding& finding : instalment.findings) triage_.add(std::move(finding), first);
    if (Clock::now() - told_ > kNewsInterval) tell_news();
  }

  void add_death(const Death& death, std::uint64_t first) {
    const TestCase test = harness_.plan.case_at(next_);
    Finding raw = raw_finding(next_, test, observe(test.item.query, death, harness_.scope()), harness_.scope());
    BlockRecord instalment;
    instalment.counts.add(test, {.symptom = raw.symptom()});
    instalment.findings.push_back(std::move(raw));
    add_instalment(std::move(instalment), first);
  }

  bool is_tolerated(const Symptom& symptom) const { return harness_.plan.campaign().tolerated.has(symptom.fault); }

  void tell_news() {
    on_the_way_(record_);
    told_ = Clock::now();
  }

  const Harness& harness_;
  const std::function<void(const BlockRecord&)>& on_the_way_;
  BlockRecord record_;
  // The first case that is not counted yet.
  std::uint64_t next_ = 0;
  Triage triage_;
  Clock::time_point told_ = Clock::now();
};

}  // namespace

BlockRecord check_block(const Harness& harness, std::uint64_t block, const Results& earlier, const KnownFailures& known,
                        const std::function<void(const BlockRecord&)>& on_the_way) {
  return BlockChecker(harness, block, earlier, known, on_the_way).run();
}

}  // namespace roworacle::fuzz
