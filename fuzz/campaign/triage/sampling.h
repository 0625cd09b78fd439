// Which failures are shrunk. A badly broken engine fails on most cases: all are counted, but only a sample with each
// symptom is reduced, so that shrinking takes a share of the time that falls as the campaign grows.
//
// The sample is the earliest few of each block, and of those the earliest few of each era. That depends on case numbers
// alone, so a shard's sample holds all that the whole campaign's sample takes from that shard.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "fuzz/campaign/triage/fault.h"

namespace roworacle::fuzz {

struct Sampling {
  std::size_t per_block;
  std::size_t per_era;
  // Candidates that the shrinker may try.
  std::size_t attempts;
};

// Each candidate that still fails in one of these ways costs a whole limit or budget.
constexpr bool is_costly(Fault fault) {
  return Faults{Fault::Hang, Fault::Timeout, Fault::Memory, Fault::Slow}.has(fault);
}

constexpr Sampling sampling_of(Fault fault) {
  if (is_shortfall(fault)) return {1, 3, 500};
  if (is_costly(fault)) return {1, 2, 200};
  if (fault == Fault::Crash || fault == Fault::Sanitizer) return {2, 6, 1000};
  return {3, 16, 5000};
}

// Each era is as long as all before it.
constexpr int era_of(std::uint64_t case_index) { return static_cast<int>(std::bit_width(case_index >> 14)); }

}  // namespace roworacle::fuzz
