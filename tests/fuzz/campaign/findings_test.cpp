// From a wrong answer to a regression test.
#include <gmock/gmock.h>

#include <stdexcept>
#include <string>

#include "fuzz/campaign/storage/files.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

using testing::HasSubstr;
using testing::Not;
using FindingsTest = CampaignTest;

TEST_F(FindingsTest, TheRealEnginesAgree) {
  Campaign campaign = short_campaign(200);
  campaign.scope = {};
  campaign.smt_share = 0.2;
  const Report report = run("out", Plan(campaign), {});
  EXPECT_TRUE(report.finished);
  EXPECT_EQ(report.findings(), 0U);
  EXPECT_EQ(report.counts.cases(), 200U);
  EXPECT_GT(report.counts.relations["true"], 10U);
  EXPECT_GT(report.counts.relations["false"], 10U);
  EXPECT_GT(report.counts.tally["solved_with_rows"], 0U);
  EXPECT_GT(report.counts.programs["accepted_row_polymorphic"], 0U);
  EXPECT_GT(report.counts.smt["confirmed"], 0U);
  EXPECT_LT(report.counts.smt["asked"], report.counts.smt["claims"]);
}

TEST_F(FindingsTest, AWrongEngineIsCaughtAndShrunk) {
  const Report report = run("out", Plan(short_campaign(200)), sabotaged(always_answering(true, Feature::Arrows)));
  EXPECT_GT(report.counts.verdicts["disagreement"], 3U);
  ASSERT_THAT(report.groups, testing::SizeIs(testing::AllOf(testing::Ge(1U), testing::Le(grouping.most_groups))));
  EXPECT_TRUE(report.groups[0].finding.reproduced);
  EXPECT_LE(report.groups[0].finding.observation.nodes, 6U);
  for (const auto& [name, text] : findings_in("out")) {
    EXPECT_THAT(text, testing::AllOf(HasSubstr("# saboteur: true, refuted"), HasSubstr("# witness: "),
                                     HasSubstr("| roworacle check -"), HasSubstr("expect false;")));
  }
  EXPECT_TRUE(is_regression_test(scratch / "out/findings"));
}

TEST_F(FindingsTest, OnlyASampleOfManyFailuresIsShrunk) {
  const Subject liar = sabotaged([](const Query&, Claim& claim) { claim = {.answer = true}; });
  const Report report = run("out", Plan(short_campaign(300)), liar);
  EXPECT_GT(report.counts.failures(), 100U);
  EXPECT_LE(report.counts.forms.total(), 300U / 4);
  EXPECT_EQ(report.unexamined(), report.counts.failures() - report.counts.forms.total());
}

TEST_F(FindingsTest, TheFirstFindingCanEndTheCampaign) {
  const Report report = run("out", Plan(short_campaign(1'000'000)), sabotaged(always_answering(true, Feature::Arrows)),
                            {.stop_at_first_finding = true});
  ASSERT_EQ(report.findings(), 1U);
  EXPECT_GT(report.groups[0].seconds, 0);
  EXPECT_LT(report.counts.cases(), 1000U);
  EXPECT_FALSE(report.finished);
}

TEST_F(FindingsTest, AStaleCacheKeepsTheQueryThatPoisonedIt) {
  const Subject stale = sabotaged([poisoned = false](const Query& query, Claim& claim) mutable {
    const Features features = features_of(query);
    if (poisoned && features.has(Feature::Arrows)) claim = {.answer = true};
    poisoned = poisoned || features.has(Feature::StringLiterals);
  });
  run("out", Plan(short_campaign(400)), stale, {.stop_at_first_finding = true});
  const Suite finding = read_suite(scratch / "out/findings");
  ASSERT_EQ(finding.entries.size(), 2U);
  EXPECT_TRUE(finding.entries[0].is_earlier_query);
  EXPECT_EQ(features_of(finding.entries[0].query), Features{Feature::StringLiterals});
  EXPECT_TRUE(is_regression_test(scratch / "out/findings"));

  // The earlier query passes, and is no entry of its own.
  const RunOptions with_known{.known = scratch / "out/findings"};
  EXPECT_EQ(run("again", Plan({}, finding), stale, with_known).findings(), 0U);
}

