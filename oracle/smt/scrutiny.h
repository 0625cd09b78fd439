// The terms that look at one position of an element, and the direction in which each does.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "oracle/smt/outline.h"
#include "reference/syntax/term.h"

namespace roworacle::smt {

// Whether belonging to a term helps an element to be a counterexample, hinders it, or may do either.
enum class Polarity : std::uint8_t { Positive = 1, Negative = 2, Both = 3 };

constexpr Polarity opposite(Polarity polarity) {
  if (polarity == Polarity::Both) return polarity;
  return polarity == Polarity::Positive ? Polarity::Negative : Polarity::Positive;
}

class Scrutiny {
 public:
  // Adds a term and, through its connectives, every term that is about the same position, as far as the outline
  // shows them.
  void add(Term term, Polarity polarity, const Outline& outline);

  // The terms that are no connectives, in order of first occurrence: those that are shown whole, and those of which
  // only the kind is.
  const std::vector<Term>& atoms() const { return atoms_; }
  const std::vector<Term>& opaque() const { return opaque_; }
  Polarity polarity(Term term) const { return polarities_.at(term); }
  // The work that `add` has done.
  std::size_t visits() const { return visits_; }

 private:
  absl::flat_hash_map<Term, Polarity> polarities_;
  std::vector<Term> atoms_;
  std::vector<Term> opaque_;
  std::size_t visits_ = 0;
};

}  // namespace roworacle::smt
