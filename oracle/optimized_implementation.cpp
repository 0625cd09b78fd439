// The optimized engine, as one implementation among others before the judge.
#include "optimized/engine.h"
#include "oracle/implementation.h"
#include "oracle/verdict.h"
#include "reference/syntax/match.h"

namespace roworacle {
namespace {

Claim claim_of(const optimized::Decided& decided) { return {.answer = decided.holds, .witness = decided.witness}; }

Claim claim_of(const optimized::Typing& typing) {
  return match(
      typing, [](const DerivationPtr& derivation) { return Claim{.derivation = derivation}; },
      [](const TypeError& error) { return Claim{.type_error = error}; });
}

class OptimizedImplementation final : public Implementation {
 public:
  std::string name() const override { return std::string(kOptimizedEngine); }
  bool is_optimized_engine() const override { return true; }

  Claim answer(const Query& query, Budget& budget) override {
    Terms& terms = *query.terms;
    return match(
        query.form,
        [&](const Is<Relation, NamedRelation> auto& relation) { return claim_of(engine_.decide(relation, budget)); },
        [&](const Emptiness& emptiness) {
          return claim_of(engine_.decide(Relation{emptiness.term, Comparison::Subtype, terms.none()}, budget));
        },
        [&](const Membership& membership) {
          return Claim{.answer = engine_.contains(*membership.element, membership.term, budget)};
        },
        [&](const Operation& operation) {
          const std::optional<Term> result = engine_.operate(operation, terms, budget);
          return Claim{.answer = result ? Answer(*result) : Answer(Failure::Undefined)};
        },
        [&](const Tally& problem) {
          optimized::Tallied tallied = engine_.tally(problem, terms, budget);
          return Claim{.answer = std::move(tallied.solutions),
                       .complete = tallied.complete,
                       .origins = std::move(tallied.origins)};
        },
        [&](const Solvable& solvable) {
          optimized::Tallied tallied = engine_.first_solution(solvable.problem, terms, budget);
          if (tallied.solutions.empty()) return Claim{.answer = false, .complete = tallied.complete};
          return Claim{.answer = true, .solution = std::move(tallied.solutions.front()), .complete = false};
        },
        [&](const TypeOf& type_of) {
          Claim claim = claim_of(engine_.type_check(*type_of.expression, nullptr, terms, budget));
          claim.answer = claim.derivation ? Answer(claim.derivation->type) : Answer(Failure::IllTyped);
          return claim;
        },
        [&](const Typed& typed) {
          Claim claim = claim_of(engine_.type_check(*typed.expression, typed.type, terms, budget));
          claim.answer = claim.derivation != nullptr;
          return claim;
        },
        [&](const Eval&) { return Claim{.detail = "only the reference evaluates programs"}; });
  }

 private:
  optimized::Engine engine_;
};

}  // namespace

std::unique_ptr<Implementation> make_optimized_implementation() { return std::make_unique<OptimizedImplementation>(); }

std::optional<proof::Proof> prove_with_optimized_engine(const Inclusion& inclusion, Terms& terms, Budget& budget) {
  return optimized::Engine().prove(inclusion, terms, budget);
}

}  // namespace roworacle