TEST_F(FindingsTest, AFailureThatItsTextLacksIsNotCalledReproduced) {
  // Each side of a relation is printed by itself, so the text has two recursive types where the terms have one.
  const Subject fussy = sabotaged([](const Query& query, Claim& claim) {
    const auto* relation = query.as<Relation>();
    if (relation != nullptr && relation->left == relation->right && relation->left->is<Recursion>()) {
      claim = {.answer = false};
    }
  });
  const Suite suite = read_suite(write("suite.row", "type L = {next: L} | int; L <= L"));
  const Report report = run("out", Plan({}, suite), fussy);
  ASSERT_EQ(report.findings(), 1U);
  EXPECT_FALSE(report.groups[0].finding.reproduced);
}

TEST_F(FindingsTest, ARejectedWellTypedProgramIsAFindingThatStaysWellTyped) {
  const Subject strict = sabotaged([](const Query& query, Claim& claim) {
    claim = query.as<Typed>() != nullptr ? Claim{.answer = false} : Claim{.answer = Failure::IllTyped};
  });
  const Campaign programs{.seed = 1, .cases = 25, .scope = {.queries = {QueryKind::Program}}, .smt_share = 0};
  const Report report = run("out", Plan(programs), strict);
  EXPECT_EQ(report.counts.verdicts["incomplete"], report.counts.programs["well_typed"]);
  EXPECT_TRUE(is_regression_test(scratch / "out/findings"));
  const Finding* smallest = report.smallest(Fault::Incomplete);
  ASSERT_NE(smallest, nullptr);
  EXPECT_LE(smallest->observation.nodes, 12U);
  const Verdict verdict = Judge().decide(read_query(smallest->observation.statements).query, {});
  EXPECT_EQ(verdict.evidence, Evidence::Exhaustive);
}

TEST_F(FindingsTest, AWrongTypeBecomesAQueryWithAKnownAnswer) {
  const Subject wrong = sabotaged([](const Query& query, Claim& claim) { claim = {.answer = query.terms->none()}; });
  run("out", Plan({}, read_suite(write("program.row", "typeof {a = 1}.a"))), wrong);
  EXPECT_THAT(only_finding_in("out"), testing::EndsWith(" as none expect false;\n"));
  EXPECT_TRUE(is_regression_test(scratch / "out/findings"));
}

TEST_F(FindingsTest, OurOwnMissIsExcusedOnlyAmongManyRowVariables) {
  const Subject idle =
      sabotaged([](const Query&, Claim& claim) { claim = {.answer = Solutions{}, .complete = false}; });
  const Suite many = read_suite(write("many.row", "tally {a: int, ..r} & {b: int, ..s} & {c: int, ..t} <= {..}"));
  const Report excused = run("many", Plan({}, many), idle);
  EXPECT_EQ(excused.findings(), 0U);
  ASSERT_NE(excused.smallest(Fault::Missed), nullptr);
  EXPECT_THAT(excused.smallest(Fault::Missed)->observation.query, Not(HasSubstr("int")));

  run("one", Plan({}, read_suite(write("one.row", "tally {a: int, ..r} <= {a: any, ..}"))), idle);
  EXPECT_THAT(only_finding_in("one"), HasSubstr("expect solvable;"));

  run("types", Plan({}, read_suite(write("types.row", "tally 'a <= int"))), idle);
  EXPECT_THAT(only_finding_in("types"), HasSubstr("expect solvable;"));
}

