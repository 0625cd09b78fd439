#include "toy_checker.h"

#include <gtest/gtest.h>
#include <roworacle/rapidcheck.h>
#include <roworacle/testing.h>

#include <nlohmann/json.hpp>
#include <string>

namespace {

namespace ro = roworacle::api;

const ro::Scope kBasicTypes{.queries = {"subtype"}, .features = {}};
const ro::Scope kRecords{.queries = {"subtype"}, .features = {"open-records"}};

toy::Type type_of(const nlohmann::json& tree) {
  const std::string kind = tree.at("kind");
  toy::Type type;
  if (kind == "union" || kind == "none") {
    type.form = toy::Type::Form::Union;
    for (const auto& member : tree.value("members", nlohmann::json::array())) type.members.push_back(type_of(member));
  } else if (kind == "record") {
    type.form = toy::Type::Form::Record;
    for (const auto& field : tree.at("fields")) type.fields.push_back({field.at("label"), type_of(field.at("type"))});
  } else if (kind != "any") {
    type.form = toy::Type::Form::Basic;
    type.name = kind;
  }
  return type;
}

bool accepts(const ro::Query& query) {
  const auto tree = nlohmann::json::parse(query.tree());
  return toy::is_subtype(type_of(tree.at("left")), type_of(tree.at("right")));
}

ro::Answer answer(const ro::Query& query) { return ro::Answer::boolean(accepts(query)); }

TEST(ToyChecker, IsExactOnBasicTypes) {
  const ro::Report report = ro::validate(answer, kBasicTypes, 300);
  EXPECT_TRUE(report.passed()) << report;
}

TEST(ToyChecker, IsSoundOnRecords) {
  ro::Oracle oracle;
  EXPECT_TRUE(rc::check([&] {
    const ro::Query query = *ro::queries(kRecords);
    if (accepts(query)) RC_ASSERT(!oracle.check(query, ro::Answer::boolean(true)).failed());
  }));
}

TEST(ToyChecker, IsIncompleteOnRecords) {
  const ro::Report report = ro::validate(answer, kRecords);
  ASSERT_TRUE(report.finding) << report;
  EXPECT_EQ(report.finding->verdict.answer, "true") << report;
}

TEST(ToyChecker, DoesNotDistributeARecordOverAUnion) {
  const auto query = ro::Query::parse("{a: int | atom, ..} <= {a: int, ..} | {a: atom, ..}");
  EXPECT_EQ(ro::Oracle().check(query, answer(query)).status, ro::Verdict::Status::Wrong);
}

}  // namespace
