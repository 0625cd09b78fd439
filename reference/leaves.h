// The leaves of a term are the terms below its connectives: those that say something of an element itself.
#pragma once

#include <absl/functional/function_ref.h>

#include <optional>
#include <span>
#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/term.h"

namespace roworacle::reference {

// Each once, in order of first occurrence.
std::vector<Term> leaves_of(std::span<const Term> roots);

// The same connectives on other leaves, which are types. An operand `any` or `none` is folded away.
// Throws OutOfBudget.
Term replace_leaves(Terms& terms, Term root, Budget& budget, absl::FunctionRef<Term(Term leaf)> replacement);

// The variable that a leaf is, or ends in. An element needs its tag to belong to the leaf.
std::optional<Variable> variable_of(Term leaf);

// What a leaf asks of a cell, which for a list is its definition unfolded once. Nothing if it looks at neither part.
std::optional<Cons> asked_of_cell(Terms& terms, Term leaf);

// What a leaf asks of the pairs of a function. Where its arity is not 1, the domain is the tuple of its parameters.
// Nothing for a leaf that is no arrow.
std::optional<Arrow> asked_of_pairs(Terms& terms, Term leaf);

}  // namespace roworacle::reference
