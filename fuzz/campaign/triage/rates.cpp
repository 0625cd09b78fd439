#include "fuzz/campaign/triage/rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>
#include <utility>

#include "fuzz/campaign/triage/sampling.h"

namespace roworacle::fuzz {
namespace {

// Another implementation's first cases are smaller than the rest, so a campaign's rate depends on its length until that
// is this long. Lengths may differ by the margin, and so may rates.
constexpr std::uint64_t kLongCampaign = 20'000;
constexpr double kMargin = 1.25;
// Chance alone passes this once in 4,000 runs, even at a rate that is the whole margin above the recorded one.
constexpr double kStandardErrors = 3.5;

bool are_comparable(const FailureRate& left, const FailureRate& right) {
  const auto [shorter, longer] = std::minmax(left.cases, right.cases);
  return left.draw == right.draw &&
         (shorter >= kLongCampaign || static_cast<double>(longer) <= kMargin * static_cast<double>(shorter));
}

// The score test for the ratio of two Poisson rates: given their sum, the present failures are binomial.
bool is_clearly_above(const FailureRate& present, const FailureRate& recorded) {
  const auto both = static_cast<double>(present.failures + recorded.failures);
  const double exposure = kMargin * static_cast<double>(present.cases);
  const double chance = exposure / (exposure + static_cast<double>(recorded.cases));
  const double excess = static_cast<double>(present.failures) - 0.5 - both * chance;
  return excess > kStandardErrors * std::sqrt(both * chance * (1 - chance));
}

// The latest to have been recorded, since that counts the failures of all before it. Null if there is none.
const KnownEntry* entry_with_rate(const KnownFailures& known, Fault fault) {
  const KnownEntry* latest = nullptr;
  for (const KnownEntry& entry : known.entries) {
    if (entry.symptom.fault != fault || !entry.rate) continue;
    if (latest == nullptr || entry.edition >= latest->edition) latest = &entry;
  }
  return latest;
}

Group objection_to(const KnownEntry& entry, const Group& accepted) {
  Finding finding = accepted.finding;
  finding.origin = entry.place;
  finding.form.clear();
  finding.observation.symptom = Symptom{Fault::MoreFrequent};
  finding.observation.notes = {
      fmt::format("{} of {} cases are {}, and the known failure records {} of {}.", accepted.rate->failures,
                  accepted.rate->cases, name_of(entry.symptom.fault), entry.rate->failures, entry.rate->cases),
      "A second bug may hide behind it. To accept this rate, append this finding too."};
  Group group = group_of(std::move(finding));
  // As an entry, it is the accepted failure with the present rate.
  group.causes = accepted.causes;
  group.rate = accepted.rate;
  group.passed = accepted.passed;
  group.failures = 0;
  return group;
}

}  // namespace

void compare_rates(std::vector<Group>& groups, const Campaign& campaign, const Counts& counts,
                   const KnownFailures& known) {
  if (campaign.draw.empty()) return;
  std::set<Fault> settled;
  for (const Group& group : groups) {
    if (!group.is_accepted() && group.failures > 0) settled.insert(group.finding.symptom().fault);
  }
  for (const Finding& regression : known.regressions) {
    if (!settled.insert(regression.symptom().fault).second) continue;
    groups.insert(std::ranges::find_if(groups, &Group::is_known), group_of(regression))->failures = 0;
  }

  std::vector<Group> objections;
  for (Group& group : groups) {
    const Fault fault = group.finding.symptom().fault;
    if (!has_forms(fault) || is_of_known_file(fault)) continue;
    if (counts.early_passes.cases.any()) group.passed = {campaign.seed, counts.early_passes, known.edition + 1};
    // A shard has an uneven share of the first cases.
    if (campaign.shard.count > 1) continue;
    group.rate = {counts.verdicts[name_of(fault)], counts.cases(), campaign.draw};
    if (!group.is_accepted() || !settled.insert(fault).second) continue;
    const KnownEntry* entry = entry_with_rate(known, fault);
    if (entry != nullptr && are_comparable(*group.rate, *entry->rate) && is_clearly_above(*group.rate, *entry->rate)) {
      objections.push_back(objection_to(*entry, group));
    }
  }
  groups.insert(std::ranges::find_if(groups, &Group::is_known), objections.begin(), objections.end());
}

}  // namespace roworacle::fuzz
