// What a campaign has found so far. It is a function of the set of block records, whatever their order, which is why
// jobs, shards and resuming cannot change it. Its size hardly grows with the cases.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/storage/record.h"

namespace roworacle::fuzz {

// Some cases, and when they were checked.
struct Stint {
  double began = 0;
  double ended = 0;
  std::uint64_t cases = 0;
};

class Results {
 public:
  explicit Results(const Campaign& campaign) : keeps_all_(!campaign.suite.empty()) {}

  // Takes the place of an incomplete record of the same block. A block counts once, however often it is added.
  void add(BlockRecord record);

  bool is_complete(std::uint64_t block) const { return complete_blocks_.contains(block); }
  std::uint64_t complete_blocks() const { return complete_blocks_.size(); }
  // Whether a block is missing before the last that is complete.
  bool has_gap() const { return !complete_blocks_.empty() && *complete_blocks_.rbegin() >= complete_blocks_.size(); }
  // These three know only the complete blocks. The first says whether a failure could still belong to its era's sample.
  bool has_room_for(const Symptom& symptom, std::uint64_t case_index) const;
  bool has_form_before(const Symptom& symptom, const std::string& form, std::uint64_t case_index) const;
  bool has_any(const Symptom& symptom) const;

  double seconds() const { return seconds_; }
  Counts counts() const;
  // The first failure of each form and the sample of those without one, or all those of a suite.
  std::vector<Finding> findings() const;
  // In the order of the suite.
  std::vector<UncheckedQuery> unchecked() const;
  std::vector<Stint> timeline() const;

 private:
  // By symptom, form and, without a form, era. Then by case.
  using Samples = std::map<std::tuple<Symptom, std::string, int>, std::map<std::uint64_t, Finding>>;
  void add_to(Samples& samples, const BlockRecord& record) const;

  bool keeps_all_;
  double seconds_ = 0;
  std::map<std::uint64_t, BlockRecord> incomplete_;
  // Of the complete blocks.
  std::set<std::uint64_t> complete_blocks_;
  Counts counts_;
  Samples samples_;
  std::vector<Stint> timeline_;
  std::map<std::uint64_t, std::vector<UncheckedQuery>> unchecked_;
};

}  // namespace roworacle::fuzz
