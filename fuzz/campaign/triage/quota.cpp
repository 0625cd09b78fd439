#include "fuzz/campaign/triage/quota.h"

#include <algorithm>
#include <limits>

namespace roworacle::fuzz {
namespace {

constexpr std::uint64_t kEarlyCases = 2000;
constexpr std::uint64_t kFew = 3;
constexpr std::size_t kUnlimited = std::numeric_limits<std::size_t>::max();
// A campaign that has so many in one block has failed, and more would tell nobody anything.
constexpr std::size_t kMostForms = 32;
// As many as a report usually shows.
constexpr std::size_t kMostMildForms = 10;
constexpr std::size_t kMostMildRepeats = 24;

// It falls as the campaign grows.
std::uint64_t dwindled(std::uint64_t early_amount, CaseRange block) {
  return std::max(kFew, early_amount * kEarlyCases / std::max(block.first, kEarlyCases));
}

}  // namespace

Quota::Quota(Fault fault, CaseRange block, bool is_thorough)
    : least_of_a_kind_(block.first < kEarlyCases ? kFew : 1),
      most_failures_(is_thorough ? kUnlimited : dwindled((block.end - block.first) / 4, block)),
      most_forms_(is_mild(fault) && !is_thorough ? dwindled(kMostMildForms, block) : kMostForms),
      most_repeats_(is_mild(fault) && !is_thorough ? dwindled(kMostMildRepeats, block) : kUnlimited) {}

bool Quota::take(QueryKind kind) {
  if (taken(kind) >= least_of_a_kind_ && (taken_ >= most_failures_ || room() == 0)) return false;
  ++taken_by_kind_[kind];
  ++taken_;
  return true;
}

std::uint64_t Quota::taken(QueryKind kind) const {
  const auto found = taken_by_kind_.find(kind);
  return found == taken_by_kind_.end() ? 0 : found->second;
}

std::size_t Quota::room() const {
  if (unaccepted_forms_ >= most_forms_ || repeats_in_a_row_ >= most_repeats_) return 0;
  return std::min(most_forms_ - unaccepted_forms_, most_repeats_ - repeats_in_a_row_);
}

void Quota::note_new_form(bool is_accepted) {
  if (!is_accepted) ++unaccepted_forms_;
  repeats_in_a_row_ = 0;
}

}  // namespace roworacle::fuzz
