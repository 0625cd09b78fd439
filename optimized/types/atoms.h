// The one kind of atom: a record type without a row variable. Every constructor is read as one.
//
// - A row variable is a tag, which says nothing about fields. So `{a: t, ..r}` is the open record `{a: t, ..}` and a
//   decision on r (eq:subtyping_three).
// - A function is in `s -> t` when none of its pairs has an argument in s and a result outside t. So an arrow is
//   stored as that forbidden pair: a record atom over two reserved labels, in which `absent` plays the error Ω. In a
//   diagram of functions, its decision means "has no such pair".
// - A cell is a record that has a head and a tail. A list is a recursive type of cells.
// - A tuple is a record whose labels are positions, and which has no gap (see emptiness/lengths.h).
// - A function of another arity is that number and a unary function on tuples (see arities.h).
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "optimized/types/diagrams.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

using LabelId = std::uint32_t;
// Sorted.
using LabelIds = absl::InlinedVector<LabelId, 4>;

// The labels of a function's pair.
constexpr LabelId kArgument = 0;
constexpr LabelId kResult = 1;
// The labels with names are numbered from 2, and never reach these.
constexpr LabelId kArity = 1U << 31U;
constexpr LabelId kBody = kArity + 1;
constexpr LabelId kHead = kArity + 2;
constexpr LabelId kTail = kArity + 3;
constexpr LabelId kFirstPosition = kArity + 4;

constexpr LabelId position(std::size_t index) { return kFirstPosition + static_cast<LabelId>(index); }

// The part whose elements have a field at this label.
constexpr Part part_with(LabelId label) {
  if (label >= kHead) return label >= kFirstPosition ? Part::Tuples : Part::Conses;
  return label >= kArity ? Part::Arities : Part::Records;
}

// The type of a field: an edge, or a promise of one that is kept later. Every cycle passes through a promise.
struct Link {
  static constexpr std::uint32_t kPromise = 1U << 31U;
  std::uint32_t bits = 0;

  static Link to(Type type) { return {type.bits}; }
  bool is_promise() const { return (bits & kPromise) != 0; }
  Link operator~() const { return {bits ^ 1U}; }
  bool operator==(const Link&) const = default;
  template <typename State>
  friend State AbslHashValue(State state, Link link) {
    return State::combine(std::move(state), link.bits);
  }
};

struct Slot {
  LabelId label;
  Link link;

  bool operator==(const Slot&) const = default;
  template <typename State>
  friend State AbslHashValue(State state, Slot slot) {
    return State::combine(std::move(state), std::uint64_t{slot.label} << 32U | slot.link.bits);
  }
};
using Slots = absl::InlinedVector<Slot, 8>;

// The keys that an atom does not list fall into classes, each of infinitely many: one for each KeyDomain, in that
// order, and one for all others. Labels and positions are in the first.
using KeyClass = std::size_t;
constexpr KeyClass kLabels = 0;
constexpr KeyClass kOtherKeys = kKeyDomains.size();
constexpr KeyClass class_of(KeyDomain domain) { return static_cast<KeyClass>(domain); }

// For each class, the field-type of each of its keys: a type and `absent`.
using RestLinks = std::array<Link, kOtherKeys + 1>;
// The number that the store gives to those.
enum class Rest : std::uint32_t { Open, Closed };

// Invariant: the slots are sorted by label, and none links directly to kNothing or as an unlisted label does.
struct RecordAtom {
  absl::Span<const Slot> slots;
  Rest rest = Rest::Open;

  bool closed() const { return rest == Rest::Closed; }
};

}  // namespace roworacle::optimized
