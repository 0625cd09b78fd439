// The declarative type system (fig:decrules), as a check of somebody else's derivation.
#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

#include "reference/syntax/budget.h"
#include "reference/syntax/derivation.h"
#include "reference/syntax/search.h"

namespace roworacle::reference {

// An inclusion on which a derivation relies, and the rule that needs it.
struct Obligation {
  Inclusion inclusion;
  std::string_view rule;
};

// A step is no instance of its rule, whatever inclusions hold. The message says which, and why.
class BrokenDerivation : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The closed expression has the type if all of these hold. Throws BrokenDerivation and OutOfBudget.
std::vector<Obligation> obligations_of(Terms& terms, const Derivation& derivation, const Expression& expression,
                                       Term type, Budget& budget);

}  // namespace roworacle::reference