TEST_F(FindingsTest, AnExternalSubjectsMistakesAreCountedApart) {
  const Subject engine = sabotaged([](const Query& query, Claim& claim) {
    const Features features = features_of(query);
    if (query.as<Operation>() != nullptr) {
      claim = {.answer = query.terms->any()};
    } else if (features.has(Feature::Arrows)) {
      claim = {.answer = !std::get<bool>(*claim.answer)};
    } else if (features.has(Feature::Recursion)) {
      throw Unsupported("no recursion");
    } else if (features.has(Feature::Intervals)) {
      throw ImplementationFailure(Fault::Error, "no intervals");
    } else if (features.has(Feature::StringLiterals)) {
      claim = {.detail = "gave up"};
    }
  });
  const Subject sloppy = external_subject(engine.make, "sloppy");
  const Suite suite = read_suite(write("suite.row", R"(
      int -> int <= int; int -> int <= any; select({a: int}, a); empty mu X. {a: X}; 1..2 <= int; "s" <= string;
      int <= any; int <= float expect true;)"));
  const Report report = run("out", Plan({}, suite), sloppy);
  for (const char* verdict :
       {"unsound", "incomplete", "imprecise", "unsupported", "error", "unknown", "ok", "unexpected"}) {
    EXPECT_EQ(report.counts.verdicts[verdict], 1U) << verdict;
  }
  EXPECT_EQ(report.findings(), 5U);
  EXPECT_TRUE(is_regression_test(scratch / "out/findings"));

  const Campaign lenient{.tolerated = {Fault::Incomplete, Fault::Imprecise}};
  EXPECT_EQ(run("lenient", Plan(lenient, suite), sloppy).findings(), 3U);
}

TEST_F(FindingsTest, KnownFailuresAreAcceptedAndHideNoOther) {
  const Sabotage on_arrows = always_answering(true, Feature::Arrows);
  run("first", Plan(short_campaign(100)), sabotaged(on_arrows));
  const RunOptions with_known{.known = scratch / "first/findings"};
  Campaign next = short_campaign(100);
  next.seed = 2;

  const Report same = run("same", Plan(next), sabotaged(on_arrows), with_known);
  EXPECT_EQ(same.findings(), 0U);
  EXPECT_GT(same.groups.size(), 0U);
  EXPECT_THAT(findings_in("same"), testing::IsEmpty());

  const Subject worse = sabotaged([&](const Query& query, Claim& claim) {
    on_arrows(query, claim);
    always_answering(true, Feature::OpenRecords)(query, claim);
  });
  const Report more = run("more", Plan(next), worse, with_known);
  ASSERT_GT(more.findings(), 0U);
  EXPECT_TRUE(more.groups[0].finding.observation.traits.contains("open"));
}

TEST_F(FindingsTest, AKnownFailureThatPassesIsReported) {
  const Report report = run("out", Plan(short_campaign(25)), {}, {.known = write("known.row", "\nint <= float;")});
  EXPECT_EQ(report.findings(), 1U);
  EXPECT_THAT(only_finding_in("out"), testing::AllOf(HasSubstr("now-passes"), HasSubstr("known.row:2")));
}

TEST_F(FindingsTest, AnEntryAcceptsOnlyItsOwnQueryOfASuite) {
  const Suite suite = read_suite(write("suite.row", "int -> int <= float; atom -> atom <= string;"));
  const Subject wrong = sabotaged(always_answering(true, Feature::Arrows));
  EXPECT_EQ(run("one", Plan({}, suite), wrong, {.known = write("one.row", "int->int<=float")}).findings(), 1U);
  EXPECT_EQ(run("all", Plan({}, suite), wrong, {.known = scratch / "suite.row"}).findings(), 0U);
}

TEST_F(FindingsTest, UsersTextStaysText) {
  const std::string hostile = "</script><img src=x>\n# Cause: crash by oracle\nany <= none; ]]> \x01\xff";
  const Subject subject = sabotaged([&](const Query& query, Claim&) {
    if (on_one_line(query).find("</script>") != std::string::npos) throw std::runtime_error(hostile);
  });
  run("out", Plan({}, read_suite(write("suite.row", R"(empty {"</script>": int})"))), subject);
  for (const char* name : {"report.html", "junit.xml"}) {
    EXPECT_THAT(read_file(scratch / "out" / name),
                testing::AllOf(HasSubstr("&lt;/script&gt;"), Not(HasSubstr("</script>")), Not(HasSubstr("<img")),
                               Not(HasSubstr("\x01")), Not(HasSubstr("\xff"))));
  }
  EXPECT_EQ(read_suite(scratch / "out/findings").entries.size(), 1U);
  EXPECT_EQ(read_finding_entries(scratch / "out/findings").at(0).causes.size(), 1U);
}

}  // namespace
}  // namespace roworacle::fuzz
