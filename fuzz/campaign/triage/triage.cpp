#include "fuzz/campaign/triage/triage.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "fuzz/campaign/triage/descent.h"
#include "fuzz/campaign/triage/reduction.h"
#include "fuzz/campaign/triage/sampling.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kBatch = 16;

// Where a file accepts failures, one that nobody looked at could pass for one of those.
Harness with_long_grace(Harness harness) {
  harness.grace = Seconds(60);
  return harness;
}

}  // namespace

Triage::Triage(const Harness& harness, const Results& earlier, const KnownFailures& known, BlockRecord& record,
               std::function<void()> on_finding)
    : hasty_harness_(harness),
      harness_(known.entries.empty() ? harness : with_long_grace(harness)),
      earlier_(earlier),
      known_(known),
      known_index_(known),
      record_(record),
      on_finding_(std::move(on_finding)) {}

Triage::Bucket& Triage::bucket_of(const Symptom& symptom) {
  if (const auto found = buckets_.find(symptom); found != buckets_.end()) return found->second;
  const bool is_thorough = is_suite() || !known_.entries.empty();
  Bucket bucket{Quota(symptom.fault, harness_.plan.cases_of(record_.blocks.front()), is_thorough)};
  for (const KnownEntry& entry : known_.entries) {
    if (entry.symptom != symptom) continue;
    for (const std::string& form : entry.forms) bucket.steering.avoid(form);
  }
  return buckets_.emplace(symptom, std::move(bucket)).first->second;
}

void Triage::add(Finding raw, std::uint64_t first) {
  const Fault fault = raw.symptom().fault;
  Bucket& bucket = bucket_of(raw.symptom());
  if (!has_forms(fault)) return reduce_if_sampled(bucket, {std::move(raw), first});
  const QueryKind kind = raw.cause().kind();
  if (!bucket.quota.take(kind)) return leave_unexamined(raw);
  bucket.waiting.push_back({std::move(raw), first});
  // The first of each kind is shown at once. Each crash costs many restarts, so a batch would save nothing.
  const std::size_t batch = fault == Fault::Crash ? 1 : std::min(kBatch, bucket.quota.room());
  if (bucket.quota.taken(kind) == 1 || bucket.waiting.size() >= batch) examine_waiting(bucket);
}

// The time may not last for all.
void Triage::finish() {
  for (const bool mild : {false, true}) {
    for (auto& [symptom, bucket] : buckets_) {
      if (is_mild(symptom.fault) == mild) examine_waiting(bucket);
    }
  }
}

void Triage::examine_waiting(Bucket& bucket) {
  const std::vector<Failure> failures = std::exchange(bucket.waiting, {});
  for (std::span<const Failure> rest = failures; !rest.empty();) {
    std::vector<std::string> shrunk = shrink_in_one_process(bucket, rest);
    // The process has died of the next one, or the time is up.
    if (shrunk.size() < rest.size()) shrunk.emplace_back();
    for (std::size_t i = 0; i < shrunk.size(); ++i) take_shrunk(bucket, rest[i], shrunk[i]);
    rest = rest.subspan(shrunk.size());
  }
}

// The statements for each failure in turn, as far as it got. They are empty for one that does not fail by itself.
std::vector<std::string> Triage::shrink_in_one_process(Bucket& bucket, std::span<const Failure> failures) {
  std::vector<std::string> shrunk;
  if (is_too_late_to_shrink(harness_)) return shrunk;
  if (!outcomes_ && harness_.subject.answers_repeat()) outcomes_.emplace();
  // The process has a copy of the steering, and both learn each form.
  const auto learn = [&](const std::string& text) {
    if (!text.empty()) bucket.steering.avoid(form_of(read_query(text).query, harness_.scope()));
    shrunk.push_back(text);
  };
  isolate(watch_until_too_late(harness_, learn), [&](Beacon& beacon, const Listener& tell) {
    const Symptom& symptom = failures.front().raw.symptom();
    ScenarioFails fails = failing_in_process(harness_, symptom, beacon);
    if (outcomes_) fails = outcomes_->remembering(symptom, std::move(fails));
    for (const Failure& failure : failures) {
      const std::string text =
          shrunk_text(harness_, symptom, scenario_of(harness_, failure.raw), 0, fails, &bucket.steering);
      if (is_too_late_to_shrink(harness_)) break;
      learn(text);
      tell(text);
    }
    return std::string();
  });
  return shrunk;
}

