// What the reader makes sure of, for terms that were built without it.
#pragma once

#include <span>

#include "reference/syntax/term.h"

namespace roworacle {

// Each cycle passes through a constructor.
bool is_contractive(std::span<const Term> roots);

// Each root is well-kinded (fig:kinding) and contractive, and they are padded alike.
bool is_well_formed(std::span<const Term> roots);

// Whether a well-kinded term may stand where `kind` is asked for.
bool fits(Term term, const Kind& kind);

}  // namespace roworacle
