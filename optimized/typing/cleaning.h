// The cleaning of a result of tallying: a polymorphic variable that occurs only covariantly becomes `none`, and one
// that occurs only contravariantly becomes the top of its kind. The type gets smaller, and stays an instance.
#pragma once

#include <absl/functional/function_ref.h>

#include "optimized/operators/substitution.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

// Whether the term has no contravariant occurrence of these variables.
bool is_covariant(Term term, absl::FunctionRef<bool(const Variable&)> among);

// `written` is the type as a simplified term, where no occurrence is an artefact of the diagram.
Assignments cleaning_of(Workspace& workspace, Type type, Term written, absl::FunctionRef<bool(Level)> polymorphic);

}  // namespace roworacle::optimized
