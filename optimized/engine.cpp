#include "optimized/engine.h"

#include <algorithm>
#include <array>

#include "optimized/operators/operations.h"
#include "optimized/proofs/prover.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/specimens/contains.h"
#include "optimized/specimens/witness.h"
#include "optimized/tallying/tallying.h"
#include "optimized/types/compiler.h"
#include "optimized/typing/typer.h"

namespace roworacle::optimized {
namespace {

// Tables that outgrow the processor's caches cost more than they save, so a query then starts from empty ones.
constexpr std::size_t kMostBytesKept = std::size_t{256} << 10;
constexpr std::uint64_t kStepsWhileWarm = 1'000'000;

// The types that the constraints want empty.
std::vector<Type> excesses_of(Store& store, Compiler& compiler, const std::vector<Relation>& constraints) {
  std::vector<Type> excesses;
  for (const Relation& relation : constraints) {
    const Sort sort = std::max(relation.left->sort, relation.right->sort);
    const Type left = compiler.compile(relation.left, sort);
    const Type right = compiler.compile(relation.right, sort);
    if (relation.comparison != Comparison::Supertype) excesses.push_back(store.minus(left, right));
    if (relation.comparison != Comparison::Subtype) excesses.push_back(store.minus(right, left));
  }
  return excesses;
}

Tallied solve_problem(Workspace& workspace, const Tally& problem, Wanted wanted, Terms& terms) {
  Store& store = workspace.store;
  Compiler compiler(store, terms_of({problem}));
  const std::vector<Type> constraints = excesses_of(store, compiler, problem.constraints);

  FreshNames names(store);
  Levels fixed;
  for (const Variable& variable : problem.fixed) names.avoid(variable.name);
  for (const Level variable : compiler.variables()) {
    const VariableInfo& info = store.info(variable);
    names.avoid(info.name);
    store.meter().spend(problem.fixed.size() / 4);
    if (std::ranges::any_of(problem.fixed, [&](const Variable& name) { return info.is(name); })) {
      fixed.push_back(variable);
    }
  }
  Unknowns unknowns(workspace, fixed, names);
  const Unifiers unifiers = make_empty(unknowns, constraints, wanted);

  Simplifier simplifier(workspace, terms);
  Tallied tallied{.complete = unifiers.complete, .origins = simplifier.substitution_of(unknowns.origins())};
  for (const Assignments& unifier : unifiers.found) {
    Assignments shown;
    for (const Level variable : compiler.variables()) {
      store.meter().spend(unifier.size() / 16);
      const auto bound = std::ranges::find(unifier, variable, &Assignment::variable);
      if (bound != unifier.end()) shown.push_back(*bound);
    }
    tallied.solutions.push_back(simplifier.substitution_of(shown));
  }
  return tallied;
}

}  // namespace

Engine::Engine() : definitions_(std::make_unique<Definitions>()) {}
Engine::~Engine() = default;

bool Engine::is_warm() const { return workspace_ && workspace_->meter.retained() <= kMostBytesKept; }

Workspace& Engine::begin_query(Budget& budget) {
  if (!is_warm()) {
    workspace_.reset();
    workspace_ = std::make_unique<Workspace>();
  }
  workspace_->meter.charge_to(budget);
  workspace_->emptiness.begin_query();
  return *workspace_;
}

Search Engine::find_counterexample(const Inclusion& inclusion, Budget& budget) {
  Workspace& workspace = begin_query(budget);
  Compiler compiler(workspace.store, std::array{inclusion.left, inclusion.right}, Junctions::Allowed);
  const Sort sort = std::max(inclusion.left->sort, inclusion.right->sort);
  const Type left = compiler.compile(inclusion.left, sort);
  const Type right = compiler.compile(inclusion.right, sort);
  const Type excess = workspace.store.minus(left, right);
  ElementPtr witness = find_element(workspace, excess);
  const Search::Outcome outcome = witness ? Search::Outcome::Found : Search::Outcome::Exhausted;
  return {outcome, std::move(witness), {}};
}

std::optional<proof::Proof> Engine::prove(const Inclusion& inclusion, Terms& terms, Budget& budget) {
  Workspace& workspace = begin_query(budget);
  Compiler compiler(workspace.store, std::array{inclusion.left, inclusion.right}, Junctions::Allowed);
  const Type left = compiler.compile(inclusion.left);
  const Type right = compiler.compile(inclusion.right);
  if (workspace.emptiness.inhabited(workspace.store.minus(left, right))) return std::nullopt;
  return proofs::prove(workspace.emptiness, compiler, inclusion, terms);
}

bool Engine::contains(const Element& element, Term term, Budget& budget) {
  Workspace& workspace = begin_query(budget);
  Compiler compiler(workspace.store, {}, Junctions::Allowed);
  const Type type = compiler.compile(term);
  return optimized::contains(workspace.store, workspace.emptiness.specimens(), type, compiler.variables(), element);
}

std::optional<Term> Engine::operate(const Operation& operation, Terms& terms, Budget& budget) {
  return result_of(begin_query(budget), operation, terms);
}

// Earlier queries fix the order of the variables and atoms that they share with this one, and the size of a diagram
// depends on it. So a problem that takes long starts again from empty tables.
Tallied Engine::solve(const Tally& problem, bool one_is_enough, Terms& terms, Budget& budget) {
  const Wanted wanted = one_is_enough ? Wanted::One : Wanted::All;
  if (is_warm()) {
    Workspace& warm = begin_query(budget);
    Tallied tallied;
    if (warm.emptiness.attempt(kStepsWhileWarm, [&] { tallied = solve_problem(warm, problem, wanted, terms); }))
      return tallied;
    workspace_.reset();
  }
  return solve_problem(begin_query(budget), problem, wanted, terms);
}

Typing Engine::type_check(const Expression& expression, Term wanted, Terms& terms, Budget& budget) {
  try {
    return derive(begin_query(budget), *definitions_, terms, expression, wanted);
  } catch (const IllTyped& failure) {
    return failure.error;
  }
}

}  // namespace roworacle::optimized
