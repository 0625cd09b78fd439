// The operators, from their definitions and from elements. Only the operand of `lower` and `upper` may have `dynamic`:
// for the others, see gradual.h.
#pragma once

#include <optional>

#include "reference/syntax/budget.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// The operation is defined exactly when this holds. Nothing for one that always is.
std::optional<Inclusion> precondition(Terms& terms, const Operation& operation);

// The inclusion of which the result of `select`, `fetch`, `head`, `tail`, `lookup` or `apply` is the least solution; or
// the one of which that of `domain` is the greatest. Nothing for the other operations.
std::optional<Inclusion> requirement(Terms& terms, const Operation& operation, Term result);

// Whether a wrong result is unsafe when it is too large, as that of `domain` is, and not when it is too small.
inline bool is_greatest(const Operation& operation) { return std::holds_alternative<Domain>(operation); }

struct Construction {
  // Each of its elements is there because an element of the operand puts it there. For `domain`: each that it lacks.
  Term result = nullptr;
  // No element of the operand adds to the result. Another engine may confirm this. Nothing without a precondition.
  std::optional<Inclusion> closure;
};

// The exact result of an operation that is defined. For an undefined `delete` or `extend`, some type. Throws
// OutOfBudget.
Construction construct(Terms& terms, const Operation& operation, Budget& budget);

}  // namespace roworacle::reference
