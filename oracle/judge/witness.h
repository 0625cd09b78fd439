// What the judge asks of a witness, and what it says about one.
#pragma once

#include <string>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/search.h"

namespace roworacle::judge {

// Whether the element is one of the inclusion's kind, and refutes it by literal membership. Throws OutOfBudget.
bool is_witness(const Element& element, const Inclusion& inclusion, Budget& budget);

// Why an engine is wrong: it said that the inclusion holds, or membership rejected its witness.
std::string describe_overlooked(const Element& witness, const Inclusion& inclusion);
std::string describe_rejected(const Element& witness);

}  // namespace roworacle::judge
