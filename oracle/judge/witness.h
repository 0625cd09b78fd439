// What the judge asks of a witness, and what it says about one.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/proof.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::judge {

// Whether the element is one of the inclusion's kind, and refutes it by literal membership. Throws OutOfBudget.
bool is_witness(const Element& element, const Inclusion& inclusion, Budget& budget);

// Why an engine is wrong: it said that the inclusion holds, or membership rejected its witness.
std::string describe_overlooked(const Element& witness, const Inclusion& inclusion);
std::string describe_rejected(const Element& witness);
// The first, in the words of Verdict::witness_is_about.
std::string describe_overlooked(const Element& witness, std::string_view is_about);

// Why the optimized engine is wrong: Z3 does not confirm its lemma that no element has these facts.
std::string describe_unconfirmed(std::span<const proof::Fact> facts);

// "lower bound" or "upper bound".
std::string_view name_of_bound(BoundSide side);

}  // namespace roworacle::judge
