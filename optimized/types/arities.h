// The functions whose arity is not 1.
//
// An atom of theirs has an arity, and a body: a type of unary functions, whose arrows take closed tuples of that
// length. Only a complement holds the arities that none of its atoms has, and it holds the constant `other` too. So
// what looks for an element, or writes a type, need only see the arities of the atoms.
#pragma once

#include <cstddef>
#include <vector>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// The functions of one arity that are in a diagram of unary ones, as a diagram of arities.
Edge with_arity(Store& store, std::size_t arity, Edge functions);

// Those that the atoms of a diagram have, ascending.
std::vector<std::size_t> arities_in(Store& store, Edge arities);

// The functions of one arity in a diagram, as a diagram of unary ones.
Edge body_of(Store& store, Edge arities, std::size_t arity);

}  // namespace roworacle::optimized
