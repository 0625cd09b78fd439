// The parts of an element that no term at its position lists: the components of a tuple beyond the longest that is
// written, or the values at one class of keys. There may be any number of them, and a term can only ask that there is
// none, or that all are in one type.
//
// One spare for each such type that occurs negatively is enough. For take a counterexample, keep one value outside
// each of these types if there is any, and drop the others, but not the last. The values that are left are outside
// the same negative types, are inside at least the same positive ones, and are none only if there was none: it is
// still a counterexample. So each negative type owns a spare, and a type that occurs only negatively looks at no other.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "oracle/smt/encoder.h"

namespace roworacle::smt {

// What a term allows where it lists nothing: no value, the values of a type, or else any value.
struct Allowed {
  bool nothing = false;
  Term type = nullptr;

  static Allowed by(const Tail& tail) { return {tail.form == Tail::Form::Closed, tail.rest}; }
};

class Spares {
 public:
  // First each term says what it allows, then the spares are made, and then each term gets its formula.
  void expect(Allowed allowed, Polarity polarity);
  std::vector<SymbolicSpare> make(Position& at);
  Formula are(Allowed allowed) const;

 private:
  struct Demand {
    Polarity polarity;
    Formula met = kTrue;
  };

  // In order of first occurrence.
  FewTerms types_;
  absl::flat_hash_map<Term, Demand> demands_;
  bool some_allow_nothing_ = false;
  Formula none_ = kTrue;
};

}  // namespace roworacle::smt
