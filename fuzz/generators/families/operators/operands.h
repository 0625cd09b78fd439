// What the operators on tuples, lists and key domains are given. `simplify` and tallying take the same types.
#pragma once

#include <cstddef>
#include <vector>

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

// The many clauses of a match, each with a pattern for two or three places. The patterns of one place are of one sort:
// all the same, constants, overlapping intervals, or records that each have a label of their own.
std::vector<std::vector<Term>> draw_long_match(Workbench& bench);

// A leaf or a union of two, and now and then any type. Such parts overlap without being equal.
Term draw_part(Workbench& bench);

// What `extend`, `put` or `insert` adds.
Term draw_new_value(Workbench& bench);

}  // namespace roworacle::fuzz
