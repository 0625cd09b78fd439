#include "fuzz/campaign/triage/grouping.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

using testing::ElementsAre;

Finding failure_on(const std::string& text, Fault fault = Fault::Disagreement) {
  const Query query = read_query(text).query;
  return {.observation = observe(query, CaseResult{.symptom = Symptom{fault}}, {}),
          .reproduced = true,
          .form = is_costly(fault) ? "" : form_of(query, {})};
}

std::vector<std::string> leaders(const std::vector<Finding>& findings, const GroupingOptions& options = {}) {
  std::vector<std::string> queries;
  for (const Group& group : group_findings(findings, {}, {}, options, {}))
    queries.push_back(group.finding.observation.query);
  return queries;
}

std::string form(const std::string& text, const Scope& scope = {}) { return form_of(read_query(text).query, scope); }

bool occurs(const std::string& small, const std::string& large) {
  return Outline(form(small)).occurs_in(Outline(form(large)));
}

TEST(Outlines, TellOrderTailsDomainsIndicesAndAritiesApart) {
  EXPECT_TRUE(occurs("empty (int, atom)", "empty (int, float, list(atom))"));
  EXPECT_TRUE(occurs("empty {[int]: atom}", "empty {a: int, [int]: atom | float, [string]: int}"));
  EXPECT_TRUE(occurs("solvable 'a <= int", "solvable atom <= 'b, 'b <= int"));
  for (const auto& [small, large] : std::vector<std::pair<std::string, std::string>>{
           {"empty (int, atom)", "empty (atom, int)"},
           {"empty cons(int, atom)", "empty cons(atom, int)"},
           {"empty fn(int, atom) -> float", "empty fn(atom, int) -> float"},
           {"empty fn() -> int", "empty fn(int, int) -> int"},
           {"empty (int,)", "empty (int, ..)"},
           {"empty (..: int)", "empty (int, ..: atom)"},
           {"empty {[int]: atom}", "empty {[string]: atom}"},
           {"empty {a: atom}", "empty {[string]: atom}"},
           {"empty {..: int}", "empty {a: int, ..: atom}"},
           {"fetch(any, 0)", "fetch(any, 1)"},
           {"lookup(any, int)", "lookup(any, atom)"},
           {"apply(any)", "apply(any, any)"},
           {"solvable 'a <= int", "solvable 'a >= int"},
           {"solvable 'a <= int", "tally 'a <= int"}}) {
    EXPECT_FALSE(occurs(small, large)) << small;
  }
}

TEST(Causes, NameTheConstructorsAndNotTheirFillers) {
  const auto traits = [](const std::string& text) { return traits_of(read_query(text).query, {}); };
  EXPECT_THAT(traits("(int,) <= list(atom)"), ElementsAre("lists", "tuples"));
  EXPECT_THAT(traits("empty fn() -> int"), ElementsAre("arities", "arrows"));
  EXPECT_THAT(traits("lookup({[int]: int}, int)"), ElementsAre("keys", "lookup", "records"));
}

TEST(Outlines, OneOccursInAnotherThatHasMoreAroundTheSameParts) {
  EXPECT_TRUE(occurs("{} <= {a: none}", "{b: int} | atom <= ~{b: int, c: none?}"));
  EXPECT_TRUE(occurs("empty int | atom", "none >= atom | float | int"));
  EXPECT_TRUE(occurs("empty mu X. {a: X}", "empty mu Y. int | {b: {c: Y}}"));
  EXPECT_TRUE(occurs("empty {a: int, b: {c: int}}", "empty {a: {c: int}, b: int}"));
  EXPECT_FALSE(occurs("{} <= {a: none}", "{a: none} <= {}"));
  EXPECT_FALSE(occurs("{} <= {}", "{..} <= {}"));
  EXPECT_FALSE(occurs("empty int -> atom", "empty atom -> int"));
  EXPECT_FALSE(occurs("empty {a: int, b: int}", "empty {a: int | int}"));
  EXPECT_FALSE(occurs("empty 1", "empty 4294967296"));
  EXPECT_FALSE(occurs("select({}, a)", "delete({}, a)"));
}

