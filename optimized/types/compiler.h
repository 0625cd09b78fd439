// From syntax to diagrams.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <utility>
#include <vector>

#include "optimized/types/store.h"
#include "reference/syntax/term.h"

namespace roworacle::optimized {

// Remembers terms by address, so it lives no longer than their store.
class Compiler {
 public:
  explicit Compiler(Store& store) : store_(store) {}

  // A combination of `none` alone fits every kind, so the sort is the caller's to say.
  Type compile(Term term, Sort sort = Sort::Type);
  Level variable(const Variable& variable, const Labels& lacked = {});

 private:
  Type type_of(Term term);
  Type translate(Term term);
  Type intersection_of(const std::vector<Term>& members, bool complemented);
  Type record_of(const Row& row);
  Link link_to(Term term);
  void give_private_atoms(absl::Span<Type> members);

  Store& store_;
  absl::flat_hash_map<Term, Type> types_;
  absl::flat_hash_map<Term, Link> promises_;
  std::vector<std::pair<Term, Link>> unfulfilled_;
};

}  // namespace roworacle::optimized
