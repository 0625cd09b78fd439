// What the operators on tuples, lists and key domains are given. `simplify` and tallying take the same types.
#pragma once

#include <cstddef>
#include <functional>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// A type whose elements are tuples of `least` components or more. Needs `has_tuples`.
Term draw_long_tuples(Workbench& bench, std::size_t least);

// A type whose elements are cells. Needs `has_lists`.
Term draw_nonempty_lists(Workbench& bench);

// Records whose labels, domains and rests speak of the same keys. Needs `has_keys`.
Term draw_overlapping_keys(Workbench& bench);

// One of those three, or null if the case has none of their forms. It then draws nothing.
Term draw_structured(Workbench& bench);

// For a workbench to want: the forms of one of those three or the arities, about half of the time. It draws nothing
// if none is allowed.
Features draw_further_forms(Choices& choices, const Features& allowed);

// What is left of a product after the many clauses of a match, each of which asks something of its own of two factors.
// The clauses overlap, so a projection that splits the product by each is exponential, though its result is plain.
// `product` makes a product of two factors.
Term draw_unmatched(Workbench& bench, const std::function<Term(Term, Term)>& product);
inline bool can_draw_unmatched(const Workbench& bench) {
  return bench.has_difference() && bench.has(Feature::OpenRecords);
}

// A leaf or a union of two, and now and then any type. Such parts overlap without being equal.
Term draw_part(Workbench& bench);

// What `extend`, `put` or `insert` adds.
Term draw_new_value(Workbench& bench);

}  // namespace roworacle::fuzz
