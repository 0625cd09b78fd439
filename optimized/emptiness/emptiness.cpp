#include "optimized/emptiness/emptiness.h"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <utility>

#include "optimized/emptiness/layers.h"
#include "optimized/emptiness/lengths.h"
#include "optimized/emptiness/records.h"
#include "optimized/emptiness/samples.h"
#include "optimized/types/arities.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

constexpr std::size_t kMostAssumptionsCompared = 128;
constexpr std::uint32_t kLargestAssumptionCompared = 512;
// The oldest are the most general. More of them settle little else, and slow down long rings.
constexpr std::size_t kMostAssumptionsJoined = 16;
constexpr std::uint64_t kStepsOfOneLook = 100'000;
constexpr std::uint64_t kLooksPerStepOfInput = 16;
constexpr std::uint64_t kStepsForSamples = 300'000;
constexpr std::uint64_t kStepsOfOneLookWithSamples = 300'000;
constexpr std::uint32_t kDeepestShallowElement = 8;

}  // namespace

Emptiness::Status Emptiness::decide(Type type) {
  if (type == kNothing) return Status::Empty;
  if (store_.is_leaf(type) && !store_.parts(type).constants.empty()) return Status::Inhabited;
  if (type.bits >= entries_.size()) entries_.resize(2 * store_.edge_count());
  const Entry entry = entries_[type.bits];
  if (entry.status == Status::AssumedEmpty) return assume(entry.place);
  if (entry.status != Status::Unknown) return entry.status;
  if (const std::optional<std::uint32_t> place = assumption_above(type)) return assume(*place);
  return depth_left_ == 0 ? assume(0) : explore(type);
}

void Emptiness::decide_recursive(Type type) {
  // A search that takes time in proportion to its input is not lost, however long that is.
  const std::uint64_t first_look = kStepsOfOneLook + kLooksPerStepOfInput * store_.meter().budget().spent();
  if (attempt(first_look, [&] { decide(type); }) || seek_shallow_element(type, kStepsOfOneLook)) return;
  decide_with_samples(type);
}

void Emptiness::decide_with_samples(Type type) {
  Samples samples(*this);
  samples_ = &samples;
  const absl::Cleanup forget = [this] { samples_ = nullptr; };
  attempt(kStepsForSamples, [&] { samples.make_for(type); });
  // A sample counts as one level, so the same depths now reach further.
  if (!seek_shallow_element(type, kStepsOfOneLookWithSamples)) decide(type);
}

// What lies too deep is taken for empty, on a first assumption that is never confirmed. So only elements are kept.
bool Emptiness::seek_shallow_element(Type type, std::uint64_t steps_of_one_look) {
  bool found = false;
  for (std::uint32_t depth = 1; depth <= kDeepestShallowElement && !found; ++depth) {
    assumptions_.push_back(kNothing);
    depth_left_ = depth;
    if (!attempt(steps_of_one_look, [&] { found = inhabited(type); })) return false;
    abandon();
  }
  return found;
}

Emptiness::Status Emptiness::assume(std::uint32_t place) {
  oldest_used_ = std::min(oldest_used_, place);
  met_a_cycle_ = true;
  return Status::AssumedEmpty;
}

// Only a leaf qualifies: everything met below it is a part of its element, and so smaller. A large union, say of lists,
// would be gone through again for each of its members.
bool Emptiness::is_worth_comparing(Type assumption) const {
  return store_.is_leaf(assumption) && store_.size_of(assumption) <= kLargestAssumptionCompared;
}

// Recursive types with negation meet ever smaller variants of one type, which an assumption about that one settles.
std::optional<std::uint32_t> Emptiness::assumption_above(Type type) {
  if (!met_a_cycle_) return std::nullopt;
  const std::size_t stride = 1 + assumptions_.size() / kMostAssumptionsCompared;
  for (std::size_t place = 0; place < assumptions_.size(); place += stride) {
    if (is_worth_comparing(assumptions_[place]) && store_.implies(type, assumptions_[place])) return place;
  }
  // Which of them it needs is not known, so it rests on the oldest.
  return store_.implies(type, assumed_together()) ? std::optional(0U) : std::nullopt;
}

// Coinduction up to union. Two systems of equations that are nearly the same meet exponentially many Boolean
// combinations of their atoms, which often lie in the union of a few that were met early.
Type Emptiness::assumed_together() {
  Type all = unions_.empty() ? kNothing : unions_.back();
  while (unions_.size() < std::min(assumptions_.size(), kMostAssumptionsJoined)) {
    const Type next = assumptions_[unions_.size()];
    if (is_worth_comparing(next)) all = store_.join(all, next);
    unions_.push_back(all);
  }
  return all;
}

