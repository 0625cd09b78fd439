// Has `rowproof` check the verdicts of some cases of a campaign.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/isolation/deadline.h"

namespace roworacle::fuzz {

struct FaultyCertificate {
  std::uint64_t case_index = 0;
  // It has the case. The certificate stands beside it, if one was made.
  std::filesystem::path file;
  std::string complaint;
};

struct CheckedSample {
  std::uint64_t accepted = 0;
  // The certificate was not made within its steps, or `rowproof` did not finish.
  std::uint64_t unfinished = 0;
  std::vector<FaultyCertificate> faulty;
};

struct SampleRequest {
  // Of the optimized engine.
  Campaign campaign;
  // The sample is spread over the first so many.
  std::uint64_t cases = 0;
  std::filesystem::path rowproof;
  // Only the files of faulty certificates stay in it.
  std::filesystem::path folder;
  // However short, some cases are checked.
  Seconds time{0};
};

// Stops when the deadline is interrupted. Runs no engine in the calling process.
CheckedSample check_sample(const SampleRequest& request, const Deadline& deadline);

}  // namespace roworacle::fuzz
