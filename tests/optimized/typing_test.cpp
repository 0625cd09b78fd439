// A type error names the place, both types and, where there is one, an element that does not fit.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "optimized/engine.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::optimized {
namespace {

using testing::EndsWith;

struct Complaint {
  std::string place;
  std::string message;
  std::string expected;
  std::string found;
  std::string misfit;
  bool expansion_exhausted = false;
};

// `id` and `get` are declared. Every misfit is held against literal membership.
Complaint complaint_about(std::string_view program) {
  const Query query =
      read_query("let id = fun['a -> 'a] x => x; let get = fun[{a: 'a, ..r} -> 'a] x => x.a;" + std::string(program))
          .query;
  const auto* typed = query.as<Typed>();
  const Expression& expression = typed != nullptr ? *typed->expression : *query.as<TypeOf>()->expression;
  Budget budget;
  const Typing typing = Engine().type_check(expression, typed != nullptr ? typed->type : nullptr, *query.terms, budget);
  const auto* error = std::get_if<TypeError>(&typing);
  if (error == nullptr) return {.message = "accepted"};
  if (error->misfit) {
    EXPECT_TRUE(reference::belongs(*error->misfit, error->found, budget)) << program;
    EXPECT_FALSE(reference::belongs(*error->misfit, error->expected, budget)) << program;
  }
  return {error->span.source->text.substr(error->span.begin, error->span.end - error->span.begin),
          error->message,
          print(error->expected),
          print(error->found),
          error->misfit ? print(*error->misfit) : "",
          error->expansion_exhausted};
}

TEST(TypeErrors, AnArgumentIsShownAgainstTheDomain) {
  const Complaint complaint = complaint_about("typeof (fun[{a: int} | {b: int} -> any] x => x) {a = 1, b = 2}");
  EXPECT_EQ(complaint.place, "{a = 1, b = 2}");
  EXPECT_EQ(complaint.message, "the argument is outside the function's domain");
  EXPECT_THAT(complaint.expected, testing::AnyOf("{a: int} | {b: int}", "{b: int} | {a: int}"));
  EXPECT_EQ(complaint.found, "{a: 1, b: 2}");
  EXPECT_EQ(complaint.misfit, "{a = 1, b = 2}");
  EXPECT_FALSE(complaint.expansion_exhausted);
}

TEST(TypeErrors, ThePlaceIsTheInnermostExpressionAtFault) {
  const Complaint complaint = complaint_about("typeof {z = fun[{a: {b: int?}} -> any] x => {c = id x.a.b}}");
  EXPECT_EQ(complaint.place, "x.a");
  EXPECT_EQ(complaint.expected, "{b: any, ..}");
  EXPECT_EQ(complaint.found, "{b: int?}");
  EXPECT_EQ(complaint.misfit, "{}");
  EXPECT_EQ(complaint_about("typeof id 3 4").place, "id 3");
  EXPECT_EQ(complaint_about("typeof fun[int -> atom] x => id x").place, "id x");
  EXPECT_EQ(complaint_about("typed {a = 1} \\ a as {a: any}").place, "{a = 1} \\ a");
}

TEST(TypeErrors, WhatIsCertainIsToldFromWhatIsPossible) {
  const auto message = [](std::string_view type, std::string_view use) {
    return complaint_about("val v : " + std::string(type) + "; typeof " + std::string(use)).message;
  };
  EXPECT_EQ(message("{b: int}", "v.a"), "the field a is selected, and this record does not have it");
  EXPECT_THAT(message("{a: int?}", "v.a"), EndsWith("this record may not have it"));
  EXPECT_THAT(message("int", "v.a"), EndsWith("this is not a record"));
  EXPECT_THAT(message("int | {a: int}", "v.a"), EndsWith("this may not be a record"));
  EXPECT_EQ(message("{a: int}", "{v with a = 1}"),
            "the field a is added, and this record already has it (delete it first)");
  EXPECT_THAT(message("{..}", "{v with a = 1}"), EndsWith("may already have it (delete it first)"));
  EXPECT_EQ(message("int", "v \\ a"), "the field a is deleted, and this is not a record");
  EXPECT_THAT(message("int", "v 1"), EndsWith("is not a function"));
  EXPECT_THAT(message("int | (int -> int)", "v 1"), EndsWith("may not be a function"));
}

TEST(TypeErrors, TheArrowOfAnOverloadedFunctionIsNamed) {
  const Complaint complaint = complaint_about("typeof fun[({a: int} -> int) & ({b: int} -> int)] x => x.a");
  EXPECT_THAT(complaint.message, EndsWith("does not have it, when x has the type {b: int}"));
}

TEST(TypeErrors, AMonomorphicVariableIsNotInstantiated) {
  const Complaint complaint = complaint_about("typeof fun['a -> 'b] x => x");
  EXPECT_EQ(complaint.expected, "'b");
  EXPECT_EQ(complaint.found, "'a");
  EXPECT_THAT(complaint.misfit, EndsWith("@['a]"));
  EXPECT_FALSE(complaint.expansion_exhausted);
}

TEST(TypeErrors, TheBoundOnExpansionIsBlamedWhenItEndedTheSearch) {
  const std::string three_cases =
      "let run = fun[{f: 'a -> 'a, x: 'a} -> any] p => p.f p.x;"
      "val cases : {f: 1 -> 1, x: 1} | {f: 2 -> 2, x: 2} | {f: 3 -> 3, x: 3}";
  EXPECT_EQ(complaint_about(three_cases + "; typeof run cases").message, "accepted");
  const Complaint complaint = complaint_about(three_cases + " | {f: 4 -> 4, x: 4}; typeof run cases");
  EXPECT_EQ(complaint.place, "cases");
  EXPECT_EQ(complaint.expected, "{f: 'a -> 'a, x: 'a}");
  EXPECT_TRUE(complaint.expansion_exhausted);
  // Four instances would fit, so no element can be held against the argument.
  EXPECT_EQ(complaint.misfit, "");
}

TEST(TypeErrors, TheMembersOfAnIntersectionDoNotCountAgainstTheBound) {
  const std::string five = "(1 -> 1) & (2 -> 2) & (3 -> 3) & (4 -> 4) & (5 -> 5)";
  EXPECT_EQ(complaint_about("typed id as " + five).message, "accepted");
  EXPECT_EQ(complaint_about("typeof (fun[" + five + " -> int] f => f 1) id").message, "accepted");
  EXPECT_EQ(complaint_about("typeof (fun[" + five + " & (6 -> 7) -> int] f => f 1) id").place, "id");
}

TEST(TypeErrors, TheBoundIsNotBlamedWhenNoInstanceCanFit) {
  for (const std::string_view program : {"typeof get {b = 1}", "typeof get 3", "typeof id.a", "typed id as int",
                                         "typeof (fun[int -> int] x => x) id", "typed get as {b: int} -> any"}) {
    const Complaint complaint = complaint_about(program);
    EXPECT_NE(complaint.misfit, "") << program;
    EXPECT_FALSE(complaint.expansion_exhausted) << program;
  }
}

const std::string kTwice = "let twice = fun['x -> {a: 'x, b: 'x}] y => {a = y, b = y}; val flag : bool;";

TEST(MoreInstances, AreTakenWhereTheFirstTypeOfAnOperandIsTooLarge) {
  for (const std::string_view program : {
           "val x : 'a; typed x.l as int",
           "val x : 'a; typed x \\ l as none",
           "typed fun[bool -> {a: true, b: true} | {a: false, b: false}] z => twice z as any",
           "typed id (get {a = twice flag}) as {a: true, b: true} | {a: false, b: false}",
       }) {
    EXPECT_EQ(complaint_about(kTwice + std::string(program)).message, "accepted") << program;
  }
}

TEST(MoreInstances, AreNotBlamedWhenEveryTypeHoldsAMisfit) {
  for (const auto& [program, misfit] : {
           std::pair{"typed twice flag as {a: true, b: true}", "{a = false, b = false}"},
           {"val f : {a: 'a, b: 'b -> 'b} -> 'a; typed fun['c -> 2] z => f {a = 1, b = id} as any", "1"},
           {"typed {f = id}.f 1 as 2", "1"},
       }) {
    const Complaint complaint = complaint_about(kTwice + program);
    EXPECT_EQ(complaint.misfit, misfit) << program;
    EXPECT_FALSE(complaint.expansion_exhausted) << program;
  }
}

const std::string kConstant = "let k = fun['a -> 'b -> 'a] x => fun['b -> 'a] y => x;";

TEST(MoreInstances, AreNotBlamedWhenAPartOfTheArgumentOrOfTheGoalShowsTheFault) {
  for (const char* program :
       {"typed k 0.5 2 as int", "typeof k 0.5 2 3", "typed twice 0.5 as int", "typeof (twice 0.5).c",
        "typeof (twice 0.5) 1", "typed twice id as int", "typed id as 'a -> int", "typed id as 'a -> 'b",
        "typed k as 'a -> 'b -> 'b", "typed {f = id} as {f: int -> bool}", "typeof fun['a -> int] x => k x 1",
        "typeof fun['a -> int] x => twice x", "typeof fun[{a: 'x} -> int] r => k r.a 1"}) {
    const Complaint complaint = complaint_about(kTwice + kConstant + program);
    EXPECT_NE(complaint.message, "accepted") << program;
    EXPECT_FALSE(complaint.expansion_exhausted) << program;
  }
}

// Each of these has a typing, in which a variable splits what no type without variables can.
TEST(MoreInstances, MaySplitAValueByAVariable) {
  const std::string halves = "{a: 'v, b: 'v} | {a: ~'v, b: ~'v}";
  for (const std::string& program : {
           "typed twice 0.5 as " + halves,
           "typed twice id as " + halves,
           "typed twice as float -> " + halves,
           "typed {f = twice} as {f: 'w -> " + halves + "}",
           "typeof fun[float -> " + halves + "] x => twice x",
           "let p = twice 0.5; typeof fun[any -> " + halves + "] x => p",
           std::string("typeof fun[{c: 1} -> {a: {c: ^f}, b: {c: ^f}} | {a: ~{c: ^f}, b: ~{c: ^f}}] x => twice x"),
       }) {
    const Complaint complaint = complaint_about(kTwice + program);
    EXPECT_TRUE(complaint.message == "accepted" || complaint.expansion_exhausted) << program;
  }
}

TEST(MoreInstances, HaveStepsOfTheirOwn) {
  const Query query = read_query(kConstant + "val n : 1..3; typeof fun[{..r} -> {a: int}] x => k (k x n) n").query;
  Budget budget(3'000'000);
  const Typing typing = Engine().type_check(*query.as<TypeOf>()->expression, nullptr, *query.terms, budget);
  const auto& error = std::get<TypeError>(typing);
  EXPECT_TRUE(error.expansion_exhausted);
  EXPECT_TRUE(error.out_of_steps);
  EXPECT_EQ(print(error.expected), "{a: int}");
  EXPECT_EQ(print(error.found), "{..r}");
}

TEST(MoreInstances, DoNotHideAnErrorBesideTheOperand) {
  const Complaint complaint =
      complaint_about(kTwice + "val pick : ({a: true, b: true} | {a: false, b: false} -> {}) & (any -> any);" +
                      "typeof {pick (twice flag) with c = fun[1 -> 2] x => x}");
  EXPECT_EQ(complaint.place, "x");
  EXPECT_EQ(complaint.misfit, "1");
}

// Each budget ends at another place of the search.
TEST(MoreInstances, RunningOutOfStepsIsNoRejection) {
  const Query query =
      read_query(kTwice + "val n : 1..3; typed twice n as {a: 1, b: 1} | {a: 2, b: 2} | {a: 3, b: 3}").query;
  const Typed& typed = *query.as<Typed>();
  std::string last_reason;
  for (std::uint64_t steps = 1;; steps += 1 + steps / 4) {
    Budget budget(steps);
    try {
      const Typing typing = Engine().type_check(*typed.expression, typed.type, *query.terms, budget);
      EXPECT_FALSE(std::holds_alternative<TypeError>(typing)) << steps;
      break;
    } catch (const OutOfBudget& reason) {
      last_reason = reason.what();
    }
  }
  EXPECT_THAT(last_reason, EndsWith("with fewer, the expression does not have the type that was asked for"));
}

TEST(MoreInstances, AreNotNeededForFieldsWhoseAnnotationsShareAName) {
  const Query query = read_query(
                          "typed {a = fun['a -> 'a] y => y, b = fun['a -> 'a] y => y, c = fun['a -> 'a] y => y,"
                          "d = fun['a -> 'a] y => y} as {a: 1 -> 1, b: 2 -> 2, c: 3 -> 3, d: 4 -> 4}")
                          .query;
  const Typed& typed = *query.as<Typed>();
  Budget budget(100'000);
  EXPECT_FALSE(
      std::holds_alternative<TypeError>(Engine().type_check(*typed.expression, typed.type, *query.terms, budget)));
}

// The record of Booleans lies outside the union at the planted values, which is as hard to see as SAT.
TEST(TypeErrors, ADecisionThatTheLowerBoundBreaksOffLeavesNoAssumption) {
  constexpr unsigned kFields = 180;
  const auto field = [](unsigned index, const char* type) { return "x" + std::to_string(index) + ": " + type + ", "; };
  std::mt19937 random(1);
  std::vector<bool> planted(kFields);
  std::string record = "{";
  for (unsigned i = 0; i < kFields; ++i) {
    planted[i] = random() % 2 == 0;
    record += field(i, "bool");
  }
  record += "..}";
  std::string cases = "none";
  for (unsigned count = 0; count < kFields * 9 / 2;) {
    std::map<unsigned, bool> values;
    while (values.size() < 3) {
      const auto index = static_cast<unsigned>(random() % kFields);
      values[index] = random() % 2 == 0;
    }
    if (std::ranges::all_of(values, [&](const auto& value) { return planted[value.first] == value.second; })) continue;
    cases += " | {";
    for (const auto& [index, value] : values) cases += field(index, value ? "true" : "false");
    cases += "..}";
    ++count;
  }
  const std::string declarations =
      "val b : bool; val twice : 'a -> {a: 'a, b: 'a}; val pick : ({a: true, b: true} | {a: false, b: false} -> " +
      record + ") & (any -> " + record + " | 1);";
  EXPECT_NE(complaint_about(declarations + "typed pick (twice b) as " + cases).message, "accepted");
}

}  // namespace
}  // namespace roworacle::optimized