Emptiness::Status Emptiness::explore(Type type) {
  require_stack();
  store_.meter().spend();
  const auto place = static_cast<std::uint32_t>(assumptions_.size());
  assumptions_.push_back(type);
  entries_[type.bits] = {Status::AssumedEmpty, place};

  const std::uint32_t used_by_caller = std::exchange(oldest_used_, kNoAssumption);
  std::optional<Reason> reason = find_reason(type);
  const std::uint32_t used_here = std::exchange(oldest_used_, used_by_caller);

  if (reason) {
    settle(place, Status::Unknown);
    const auto* record = std::get_if<ByRecord>(&*reason);
    store_.meter().retain(sizeof(Reason) + (record != nullptr ? record->cells.size() * sizeof(Cell) : 0));
    reasons_.push_back(std::move(*reason));
    entries_[type.bits] = {Status::Inhabited, static_cast<std::uint32_t>(reasons_.size() - 1)};
    return Status::Inhabited;
  }
  if (used_here >= place) {
    settle(place, Status::Empty);
    return Status::Empty;
  }
  oldest_used_ = std::min(oldest_used_, used_here);
  return Status::AssumedEmpty;
}

void Emptiness::settle(std::size_t first_assumption, Status status) {
  for (; assumptions_.size() > first_assumption; assumptions_.pop_back()) entries_[assumptions_.back().bits] = {status};
  if (unions_.size() > first_assumption) unions_.resize(first_assumption);
  if (assumptions_.empty()) met_a_cycle_ = false;
}

std::optional<Reason> Emptiness::find_reason(Type type) {
  // Any element can carry any tags, so a variable never makes a type empty.
  if (!store_.is_leaf(type)) {
    if (inhabited(store_.low(type))) return ByBranch{false};
    if (inhabited(store_.high(type))) return ByBranch{true};
    return std::nullopt;
  }
  if (samples_ != nullptr) {
    if (std::optional<Reason> sample = samples_->find_in(type)) return sample;
  }
  --depth_left_;
  std::optional<Reason> reason = find_in_parts(store_.parts(type));
  ++depth_left_;
  return reason;
}

std::optional<Reason> Emptiness::find_in_parts(const Parts& parts) {
  // It has no part to search, so it is as good a base case as a constant.
  if (holds_empty_tuple(store_, parts.tuples)) return ByRecord{.part = Part::Tuples};
  for (const Part part : {Part::Records, Part::Tuples, Part::Conses}) {
    if (parts[part] == kNothing) continue;
    if (std::optional<ByRecord> record = find_record(*this, part, parts[part])) return std::move(*record);
  }
  if (std::optional<ByFunction> function = find_function(parts.functions)) return std::move(*function);
  for (const std::size_t arity : arities_in(store_, parts.arities)) {
    if (std::optional<ByFunction> function = find_function(body_of(store_, parts.arities, arity))) {
      return ByFunction{std::move(function->pairs), arity};
    }
  }
  return std::nullopt;
}

// The arrow rule. A function escapes a negated arrow by having a pair that it forbids, which no positive arrow may
// forbid. Pairs are independent, so each negated arrow is one question about pairs, and Φ answers it.
std::optional<ByFunction> Emptiness::find_function(Edge functions) {
  if (functions == kNothing) return std::nullopt;
  ByFunction function;
  const auto escaping = [&](Edge allowed, Level arrow) {
    return store_.of_records(store_.meet(allowed, store_.literal(arrow)));
  };
  const auto has_function = [&](const Clause& clause) {
    function.pairs.clear();
    const Edge allowed = store_.all_of(clause.positive, false);
    return std::ranges::all_of(clause.negative, [&](Level arrow) {
      function.pairs.push_back(escaping(allowed, arrow));
      return inhabited(function.pairs.back());
    });
  };
  const auto consequences_of = [&](const Levels& positive) -> Consequences {
    return [&, allowed = store_.all_of(positive, false)](Level arrow) {
      // An assumption may fall, and a function found meanwhile must be in the type all the same.
      return decide(escaping(allowed, arrow)) == Status::Empty ? std::optional(true) : std::nullopt;
    };
  };
  const bool found = any_layer(store_, functions, consequences_of,
                               [&](Edge layer) { return any_clause(store_, layer, has_function); });
  return found ? std::optional(std::move(function)) : std::nullopt;
}

}  // namespace roworacle::optimized
