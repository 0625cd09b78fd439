#include "optimized/types/constants.h"

#include <algorithm>

namespace roworacle::optimized {
namespace {

// Calls `visit` on the maximal ranges of a set, until it returns true.
template <typename Visit>
bool any_range(absl::Span<const Key> flips, bool inside, Visit visit) {
  Key begin = keys::kAbsent;
  for (const Key flip : flips) {
    if (inside && visit(Range{begin, flip})) return true;
    begin = flip;
    inside = !inside;
  }
  return inside && visit(Range{begin, keys::kEnd});
}

}  // namespace

ConstantSets::ConstantSets(Meter& meter) : meter_(meter), arena_(meter), sets_(1), index_{{Flips(), 0}} {}

Constants ConstantSets::intern(Flips flips, bool has_absent) {
  auto entry = index_.find(flips);
  if (entry == index_.end()) {
    sets_.push_back(arena_.keep(flips));
    entry = index_.emplace(sets_.back(), static_cast<std::uint32_t>(sets_.size() - 1)).first;
  }
  return {entry->second << 1U | static_cast<std::uint32_t>(has_absent)};
}

Constants ConstantSets::of(Range range) {
  scratch_.clear();
  if (range.begin != keys::kAbsent) scratch_.push_back(range.begin);
  if (range.end != keys::kEnd) scratch_.push_back(range.end);
  return intern(scratch_, range.begin == keys::kAbsent);
}

Constants ConstantSets::meet(Constants left, Constants right) {
  if (left == right || left.empty() || (~right).empty()) return left;
  if (right.empty() || (~left).empty()) return right;
  const Flips a = flips(left);
  const Flips b = flips(right);
  meter_.spend((a.size() + b.size()) / 8);
  scratch_.clear();
  bool in_a = left.has_absent();
  bool in_b = right.has_absent();
  for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    const Key next_a = i < a.size() ? a[i] : keys::kEnd;
    const Key next_b = j < b.size() ? b[j] : keys::kEnd;
    const bool was_inside = in_a && in_b;
    if (next_a <= next_b) {
      in_a = !in_a;
      ++i;
    }
    if (next_b <= next_a) {
      in_b = !in_b;
      ++j;
    }
    if (was_inside != (in_a && in_b)) scratch_.push_back(std::min(next_a, next_b));
  }
  return intern(scratch_, left.has_absent() && right.has_absent());
}

Constants ConstantSets::meet_all(absl::Span<const Constants> sets) {
  std::vector<Range> gaps;
  for (const Constants set : sets) {
    meter_.spend(1 + flips(set).size());
    any_range(flips(set), !set.has_absent(), [&](Range gap) {
      gaps.push_back(gap);
      return false;
    });
  }
  std::ranges::sort(gaps, {}, &Range::begin);
  scratch_.clear();
  for (const Range gap : gaps) {
    if (!scratch_.empty() && gap.begin <= scratch_.back()) {
      scratch_.back() = std::max(scratch_.back(), gap.end);
    } else {
      scratch_.insert(scratch_.end(), {gap.begin, gap.end});
    }
  }
  // The two ends of the line are no flips.
  const bool has_absent = scratch_.empty() || scratch_.front() != keys::kAbsent;
  if (!scratch_.empty() && scratch_.back() == keys::kEnd) scratch_.pop_back();
  return intern(Flips(scratch_).subspan(has_absent ? 0 : 1), has_absent);
}

bool ConstantSets::touches(Constants set, Range range) const {
  const Flips list = flips(set);
  const Key* next = std::ranges::upper_bound(list, range.begin);
  const bool starts_inside = ((next - list.begin()) % 2 != 0) != set.has_absent();
  return starts_inside || (next != list.end() && *next < range.end);
}

bool ConstantSets::intersect(Constants left, Constants right) const {
  if (left.empty() || right.empty()) return false;
  if (flips(left).size() > flips(right).size()) std::swap(left, right);
  meter_.spend(flips(left).size() / 8);
  return any_range(flips(left), left.has_absent(), [&](Range range) { return touches(right, range); });
}

bool ConstantSets::contains(Constants set, Key key) const { return touches(set, {key, key + 1}); }

Range ConstantSets::hull(Constants set) const {
  const Flips list = flips(set);
  const bool ends_inside = (list.size() % 2 != 0) != set.has_absent();
  return {set.has_absent() ? keys::kAbsent : list.front(), ends_inside ? keys::kEnd : list.back()};
}

std::vector<Range> ConstantSets::ranges(Constants set, Range window) const {
  std::vector<Range> found;
  any_range(flips(set), set.has_absent(), [&](Range range) {
    const Range clipped{std::max(range.begin, window.begin), std::min(range.end, window.end)};
    if (!clipped.empty()) found.push_back(clipped);
    return range.end >= window.end;
  });
  return found;
}

}  // namespace roworacle::optimized
