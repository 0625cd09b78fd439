// Substitution, on syntax (sec:rowsub).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reference/syntax/query.h"
#include "reference/syntax/term.h"

namespace roworacle::reference {

// The term with all bindings applied at once. Each binding has the kind of its variable. Nothing is simplified, cycles
// are kept, and a part without a bound variable is shared with the original. Throws OutOfBudget when the stack ends.
Term substitute(Terms& terms, Term term, const Substitution& substitution);

// The same for several terms, whose results share what they share.
std::vector<Term> substitute_all(Terms& terms, std::span<const Term> roots, const Substitution& substitution);

// The variable as a term of its kind. For a row variable, that is the row with no field before it.
Term term_of(Terms& terms, const Variable& variable, const Kind& kind);

// Whether the term may be bound to a variable of the kind.
bool has_kind(Term term, const Kind& kind);

// A row variable that lacks different labels at two of its occurrences. Such terms are not padded, and mean nothing.
std::optional<Variable> variable_of_two_kinds(std::span<const Term> roots);

}  // namespace roworacle::reference
