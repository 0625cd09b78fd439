// The families of relations. Each aims at one place where implementations of semantic subtyping have gone wrong, and
// is built so that about half of its relations hold, without asking any engine.
#pragma once

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {

// The question `left <= right`.
struct Sides {
  Term left;
  Term right;
  Kind kind = {};
  // The sides are at most a slip away from equivalent, so `==` is a hard question too.
  bool nearly_equivalent = false;
  // Whatever their size, the question takes polynomial time.
  bool easy = false;
};

// A term and a rewriting of it, perhaps with a slip.
Sides near_border(Workbench& bench, Term term, const Kind& kind);
// Half of the time, slips in one of the sides.
Sides perhaps_slip(Workbench& bench, Sides sides);

Sides border(Workbench& bench);
Sides unrelated(Workbench& bench);
Sides intervals(Workbench& bench);
Sides overloads(Workbench& bench);
Sides arities(Workbench& bench);
Sides field_types(Workbench& bench);
Sides rows(Workbench& bench);

// Dense Boolean combinations of small records.
Sides record_algebra(Workbench& bench);
// The same of tuples, of lists and cells, and of records with key domains or rests.
Sides tuple_algebra(Workbench& bench);
Sides list_algebra(Workbench& bench);
Sides key_algebra(Workbench& bench);
// One combination of records. Needs `has_records`.
Term draw_record_formula(Workbench& bench, std::size_t records);
// One combination of tuples, of lists or of records with keys. Null if the case has none of their forms.
Term draw_further_formula(Workbench& bench, std::size_t count);
// A record, and others that cover it only together.
Sides product_cover(Workbench& bench);
// The same with a given number of labels, of parts in each field, and about so many records.
Sides draw_cover(Workbench& bench, std::size_t labels, std::size_t parts, std::size_t pieces);
// A record, and others that each keep only some of its labels and key domains. Needs `has_plain_tails`.
Sides projections(Workbench& bench);
// A small constructor, and the complement of itself or of a near twin. Needs `negation`.
Sides complements(Workbench& bench);

// Lists, rests or key domains over a union, against those over its parts.
Sides mixtures(Workbench& bench);
// Needs closed tuples and tuples with another tail, or else `cons` and `lists`.
Sides lengths(Workbench& bench);
// Needs `has_keys`.
Sides label_or_domain(Workbench& bench);
// Not for a case that `keeps_to_core`.
Sides hidden_emptiness(Workbench& bench);

Sides recursive_system(Workbench& bench);
// A type of such a system whose base case is a type variable, so that whether it is empty depends on variables.
Term draw_conditional_system(Workbench& bench);

// Unions, clause lists and overloads of 12 to 60 members, and wide records.
Sides large(Workbench& bench);
// The right side is a large union of records. Needs `has_plain_tails`, as the next two do.
Sides large_records(Workbench& bench);
Sides wide_records(Workbench& bench);
Sides long_cycles(Workbench& bench);
// Unions told apart by their labels, unions of differences, and intersections of unions. Needs `has_plain_tails`.
Sides tangles(Workbench& bench);
// An intersection of arrows, and one arrow.
Sides many_overloads(Workbench& bench);

}  // namespace roworacle::fuzz
