// Whether a type has an element, with the cache that ends the recursion.
//
// Elements are finite, so a type that is met again while it is being decided may be assumed empty: its smallest
// element does not contain another. Each "inhabited" rests on types that were found inhabited before it, and is final.
// An "empty" that used an assumption stays provisional until the oldest assumption under it is confirmed, and is
// dropped as soon as one that was made before it falls.
#pragma once

#include <cstdint>
#include <deque>
#include <variant>
#include <vector>

#include "optimized/emptiness/box.h"
#include "optimized/types/store.h"

namespace roworacle::optimized {

// Why a type that has no constant is inhabited. Every type named in a reason was found inhabited before.
// The variable at the root is a tag of the element, or is not.
struct ByBranch {
  bool tagged;
};
// A key of a class that no atom lists, and what it holds.
struct SpareKey {
  KeyClass keys;
  Type values;
};
// Any record with an element of each cell and of each key that is no label, with nothing else, and with exactly these
// row tags. In another part, the tuple or the cell that such a record stands for.
struct ByRecord {
  Cells cells;
  Levels tags;
  Part part = Part::Records;
  std::vector<SpareKey> keyed;
};
// A function with one pair from each of these types of pairs.
struct ByFunction {
  absl::InlinedVector<Type, 4> pairs;
  std::size_t arity = 1;
};
using Reason = std::variant<ByBranch, ByRecord, ByFunction>;

class Samples;

class Emptiness {
 public:
  enum class Status : std::uint8_t { Unknown, Inhabited, Empty, AssumedEmpty };

  explicit Emptiness(Store& store) : store_(store) {}

  Store& store() const { return store_; }

  // Never Unknown, and AssumedEmpty only for a caller within another call.
  Status decide(Type type);
  bool inhabited(Type type) { return decide(type) == Status::Inhabited; }
  bool empty(Type type) { return !inhabited(type); }
  bool subtype(Type left, Type right) { return store_.implies(left, right) || empty(store_.minus(left, right)); }
  bool disjoint(Type left, Type right) { return store_.disjoint(left, right) || empty(store_.meet(left, right)); }
  bool equivalent(Type left, Type right) { return subtype(left, right) && subtype(right, left); }

  const Reason& reason(Type inhabited) const { return reasons_[entries_[inhabited.bits].place]; }

  // Whether the decision under way has used an assumption.
  bool met_a_cycle() const { return met_a_cycle_; }

  // Drops the assumptions of a decision that an exception cut short.
  void abandon() {
    settle(0, Status::Unknown);
    depth_left_ = kAnyDepth;
  }
  // Whether `work` ends within so many steps. Not for use while a decision is under way.
  bool attempt(std::uint64_t steps, absl::FunctionRef<void()> work) {
    if (store_.meter().attempt(steps, work)) return true;
    abandon();
    return false;
  }
  // Leaves the type decided. In the products of recursive types a depth-first search can get lost, so if it does not
  // end soon, shallow elements are sought, first alone and then with samples. Neither is for use while a decision is
  // under way.
  void decide_recursive(Type type);
  void decide_with_samples(Type type);

 private:
  struct Entry {
    Status status = Status::Unknown;
    // Of the reason, or of the assumption.
    std::uint32_t place = 0;
  };
  static constexpr std::uint32_t kNoAssumption = ~0U;
  static constexpr std::uint32_t kAnyDepth = ~0U;

  bool seek_shallow_element(Type type, std::uint64_t steps_of_one_look);
  bool is_worth_comparing(Type assumption) const;
  std::optional<std::uint32_t> assumption_above(Type type);
  Type assumed_together();
  Status assume(std::uint32_t place);
  Status explore(Type type);
  void settle(std::size_t first_assumption, Status status);
  std::optional<Reason> find_reason(Type type);
  std::optional<Reason> find_in_parts(const Parts& parts);
  std::optional<ByFunction> find_function(Edge functions);

  Store& store_;
  Samples* samples_ = nullptr;
  // By edge. Every assumption has one, also the `kNothing` that a shallow search starts from.
  std::vector<Entry> entries_ = std::vector<Entry>(kNothing.bits + 1);
  std::deque<Reason> reasons_;
  // The types being decided and those that are provisionally empty, in the order in which they were met.
  std::vector<Type> assumptions_;
  // At each place, the union of the leaves among the assumptions up to it. Computed on demand, so it may be shorter.
  std::vector<Type> unions_;
  // The oldest assumption that the decision under way has used.
  std::uint32_t oldest_used_ = kNoAssumption;
  bool met_a_cycle_ = false;
  // How many more constructors may be nested in an element.
  std::uint32_t depth_left_ = kAnyDepth;
};

}  // namespace roworacle::optimized
