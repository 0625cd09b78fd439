#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>

#include "oracle/output/json.h"
#include "oracle/output/junit.h"
#include "oracle/output/text.h"

namespace roworacle {
namespace {

std::string through_json(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return nlohmann::json::parse(json).get<std::string>();
}

TEST(JsonOutput, TextReadsBack) {
  std::string text = "größe 𝟘 \"\\";
  for (int byte = 0; byte < 128; ++byte) text += static_cast<char>(byte);
  EXPECT_EQ(through_json(text), text);
}

TEST(JsonOutput, WhatIsNotUtf8IsReplaced) {
  for (const char* bytes : {"\x80", "\xC0\x80", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    EXPECT_TRUE(through_json(bytes).starts_with(kReplacementCharacter));
  }
}

TEST(JsonOutput, EachFormOfAnswer) {
  Terms terms;
  EXPECT_EQ(answer_to_json(false), "false");
  EXPECT_EQ(answer_to_json(Failure::Stuck), "null");
  EXPECT_EQ(answer_to_json(terms.make(String{"s"})), R"("\"s\"")");
  EXPECT_EQ(answer_to_json(Solutions{}), "[]");
  const Substitution both{{{Sort::Type, "a"}, terms.integers()}, {{Sort::Row, "r"}, terms.row({"a"}, {}, {})}};
  EXPECT_EQ(answer_to_json(Solutions{both, {}}), R"([{"'a":"int","..r":"row{-a}"},{}])");
}

TEST(XmlOutput, MarkupStaysText) {
  EXPECT_EQ(escape_xml("<a b=\"'\">&]]>\n"), "&lt;a b=&quot;&#39;&quot;&gt;&amp;]]&gt;&#10;");
  EXPECT_EQ(escape_xml("ö\x01\xFF\xEF\xBF\xBF"), "ö\uFFFD\uFFFD\uFFFD");
}

TEST(XmlOutput, CountsEachOutcome) {
  using Outcome = JUnitCase::Outcome;
  const std::vector<JUnitSuite> suites{{"one", {{"a"}, {"b", Outcome::Failure, "why"}}},
                                       {"two", {{"c", Outcome::Error}, {"d", Outcome::Failure}}}};
  const std::string xml = to_junit("all", suites);
  EXPECT_THAT(xml, testing::HasSubstr(R"(name="all" tests="4" failures="2" errors="1" skipped="0")"));
  EXPECT_THAT(xml, testing::HasSubstr(R"(name="one" tests="2" failures="1" errors="0" skipped="0")"));
  EXPECT_THAT(xml, testing::HasSubstr(R"(<failure message="why">)"));
}

TEST(OneLine, JoinsLinesAndLeavesStringsAlone) {
  EXPECT_EQ(one_line("a\r\n\t  <= \"x\\\"  y\"  | b", 80), "a <= \"x\\\"  y\" | b");
  EXPECT_EQ(one_line("\033[2J", 80), "\uFFFD[2J");
  EXPECT_EQ(one_line("ööö", 3), "öö...");
}

TEST(JUnit, KeepsEveryCaseApartInJenkinsAndGitLab) {
  const std::vector<JUnitSuite> suites = {{"v1.2/a.row", {{"same"}, {"same"}}}, {"v1_2/a.row", {{"same"}}}};
  const std::string xml = to_junit("tool", suites);
  for (const char* name : {"same", "same (2)", "same (3)"}) {
    EXPECT_NE(xml.find(std::string(R"(classname="tool.v1_2/a_row" name=")") + name + '"'), std::string::npos) << xml;
  }
}

TEST(JUnit, ReadsItsOwnCasesBack) {
  const JUnitCase failed{"a <= \"b\" &amp;", JUnitCase::Outcome::Failure, "it's > 1", "two\n<error lines"};
  const std::vector<JUnitSuite> suites = {{"suite", {{"fine"}, failed}}};
  const std::vector<JUnitCase> cases = cases_in_junit(to_junit("tool", suites));
  ASSERT_EQ(cases.size(), 2U);
  EXPECT_EQ(cases[0].outcome, JUnitCase::Outcome::Passed);
  EXPECT_EQ(cases[1].outcome, failed.outcome);
  EXPECT_EQ(cases[1].name + cases[1].message + cases[1].details, failed.name + failed.message + failed.details);
}

}  // namespace
}  // namespace roworacle
