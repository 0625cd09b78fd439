// The numbered terms of one certificate.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle::certificates {

class TermTable {
 public:
  // The term is static. A Recursion has the number of its body, and `any` has 1. A variable has one number,
  // whichever stores its terms are from.
  std::size_t number_of(Term term);

  // A line for each term that has a number, and for each that those lead to.
  void write(std::string& out);

 private:
  // 0 if it has none yet.
  std::size_t known_number(Term term) const;
  void put_form(std::string& out, Term term);
  void put_row(std::string& out, const Row& row);
  void put_tail(std::string& out, const Tail& tail);

  // From number 2 on. Invariant: a connective comes after its operands.
  std::vector<Term> terms_;
  absl::flat_hash_map<Term, std::size_t> numbers_;
  std::map<Variable, std::size_t> variables_;
};

}  // namespace roworacle::certificates
