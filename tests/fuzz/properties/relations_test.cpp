#include <algorithm>
#include <string>
#include <vector>

#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/renaming.h"
#include "fuzz/generators/rewriting/slip.h"
#include "fuzz/shrinker/shrinker.h"
#include "oracle/judge.h"
#include "reference/enumeration/pruned.h"
#include "reference/enumeration/unpruned.h"
#include "reference/syntax/traversal.h"
#include "tests/fuzz/properties/property.h"

namespace roworacle::fuzz {
namespace {

const Scope kInclusions{.features = kStaticFeatures, .queries = {QueryKind::Relation}, .subtyping_only = true};
constexpr Panel kAllEngines{.implementation_steps = 2'000'000, .reference_steps = 300'000, .smt_steps = 300'000};

bool holds(optimized::Engine& engine, const Query& query) {
  return included(engine, query.as<Relation>()->left, query.as<Relation>()->right);
}

bool holds(const Query& query) {
  optimized::Engine engine;
  return holds(engine, query);
}

RC_GTEST_PROP(Relations, TheEnginesAgree, ()) {
  static Judge judge;
  const Case drawn = *cases({.queries = {QueryKind::Relation, QueryKind::Member}});
  const Verdict verdict = judge.decide(drawn.query, kAllEngines);
  RC_LOG() << verdict.explanation;
  RC_PRE(verdict.status != Status::Unknown);
  RC_ASSERT(verdict.status == Status::Ok);
}

RC_GTEST_PROP(Relations, TermsFormABooleanAlgebra, ()) {
  const Sample sample = *samples([](Workbench& bench, Term term, const Kind& kind) {
    return std::vector{term, draw_slip(bench, term, kind), draw_term(bench, kind, 4)};
  });
  Terms& terms = *sample.store;
  const Term a = sample.terms[0];
  const Term b = sample.terms[1];
  const Term c = sample.terms[2];
  const auto either = [&](Term left, Term right) { return terms.union_of({left, right}); };
  const auto both = [&](Term left, Term right) { return terms.intersection_of({left, right}); };
  const auto negation = [&](Term term) { return terms.difference(terms.top(sample.kind), term); };
  RC_ASSERT(equivalent(either(a, b), either(b, a)));
  RC_ASSERT(equivalent(both(both(a, b), c), both(c, both(b, a))));
  RC_ASSERT(equivalent(both(a, either(b, c)), either(both(a, b), both(a, c))));
  RC_ASSERT(equivalent(either(a, both(b, c)), both(either(a, b), either(a, c))));
  RC_ASSERT(equivalent(either(a, both(a, b)), a));
  RC_ASSERT(equivalent(negation(either(a, b)), both(negation(a), negation(b))));
  RC_ASSERT(equivalent(either(a, negation(a)), terms.top(sample.kind)));
  RC_ASSERT(included(a, b) == included(negation(b), negation(a)));
}

RC_GTEST_PROP(Relations, SubtypingIsTransitive, ()) {
  const Sample sample = *samples([](Workbench& bench, Term term, const Kind& kind) {
    const auto next = [&](Term old) {
      return draw_equivalent(bench, bench.chance(50) ? draw_slip(bench, old, kind) : draw_supertype(bench, old, kind),
                             kind, 1);
    };
    const Term middle = next(term);
    return std::vector{term, middle, next(middle)};
  });
  RC_PRE(included(sample.terms[0], sample.terms[1]) && included(sample.terms[1], sample.terms[2]));
  RC_ASSERT(included(sample.terms[0], sample.terms[2]));
}

RC_GTEST_PROP(Relations, RenamingChangesNothing, ()) {
  const Case drawn = *cases(kInclusions);
  const std::vector<Name> names = mentions_of(drawn.query).names;
  Renaming renaming;
  // The first letter decides the order of the new names, and the rest keeps them apart.
  for (const Name& name : names) renaming.names[name] = *rc::gen::elementOf(std::string("Aaz_ 0")) + name.text;
  RC_ASSERT(holds(rename(drawn.query, renaming)) == holds(drawn.query));
}

// The earlier questions are about parts of the same terms, so they leave in the cache just what the later ones look up.
RC_GTEST_PROP(Relations, AWarmCacheAnswersAsAColdOne, ()) {
  const Case drawn = *cases(kInclusions);
  optimized::Engine warm;
  const bool first = holds(warm, drawn.query);
  std::vector<Term> parts = subterms(terms_of(drawn.query));
  parts.resize(std::min<std::size_t>(parts.size(), 12));
  const Term none = drawn.query.terms->none();
  for (const Term part : parts) RC_ASSERT(included(warm, part, none) == included(part, none));
  RC_ASSERT(holds(warm, drawn.query) == first);

  static optimized::Engine long_lived;
  RC_ASSERT(holds(long_lived, drawn.query) == first);
}

RC_GTEST_PROP(Relations, PrunedAndUnprunedEnumerationAgree, ()) {
  const Sample sample = *samples([](Workbench& bench, Term, const Kind& kind) {
    const Term term = draw_term(bench, kind, bench.between(2, 3));
    return std::vector{term, draw_slip(bench, term, kind)};
  });
  const Inclusion inclusion{sample.terms[0], sample.terms[1]};
  Budget for_pruned(1'000'000);
  Budget for_unpruned(30'000);
  const Search unpruned = reference::find_counterexample_within(inclusion, {.depth = 1, .pairs = 1}, for_unpruned);
  RC_PRE(unpruned.outcome == Search::Outcome::Found);
  RC_ASSERT(reference::find_counterexample(inclusion, for_pruned).outcome == Search::Outcome::Found);
}

// It takes every open record for a closed one.
class BlindToTails final : public Implementation {
 public:
  std::string name() const override { return "blind"; }
  Claim answer(const Query& query, Budget& budget) override {
    std::vector<Term> roots = terms_of(query);
    for (Term& root : roots) {
      root = rewrite(*query.terms, root, [&](Term, Term term) {
        return term->is<Record>() && row_of(term)->tail == Tail::open()
                   ? query.terms->record(row_of(term)->fields, Tail::closed(), row_of(term)->domains)
                   : term;
      });
    }
    return {.answer = engine_->answer(with_terms(query, roots), budget).answer};
  }

 private:
  std::unique_ptr<Implementation> engine_ = make_optimized_implementation();
};

TEST(Relations, AWrongEngineIsCaughtAndItsCaseIsShrunk) {
  Judge judge(std::make_unique<BlindToTails>());
  const Panel panel{.smt = false, .implementation_steps = 200'000, .reference_steps = 200'000};
  const auto fails = [&](const Query& query) { return judge.decide(query, panel).status == Status::Disagreement; };
  rc::Random random;
  rc::Shrinkable<Case> drawn = cases(kInclusions)(random.split());
  for (int tries = 0; tries < 200 && !fails(drawn.value().query); ++tries) drawn = cases(kInclusions)(random.split());
  const Query found = drawn.value().query;
  ASSERT_TRUE(fails(found));
  EXPECT_LE(node_count(shrink(found, kInclusions, fails)), 6U) << print(found);

  const Case by_rapidcheck =
      rc::shrinkable::findLocalMin(drawn, [&](const Case& one) { return fails(one.query); }).first;
  EXPECT_LT(node_count(by_rapidcheck.query), node_count(found)) << print(by_rapidcheck.query);
}

}  // namespace
}  // namespace roworacle::fuzz
