// Walking and rebuilding the graph of a term, whatever its forms mean.
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "reference/syntax/term.h"

namespace roworacle {

// A table with room for so many nodes from the start seldom grows on a generated query.
inline constexpr std::size_t kNodesOfASmallTerm = 56;

using Operands = absl::InlinedVector<Term, 8>;

// The terms directly below one, in written order. That of a Recursion is its body.
Operands operands(Term term);

// What an operand is to the term above it.
struct Role {
  enum class Place : std::uint8_t {
    // It looks at the same element, as the operand of a connective or the body of a Recursion does.
    Same,
    // It looks at a part of the element, so it guards a cycle. It must be a type, or may be a field-type.
    Type,
    Field,
  };
  Place place = Place::Same;
  // The term shrinks when the operand grows.
  bool contravariant = false;
};
using Roles = absl::InlinedVector<Role, 8>;

// One for each of `operands(term)`.
Roles roles(Term term);

// Whether its operands look at parts of the element. That holds for `{}` and `()` too, which have none.
bool is_constructor(Term term);

// The same form on as many other operands, or a union, an intersection or a difference on two or more. Not for a
// Recursion.
Term with_operands(Terms& terms, Term term, std::span<const Term> replacements);

// Each node that the roots reach, once, in order of first occurrence.
std::vector<Term> subterms(std::span<const Term> roots);
// The same, looking only below the nodes that it `enters`.
std::vector<Term> subterms(std::span<const Term> roots, absl::FunctionRef<bool(Term)> enters);

// Whether `dynamic` occurs in one of them. It walks only their recursive parts.
bool is_gradual(std::span<const Term> roots);

// def:vars, with the variables in the fields of rows too, and the kind of each.
using VariableKinds = std::map<Variable, Kind>;
VariableKinds variables_of(std::span<const Term> roots);

// Rebuilds a term from its leaves up, keeping its cycles and its sharing. `step` sees each node but the Recursions
// once: as it was, and on its rewritten operands. It returns what takes the node's place. A Recursion below
// `rebuilt` may have no body yet.
Term rewrite(Terms& terms, Term root, absl::FunctionRef<Term(Term original, Term rebuilt)> step);

}  // namespace roworacle
