#include <gtest/gtest.h>
#include <roworacle/rapidcheck.h>
#include <roworacle/testing.h>

#include "toy_adapter.h"

namespace {

namespace ro = roworacle::api;
using toy::accepts;
using toy::answer;

const ro::Scope kBasicTypes{.queries = {"subtype"}, .features = {}};
const ro::Scope kRecords{.queries = {"subtype"}, .features = {"open-records"}};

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
