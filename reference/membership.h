// The root of trust: every witness, whoever found it, is checked here.
#pragma once

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/search.h"
#include "reference/syntax/term.h"

namespace roworacle::reference {

// def:indint, for an element of the term's kind. Throws OutOfBudget.
bool belongs(const Element& element, Term term, Budget& budget);

// Whether the element is in the left term and not in the right one (def:subtyping). Throws OutOfBudget.
bool refutes(const Element& element, const Inclusion& inclusion, Budget& budget);

}  // namespace roworacle::reference
