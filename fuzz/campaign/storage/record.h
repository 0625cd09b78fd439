// The result of some blocks of cases: the unit of work, of the journal and of merging.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/campaign/storage/counts.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// A query of a suite that is neither a pass nor a finding.
struct UncheckedQuery {
  std::string place;
  // "unknown" or "unsupported"
  std::string outcome;
  std::string reason;
};

struct BlockRecord {
  std::vector<std::uint64_t> blocks;
  // An incomplete record is of one block, which is under way or was cut short. It is reported, and the block is run
  // again from its start when the campaign resumes.
  bool complete = true;
  // In seconds that the campaign had been running, over all its runs.
  double began = 0;
  double ended = 0;
  Counts counts;
  std::vector<Finding> findings;
  std::vector<UncheckedQuery> unchecked;
};

}  // namespace roworacle::fuzz
