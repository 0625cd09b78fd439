// How many failures of one symptom a block examines, where they have forms. It depends on the block's own failures
// alone, so jobs and shards do not change it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>

#include "fuzz/campaign/planning/plan.h"
#include "fuzz/campaign/triage/fault.h"
#include "fuzz/generators/scope.h"

namespace roworacle::fuzz {

class Quota {
 public:
  // It is thorough where a failure that nobody looked at could pass for one that a file accepts.
  Quota(Fault fault, CaseRange block, bool is_thorough);

  // Whether a failure on this kind of query is to be examined. If so, it counts as taken.
  bool take(QueryKind kind);
  std::uint64_t taken(QueryKind kind) const;
  // So many more may be examined before their forms could use it up.
  std::size_t room() const;

  void note_new_form(bool is_accepted);
  void note_repeated_form() { ++repeats_in_a_row_; }

 private:
  std::uint64_t least_of_a_kind_;
  std::uint64_t most_failures_;
  std::size_t most_forms_;
  std::size_t most_repeats_;

  std::map<QueryKind, std::uint64_t> taken_by_kind_;
  std::uint64_t taken_ = 0;
  std::size_t unaccepted_forms_ = 0;
  std::size_t repeats_in_a_row_ = 0;
};

}  // namespace roworacle::fuzz
