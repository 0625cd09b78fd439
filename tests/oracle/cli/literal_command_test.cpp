#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/oracle/cli/process.h"

namespace roworacle::cli {
namespace {

class LiteralEngine : public CommandTest {
 protected:
  nlohmann::json verdict_on(const std::string& query, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"check", "--json", "--engine", "literal", "-e", query});
    return nlohmann::json::parse(run(options).out);
  }
};

TEST_F(LiteralEngine, EstablishesAWitness) {
  const auto verdict = verdict_on("{a: int?} <= {a: int}");
  EXPECT_EQ(verdict["status"], "ok");
  EXPECT_EQ(verdict["witness"], "{}");
  EXPECT_EQ(verdict["engines"], R"({"literal": {"answer": false, "evidence": "witness"}})"_json);
}

TEST_F(LiteralEngine, LeavesUnknownWhatLiesBeyondItsBound) {
  const auto shallow = verdict_on("empty {a: {}}", {"--depth", "1"});
  EXPECT_EQ(shallow["status"], "unknown");
  EXPECT_EQ(shallow["evidence"], "bounded");
  EXPECT_EQ(shallow["bound"], "depth 1, pairs 1");
  EXPECT_EQ(verdict_on("empty {a: {}}")["witness"], "{a = {}}");

  const std::string needs_two_pairs = "none -> any <= (1 -> 1) | (2 -> 2)";
  EXPECT_EQ(verdict_on(needs_two_pairs, {"--depth", "1"})["status"], "unknown");
  EXPECT_EQ(verdict_on(needs_two_pairs, {"--pairs", "2"})["evidence"], "witness");
}

TEST_F(LiteralEngine, EstablishesWhatItsBoundCovers) {
  for (const std::string query : {"{a: bool} == {a: true} | {a: false}", "member {a = 1} of {a: int}"}) {
    const auto verdict = verdict_on(query);
    EXPECT_EQ(verdict["status"], "ok");
    EXPECT_EQ(verdict["engines"], R"({"literal": {"answer": true, "evidence": "exhaustive"}})"_json);
  }
}

TEST_F(LiteralEngine, LeavesTimeForTheSecondDirection) {
  EXPECT_EQ(verdict_on("mu X. {a: X, b: X, c: X} == 1", {"--timeout", "1"})["witness"], "1");
}

TEST_F(LiteralEngine, ClaimsNothingAboutOtherQueries) {
  for (const std::string query : {"select({a: 1}, a)", "tally 'a <= int", "typeof 1", "eval 1"}) {
    EXPECT_EQ(verdict_on(query)["status"], "unknown") << query;
  }
}

TEST_F(LiteralEngine, ReplaysAndServes) {
  const std::string file = write("one.row", "empty {a: {}} expect false;");
  EXPECT_EQ(run({"replay", "--engine", "literal", file}).status, 0);
  EXPECT_EQ(run({"replay", "--depth", "1", "--engine", "literal", file}).status, 3);
  const std::string request = R"({"cmd": "run", "id": 1, "text": "empty {a: {}}"})";
  EXPECT_THAT(run({"serve", "--engine", "literal"}, request).out, testing::HasSubstr(R"("answer":false)"));
  EXPECT_THAT(run({"serve", "--engine", "literal", "--depth", "1"}, request).out, testing::HasSubstr(R"("unknown")"));
}

TEST_F(LiteralEngine, RefusesABoundThatWouldMeanNothing) {
  const Ending without = run({"check", "--pairs", "1", "-e", "empty 1"});
  EXPECT_EQ(without.status, 2);
  EXPECT_THAT(without.err, testing::HasSubstr("needs --engine literal"));
  EXPECT_EQ(run({"check", "--engine", "literal", "--depth", "-1", "-e", "empty 1"}).status, 2);
}

}  // namespace
}  // namespace roworacle::cli
