// What might take the place of a term or of an element, boldest first.
//
// A candidate need not be simpler, nor fit where it is put: the shrinker checks both on the whole query. Each function
// stops at the first candidate that is accepted, and says whether there was one.
#pragma once

#include <absl/functional/function_ref.h>

#include <vector>

#include "reference/syntax/element.h"
#include "reference/syntax/term.h"

namespace roworacle::fuzz {

// From elsewhere in the query. Putting one in the place of another merges names and cycles.
struct Known {
  // Leaves and recursive types.
  std::vector<Term> terms;
  Labels labels;
};

bool offer_terms(Terms& terms, Term term, const Known& known, absl::FunctionRef<bool(Term)> accept);

bool offer_elements(const Element& element, absl::FunctionRef<bool(const ElementPtr&)> accept);

// The elements directly inside one.
std::vector<ElementPtr> parts_of(const Element& element);

}  // namespace roworacle::fuzz
