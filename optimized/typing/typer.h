// The algorithmic type system (fig:algrules), with the exact operators. It builds a declarative derivation as it goes.
//
// An application or a record operation first takes the fewest instances that give it a type. If a premise then fails
// and a smaller type might meet it, its operands are typed again with more.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <exception>
#include <memory>
#include <utility>

#include "optimized/workspace.h"
#include "reference/syntax/derivation.h"

namespace roworacle::optimized {

struct IllTyped : std::exception {
  explicit IllTyped(TypeError found) : error(std::move(found)) {}
  TypeError error;
  // More copies have been tried where it arose.
  bool is_final = false;
};

// The derivations of the `let`s typed so far, by the least number of copies that they take. They are syntax, kept in
// each declaration's own store, so they outlive a workspace.
class Definitions {
 public:
  DerivationPtr find(const DeclarationPtr& declaration, std::size_t least_copies) const;
  void add(const DeclarationPtr& declaration, std::size_t least_copies, DerivationPtr derivation);

 private:
  struct Entry {
    std::weak_ptr<const Declaration> declaration;
    DerivationPtr derivation;
  };

  absl::flat_hash_map<std::pair<const Declaration*, std::size_t>, Entry> entries_;
  std::size_t next_sweep_ = 0;
};

// Concludes the inferred type, or `wanted` unless that is null. Throws IllTyped.
DerivationPtr derive(Workspace& workspace, Definitions& definitions, Terms& terms, const Expression& expression,
                     Term wanted);

}  // namespace roworacle::optimized
