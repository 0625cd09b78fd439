// An element of def:interpretation whose every choice is an input of a circuit. It has a part only where some term
// looks. With all inputs false it is the simplest element of its sort.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "oracle/smt/circuit.h"
#include "oracle/smt/shape.h"
#include "reference/syntax/element.h"

namespace roworacle::smt {

struct SymbolicPair;
struct SymbolicSpare;
struct SpareKeys;
struct SymbolicTuple;
struct SymbolicCell;

struct SymbolicElement {
  Shape shape;
  Formula absent = kFalse;
  std::vector<std::pair<Variable, Formula>> tags;

  // As a record: a field for each label that the terms list here, and spares at other keys.
  Labels labels;
  std::vector<SymbolicElement> fields;
  std::vector<SpareKeys> spare_keys;
  // One for each spare of the domain Atom. None is listed or lacked.
  Labels spare_labels;

  // As a function, of whichever arity.
  std::vector<SymbolicPair> pairs;

  // As a tuple and as a cell. Each is null unless it can be one.
  std::unique_ptr<SymbolicTuple> tuple;
  std::unique_ptr<SymbolicCell> cell;

  // The membership in each term that looks at this position.
  absl::flat_hash_map<Term, Formula> membership;
};

struct SymbolicPair {
  // The negative arrow that it is there to break.
  Term owner;
  Formula present;
  // Otherwise the result is Ω.
  Formula returns;
  // The pair counts only in a function of this many arguments.
  std::vector<SymbolicElement> arguments;
  SymbolicElement result;
};

// A further component, or the value at a key that no term lists.
struct SymbolicSpare {
  Formula present;
  // Null if no term looks at it.
  std::unique_ptr<SymbolicElement> value;
};

// Each spare that is present gets a key of its own.
struct SpareKeys {
  // The keys are of this domain, or else of none. No two SpareKeys of an element agree in this.
  std::optional<KeyDomain> domain;
  std::vector<SymbolicSpare> spares;
};

struct SymbolicTuple {
  // A ladder, with a rung for each component.
  std::vector<Formula> has_component;
  std::vector<SymbolicElement> components;
  // They count only when the tuple has all its components.
  std::vector<SymbolicSpare> further;
};

struct SymbolicCell {
  SymbolicElement head;
  SymbolicElement tail;
};

// The element that the true inputs describe.
ElementPtr decode(const SymbolicElement& element, const Assignment& assignment);

}  // namespace roworacle::smt
