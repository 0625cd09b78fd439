// The algorithmic type system (fig:algrules), with the exact operators. It builds a declarative derivation as it goes.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <exception>
#include <memory>

#include "optimized/workspace.h"
#include "reference/syntax/derivation.h"

namespace roworacle::optimized {

struct IllTyped : std::exception {
  explicit IllTyped(TypeError found) : error(std::move(found)) {}
  TypeError error;
};

// The derivations of the `let`s typed so far. They are syntax, kept in each declaration's own store, so they outlive a
// workspace.
class Definitions {
 public:
  DerivationPtr find(const DeclarationPtr& declaration) const;
  void add(const DeclarationPtr& declaration, DerivationPtr derivation);

 private:
  struct Entry {
    std::weak_ptr<const Declaration> declaration;
    DerivationPtr derivation;
  };

  absl::flat_hash_map<const Declaration*, Entry> entries_;
  std::size_t next_sweep_ = 0;
};

// Concludes the inferred type, or `wanted` unless that is null. Throws IllTyped.
DerivationPtr derive(Workspace& workspace, Definitions& definitions, Terms& terms, const Expression& expression,
                     Term wanted);

}  // namespace roworacle::optimized
