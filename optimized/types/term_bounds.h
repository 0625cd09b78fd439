// Bounds of terms in which some parts stand for unknown types: `dynamic`, or the variables that an instance may
// replace.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::optimized {

// What leads to no unknown part is its own bound, so the two bounds share it, cycles included.
class TermBounds {
 public:
  using IsUnknown = std::function<bool(Term)>;
  // Gets an unknown part whose operands are bounded already.
  using BoundUnknown = std::function<Term(Term, BoundSide)>;

  TermBounds(Terms& terms, std::span<const Term> roots, IsUnknown is_unknown, BoundUnknown bound_unknown);

  // Of a root, or of a term below one.
  Term of(Term term, BoundSide side);
  Term lower(Term term) { return of(term, BoundSide::Lower); }
  Term upper(Term term) { return of(term, BoundSide::Upper); }

 private:
  using Bound = std::pair<Term, BoundSide>;

  Term visit(Term term, BoundSide side);

  Terms& terms_;
  IsUnknown is_unknown_;
  BoundUnknown bound_unknown_;
  absl::flat_hash_set<Term> uncertain_;
  absl::flat_hash_map<Bound, Term> done_;
  // Bodies wait here, so that a long ring of definitions costs no stack.
  std::vector<Bound> undefined_;
};

}  // namespace roworacle::optimized
