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

enum class RelationName : std::uint8_t { Disjoint, Assignable, Compatible };

// `disjoint(s, t)` and its like, between two terms of one kind.
struct NamedRelation {
  RelationName name;
  Term left;
  Term right;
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

// The function's arity is the number of arguments.
struct Apply {
  Term function;
  std::vector<Term> arguments;
};

// An index counts from 0.
struct Fetch {
  Term tuple;
  std::size_t index;
};

struct Insert {
  Term tuple;
  std::size_t index;
  Term value;
};

struct Remove {
  Term tuple;
  std::size_t index;
};

struct HeadOf {
  Term cell;
};

struct TailOf {
  Term cell;
};

struct Put {
  Term record;
  Label label;
  Term value;
};

struct Lookup {
  Term record;
  KeyDomain domain;
};

// The term has any kind.
struct Simplify {
  Term term;
};

enum class BoundSide : std::uint8_t { Lower, Upper };

// `lower(t)` or `upper(t)`. The term has any kind.
struct BoundOf {
  Term term;
  BoundSide side;
};

// The queries whose answer is a term.
using Operation = std::variant<Subst, Select, Delete, Extend, Domain, Apply, Fetch, Insert, Remove, HeadOf, TailOf, Put,
                               Lookup, Simplify, BoundOf>;

struct Tally {
  std::vector<Relation> constraints;
  std::vector<Variable> fixed;
};

// Whether the problem has a solution.
struct Solvable {
  Tally problem;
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
  using Form =
      std::variant<Relation, Emptiness, Membership, Operation, Tally, TypeOf, Typed, Eval, Solvable, NamedRelation>;

  Form form;
  // Owns the query's terms, and those of its answers.
  std::shared_ptr<Terms> terms;

  template <typename Case>
  const Case* as() const {
    return std::get_if<Case>(&form);
  }
};

// The problem of a `tally` or a `solvable`, or null.
inline const Tally* problem_of(const Query& query) {
  return query.as<Solvable>() != nullptr ? &query.as<Solvable>()->problem : query.as<Tally>();
}

// An operator outside its domain, an expression without a type, an evaluation that cannot go on.
enum class Failure : std::uint8_t { Undefined, IllTyped, Stuck };
enum class Solvability : std::uint8_t { Unsolvable, Solvable };
using Solutions = std::vector<Substitution>;

// An ExpressionPtr here is a value of the calculus.
using Answer = std::variant<bool, Term, Failure, Solutions, ExpressionPtr>;
using Expectation = std::variant<bool, Term, Failure, Solvability, ExpressionPtr>;

// Whether `dynamic` has a meaning in a query of this form. No other query that reaches an engine has it.
bool admits_dynamic(const Query::Form& form);

// The terms that a query writes, in order: its operands, and its annotations outside declarations.
std::vector<Term> terms_of(const Query& query);

// The same query on as many other terms.
Query with_terms(const Query& query, const std::vector<Term>& replacements);

}  // namespace roworacle
