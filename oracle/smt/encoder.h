// What the clauses of the constructors share while a problem is encoded.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstddef>
#include <map>

#include "oracle/smt/encoding.h"
#include "oracle/smt/scrutiny.h"

namespace roworacle::smt {

// Most positions have only a few terms of one kind, and there are many positions.
using FewTerms = absl::InlinedVector<Term, 16>;

class Encoder {
 public:
  Encoder(Problem& problem, std::size_t size_limit, Budget& budget)
      : problem_(problem), circuit_(problem.circuit), size_limit_(size_limit), budget_(budget) {}

  // An element of the kind, with its membership in all that scrutinizes it.
  SymbolicElement element(const Scrutiny& scrutiny, const Kind& kind, std::size_t depth);
  // def:indint, "All". The term was added to the element's scrutiny, so its atoms have their formulas.
  Formula in(SymbolicElement& element, Term term);
  // `Scrutiny::add`, paid for. Each formula needs such a call first, so no loop over terms and parts runs unchecked.
  void scrutinize(Scrutiny& scrutiny, Term term, Polarity polarity);

 private:
  void charge(std::size_t units);

  Problem& problem_;
  Circuit& circuit_;
  std::size_t size_limit_;
  Budget& budget_;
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
