// The result of some blocks of cases: the unit of work, of the journal and of merging.
#pragma once

#include <cstdint>
#include <vector>

#include "fuzz/campaign/storage/counts.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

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
};

}  // namespace roworacle::fuzz
