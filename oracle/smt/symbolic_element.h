// An element of def:interpretation whose every choice is an input of a circuit. It has a field or a pair only where
// some term looks. With all inputs false it is the simplest element of its sort.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <utility>
#include <vector>

#include "oracle/smt/circuit.h"
#include "oracle/smt/shape.h"
#include "reference/syntax/element.h"

namespace roworacle::smt {

struct SymbolicPair;

struct SymbolicElement {
  Shape shape;
  Formula absent = kFalse;
  std::vector<std::pair<Variable, Formula>> tags;

  // As a record: a field for each label that the terms list here. A term treats all other labels alike, and asks only
  // whether one of them is defined, so one spare label stands for them all.
  Labels labels;
  std::vector<SymbolicElement> fields;
  Label spare_label;
  Formula spare_defined = kFalse;

  // As a function.
  std::vector<SymbolicPair> pairs;

  // The membership in each term that looks at this position.
  absl::flat_hash_map<Term, Formula> membership;
};

struct SymbolicPair {
  Formula present;
  // Otherwise the result is Ω.
  Formula returns;
  SymbolicElement argument;
  SymbolicElement result;
};

// The element that the true inputs describe.
ElementPtr decode(const SymbolicElement& element, const Assignment& assignment);

}  // namespace roworacle::smt
