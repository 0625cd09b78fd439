// A tallying problem as a certificate states it, and what its flexible variables can see of an element.
#pragma once

#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/element.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"
#include "reference/syntax/traversal.h"

namespace roworacle::certificates {

// How the terms of one kind look at an element.
struct View {
  Kind kind;
  // The flexible ones of the kind.
  std::vector<Variable> variables;
  // Terms of the kind, by which the constraints tell elements apart. None has a flexible variable at its top.
  std::vector<Term> features;
};

class Problem {
 public:
  // Throws OutOfBudget.
  Problem(const Tally& tally, Terms& terms, Budget& budget);

  // Over all elements, with each row written as a record in which the lacked labels are `absent`.
  const std::vector<Inclusion>& constraints() const { return constraints_; }
  // Invariant: a view comes after those that see less. The last is that of field-types, which sees everything.
  const std::vector<View>& views() const { return views_; }

  // Null if the variable is fixed.
  const View* view_of(const Variable& variable) const;
  // `view` of Specification.v. Null if no term of the kind can hold the element.
  ElementPtr seen_by(const View& view, const Element& element) const;
  // The element, with `seen` in the place of what the view sees of it.
  ElementPtr grafted(const View& view, const Element& element, const Element& seen) const;

 private:
  bool sees(const View& view, const Variable& tag) const;
  std::vector<Term> features_of(const Kind& kind, Terms& terms, Budget& budget) const;
  void add_row_features(const Row& row, const Labels& lacked, Terms& terms, std::vector<Term>& features,
                        Budget& budget) const;

  std::vector<Inclusion> constraints_;
  std::vector<Term> subterms_;
  VariableKinds kinds_;
  VariableKinds flexible_;
  std::vector<View> views_;
};

}  // namespace roworacle::certificates
