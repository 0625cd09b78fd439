// What the diagrams decide on: variables and atoms.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>
#include <absl/types/span.h>

#include <algorithm>
#include <deque>
#include <string>
#include <tuple>
#include <vector>

#include "optimized/types/atoms.h"
#include "optimized/types/clauses.h"
#include "optimized/types/diagrams.h"
#include "optimized/types/names.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

struct VariableInfo {
  Sort sort = Sort::Type;
  std::string name;
  LabelIds lacked;

  bool is(const Variable& variable) const { return sort == variable.sort && name == variable.name; }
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
  Type of_part(Part part, Edge diagram);
  // For a row variable, the row that is this variable alone.
  Type of_variable(Level variable);

  // A diagram of records. The slots may come in any order.
  Edge record(Slots slots, Rest rest = Rest::Open);
  // `{label: type, ..}`, as a diagram of records.
  Edge field(LabelId label, Type type) { return record({{label, Link::to(type)}}); }
  // A diagram of functions.
  Edge arrow(Link domain, Link codomain) {
    const Edge forbidden = record({{kArgument, domain}, {kResult, ~codomain}});
    return forbidden == kNothing ? kEverything : forbidden;
  }
  // A diagram of tuples, and one of cells.
  Edge tuple(absl::Span<const Link> components, Rest rest);
  Edge cons(Link head, Link tail) { return record({{kHead, head}, {kTail, tail}}); }
  // The two factors of an atom, as diagrams of records: what it says of some labels, and what it says of the others.
  Edge restricted_to(const RecordAtom& atom, const LabelIds& labels);
  Edge without(const RecordAtom& atom, const LabelIds& labels);
  // The intersection of some literals, given from the greatest level down.
  Edge all_of(const Levels& levels, bool hold);

  Level variable(const VariableInfo& info);
  // Another decision on the same atom, at a new level.
  Level twin(Level atom);

  // A decision that holds where all the members do. It stands for an intersection that is too costly to build.
  Level junction(absl::Span<const Type> members);
  absl::Span<const Type> members(Level junction) const { return members_.at(junction); }

  bool is_variable(Level level) const { return decisions_[level].variable != nullptr; }
  const VariableInfo& info(Level variable) const { return *decisions_[variable].variable; }
  RecordAtom atom(Level level) const { return decisions_[level].atom; }

  Rest rest_of(const RestLinks& links);
  RestLinks links(Rest rest) const { return rests_[static_cast<std::size_t>(rest)]; }
  // The field-type of each key of a class.
  Type unlisted(Rest rest, KeyClass keys = kLabels) const {
    return resolve(rests_[static_cast<std::size_t>(rest)][keys]);
  }
  Rest common_rest(Rest left, Rest right);
  // As `implies`, in every class.
  bool rest_implies(Rest left, Rest right);
  // R(ℓ) of the paper.
  Type at(const RecordAtom& atom, LabelId label) const;

  // Calls `visit` on each link of an atom: those of its slots, and those of a rest that is neither open nor closed.
  template <typename Visit>
  void for_each_link(const RecordAtom& atom, Visit visit) const {
    for (const Slot& slot : atom.slots) visit(slot.link);
    if (atom.rest == Rest::Open || atom.closed()) return;
    for (const Link link : links(atom.rest)) visit(link);
  }

  using Diagrams::is_recursive;
  bool is_recursive(Link link) const { return link.is_promise() || is_recursive(Type{link.bits}); }
  bool is_recursive(Rest rest) const { return traits_of({{}, rest}) != 0; }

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
  Traits traits_of(const RecordAtom& atom) const;

  Arena arena_;
  Names labels_;
  Names atom_names_;
  Names strings_;
  Type absent_;
  std::vector<Decision> decisions_;
  std::deque<VariableInfo> variables_;
  std::vector<Type> promises_;
  absl::flat_hash_map<std::pair<absl::Span<const Slot>, Rest>, Edge> atom_index_;
  absl::flat_hash_map<absl::Span<const Type>, Level> junction_index_;
  absl::flat_hash_map<Level, absl::Span<const Type>> members_;
  std::vector<RestLinks> rests_;
  absl::flat_hash_map<RestLinks, Rest> rest_index_;
  absl::flat_hash_map<std::tuple<Sort, std::string_view, absl::Span<const LabelId>>, Level> variable_index_;
};

}  // namespace roworacle::optimized
