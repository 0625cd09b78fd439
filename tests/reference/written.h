// Helpers for tests that write their terms in the query language.
#pragma once

#include <gtest/gtest.h>

#include "reference/enumeration/pruned.h"
#include "reference/operators/operators.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::reference {

inline bool holds(const Inclusion& inclusion) {
  Budget budget;
  return find_witness(inclusion, budget) == nullptr;
}

// Null where the operation is undefined.
inline Term result_of(Terms& terms, const Operation& operation) {
  Budget budget;
  return holds(*precondition(terms, operation)) ? construct(terms, operation, budget).result : nullptr;
}

inline testing::AssertionResult are_equivalent(Term left, Term right) {
  if (holds({left, right}) && holds({right, left})) return testing::AssertionSuccess();
  return testing::AssertionFailure() << print(left) << " is not " << print(right);
}

}  // namespace roworacle::reference
