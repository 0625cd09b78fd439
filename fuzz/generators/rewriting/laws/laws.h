// Equivalences of def:subtyping, as rules. Each holds whatever the operands are, so it may be used inside a cycle.
#pragma once

#include <span>

#include "fuzz/generators/rewriting/edit.h"

namespace roworacle::fuzz {

std::span<const Rule> laws_of_any_term();

// The laws for the form at the top of the term: none when it is not a connective, or not a constructor.
std::span<const Rule> laws_of_connective(Term term);
std::span<const Rule> laws_of_constructor(Term term);

}  // namespace roworacle::fuzz
