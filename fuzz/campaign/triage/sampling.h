// Which failures are examined. All are counted, but a badly broken engine fails on most cases, and to shrink one takes
// as long as a hundred cases do. What is examined depends on case numbers alone, so jobs and shards do not change it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "fuzz/campaign/triage/fault.h"

namespace roworacle::fuzz {

// Whether its failures are told apart by their forms. What a costly one shrinks to depends on a limit, and so on luck.
constexpr bool has_forms(Fault fault) {
  return !is_costly(fault) && !is_shortfall(fault) && fault != Fault::Unexpected;
}

// Some failures need processes of their own to be shrunk. Of those, the sample is the earliest few of each block, and
// of these the earliest few of each era.
struct Sampling {
  std::size_t per_block;
  std::size_t per_era;
  // Candidates that the shrinker may try.
  std::size_t attempts;
};

constexpr Sampling sampling_of(Fault fault) {
  if (is_shortfall(fault)) return {1, 3, 500};
  if (fault == Fault::Timeout) return {1, 2, 5000};
  if (is_costly(fault)) return {1, 2, 200};
  if (fault == Fault::Crash || fault == Fault::Sanitizer) return {2, 6, 1000};
  return {3, 16, 5000};
}

// Each era is as long as all before it.
constexpr int era_of(std::uint64_t case_index) { return static_cast<int>(std::bit_width(case_index >> 14)); }

}  // namespace roworacle::fuzz
