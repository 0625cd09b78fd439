// What the clauses of the constructors share while a problem is encoded.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstddef>
#include <map>

#include "oracle/smt/encoding.h"
#include "oracle/smt/outline.h"
#include "oracle/smt/scrutiny.h"

namespace roworacle::smt {

// Most positions have only a few terms of one kind, and there are many positions.
using FewTerms = absl::InlinedVector<Term, 16>;

// Thrown when an encoding outgrows its size.
struct TooLarge {};

// Under a full outline, an element at depth 0 is a constant. Under any other it is any element at all, of which only
// the connectives are spelled out.
class Encoder {
 public:
  Encoder(Problem& problem, const Outline& outline, std::size_t size_limit, Budget& budget)
      : problem_(problem), circuit_(problem.circuit), outline_(outline), size_limit_(size_limit), budget_(budget) {}

  // An element of the kind, with its membership in all that scrutinizes it.
  SymbolicElement element(const Scrutiny& scrutiny, const Kind& kind, std::size_t depth);
  // def:indint, "All". The term was added to the element's scrutiny, so its atoms have their formulas.
  Formula in(SymbolicElement& element, Term term);
  // `Scrutiny::add`, paid for. Each formula needs such a call first, so no loop over terms and parts runs unchecked.
  void scrutinize(Scrutiny& scrutiny, Term term, Polarity polarity);
  // Pays for so many units, and for what the circuit has grown by.
  void charge(std::size_t units);

 private:
  SymbolicElement unknown_element(const Scrutiny& scrutiny, Sort sort);
  Formula in_hidden(SymbolicElement& element, Term atom);

  Problem& problem_;
  Circuit& circuit_;
  const Outline& outline_;
  std::size_t size_limit_;
  Budget& budget_;
  // Each store has its own term for a variable. The first stands for them all.
  std::map<Variable, Term> variables_;
  std::size_t beside_circuit_ = 0;
  std::size_t charged_ = 0;
};

// One symbolic element while its formulas are made.
struct Position {
  Encoder& encoder;
  Circuit& circuit;
  const Scrutiny& scrutiny;
  std::size_t depth;
  SymbolicElement element;
  std::map<Variable, Formula> tags;

  // A position directly below this one.
  SymbolicElement part(const Scrutiny& of_part, Sort sort = Sort::Type) const {
    return encoder.element(of_part, {sort}, depth - 1);
  }
  Formula tagged(const Variable& variable);
};

}  // namespace roworacle::smt
