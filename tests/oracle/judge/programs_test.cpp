#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tests/oracle/judge/scripted.h"

namespace roworacle {
namespace {

using Rule = Derivation::Rule;

// A derivation with its types as text.
struct Step {
  std::string_view type;
  std::vector<Step> premises;
  Rule rule = Rule::Syntax;
  // What it binds 'a to.
  std::string_view instance;
};

DerivationPtr derivation_of(const Step& step, const Query& query) {
  Derivation derivation{step.rule, read_term(step.type, query)};
  for (const Step& premise : step.premises) derivation.premises.push_back(derivation_of(premise, query));
  if (!step.instance.empty()) derivation.substitution = {{{Sort::Type, "a"}, read_term(step.instance, query)}};
  return std::make_shared<const Derivation>(std::move(derivation));
}

Judged judge_derived(std::string_view text, const Step& step) {
  return judge_script(read_query(text), [&](const Query& query) {
    const DerivationPtr derivation = derivation_of(step, query);
    return Claim{.answer = query.as<Typed>() != nullptr ? Answer(true) : derivation->type, .derivation = derivation};
  });
}

TEST(JudgeOfPrograms, ConfirmsADerivation) {
  const Step identity{"'a -> 'a", {{"'a"}}};
  for (const auto& [text, step] : {
           std::pair{"typeof {a = 1}.a", Step{"1", {{"{a: 1}", {{"{}"}, {"1"}}}}}},
           {"val r : {a: 1, b: 2}; typed r \\ a as {..}", {"{b: int}", {{"{a: 1, b: 2}"}}}},
           {"let id = fun['a -> 'a] x => x; typeof id 3", {"3", {{"3 -> 3", {identity}, Rule::Syntax, "3"}, {"3"}}}},
           {"typeof fun['a -> 'a] x => x",
            {"(1 -> 1) & (2 -> 2)",
             {{"1 -> 1", {identity}, Rule::Instance, "1"}, {"2 -> 2", {identity}, Rule::Instance, "2"}},
             Rule::Intersection}},
       }) {
    const Judged verdict = judge_derived(text, step);
    EXPECT_EQ(verdict.status, Status::Ok) << text << ": " << verdict.explanation;
    EXPECT_EQ(verdict.evidence, Evidence::Exhaustive) << text;
  }
}

// Each program needs a `val`, so running it shows nothing.
TEST(JudgeOfPrograms, RefutesAStepThatBreaksItsRule) {
  struct Broken {
    std::string_view query;
    Step step;
    std::string_view complaint;
  };
  for (const Broken& broken : {
           Broken{"val v : int; typeof v", {"1"}, "rule Var"},
           {"val v : int; typed v as 1", {"int"}, "rule Sub"},
           {"val v : {a: 1?}; typeof v.a", {"1", {{"{a: 1?}"}}}, "rule Sel"},
           {"val v : {a: 1?}; typed v.a as any", {"1?", {{"{a: 1?}"}}}, "no type"},
           {"val v : 1 -> 1; typeof v 2", {"1", {{"1 -> 1"}, {"2"}}}, "rule App"},
           {"val v : 1 -> 1; typeof v 2", {"1", {{"1 -> 1"}, {"1"}}}, "rule Const"},
           {"val v : 1 -> 1; typeof v 2", {"1", {{"1 -> 1"}}}, "number of premises"},
           {"val v : int; typeof v \\ a", {"any", {{"int"}}}, "rule Del"},
           {"val v : {a: 1}; typeof v \\ a", {"{a: 1}", {{"{a: 1}"}}}, "rule Del"},
           {"val v : {..}; typeof {v with a = 1}", {"any", {{"{..}"}, {"1"}}}, "rule Ext"},
           {"val v : int; typeof fun[1 -> 1] x => v", {"1 -> 1", {{"int"}}}, "rule Abs"},
           {"val v : 1; typeof fun[(1 -> 1) & (2 -> 2)] x => v", {"1 -> 1", {{"1"}}}, "number of premises"},
           {"val v : 1; typeof {a = v, f = fun['a -> 1] x => x}.a",
            {"1", {{"{a: 1, ..}", {{"{a: 1}", {{"{}"}, {"1"}}}, {"any", {{"1", {{"'a"}}, Rule::Instance, "1"}}}}}}},
            "monomorphic"},
           {"val v : {a: 'a}; typeof v", {"{a: 1?}", {}, Rule::Syntax, "1?"}, "changes a kind"},
           {"val v : 1; typeof v", {"none", {}, Rule::Intersection}, "no premise"},
       }) {
    const Judged verdict = judge_derived(broken.query, broken.step);
    EXPECT_EQ(verdict.mistake(), Mistake::BadEvidence) << broken.query;
    EXPECT_THAT(verdict.explanation, testing::HasSubstr(broken.complaint)) << broken.query;
  }
}

TEST(JudgeOfPrograms, RunsWhatIsAcceptedWithoutADerivation) {
  const auto accept = [](const Query&) { return Claim{true}; };
  EXPECT_EQ(judge_script(read_query("typed 1 as int"), accept).status, Status::Unknown);
  for (const auto& [text, complaint] : {std::pair{"typed {a = 1}.b as any", "stuck"},
                                        {"typed fun[int -> 1] x => x as int -> 1", "fun{0 => 0} is not in its type"}}) {
    const Judged verdict = judge_script(read_query(text), accept);
    EXPECT_EQ(verdict.mistake(), Mistake::Unsound) << text;
    EXPECT_THAT(verdict.explanation, testing::HasSubstr(complaint));
    EXPECT_FALSE(std::get<bool>(*verdict.answer));
  }
}

TEST(JudgeOfPrograms, ChecksTheMisfitOfATypeError) {
  const auto rejection = [](std::int64_t misfit) {
    return judge_script(read_query("typeof 1 2 expect illtyped"), [&](const Query& query) {
      const TypeError error{
          .expected = read_term("none -> any", query), .found = read_term("1", query), .misfit = make_element(misfit)};
      return Claim{.answer = Failure::IllTyped, .type_error = error};
    });
  };
  EXPECT_EQ(rejection(1).status, Status::Ok);
  EXPECT_NE(rejection(1).type_error->misfit, nullptr);
  EXPECT_EQ(rejection(2).status, Status::Disagreement);
  EXPECT_EQ(rejection(2).type_error->misfit, nullptr);
}

TEST(JudgeOfPrograms, ARejectionThatMayBeDueToTheBoundEstablishesNothing) {
  const auto status_of = [](const std::string& expectation, bool exhausted) {
    const auto reject = [&](const Query&) {
      return Claim{.answer = false, .type_error = TypeError{.expansion_exhausted = exhausted}};
    };
    return judge_script(read_query("typed 1 as 2 expect " + expectation), reject).status;
  };
  EXPECT_EQ(status_of("false", true), Status::Unknown);
  EXPECT_EQ(status_of("true", true), Status::Unknown);
  EXPECT_EQ(status_of("false", false), Status::Ok);
  EXPECT_EQ(status_of("true", false), Status::Unexpected);
}

TEST(JudgeOfPrograms, ComparesInferredTypesUpToRenaming) {
  const auto status_of = [](const std::string& type, const std::string& expected) {
    return judge_derived("val v : " + type + "; typeof v expect " + expected, {type}).status;
  };
  EXPECT_EQ(status_of("'a -> 'b -> 'a", "'b -> 'a -> 'b"), Status::Ok);
  EXPECT_EQ(status_of("{a: ^f, ..r} -> 'a | ~'a", "{a: ^g, ..s} -> any"), Status::Ok);
  EXPECT_EQ(status_of("'a -> 'b -> 'a", "'a -> 'b -> 'b"), Status::Unexpected);
  EXPECT_EQ(status_of("'a -> 'b", "'a -> 'a"), Status::Unexpected);
  EXPECT_EQ(status_of("'a -> 'a", "any -> any"), Status::Unexpected);
}

TEST(JudgeOfPrograms, EvaluatesByTheReference) {
  EXPECT_EQ(judge_by_reference("eval {a = 1, b = 2} expect {b = 2, a = 1}").status, Status::Ok);
  EXPECT_EQ(judge_by_reference("eval {a = 1} expect {a = 2}").status, Status::Unexpected);
  EXPECT_EQ(judge_by_reference("eval {}.a expect stuck").status, Status::Ok);
  const QueryStatement loop = read_query("let w = fun[any -> any] x => x x; eval w w expect stuck");
  EXPECT_EQ(judge_script(loop, nullptr, nullptr, {.reference_steps = 1000}).status, Status::Unknown);
}

}  // namespace
}  // namespace roworacle
