#include "fuzz/campaign/triage/rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "fuzz/campaign/triage/sampling.h"

namespace roworacle::fuzz {
namespace {

// A campaign's first cases are smaller than the rest, so its rate depends a little on its length.
constexpr double kMargin = 1.25;
// Chance alone passes this once in 4,000 runs, even at a rate that is the whole margin above the recorded one.
constexpr double kStandardErrors = 3.5;

double share_of(const FailureRate& rate) {
  return static_cast<double>(rate.failures) / static_cast<double>(rate.cases);
}

// The score test for the ratio of two Poisson rates: given their sum, the present failures are binomial.
bool is_clearly_above(const FailureRate& present, const FailureRate& recorded) {
  const auto both = static_cast<double>(present.failures + recorded.failures);
  const double exposure = kMargin * static_cast<double>(present.cases);
  const double chance = exposure / (exposure + static_cast<double>(recorded.cases));
  const double excess = static_cast<double>(present.failures) - 0.5 - both * chance;
  return excess > kStandardErrors * std::sqrt(both * chance * (1 - chance));
}

// Null if no entry has a rate to compare with.
const KnownEntry* most_frequent_entry(const KnownFailures& known, Fault fault, const std::string& draw) {
  const KnownEntry* most = nullptr;
  for (const KnownEntry& entry : known.entries) {
    if (entry.symptom.fault != fault) continue;
    // It may be what accounts for the rest.
    if (!entry.rate || entry.rate->draw != draw) return nullptr;
    if (most == nullptr || share_of(*entry.rate) > share_of(*most->rate)) most = &entry;
  }
  return most;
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
    group.rate = {counts.verdicts[name_of(fault)], counts.cases(), campaign.draw};
    if (counts.early_passes.cases.any()) group.passed = {campaign.seed, counts.early_passes, known.edition + 1};
    if (!group.is_accepted() || !settled.insert(fault).second) continue;
    const KnownEntry* entry = most_frequent_entry(known, fault, campaign.draw);
    if (entry != nullptr && is_clearly_above(*group.rate, *entry->rate))
      objections.push_back(objection_to(*entry, group));
  }
  groups.insert(std::ranges::find_if(groups, &Group::is_known), objections.begin(), objections.end());
}

}  // namespace roworacle::fuzz
