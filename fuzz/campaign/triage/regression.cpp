#include "fuzz/campaign/triage/regression.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/campaign/triage/reduction.h"
#include "fuzz/campaign/triage/sampling.h"

namespace roworacle::fuzz {
namespace {

// A slow subject gets fewer of the cases.
constexpr Seconds kTimeForPassedCases{20};

bool draws_the_same(const Plan& plan, const EarlyPasses& recorded) {
  EarlyPasses drawn;
  for (std::uint64_t index = 0; index < EarlyPasses::kCases; ++index) {
    if (recorded.cases[index]) drawn.add(index, plan.case_at(index).item.query);
  }
  return drawn == recorded;
}

std::vector<Finding> failures_among(const Harness& harness, const EarlyPasses& passes) {
  std::vector<Finding> failures;
  Deadline end;
  end.shorten_to(kTimeForPassedCases);
  const Watch watch{harness.limits, [&] { return harness.deadline.passed(); },
                    [&](const std::string& text) { failures.push_back(decode_record(text).findings.at(0)); }};
  isolate(watch, [&](Beacon& beacon, const Listener& tell) {
    Executor executor(harness.judge, harness.subject, beacon);
    for (std::uint64_t index = 0; index < EarlyPasses::kCases && !end.passed(); ++index) {
      if (!passes.cases[index]) continue;
      beacon.position = index;
      const TestCase test = harness.plan.case_at(index);
      const CaseResult result = executor.execute(test);
      if (!result.symptom || !has_forms(result.symptom->fault)) continue;
      if (harness.plan.campaign().tolerated.has(result.symptom->fault)) continue;
      const Observation observation = observe(test.item.query, result, harness.scope());
      tell(encode(BlockRecord{.blocks = {0}, .findings = {raw_finding(index, test, observation, harness.scope())}}));
    }
    return std::string();
  });
  return failures;
}

}  // namespace

std::optional<std::vector<Finding>> find_regressions(const Harness& harness, const PassRecord& record) {
  Campaign campaign = harness.plan.campaign();
  Scope& scope = campaign.scope;
  if (record.queries.empty() || !scope.features.includes(record.features) || !scope.queries.includes(record.queries))
    return std::nullopt;
  scope = {record.features, record.queries, scope.subtyping_only};
  campaign.seed = record.seed;
  const Plan plan(campaign, std::nullopt, harness.subject.workload);
  if (!draws_the_same(plan, record.passes)) return std::nullopt;
  const Harness as_recorded{plan, harness.subject, harness.judge, harness.deadline, harness.limits};

  std::vector<Finding> failures = failures_among(as_recorded, record.passes);
  std::ranges::sort(failures, {},
                    [](const Finding& failure) { return std::pair(failure.observation.nodes, failure.case_index); });
  std::vector<Finding> smallest;
  for (const Finding& failure : failures) {
    if (std::ranges::count(smallest, failure.symptom(), &Finding::symptom) > 0) continue;
    std::optional<Finding> finding = confirm_shrunk(as_recorded, failure, failure.observation.statements);
    if (!finding) continue;
    finding->form.clear();
    finding->drawn_from = record.seed;
    finding->observation.notes.push_back(
        fmt::format("It passed when the known failures were recorded, so it is none of them. Of the {} cases that "
                    "passed then, {} now fail so.",
                    record.passes.cases.count(), std::ranges::count(failures, failure.symptom(), &Finding::symptom)));
    smallest.push_back(std::move(*finding));
  }
  return smallest;
}

}  // namespace roworacle::fuzz
