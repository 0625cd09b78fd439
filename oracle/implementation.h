// What stands before the judge: the optimized engine, or somebody else's type checker.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "reference/syntax/budget.h"
#include "reference/syntax/derivation.h"
#include "reference/syntax/proof.h"
#include "reference/syntax/query.h"

namespace roworacle {

// What an implementation says of a query. None of it is believed until the judge has checked it.
struct Claim {
  // Without one, `detail` says why there is none.
  std::optional<Answer> answer;
  // May come with a false relation.
  ElementPtr witness;
  std::string detail;

  // With an operator: the implementation says `undefined` where the exact result is empty, and is held to that.
  bool empty_is_undefined = false;

  // May come with a true `solvable`.
  std::optional<Substitution> solution;

  // From the optimized engine alone. With a `tally`: whether every solution is an instance of one that it gives. With
  // `solvable`: whether there is certainly none.
  // Another implementation's empty list says that there is no solution, and its other lists say no more than they hold.
  std::optional<bool> complete;
  // With solutions, as a hint: for variables that they introduce, the variable of the query that each stands for.
  // Any solution s that a returned one covers is then that one, followed by these bindings, followed by s.
  Substitution origins;

  // With the type of `typeof` or a true `typed`: it concludes that type, or the one that was asked for.
  DerivationPtr derivation;
  // With `illtyped` or a false `typed`.
  std::optional<TypeError> type_error;

  // The query and the answer in the implementation's own syntax, for a report.
  std::string native;
  std::string native_answer;
};

class Implementation {
 public:
  Implementation() = default;
  Implementation(const Implementation&) = delete;
  Implementation& operator=(const Implementation&) = delete;
  virtual ~Implementation() = default;

  virtual std::string name() const = 0;
  // Only then is it to blame for the optimized engine's lemmas, whatever its name.
  virtual bool is_optimized_engine() const { return false; }
  // The terms of the claim go into the query's store. May throw OutOfBudget.
  virtual Claim answer(const Query& query, Budget& budget) = 0;
};

// A fresh optimized engine.
std::unique_ptr<Implementation> make_optimized_implementation();

// Where the lemmas of Z3's induction come from. See optimized::Engine::prove.
using Prover = std::function<std::optional<proof::Proof>(const Inclusion&, Terms&, Budget&)>;

// With a fresh engine, so that neither a proof nor its cost depends on earlier queries.
std::optional<proof::Proof> prove_with_optimized_engine(const Inclusion& inclusion, Terms& terms, Budget& budget);

}  // namespace roworacle
