// Sets of constants as terms. Neither function looks at `absent` or at `other`, which no named type holds.
#pragma once

#include <vector>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// A set that is short to write, from `lower` up to `upper`.
Constants constants_between(Store& store, Constants lower, Constants upper);

// The members of a union: integers, floats, strings, atoms.
std::vector<Term> constant_terms(Store& store, Terms& terms, Constants set);

}  // namespace roworacle::optimized
