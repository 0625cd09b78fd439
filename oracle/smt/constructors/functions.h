// A position as a function, of each arity that some arrow has.
//
// A function needs one pair for each arrow that occurs negatively at its position. For take a counterexample, keep one
// offending pair for each such arrow that the function is not in, and drop all other pairs. The function is still
// outside those arrows, and has left none, since fewer pairs offend less: it is still a counterexample. So each
// negative arrow owns a pair, and an arrow that occurs only negatively looks at no other.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <map>
#include <vector>

#include "oracle/smt/encoder.h"

namespace roworacle::smt {

class AsFunction {
 public:
  explicit AsFunction(Position& at);

  void add_parts();
  // An Arrow or a NaryArrow.
  Formula in(Term arrow);

 private:
  struct OfArity {
    Formula is_function;
    FewTerms negative;
    FewTerms positive;
    // The pairs of the negative arrows follow each other from here.
    std::size_t first_pair = 0;
  };

  void add_pair(Term owner, const FewTerms& positive);

  Position& at_;
  std::map<std::size_t, OfArity> arities_;
  // The index of each negative arrow's pair.
  absl::flat_hash_map<Term, std::size_t> own_pair_;
};

}  // namespace roworacle::smt
