// Measuring and editing the graph of a term. The generators and the shrinker share these.
#pragma once

#include <span>
#include <vector>

#include "reference/syntax/element.h"
#include "reference/syntax/term.h"

namespace roworacle::fuzz {

// A record or a row, as `model` is, with this content. The fields and the domains may come in any order.
Term with_row(Terms& terms, Term model, Row row);
Term with_operand(Terms& terms, Term term, std::size_t position, Term replacement);

// The number of its first operands that a term is the product of: the fields of a record or a row, the components of a
// tuple, and both parts of a cell. Each speaks of one part of an element, where a rest or a list speaks of many.
std::size_t factor_count(Term term);

// An element and all that it is made of. The tuple of an argument whose arity is not 1 counts only as its components.
std::vector<const Element*> subelements(const Element& whole);

// Whether it is written `t?`.
bool is_optional(Term term);

// The nodes that are printed: a shared term counts each time, the body of a Recursion once, and `?` as one node.
std::size_t printed_size(Term term);

// A copy of the roots in `terms`, with the same cycles and the same sharing.
std::vector<Term> copy_into(Terms& terms, std::span<const Term> roots);

// The same with `replacement` at every occurrence of `target`, in every turn of a cycle. The replacement may mention
// the target, and a Recursion that has no body yet is kept as it is. The result need not be contractive.
std::vector<Term> replace_everywhere(Terms& terms, std::span<const Term> roots, Term target, Term replacement);
Term replace_everywhere(Terms& terms, Term root, Term target, Term replacement);

}  // namespace roworacle::fuzz
