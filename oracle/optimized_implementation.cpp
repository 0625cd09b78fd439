// The optimized engine, as one implementation among others before the judge.
#include <initializer_list>

#include "optimized/engine.h"
#include "oracle/implementation.h"
#include "reference/syntax/match.h"

namespace roworacle {
namespace {

class OptimizedImplementation final : public Implementation {
 public:
  std::string name() const override { return "optimized"; }

  Claim answer(const Query& query, Budget& budget) override {
    Terms& terms = *query.terms;
    return match(
        query.form,
        [&](const Relation& relation) {
          const Inclusion forward{relation.left, relation.right};
          const Inclusion backward{relation.right, relation.left};
          if (relation.comparison == Comparison::Equivalent) return all_hold({forward, backward}, budget);
          return all_hold({relation.comparison == Comparison::Subtype ? forward : backward}, budget);
        },
        [&](const Emptiness& emptiness) { return all_hold({{emptiness.term, terms.none()}}, budget); },
        [&](const Membership& membership) {
          return Claim{.answer = engine_.contains(*membership.element, membership.term, budget)};
        },
        [&](const auto&) { return Claim{.detail = "it does not handle this kind of query"}; });
  }

 private:
  Claim all_hold(std::initializer_list<Inclusion> inclusions, Budget& budget) {
    for (const Inclusion& inclusion : inclusions) {
      if (ElementPtr witness = engine_.find_counterexample(inclusion, budget).witness) {
        return {.answer = false, .witness = std::move(witness)};
      }
    }
    return {.answer = true};
  }

  optimized::Engine engine_;
};

}  // namespace

std::unique_ptr<Implementation> make_optimized_implementation() { return std::make_unique<OptimizedImplementation>(); }

}  // namespace roworacle
