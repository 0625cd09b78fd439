// From diagrams back to syntax that a person wants to read: no empty member, no redundant clause, padded rows, and a
// recursion that closes as soon as it meets an equivalent type.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "optimized/operators/substitution.h"
#include "optimized/simplifier/shapes.h"
#include "optimized/workspace.h"
#include "reference/syntax/query.h"

namespace roworacle::optimized {

class Simplifier {
 public:
  Simplifier(Workspace& workspace, Terms& terms);

  // For a result that has nothing to do with the earlier ones, and deserves as much polish.
  Simplifier& renewed() {
    covers_.renew_allowance();
    return *this;
  }

  // Of a type or a field-type.
  Term term_of(Type type);
  Term row_of(Type row, const LabelIds& lacked);
  Substitution substitution_of(const Assignments& assignments);

 private:
  // A type whose term is being built, and the recursion that stands for it once something below has met it again.
  struct Ancestor {
    Type type;
    Term recursion = nullptr;
  };

  bool needs_field_syntax(Type type);
  Ancestor* equivalent_ancestor(Type type);
  Term recursion_for(Ancestor& ancestor);
  Term below_constructor(Type type);
  Term build(Type type);
  Term cube_term(const Cube& cube);
  Term leaf_term(Type leaf);
  // Of a field-type without `absent`.
  Term values_term(Type field);
  Tail tail_of(Type unlisted);
  void add_functions(Edge functions, std::size_t arity, std::vector<Term>& members);
  void add_tuples(Edge tuples, std::vector<Term>& members);
  void add_lengths(const RecordAtom& atom, std::vector<Term>& members);
  void add_cells(Edge conses, std::vector<Term>& members);
  Term cell_term(const RecordAtom& atom);
  // These make a row that lacks `lacked`, or a record when that is null.
  Term shape_term(const Shape& shape, const LabelIds* lacked);
  Term atom_term(const RecordAtom& atom, const LabelIds* lacked, Level tail = kLeaf);
  Term combination(std::vector<Term> kept, std::vector<Term> removed);

  Workspace& workspace_;
  Store& store_;
  Terms& terms_;
  Covers covers_;
  absl::flat_hash_map<Type, Term> built_;
  std::vector<Ancestor> ancestors_;
  absl::flat_hash_map<Type, std::size_t> ancestor_places_;
  // So many ancestors lie above a constructor, and may be referred to.
  std::size_t guarded_ = 0;
};

}  // namespace roworacle::optimized
