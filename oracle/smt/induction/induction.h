// Z3 confirms the lemmas of a proof, by induction on the size of elements.
//
// Take a smallest element that has the facts of some lemma, and the first such lemma. The element has the facts of no
// earlier lemma, and its parts have those of none. So each lemma gets a problem of depth 1 that asks for such an
// element, and if none has a model, there is no such element.
//
// The element's parts are those that constructors/ gives it, for the reasons given there: dropping a spare or a pair
// leaves the other parts as they were. A part that the element does not have, such as a component beyond its end or a
// result that is the error, is read as the integer 0. That is smaller too, provided that the element is no constant.
#pragma once

#include <optional>
#include <vector>

#include "oracle/smt/solver.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/proof.h"

namespace roworacle::smt {

// Facts that a proof says no element has, and that Z3 could not rule out: those of a lemma, or of the inclusion.
using Gap = std::vector<proof::Fact>;

// Nothing only if the inclusion holds over all elements, whatever the proof is. Throws OutOfBudget.
std::optional<Gap> find_gap(const Inclusion& inclusion, const proof::Proof& proof, Solver& solver, Budget& budget);

}  // namespace roworacle::smt
