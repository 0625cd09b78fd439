#include "fuzz/campaign/storage/results.h"

#include <algorithm>
#include <iterator>

#include "fuzz/campaign/triage/sampling.h"

namespace roworacle::fuzz {
namespace {

Stint stint_of(const BlockRecord& record) { return {record.began, record.ended, record.counts.cases()}; }

}  // namespace

void Results::add(BlockRecord record) {
  seconds_ = std::max(seconds_, record.ended);
  if (std::ranges::any_of(record.blocks, [&](std::uint64_t block) { return is_complete(block); })) return;
  if (!record.complete) {
    // Of two attempts that were both cut short, the longer has seen all that the shorter has.
    BlockRecord& kept = incomplete_[record.blocks.front()];
    if (record.counts.cases() >= kept.counts.cases()) kept = std::move(record);
    return;
  }
  for (const std::uint64_t block : record.blocks) {
    complete_blocks_.insert(block);
    incomplete_.erase(block);
  }
  counts_ += record.counts;
  add_to(samples_, record);
  timeline_.push_back(stint_of(record));
  if (!record.unchecked.empty()) unchecked_[record.blocks.front()] = std::move(record.unchecked);
}

void Results::add_to(Samples& samples, const BlockRecord& record) const {
  for (const Finding& finding : record.findings) {
    const bool has_form = !finding.form.empty();
    auto& sample = samples[{finding.symptom(), finding.form, has_form ? 0 : era_of(finding.case_index)}];
    sample.emplace(finding.case_index, finding);
    if (!keeps_all_ && sample.size() > (has_form ? 1 : sampling_of(finding.symptom().fault).per_era)) {
      sample.erase(std::prev(sample.end()));
    }
  }
}

bool Results::has_room_for(const Symptom& symptom, std::uint64_t case_index) const {
  const auto found = samples_.find({symptom, {}, era_of(case_index)});
  if (keeps_all_ || found == samples_.end()) return true;
  const auto& sample = found->second;
  return sample.size() < sampling_of(symptom.fault).per_era || case_index < sample.rbegin()->first;
}

bool Results::has_form_before(const Symptom& symptom, const std::string& form, std::uint64_t case_index) const {
  const auto found = samples_.find({symptom, form, 0});
  return found != samples_.end() && found->second.begin()->first < case_index;
}

bool Results::has_any(const Symptom& symptom) const {
  const auto next = samples_.lower_bound({symptom, {}, 0});
  return next != samples_.end() && std::get<Symptom>(next->first) == symptom;
}

Counts Results::counts() const {
  Counts counts = counts_;
  for (const auto& [block, record] : incomplete_) counts += record.counts;
  return counts;
}

std::vector<Finding> Results::findings() const {
  Samples samples = samples_;
  for (const auto& [block, record] : incomplete_) add_to(samples, record);
  std::vector<Finding> findings;
  for (auto& [key, sample] : samples) {
    for (auto& [index, finding] : sample) findings.push_back(std::move(finding));
  }
  return findings;
}

std::vector<UncheckedQuery> Results::unchecked() const {
  auto by_block = unchecked_;
  for (const auto& [block, record] : incomplete_) by_block[block] = record.unchecked;
  std::vector<UncheckedQuery> queries;
  for (const auto& [block, some] : by_block) queries.insert(queries.end(), some.begin(), some.end());
  return queries;
}

std::vector<Stint> Results::timeline() const {
  std::vector<Stint> timeline = timeline_;
  for (const auto& [block, record] : incomplete_) timeline.push_back(stint_of(record));
  return timeline;
}

}  // namespace roworacle::fuzz
