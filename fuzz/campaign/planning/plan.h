// The cases of a campaign, numbered from 0 and cut into blocks. A case depends on its number alone, so any process can
// make it again.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/planning/suite.h"
#include "fuzz/campaign/running/executor.h"
#include "fuzz/generators/cases.h"

namespace roworacle::fuzz {

// The cases from `first` to before `end`.
struct CaseRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;
};

class Plan {
 public:
  // With a suite, its queries are the cases.
  explicit Plan(Campaign campaign, std::optional<Suite> suite = std::nullopt, const Workload& workload = {});

  const Campaign& campaign() const { return campaign_; }
  TestCase case_at(std::uint64_t index) const;
  // All engines, on the campaign's budgets.
  Panel full_panel() const;

  // Nothing when the cases never run out.
  std::optional<std::uint64_t> case_count() const { return case_count_; }
  std::optional<std::uint64_t> cases_in_shard() const;
  CaseRange cases_of(std::uint64_t block) const;
  // The number of the shard's `position`-th block, from 0, if it has that many.
  std::optional<std::uint64_t> block_at(std::uint64_t position) const;
  std::optional<std::uint64_t> blocks_in_shard() const;

 private:
  Campaign campaign_;
  std::optional<Suite> suite_;
  Workload workload_;
  std::unique_ptr<ExhaustiveCases> exhaustive_;
  std::optional<std::uint64_t> case_count_;
};

}  // namespace roworacle::fuzz
