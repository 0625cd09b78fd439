// Values of a type, for a function to be tried on.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>
#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/expression.h"

namespace roworacle::reference {

// A value, and an element that belongs to just the same subterms of the type under test.
struct Sample {
  ExpressionPtr value;
  ElementPtr element;
};

// Every member may throw OutOfBudget.
class Samples {
 public:
  // The type has no variables.
  Samples(Terms& terms, Term type, Budget& budget);

  // A few values of a subterm of the type. None where its elements are no values, as `other` and tuples are not.
  const std::vector<Sample>& of(Term domain);

  // The element of a function that a sample holds, or null.
  ElementPtr element_of(const Expression& function) const;

 private:
  Sample realise(const Element& element, std::span<const Term> expected, int depth);
  Sample realise_function(const Function& relation, std::span<const Term> expected, int depth);
  const std::vector<ElementPtr>& one_of_each_domain();

  Terms& terms_;
  Term type_;
  Budget& budget_;
  absl::flat_hash_map<Term, std::vector<Sample>> known_;
  absl::flat_hash_map<ExpressionPtr, ElementPtr> functions_;
  std::vector<ElementPtr> domains_;
};

// What the terms ask of a field, and the arrows that they put to a function.
std::vector<Term> field_types_at(std::span<const Term> types, const Label& label);
std::vector<Arrow> arrows_among(std::span<const Term> types);

}  // namespace roworacle::reference
