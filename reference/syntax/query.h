// What can be asked, and the forms that an answer takes.
#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "reference/syntax/element.h"
#include "reference/syntax/expression.h"
#include "reference/syntax/term.h"

namespace roworacle {

enum class Comparison : std::uint8_t { Subtype, Supertype, Equivalent };

// def:subtyping, between two terms of one kind.
struct Relation {
  Term left;
  Comparison comparison;
  Term right;
};

struct Emptiness {
  Term term;
};

struct Membership {
  ElementPtr element;
  Term term;
};

// The term has the kind of the variable.
struct Binding {
  Variable variable;
  Term term;
};
// Each variable is bound once, and all bindings apply at once (sec:rowsub).
using Substitution = std::vector<Binding>;

struct Subst {
  Term term;
  Substitution bindings;
};

struct Select {
  Term record;
  Label label;
};

struct Delete {
  Term record;
  Label label;
};

struct Extend {
  Term record;
  Label label;
  Term value;
};

struct Domain {
  Term function;
};

struct Apply {
  Term function;
  Term argument;
};

// The queries whose answer is a term.
using Operation = std::variant<Subst, Select, Delete, Extend, Domain, Apply>;

struct Tally {
  std::vector<Relation> constraints;
  std::vector<Variable> fixed;
};

struct TypeOf {
  ExpressionPtr expression;
};

struct Typed {
  ExpressionPtr expression;
  Term type;
};

struct Eval {
  ExpressionPtr expression;
};

struct Query {
  using Form = std::variant<Relation, Emptiness, Membership, Operation, Tally, TypeOf, Typed, Eval>;

  Form form;
  // Owns the query's terms, and those of its answers.
  std::shared_ptr<Terms> terms;

  template <typename Case>
  const Case* as() const {
    return std::get_if<Case>(&form);
  }
};

// An operator outside its domain, an expression without a type, an evaluation that cannot go on.
enum class Failure : std::uint8_t { Undefined, IllTyped, Stuck };
enum class Solvability : std::uint8_t { Unsolvable, Solvable };
using Solutions = std::vector<Substitution>;

// An ExpressionPtr here is a value of the calculus.
using Answer = std::variant<bool, Term, Failure, Solutions, ExpressionPtr>;
using Expectation = std::variant<bool, Term, Failure, Solvability, ExpressionPtr>;

// The terms that a query writes, in order: its operands, and its annotations outside declarations.
std::vector<Term> terms_of(const Query& query);

// The same query on as many other terms.
Query with_terms(const Query& query, const std::vector<Term>& replacements);

}  // namespace roworacle
