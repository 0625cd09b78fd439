// Turns the failures of one block into its findings, and counts the failures of each form.
//
// Most failures are shrunk in batches, each in one process with one subject, and only a form that is new is run again
// in fresh engines. A failure that cannot be shrunk so is reduced by itself, if the sample has room for it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/storage/record.h"
#include "fuzz/campaign/storage/results.h"
#include "fuzz/campaign/triage/known.h"
#include "fuzz/campaign/triage/outcomes.h"
#include "fuzz/campaign/triage/quota.h"
#include "fuzz/campaign/triage/steering.h"

namespace roworacle::fuzz {

// Runs no engine in the calling process.
class Triage {
 public:
  // Adds to `record`, and calls `on_finding` after each finding. `earlier` only spares it work.
  Triage(const Harness& harness, const Results& earlier, const KnownFailures& known, BlockRecord& record,
         std::function<void()> on_finding);

  // The failure was met in engines that were fresh at case `first`.
  void add(Finding raw, std::uint64_t first);
  // Examines the failures that are still waiting.
  void finish();

  // The deadline may have cut some of its work short.
  bool was_hurried() const { return was_hurried_; }

 private:
  struct Failure {
    Finding raw;
    std::uint64_t first = 0;
  };
  // Of one symptom.
  struct Bucket {
    Quota quota;
    Steering steering;
    std::vector<Failure> waiting;
    std::size_t sampled = 0;
    // The first finding of each form. Null where an earlier block has it.
    std::map<std::string, std::optional<Finding>> forms;
  };

  Bucket& bucket_of(const Symptom& symptom);
  void examine_waiting(Bucket& bucket);
  std::vector<std::string> shrink_in_one_process(Bucket& bucket, std::span<const Failure> failures);
  void take_shrunk(Bucket& bucket, const Failure& failure, const std::string& statements);
  void reduce_if_sampled(Bucket& bucket, const Failure& failure);
  void count(Bucket& bucket, const Symptom& symptom, const std::string& form, std::optional<Finding> finding);
  void leave_unexamined(const Finding& raw);
  void keep(Finding finding);
  bool is_suite() const { return !harness_.plan.campaign().suite.empty(); }

  const Harness& hasty_harness_;
  // For the failures that have forms.
  const Harness harness_;
  const Results& earlier_;
  const KnownFailures& known_;
  const KnownIndex known_index_;
  BlockRecord& record_;
  std::function<void()> on_finding_;
  std::map<Symptom, Bucket> buckets_;
  // Of this block alone, since the judge has caches, and what it gets must not depend on other blocks.
  std::optional<Outcomes> outcomes_;
  bool was_hurried_ = false;
};

}  // namespace roworacle::fuzz
