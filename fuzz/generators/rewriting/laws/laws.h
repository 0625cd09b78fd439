// Equivalences of def:subtyping, as rules. Each holds whatever the operands are, so it may be used inside a cycle.
#pragma once

#include <span>

#include "fuzz/generators/rewriting/edit.h"

namespace roworacle::fuzz {

std::span<const Rule> laws_of_any_term();

// The laws for the form at the top of the term: none when it is not a connective, or not a constructor.
std::span<const Rule> laws_of_connective(Term term);
std::span<const Rule> laws_of_constructor(const Workbench& bench, Term term);
// The part of those that is about tuples and lists, and one of those about the keys of a record or a row.
std::span<const Rule> laws_of_sequence(Term term);
Term apply_law_of_keys(Workbench& bench, Term term, const Kind& kind);

// A product commutes with a union, an intersection or a difference in one factor.
Term lift_factor(Workbench& bench, Term term, const Kind& kind);
// {a: f} = {a: f & g} | {a: f \ g}, in any product.
Term split_factor(Workbench& bench, Term term, const Kind& kind);
// Every constructor commutes with an intersection in a covariant operand: list(s & t) = list(s) & list(t).
Term lift_meet(Workbench& bench, Term term, const Kind& kind);

}  // namespace roworacle::fuzz
