// An accepted program is never stuck, and its result belongs to its type. The tests of weakened rules show that the
// generated programs would expose a checker of which that is false.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <memory>
#include <string>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/rapidcheck/adapter.h"
#include "fuzz/shrinker/shrinker.h"
#include "oracle/judge.h"
#include "reference/syntax/printer.h"
#include "tests/fuzz/programs/programs.h"

// It needs GoogleTest's header before it.
#include <rapidcheck/gtest.h>

namespace roworacle::fuzz {
namespace {

[[maybe_unused]] const int kProgramsSeeded = setenv("RC_PARAMS", "seed=1 max_success=300", /*replace=*/0);

constexpr Panel kSoundnessPanel = {.smt = false, .implementation_steps = kTypingSteps, .reference_steps = 1'000'000};

RC_GTEST_PROP(Soundness, HoldsOfGeneratedPrograms, ()) {
  static Judge judge;
  const Verdict verdict = judge.decide((*cases(kPrograms)).query, kSoundnessPanel);
  RC_PRE(verdict.status != Status::Unknown);
  RC_ASSERT(verdict.status == Status::Ok);
}

// Puts in the place of an expression one that is easier to type, or leaves it as it is.
using Leniency = ExpressionPtr (*)(const ExpressionPtr& expression, const std::shared_ptr<Terms>& store);

// The optimized checker with one rule weakened. It gives no derivation, so only running a program can refute it.
class WeakenedChecker final : public Implementation {
 public:
  explicit WeakenedChecker(Leniency leniency) : leniency_(leniency) {}
  std::string name() const override { return "weakened"; }

  Claim answer(const Query& query, Budget& budget) override {
    const auto step = [&](const ExpressionPtr&, const ExpressionPtr& rebuilt) {
      return leniency_(rebuilt, query.terms);
    };
    const ExpressionPtr lenient = rewrite_program(expression_of(query), query.terms, step, [](Declaration&) {});
    return {.answer = checker_->answer(with_expression(query, lenient), budget).answer};
  }

 private:
  Leniency leniency_;
  std::unique_ptr<Implementation> checker_ = make_optimized_implementation();
};

ExpressionPtr assumed_call(Term type, const std::shared_ptr<Terms>& store, const ExpressionPtr& argument) {
  const auto assumed = std::make_shared<const Declaration>(Declaration{"assumed", type, nullptr, store});
  return make_expression(Application{make_expression(Global{assumed}), argument});
}

// `e.a` asks only that e is in `{a: 'a?, ..}`.
ExpressionPtr select_optional(const ExpressionPtr& expression, const std::shared_ptr<Terms>& store) {
  const auto* selection = expression->as<Selection>();
  if (selection == nullptr) return expression;
  const Term content = store->variable(Sort::Type, "a");
  const Term record = store->record({{selection->label, store->optional(content)}}, Tail::open());
  return assumed_call(store->arrow(record, content), store, selection->record);
}

// `{e with a = v}` does not ask that e lacks the label.
ExpressionPtr extend_any_record(const ExpressionPtr& expression, const std::shared_ptr<Terms>& /*store*/) {
  const auto* with = expression->as<Extension>();
  if (with == nullptr) return expression;
  return make_expression(Extension{make_expression(Deletion{with->record, with->label}), with->label, with->value});
}

// The body of a function need not have the annotated result type.
ExpressionPtr trust_results(const ExpressionPtr& expression, const std::shared_ptr<Terms>& store) {
  const auto* function = expression->as<Abstraction>();
  if (function == nullptr) return expression;
  const ExpressionPtr body = assumed_call(store->arrow(store->any(), store->none()), store, function->body);
  return make_expression(Abstraction{function->annotation, function->parameter, body});
}

// Only the first arrow of an overloaded function is checked.
ExpressionPtr check_first_arrow(const ExpressionPtr& expression, const std::shared_ptr<Terms>& store) {
  const auto* function = expression->as<Abstraction>();
  if (function == nullptr || arrows_of(function->annotation).size() == 1) return expression;
  const Term first = store->make(arrows_of(function->annotation).front());
  return assumed_call(store->arrow(store->any(), function->annotation), store,
                      make_expression(Abstraction{first, function->parameter, function->body}));
}

// The first generated program on which the weakened checker is refuted in the given words, shrunk.
std::string shrunk_refutation(Leniency leniency, const std::string& words) {
  constexpr std::uint64_t kMostPrograms = 10000;
  Judge judge(std::make_unique<WeakenedChecker>(leniency));
  const auto is_refuted = [&](const Query& query) {
    const Verdict verdict = judge.decide(query, kSoundnessPanel);
    return verdict.status == Status::Disagreement && verdict.explanation.find(words) != std::string::npos;
  };
  for (std::uint64_t i = 0; i < kMostPrograms; ++i) {
    const Query query = program_number(i).query;
    if (!is_refuted(query)) continue;
    const Query shrunk = shrink(query, kPrograms, is_refuted);
    EXPECT_TRUE(typing_of(shrunk).type_error) << "the real checker accepts " << print_statements(shrunk);
    return print_statements(shrunk);
  }
  return "no refutation";
}

TEST(WeakenedRules, SelectingAnOptionalFieldGetsStuck) {
  EXPECT_EQ(shrunk_refutation(select_optional, "stuck"), "typeof {}.a;\n");
}

TEST(WeakenedRules, ExtendingAnyRecordGetsStuck) {
  EXPECT_EQ(shrunk_refutation(extend_any_record, "stuck"), "typeof {{a = 0} with a = 0};\n");
}

TEST(WeakenedRules, TrustingAnnotationsGivesAResultOutsideItsType) {
  EXPECT_EQ(shrunk_refutation(trust_results, "is not in its type"), "typeof fun[any -> none] x => 0;\n");
}

TEST(WeakenedRules, CheckingOneArrowOfAnOverloadGetsStuck) {
  EXPECT_THAT(shrunk_refutation(check_first_arrow, "stuck"), testing::HasSubstr(") & ("));
}

}  // namespace
}  // namespace roworacle::fuzz
