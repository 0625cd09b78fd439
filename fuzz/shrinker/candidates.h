// What might take the place of a term, boldest first.
//
// A candidate need not be simpler, nor fit where it is put: the shrinker checks both on the whole query. Each function
// stops at the first candidate that is accepted, and says whether there was one.
//
// A term of the paper's language gives only candidates of that language, whatever the scope allows.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstddef>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle::fuzz {

// From elsewhere in the query. Putting one in the place of another merges names and cycles.
struct Known {
  // Leaves and recursive types.
  std::vector<Term> terms;
  Labels labels;
};

bool offer_terms(Terms& terms, Term term, const Known& known, absl::FunctionRef<bool(Term)> accept);

// The components of a Tuple or the parameters of a NaryArrow. Any other term has none.
std::size_t position_count(Term term);
// One of those two without `count` positions from `first` on, as far as it has them.
Term without_positions(Terms& terms, Term term, std::size_t first, std::size_t count);

}  // namespace roworacle::fuzz
