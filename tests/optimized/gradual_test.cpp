#include <gtest/gtest.h>

#include <array>
#include <string>

#include "optimized/gradual/bounds.h"
#include "reference/syntax/traversal.h"
#include "tests/optimized/ask.h"

namespace roworacle::optimized {
namespace {

Decided decided(const std::string& text) {
  const Query query = read_query(text).query;
  Engine engine;
  Budget budget;
  if (const auto* named = query.as<NamedRelation>()) return engine.decide(*named, budget);
  return engine.decide(*query.as<Relation>(), budget);
}

TEST(GradualResults, AreWrittenFromTheirBounds) {
  EXPECT_EQ(result_of("select({a: int} | dynamic & ({a: atom} | int), a)"), "int | dynamic & atom");
  EXPECT_EQ(result_of("select(dynamic, a)"), "dynamic");
  EXPECT_EQ(result_of("head(cons(1 | dynamic, []))"), "1 | dynamic");
  EXPECT_EQ(result_of("head(cons(bool | dynamic, []))"), "bool | dynamic");
  EXPECT_EQ(result_of("tail(dynamic & cons(1, 2))"), "dynamic & 2");
  EXPECT_EQ(result_of("select({a: int, b: dynamic | 1}, a)"), "int");
}

TEST(GradualResults, AreDefinedByTheLowerBoundAlone) {
  EXPECT_EQ(result_of("select({} | dynamic, a)"), "undefined");
  EXPECT_EQ(result_of("extend({a: 1} | dynamic, a, 2)"), "undefined");
  EXPECT_EQ(result_of("extend(dynamic & ({a: 1} | {b: 1}), a, 2)"), "dynamic & {a: 2, b: 1}");
  EXPECT_EQ(result_of("remove(dynamic & ((1,) | (2, 3)), 1)"), "dynamic & (2,)");
  EXPECT_EQ(result_of("insert(dynamic & (() | (2,)), 1, 3)"), "dynamic & (2, 3)");
  EXPECT_EQ(result_of("insert(dynamic & (() | 1), 0, 3)"), "dynamic & (3,)");
}

TEST(GradualResults, KeepAbsenceOutsideDynamic) {
  EXPECT_EQ(result_of("simplify(^f & dynamic)"), "dynamic & ^f");
  EXPECT_EQ(result_of("upper((dynamic & 1)?)"), "1?");
  EXPECT_EQ(result_of("lower((dynamic & 1)?)"), "absent");
  EXPECT_TRUE(decided(result_of("simplify((dynamic & 1)?)") + " == (dynamic & 1)?").holds);
}

TEST(GradualResults, StayAsWrittenWhereSimplifyingTakesTooLong) {
  const std::string numbers = joined(2'000, " | ", [](int i) { return fmt::format("({},)", i); });
  EXPECT_EQ(result_of("upper(" + numbers + " | dynamic)"), "any");
  EXPECT_EQ(result_of("upper(" + numbers + " | dynamic)", 1'000), numbers + " | any");
  EXPECT_EQ(result_of("simplify(" + numbers + ")", 1'000), numbers);
}

TEST(GradualRelations, LookAtEachBound) {
  EXPECT_EQ(print(*decided("1 <= dynamic").witness), "1");
  EXPECT_EQ(print(*decided("dynamic & 1 <= none").witness), "1");
  EXPECT_TRUE(decided("1 | dynamic >= dynamic").holds);
  EXPECT_FALSE(decided("1 | dynamic == dynamic").holds);
  EXPECT_EQ(print(*decided("disjoint(dynamic & 1, dynamic)").witness), "1");
  EXPECT_TRUE(decided("assignable(dynamic & 1, 2)").holds);
  EXPECT_FALSE(decided("compatible(dynamic & 1, 2)").holds);
  EXPECT_TRUE(decided("compatible(dynamic & 1..2, 2)").holds);
}

TEST(GradualBounds, ShareWhatIsStatic) {
  const Query query = read_query("(dynamic, mu X. [] | cons(1, X)) <= any").query;
  const Term pair = query.as<Relation>()->left;
  TermBounds bounds = bounds_of_dynamic(*query.terms, std::array{pair});
  EXPECT_EQ(bounds.lower(pair)->as<Tuple>()->components[1], pair->as<Tuple>()->components[1]);
  EXPECT_EQ(bounds.upper(pair)->as<Tuple>()->components[1], pair->as<Tuple>()->components[1]);
}

TEST(GradualBounds, FollowALongRingOfDefinitions) {
  constexpr int kLength = 5'000;
  const std::string ring = joined(kLength, " and ", [](int i) {
    return fmt::format("X{} = {} | (X{},)", i, i + 1 == kLength ? "dynamic & 1" : "none", (i + 1) % kLength);
  });
  const Query query = read_query("empty X0 where " + ring).query;
  const std::array written{query.as<roworacle::Emptiness>()->term};
  const std::array bound{bounds_of_dynamic(*query.terms, written).upper(written.front())};
  EXPECT_FALSE(is_gradual(bound));
  EXPECT_GT(subterms(bound).size(), kLength);
}

}  // namespace
}  // namespace roworacle::optimized
