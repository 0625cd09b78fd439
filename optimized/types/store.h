// What the diagrams decide on: variables and record atoms.
//
// Two readings of def:indint leave one kind of atom.
// - A row variable is a tag, which says nothing about fields. So `{a: t, ..r}` is the open record `{a: t, ..}` and a
//   decision on r (eq:subtyping_three), and an atom is either open or closed.
// - A function is in `s -> t` when none of its pairs has an argument in s and a result outside t. So an arrow is
//   stored as that forbidden pair: a record atom over two reserved labels, in which `absent` plays the error Ω. In a
//   diagram of functions, its decision means "has no such pair".
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <algorithm>
#include <deque>
#include <string>
#include <tuple>
#include <vector>

#include "optimized/types/clauses.h"
#include "optimized/types/diagrams.h"
#include "optimized/types/names.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

using LabelId = std::uint32_t;
// Sorted.
using LabelIds = absl::InlinedVector<LabelId, 4>;

// The labels of a function's pair.
constexpr LabelId kArgument = 0;
constexpr LabelId kResult = 1;

// The type of a field: an edge, or a promise of one that is kept later. Every cycle passes through a promise.
struct Link {
  static constexpr std::uint32_t kPromise = 1U << 31U;
  std::uint32_t bits = 0;

  static Link to(Type type) { return {type.bits}; }
  bool is_promise() const { return (bits & kPromise) != 0; }
  Link operator~() const { return {bits ^ 1U}; }
  bool operator==(const Link&) const = default;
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

// Invariant: the slots are sorted by label, and none links directly to kNothing or to what an unlisted label holds.
struct RecordAtom {
  absl::Span<const Slot> slots;
  bool closed = false;
};

struct VariableInfo {
  Sort sort = Sort::Type;
  std::string name;
  LabelIds lacked;

  bool lacks(const LabelIds& labels) const { return std::ranges::includes(lacked, labels); }
};

class Store : public Diagrams {
 public:
  explicit Store(Meter& meter);

  Type absent() const { return absent_; }
  Type any() const { return ~absent_; }
  Type top(Sort sort);
  Type of_constants(Range range) { return leaf({constants().of(range), kNothing, kNothing}); }
  Type of_records(Edge records) { return leaf({{}, records, kNothing}); }
  Type of_functions(Edge functions) { return leaf({{}, kNothing, functions}); }
  // For a row variable, the row that is this variable alone.
  Type of_variable(Level variable);

  // A diagram of records. The slots may come in any order.
  Edge record(Slots slots, bool closed);
  // `{label: type, ..}`, as a diagram of records.
  Edge field(LabelId label, Type type) { return record({{label, Link::to(type)}}, false); }
  // A diagram of functions.
  Edge arrow(Link domain, Link codomain) {
    const Edge forbidden = record({{kArgument, domain}, {kResult, ~codomain}}, false);
    return forbidden == kNothing ? kEverything : forbidden;
  }
  // The two factors of an atom, as diagrams of records: what it says of some labels, and what it says of the others.
  Edge restricted_to(const RecordAtom& atom, const LabelIds& labels);
  Edge without(const RecordAtom& atom, const LabelIds& labels);
  // The intersection of some literals, given from the greatest level down.
  Edge all_of(const Levels& levels, bool hold);

  Level variable(const VariableInfo& info);
  // Another decision on the same atom, at a new level.
  Level twin(Level atom);

  bool is_variable(Level level) const { return decisions_[level].variable != nullptr; }
  const VariableInfo& info(Level variable) const { return *decisions_[variable].variable; }
  RecordAtom atom(Level level) const { return decisions_[level].atom; }
  Type unlisted(bool closed) const { return closed ? absent_ : kEverything; }
  // R(ℓ) of the paper.
  Type at(const RecordAtom& atom, LabelId label) const;

  Link promise();
  void fulfil(Link promise, Type type) { promises_[promise_index(promise)] = type; }
  Type resolve(Link link) const {
    return link.is_promise() ? promises_[promise_index(link)].complemented_if((link.bits & 1U) != 0) : Type{link.bits};
  }

  Names& labels() { return labels_; }
  Names& atom_names() { return atom_names_; }
  Names& strings() { return strings_; }

 private:
  struct Decision {
    RecordAtom atom;
    const VariableInfo* variable = nullptr;
  };

  static std::size_t promise_index(Link link) { return (link.bits & ~Link::kPromise) >> 1U; }
  Level add(const Decision& decision);

  Arena arena_;
  Names labels_;
  Names atom_names_;
  Names strings_;
  Type absent_;
  std::vector<Decision> decisions_;
  std::deque<VariableInfo> variables_;
  std::vector<Type> promises_;
  absl::flat_hash_map<std::pair<absl::Span<const Slot>, bool>, Edge> atom_index_;
  absl::flat_hash_map<std::tuple<Sort, std::string_view, absl::Span<const LabelId>>, Level> variable_index_;
};

}  // namespace roworacle::optimized