TEST(Forms, HaveNoOrderOfSidesOnlyInASymmetricRelation) {
  EXPECT_EQ(form("disjoint({}, {a: int?})"), form("disjoint({a: int?}, {})"));
  EXPECT_EQ(form("int == atom"), form("atom == int"));
  EXPECT_TRUE(occurs("disjoint(float, int)", "disjoint(string | float, atom | int)"));
  EXPECT_TRUE(occurs("assignable(float, int)", "assignable(string | float, atom | int)"));
  EXPECT_FALSE(occurs("assignable(int, atom)", "assignable(atom, int)"));
  EXPECT_FALSE(occurs("compatible(int, atom)", "compatible(atom, int)"));
  EXPECT_FALSE(occurs("assignable(int, atom)", "compatible(int, atom)"));
  EXPECT_FALSE(occurs("lower(dynamic)", "upper(dynamic)"));
}

TEST(Forms, TellEmptyFromSubtypingOnlyForAnImplementationThatDeclaredIt) {
  const Scope plain{.queries = {QueryKind::Relation}, .subtyping_only = true};
  const Scope declared{.queries = {QueryKind::Relation, QueryKind::Empty}, .subtyping_only = true};
  EXPECT_EQ(form("empty int"), "int <= none");
  EXPECT_EQ(form("empty int", plain), "int <= none");
  EXPECT_EQ(form("empty int", declared), "empty int");
  EXPECT_FALSE(Outline("empty int").occurs_in(Outline("int <= none")));
  EXPECT_THAT(traits_of(read_query("empty {}").query, plain), ElementsAre("records"));
  EXPECT_THAT(traits_of(read_query("empty {}").query, declared), ElementsAre("empty", "records"));
}

TEST(Grouping, AFailureThatNeedsDynamicStaysApartFromOneThatDoesNot) {
  EXPECT_FALSE(occurs("empty {a: int}", "empty {a: int | dynamic}"));
  EXPECT_TRUE(occurs("empty {a: dynamic}", "empty {a: int | dynamic}"));
  for (const Fault fault : {Fault::Unsound, Fault::Hang}) {
    const std::vector findings = {failure_on("empty {}", fault), failure_on("empty {a: dynamic}", fault),
                                  failure_on("empty {a: dynamic?}", fault)};
    EXPECT_THAT(leaders(findings, {.most_groups = 1}), ElementsAre("empty {}", "empty {a: dynamic}"));
    EXPECT_FALSE(findings[0].cause().covers(findings[1].cause()));
  }
}

TEST(Grouping, AHangOfSubtypingCoversAnOperatorsButNoOtherRelations) {
  const Cause cause = failure_on("{} <= none", Fault::Hang).cause();
  EXPECT_TRUE(cause.covers(failure_on("select({}, a)", Fault::Hang).cause()));
  EXPECT_FALSE(cause.covers(failure_on("disjoint({}, none)", Fault::Hang).cause()));
}

TEST(Grouping, DistinctFormsStayApartInAnyOrder) {
  std::vector findings = {failure_on("{a: any} <= {}"), failure_on("{} <= {a: none}"), failure_on("{a: any} <= {}")};
  const std::vector<std::string> forwards = leaders(findings);
  EXPECT_EQ(forwards.size(), 2U);
  std::ranges::reverse(findings);
  EXPECT_EQ(leaders(findings), forwards);
}

TEST(Grouping, SortsOfFailureStayApart) {
  EXPECT_EQ(leaders({failure_on("empty {}"), failure_on("empty {}", Fault::Crash)}, {.most_groups = 1}).size(), 2U);
}

