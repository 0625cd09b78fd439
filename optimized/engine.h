// The fast implementation. It is trusted with nothing: what it says comes with evidence for others to check.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "reference/syntax/budget.h"
#include "reference/syntax/derivation.h"
#include "reference/syntax/proof.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle::optimized {

struct Workspace;
class Definitions;

struct Tallied {
  Solutions solutions;
  // Every solution is an instance of one of these. So when there is none, there is certainly none.
  bool complete = true;
  // For the variables that the solutions introduce: the variable of the problem that each is the remainder of.
  Substitution origins;
};

struct Decided {
  bool holds;
  // Only where it does not hold. A `compatible` that fails for lack of a common element has none.
  ElementPtr witness;
};

using Typing = std::variant<DerivationPtr, TypeError>;

// Keeps its types and its caches from one query to the next. Every query may throw OutOfBudget, after which the engine
// is still fit for use. The terms of an answer go into `terms`.
class Engine {
 public:
  Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  ~Engine();

  // Found or Exhausted. The terms of these two have no `dynamic`.
  Search find_counterexample(const Inclusion& inclusion, Budget& budget);
  bool contains(const Element& element, Term term, Budget& budget);
  // What the engine finds empty on the way to a static inclusion, as lemmas with their proofs. Nothing when the
  // inclusion is false. It must be one over all elements (proof.h). The further terms of the proof go into `terms`.
  std::optional<proof::Proof> prove(const Inclusion& inclusion, Terms& terms, Budget& budget);

  // The terms of these three may be gradual, where the language allows it.
  Decided decide(const Relation& relation, Budget& budget);
  Decided decide(const NamedRelation& relation, Budget& budget);
  // Nothing where the operator is undefined.
  std::optional<Term> operate(const Operation& operation, Terms& terms, Budget& budget);

  Tallied tally(const Tally& problem, Terms& terms, Budget& budget) { return solve(problem, false, terms, budget); }
  // With at most one solution. If there is one, `complete` says nothing.
  Tallied first_solution(const Tally& problem, Terms& terms, Budget& budget) {
    return solve(problem, true, terms, budget);
  }

  // The derivation concludes the inferred type, or `wanted` unless that is null.
  Typing type_check(const Expression& expression, Term wanted, Terms& terms, Budget& budget);

 private:
  // Whether the next query keeps the tables.
  bool is_warm() const;
  Workspace& begin_query(Budget& budget);
  Tallied solve(const Tally& problem, bool one_is_enough, Terms& terms, Budget& budget);

  std::unique_ptr<Workspace> workspace_;
  std::unique_ptr<Definitions> definitions_;
};

}  // namespace roworacle::optimized
