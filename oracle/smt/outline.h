// The part of def:indint that one problem spells out. Membership in a term that it hides is an unknown of its own, and
// so is that in the hidden members of a connective, all together.
//
// Any outline is sound: a real element gives each of these unknowns a value. A poor one only leaves more to be `sat`.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle::smt {

class Outline {
 public:
  enum class Detail : std::uint8_t {
    Hidden,
    // Only that an element of the term is a record, a tuple, a cell, or a function of its arity.
    Kind,
    Whole,
  };

  // It hides nothing. Any other starts with only variables and `t?` shown.
  static Outline full();
  bool is_full() const { return is_full_; }

  // These ignore a null term, and an operand that the term does not have.
  void show(Term term);
  // A term without parts is shown whole.
  void show_kind(Term term);
  void show_operand(Term connective, std::size_t index);

  Detail detail(Term term) const;
  // Those that it shows of the members of a union or an intersection, or of the removed terms of a difference. Each
  // may be there more than once.
  std::span<const Term> among(Term connective, const std::vector<Term>& members) const;
  bool hides_some_of(Term connective) const { return detail(connective) != Detail::Whole; }

 private:
  struct Shown {
    Detail detail = Detail::Hidden;
    std::vector<Term> members;
  };

  bool is_full_ = false;
  absl::flat_hash_map<Term, Shown> shown_;
};

}  // namespace roworacle::smt
