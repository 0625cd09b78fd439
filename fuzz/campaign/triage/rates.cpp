#include "fuzz/campaign/triage/rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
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

void add_records(Group& group, const Campaign& campaign, const Counts& counts, const KnownFailures& known) {
  const Fault fault = group.finding.symptom().fault;
  if (is_of_known_file(fault)) return;
  if (counts.early_passes.cases.any()) {
    std::set<std::string> entries;
    for (const KnownEntry& entry : known.entries) entries.insert(short_fingerprint(entry.query));
    group.passed = {campaign.seed,
                    campaign.scope.features,
                    campaign.scope.queries,
                    counts.early_passes,
                    {entries.begin(), entries.end()}};
  }
  // A shard has an uneven share of the first cases.
  if (has_forms(fault) && campaign.shard.count == 1)
    group.rate = {counts.verdicts[name_of(fault)], counts.cases(), campaign.draw};
}

// What shows a second bug among the failures with this fault, if anything does.
std::optional<Group> sign_of_second_bug(Fault fault, const std::vector<Group>& groups, const KnownFailures& known) {
  const auto has_fault = [&](const Finding& finding) { return finding.symptom().fault == fault; };
  if (const auto regression = std::ranges::find_if(known.regressions, has_fault);
      regression != known.regressions.end()) {
    Group group = group_of(*regression);
    group.failures = 0;
    return group;
  }
  for (const KnownEntry& entry : known.entries) {
    const auto accepted = std::ranges::find_if(groups, has_fault, &Group::finding);
    if (entry.symptom.fault != fault || !entry.rate || accepted == groups.end() || !accepted->rate) continue;
    if (are_comparable(*accepted->rate, *entry.rate) && is_clearly_above(*accepted->rate, *entry.rate))
      return objection_to(entry, *accepted);
  }
  return std::nullopt;
}

}  // namespace

void compare_rates(std::vector<Group>& groups, const Campaign& campaign, const Counts& counts,
                   const KnownFailures& known) {
  if (campaign.draw.empty()) return;
  for (Group& group : groups) add_records(group, campaign, counts, known);
  for (const std::string_view name : kFaultNames) {
    const Fault fault = *fault_named(name);
    const auto is_finding = [&](const Group& group) {
      return !group.is_accepted() && group.finding.symptom().fault == fault;
    };
    std::optional<Group> sign =
        std::ranges::any_of(groups, is_finding) ? std::nullopt : sign_of_second_bug(fault, groups, known);
    if (!sign) continue;
    add_records(*sign, campaign, counts, known);
    groups.insert(std::ranges::find_if(groups, &Group::is_known), std::move(*sign));
  }
}

}  // namespace roworacle::fuzz
