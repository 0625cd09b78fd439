// From syntax to diagrams.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "optimized/types/copies.h"
#include "optimized/types/members.h"
#include "optimized/types/store.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

// Remembers terms by address, so it lives no longer than their store.
class Compiler {
 public:
  // Copies of a recursive type below the `roots` are compiled as one.
  explicit Compiler(Store& store, std::span<const Term> roots = {}, Junctions junctions = Junctions::Forbidden)
      : store_(store), junctions_(junctions), originals_(find_originals(roots, store.meter())) {}

  // A combination of `none` alone fits every kind, so the sort is the caller's to say.
  Type compile(Term term, Sort sort = Sort::Type);
  // Those of the terms compiled so far, as they were met.
  const Levels& variables() const { return variables_; }

 private:
  Level variable(const VariableInfo& info);
  Term original_of(Term term) const;
  bool exposes_recursion(Term term) const;
  Type type_of(Term term);
  Type translate(Term term);
  Type intersection_of(const std::vector<Term>& members, bool complemented);
  Type record_of(const Row& row);
  Rest rest_of(const Tail& tail, std::span<const DomainField> domains);
  Edge tuple_of(const std::vector<Term>& components, Rest rest);
  Type function_of(const NaryArrow& arrow);
  Type cells_of(Term head, Term tail_with_cycle);
  Link link_to(Term term);
  Link promise_of(Term term);
  Terms& scratch() { return scratch_ ? *scratch_ : scratch_.emplace(); }

  Store& store_;
  Junctions junctions_;
  Originals originals_;
  // The terms that a rest or a list implies. Most queries need none.
  std::optional<Terms> scratch_;
  Levels variables_;
  absl::flat_hash_set<Level> met_;
  absl::flat_hash_map<Term, Type> types_;
  absl::flat_hash_map<Term, Link> promises_;
  std::vector<std::pair<Term, Link>> unfulfilled_;
};

}  // namespace roworacle::optimized