void Triage::take_shrunk(Bucket& bucket, const Failure& failure, const std::string& statements) {
  if (statements.empty()) return reduce_if_sampled(bucket, failure);
  const Finding& raw = failure.raw;
  const std::string form = form_of(read_query(statements).query, harness_.scope());
  std::optional<Finding> finding;
  if (const auto same = bucket.forms.find(form); same != bucket.forms.end()) {
    if (is_suite()) {
      finding = raw;
      finding->observation = same->second.value().observation;
      finding->observation.follows = raw.observation.follows;
      finding->reproduced = true;
      finding->form = form;
    }
  } else if (is_suite() || !earlier_.has_form_before(raw.symptom(), form, raw.case_index)) {
    finding = confirm_shrunk(harness_, raw, statements);
    if (!finding) return reduce_if_sampled(bucket, failure);
  }
  count(bucket, raw.symptom(), form, std::move(finding));
}

void Triage::reduce_if_sampled(Bucket& bucket, const Failure& failure) {
  const Finding& raw = failure.raw;
  const Symptom& symptom = raw.symptom();
  const Sampling sampling = sampling_of(symptom.fault);
  const bool is_timeout = symptom.fault == Fault::Timeout;
  const bool has_room = earlier_.has_room_for(symptom, raw.case_index) &&
                        bucket.sampled < (is_suite() ? sampling.per_era : sampling.per_block);
  if (!has_room || (is_timeout && harness_.patience.is_used_up() && earlier_.has_any(symptom))) {
    return leave_unexamined(raw);
  }
  ++bucket.sampled;
  const auto began = std::chrono::steady_clock::now();
  Finding finding = reduce(has_forms(symptom.fault) ? harness_ : hasty_harness_, raw, failure.first);
  if (is_timeout) harness_.patience.spend(std::chrono::steady_clock::now() - began);
  was_hurried_ = was_hurried_ || harness_.deadline.passed();

  if (const std::string form = finding.form; !form.empty()) return count(bucket, symptom, form, std::move(finding));
  // Half a reduction has no form. It is a finding only if nothing else would tell of the symptom.
  const bool is_told = !bucket.forms.empty() || earlier_.has_any(symptom) ||
                       std::ranges::count(known_.entries, symptom, &KnownEntry::symptom) > 0;
  if (is_told && has_forms(symptom.fault) && is_too_late_to_shrink(harness_)) return leave_unexamined(raw);
  keep(std::move(finding));
}

void Triage::count(Bucket& bucket, const Symptom& symptom, const std::string& form, std::optional<Finding> finding) {
  record_.counts.forms.add(form_key(symptom, form));
  const bool is_new = bucket.forms.emplace(form, finding).second;
  if (is_new) {
    bucket.quota.note_new_form(known_index_.accepts_form(symptom, form));
  } else {
    bucket.quota.note_repeated_form();
  }
  if (finding && (is_new || is_suite())) keep(std::move(*finding));
}

// Each failure of a suite is kept, shrunk or not, so that the file of known failures can be held against each.
void Triage::leave_unexamined(const Finding& raw) {
  was_hurried_ = was_hurried_ || is_too_late_to_shrink(harness_);
  if (is_suite()) record_.findings.push_back(raw);
}

void Triage::keep(Finding finding) {
  record_.findings.push_back(std::move(finding));
  on_finding_();
}

}  // namespace roworacle::fuzz