TEST(Grouping, AFailureWithoutAFormJoinsASimplerOneThatHasFewerTraits) {
  EXPECT_THAT(leaders({failure_on("empty {a: any?}", Fault::Hang), failure_on("empty {}", Fault::Hang),
                       failure_on("empty any -> any", Fault::Hang)}),
              ElementsAre("empty {}", "empty any -> any"));
}

TEST(Grouping, TheFurthestComeFirstAndTheRestJoinTheNearest) {
  const std::vector findings = {failure_on("empty {}"), failure_on("empty {a: any}"), failure_on("empty 1 -> 2"),
                                failure_on("empty 1 -> 2 -> 3")};
  Histogram counts;
  for (const Finding& finding : findings)
    counts.add(form_key(finding.symptom(), finding.form), finding.observation.nodes);
  const std::vector<Group> groups = group_findings(findings, counts, {}, {.most_groups = 2}, {});
  ASSERT_EQ(groups.size(), 2U);
  EXPECT_THAT(groups[0].related, ElementsAre("empty {a: any}"));
  EXPECT_THAT(groups[1].related, ElementsAre("empty 1 -> 2 -> 3"));
  EXPECT_EQ(groups[1].failures, 3U + 5U);
}

// Forms of which none is a variant of another.
std::vector<Finding> flood_of(Fault fault) {
  std::vector<Finding> findings;
  for (const char* type : {"{}", "{..}", "()", "(..)", "int -> int", "list(int)", "float", "string", "atom"})
    findings.push_back(failure_on(std::string(type) + " <= none", fault));
  return findings;
}

TEST(Grouping, EachKindOfQueryComesBeforeASecondFormAndTheGraveBeforeTheMild) {
  std::vector<Finding> findings = flood_of(Fault::Incomplete);
  findings.push_back(failure_on("disjoint({a: int}, {b: int})", Fault::Incomplete));
  findings.push_back(failure_on("disjoint({a: absent, ..}, {a: absent, ..})", Fault::Unsound));
  findings.push_back(failure_on("{a: absent, ..} <= ~{a: absent, ..}", Fault::Unsound));
  const auto has = [](const char* text) { return testing::HasSubstr(text); };
  EXPECT_THAT(leaders(findings, {.most_groups = 3}), ElementsAre(has("disjoint({a: abs"), has("~"), has("<= none")));
  EXPECT_THAT(leaders(findings, {.most_groups = 4}),
              ElementsAre(has("disjoint({a: abs"), has("~"), has("<= none"), has("disjoint({a: int")));
}

TEST(Grouping, AFloodOfOneSortLeavesRoomForTheFormsOfAnother) {
  for (const auto& [common, rare] :
       {std::pair(Fault::Incomplete, Fault::Unsound), {Fault::Unsound, Fault::Imprecise}}) {
    std::vector<Finding> findings = flood_of(common);
    for (const char* text : {"{a: int} <= {a: atom}", "{a: atom} <= {a: int}", "{a: int} <= {a: float}"})
      findings.push_back(failure_on(text, rare));
    const std::vector<Group> groups = group_findings(findings, {}, {}, {.most_groups = 6}, {});
    ASSERT_EQ(groups.size(), 6U);
    EXPECT_EQ(std::ranges::count(groups, rare, [](const Group& group) { return group.finding.symptom().fault; }), 3);
  }
}

TEST(Grouping, WhatAnEarlierCampaignFoundIsKnownAndComesLast) {
  const FindingEntry earlier{.statement = {read_query("empty {a: int}").query}, .causes = {Cause{}}};
  const std::vector<Group> groups = group_findings(
      {failure_on("empty {a: int}"), failure_on("empty {a: atom, b: atom}")}, {}, {}, {.earlier = {earlier}}, {});
  ASSERT_EQ(groups.size(), 2U);
  EXPECT_FALSE(groups[0].is_known());
  EXPECT_EQ(groups[1].finding.observation.query, "empty {a: int}");
  EXPECT_TRUE(groups[1].is_known());
  EXPECT_FALSE(groups[1].is_accepted());
}

}  // namespace
}  // namespace roworacle::fuzz
