#include "fuzz/campaign/planning/plan.h"

#include <algorithm>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/shrinker/shrinker.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// A large block spreads the cost of its fresh engines. A short campaign takes smaller ones, to have some for each job.
constexpr std::uint64_t kLargestBlock = 1000;
constexpr std::uint64_t kEnoughBlocks = 16;

// Where a checked witness settles a case, or the reference and the induction both do, Z3's search adds nothing to the
// verdict. One such case in this many still goes to it, to test the encoding.
constexpr std::uint32_t kSmtAuditInterval = 16;
constexpr std::uint32_t kStarvationInterval = 32;
constexpr std::uint32_t kShareResolution = 1'000'000'000;

// Another implementation is often exponential, and each time-out takes as long as thousands of small cases. So its
// cases start small and grow, and from then on only a few are larger. A case of the wrong size is drawn again,
// as is one that its conventions keep from it.
constexpr std::uint64_t kFirstNodes = 20;
constexpr std::uint64_t kUsualNodes = 60;
constexpr std::uint64_t kCasesPerNode = 50;
constexpr std::uint32_t kLargeCaseInterval = 100;
constexpr int kMostRedraws = 32;

std::uint64_t divide_rounding_up(std::uint64_t dividend, std::uint64_t divisor) {
  return dividend / divisor + (dividend % divisor == 0 ? 0 : 1);
}

// The first cases of a fixed seed show a change to the generators as well as one to the scope.
std::string draw_of(const Campaign& campaign) {
  constexpr std::uint64_t kTellingCases = 16;
  std::string cases = campaign.before.empty() ? "" : "before";
  if (campaign.conventions.inhabited_arguments) cases += "inhabited";
  for (std::uint64_t index = 0; index < kTellingCases; ++index) {
    SeededChoices choices(0, index);
    cases += print_statements(generate_case(choices, campaign.scope).query);
  }
  return fingerprint(cases);
}

}  // namespace

Plan::Plan(Campaign campaign, std::optional<Suite> suite, const Workload& workload)
    : campaign_(std::move(campaign)), suite_(std::move(suite)), workload_(workload), case_count_(campaign_.cases) {
  const auto limit_to = [&](std::uint64_t count) { case_count_ = std::min(count, case_count_.value_or(count)); };
  if (suite_) {
    campaign_.suite = suite_->fingerprint;
    limit_to(suite_->entries.size());
  } else if (campaign_.exhaustive) {
    exhaustive_ = std::make_unique<ExhaustiveCases>(*campaign_.exhaustive, campaign_.scope);
    limit_to(exhaustive_->count());
  } else {
    campaign_.draw = draw_of(campaign_);
  }
  if (campaign_.block_size != 0) return;
  // The queries of a suite may depend on those before them, through a cache.
  const bool is_short = case_count_ && !suite_;
  const std::uint64_t smallest = workload_.smallest_block;
  campaign_.block_size = is_short ? std::clamp(*case_count_ / kEnoughBlocks, smallest, kLargestBlock) : kLargestBlock;
}

TestCase Plan::case_at(std::uint64_t index) const {
  // A stream that no case uses, so that the share neither changes the cases nor favours some.
  SeededChoices lots(campaign_.seed, ~index);
  Panel panel = full_panel();
  // Outside the share, Z3 still gets what the reference cannot settle.
  const bool is_in_share = lots.below(kShareResolution) < campaign_.smt_share * kShareResolution;
  const bool is_audited = suite_ || (lots.below(kSmtAuditInterval) == 0 && workload_.tests_smt);
  panel.smt = campaign_.smt_share > 0;
  panel.smt_after_witness = is_in_share && is_audited;
  panel.smt_after_reference = is_in_share;

  if (suite_) {
    const SuiteEntry& entry = suite_->entries.at(index);
    // An expectation says that the query was decided once, so a `slow` finding fails again from its file.
    return {{.query = entry.query,
             .origin = "suite",
             .well_typed = entry.expects_a_typing(),
             .easy = entry.easy || entry.expectation},
            panel,
            entry.expectation,
            entry.place,
            entry.starved_first};
  }
  if (exhaustive_) return {exhaustive_->at(index), panel};
  SeededChoices choices(campaign_.seed, index);
  const bool starved = lots.below(kStarvationInterval) == 0;
  Case drawn = generate_case(choices, campaign_.scope);
  const std::uint64_t nodes = std::min(kFirstNodes + index / kCasesPerNode, kUsualNodes);
  const bool large = workload_.starts_small && nodes == kUsualNodes && lots.below(kLargeCaseInterval) == 0;
  const auto suits = [&](const Query& query) {
    return (!workload_.starts_small || (node_count(query) > nodes) == large) && campaign_.conventions.admit(query);
  };
  for (int i = 0; i < kMostRedraws && !suits(drawn.query); ++i) drawn = generate_case(choices, campaign_.scope);
  return {.item = std::move(drawn), .panel = panel, .starved_first = starved};
}

Panel Plan::full_panel() const {
  return {.implementation_steps = campaign_.steps.implementation,
          .reference_steps = campaign_.steps.reference,
          .smt_steps = campaign_.steps.smt,
          .literal = kLiteralOnSmallCases};
}

std::optional<std::uint64_t> Plan::cases_in_shard() const {
  const auto blocks = blocks_in_shard();
  if (!blocks || *blocks == 0) return blocks;
  const CaseRange last = cases_of(*block_at(*blocks - 1));
  return (*blocks - 1) * campaign_.block_size + (last.end - last.first);
}

CaseRange Plan::cases_of(std::uint64_t block) const {
  const std::uint64_t size = campaign_.block_size;
  const std::uint64_t first = block * size;
  return {first, first + (case_count_ ? std::min(size, *case_count_ - first) : size)};
}

std::optional<std::uint64_t> Plan::block_at(std::uint64_t position) const {
  if (const auto blocks = blocks_in_shard(); blocks && position >= *blocks) return std::nullopt;
  return position * campaign_.shard.count + campaign_.shard.index - 1;
}

std::optional<std::uint64_t> Plan::blocks_in_shard() const {
  if (!case_count_) return std::nullopt;
  const std::uint64_t blocks = divide_rounding_up(*case_count_, campaign_.block_size);
  const std::uint64_t before_first = std::min(blocks, campaign_.shard.index - 1);
  return divide_rounding_up(blocks - before_first, campaign_.shard.count);
}

}  // namespace roworacle::fuzz
