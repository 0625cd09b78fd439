// Type soundness, as a test of one program: it is never stuck, and its result belongs to its type.
#pragma once

#include <optional>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/expression.h"

namespace roworacle::reference {

struct Violation {
  // Where the evaluation is stuck. Null if it gives a value.
  ExpressionPtr redex;
  // Otherwise: the value as an element, and an instance of the type that it does not belong to.
  ElementPtr result;
  Term instance = nullptr;
};

// Runs the closed expression, and the functions in its result on sampled arguments. The effort is limited: what
// diverges, takes long or needs a `val` shows nothing. Throws OutOfBudget only when the time ends.
std::optional<Violation> find_violation(Terms& terms, const ExpressionPtr& expression, Term type, Budget& budget);

}  // namespace roworacle::reference
