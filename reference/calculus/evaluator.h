// The semantics of the record calculus (sec:syntax).
#pragma once

#include <cstdint>

#include "reference/syntax/budget.h"
#include "reference/syntax/expression.h"

namespace roworacle::reference {

struct Evaluation {
  enum class Outcome : std::uint8_t {
    Value,    // `expression` is the value.
    Stuck,    // No rule applies to `expression`, whose operands are values.
    Assumed,  // It came to `expression`, the name of a `val`, which has no value.
  };

  Outcome outcome;
  ExpressionPtr expression;
};

// Reduces a closed expression as far as it goes. A `let` is evaluated where its name is first reached. A value that is
// passed around stays the same object. Throws OutOfBudget, as it does after a million steps whatever the budget.
Evaluation evaluate(const ExpressionPtr& expression, Budget& budget);

// Whether two values are equal, whatever the order of their fields. A function equals nothing. Throws OutOfBudget.
bool same_value(const Expression& left, const Expression& right, Budget& budget);

}  // namespace roworacle::reference
