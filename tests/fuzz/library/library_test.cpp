#include <gmock/gmock.h>

#include <cstddef>
#include <cstdint>
#include <random>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "roworacle/rapidcheck.h"

namespace roworacle::api {
namespace {

using testing::HasSubstr;
using enum Verdict::Status;

TEST(Library, DecidesWithEvidence) {
  const Verdict verdict = Oracle().decide(Query::parse("type A = {a: 1 | 2}; A <= {a: 1}"));
  EXPECT_EQ(verdict.status, Ok);
  EXPECT_EQ(verdict.answer, "false");
  EXPECT_EQ(verdict.witness, "{a = 2}");
  EXPECT_EQ(verdict.evidence, "witness");
}

TEST(Library, ChecksAnswersOfEverySort) {
  Oracle oracle;
  const Query select = Query::parse("select({a: 1} | {a: 2}, a)");
  EXPECT_EQ(oracle.check(select, Answer::term("1..2")).status, Ok);
  EXPECT_EQ(oracle.check(select, Answer::from_json(oracle.decide(select).answer_tree)).status, Ok);
  EXPECT_EQ(oracle.check(select, Answer::term("int")).status, Wrong);
  EXPECT_EQ(oracle.check(select, Answer::undefined()).status, Wrong);
  EXPECT_EQ(oracle.check(select, Answer::boolean(true)).status, Wrong);
  EXPECT_EQ(oracle.check(select, Answer::from_json("{")).status, Wrong);
  EXPECT_EQ(oracle.check(select, Answer::unknown()).status, Unknown);

  const Query tally = Query::parse("tally 'a <= int");
  EXPECT_EQ(oracle.check(tally, Answer::from_json(R"([{"'a": "'b & int"}])")).status, Ok);
  EXPECT_EQ(oracle.check(tally, Answer::from_json(R"([{"'a": "atom"}])")).status, Wrong);
}

TEST(Library, AVariableOfAnAnswerIsThatOfTheQuery) {
  const Query select = Query::parse("select({a: list('x)}, a)");
  EXPECT_EQ(Oracle().decide(select).status, Ok);
  EXPECT_EQ(Oracle().check(select, Answer::term("list('x)")).status, Ok);
}

TEST(Library, RunningOutOfStepsIsUnknown) {
  const Query query = Query::parse("{a: 1 | 2, b: 1 | 2} <= {a: 1, ..} | {a: 2, ..}");
  EXPECT_EQ(Oracle({.steps = 1}).check(query, Answer::boolean(true)).status, Unknown);
}

TEST(Library, RefusesBadInput) {
  EXPECT_THROW(Query::parse("int <="), InputError);
  EXPECT_THROW(Query::parse("int <= any expect true"), InputError);
  EXPECT_THROW(Query::from_tree("{}"), InputError);
  EXPECT_THROW(generate({.features = {"recrods"}}, 0), InputError);
  EXPECT_THROW(Oracle().check(Query::parse("eval 1"), Answer::boolean(true)), InputError);
}

TEST(Library, ADeepQueryNeedsNoLargeStackOfTheCaller) {
  const Query deep = Query::parse("empty " + std::string(9'000, '~') + "none");
  EXPECT_TRUE(Query::from_tree(deep.tree()).text() == deep.text());
  EXPECT_EQ(Oracle().decide(deep).answer, "true");
}

TEST(Library, ValidatesAndShrinks) {
  Oracle oracle;
  const Scope scope{.queries = {"subtype", "select"}, .features = {"records", "negation"}};
  const auto right = [&](const Query& query) { return Answer::from_json(oracle.decide(query).answer_tree); };
  EXPECT_TRUE(validate(right, scope, 30).passed());
  EXPECT_FALSE(validate([](const Query&) { return Answer::unknown(); }, scope, 30).passed());

  const Report gullible = validate([](const Query&) { return Answer::boolean(true); }, {.features = all_features()});
  ASSERT_TRUE(gullible.finding);
  EXPECT_LE(gullible.finding->query.text().size(), 20) << gullible;

  const Report broken = validate([](const Query&) -> Answer { throw std::logic_error("oops"); }, scope);
  ASSERT_TRUE(broken.finding);
  EXPECT_THAT(broken.finding->verdict.explanation, HasSubstr("oops"));
}

TEST(Library, GoesBeyondTheCoreOnlyWhenAsked) {
  const auto count_lists = [](const Scope& scope) {
    int lists = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      lists += generate(scope, seed).text().find("list(") != std::string::npos ? 1 : 0;
    }
    return lists;
  };
  EXPECT_EQ(all_features().size(), 16);
  EXPECT_EQ(count_lists({.features = all_features()}), 0);
  EXPECT_GT(count_lists(everything()), 0);
  EXPECT_THAT(generate({.queries = {"fetch"}, .features = {"tuples"}}, 1).text(), HasSubstr("fetch("));
}

TEST(Library, JudgesAGradualQueryByItsBounds) {
  Oracle oracle;
  const Verdict verdict = oracle.check(Query::parse("int <= dynamic"), Answer::boolean(true));
  EXPECT_EQ(verdict.status, Wrong);
  EXPECT_THAT(verdict.witness_is_about, HasSubstr("lower"));
  EXPECT_THAT(testing::PrintToString(verdict), HasSubstr("(" + verdict.witness_is_about + ")"));

  const Query select = Query::parse("select({a: int | dynamic}, a)");
  EXPECT_EQ(oracle.check(select, Answer::term("dynamic | int")).status, Ok);
  EXPECT_EQ(oracle.check(select, Answer::term("dynamic")).status, Wrong);
  EXPECT_EQ(oracle.check(Query::parse("apply(int -> any, int)"), Answer::term("dynamic")).status, Wrong);
  EXPECT_THROW(Query::parse("tally 'a <= dynamic"), InputError);

  Oracle strict({}, {"empty-is-undefined"});
  EXPECT_EQ(strict.check(Query::parse("select(dynamic, a)"), Answer::term("dynamic")).status, Ok);
  EXPECT_EQ(strict.check(Query::parse("select(dynamic & int, a)"), Answer::undefined()).status, Ok);
}

TEST(Library, KeepsToTheOneRelationOfAScopeWhileItShrinks) {
  for (const std::string name : {"subtype", "equivalent", "empty", "disjoint", "assignable", "compatible"}) {
    const auto fails_on_dynamic = [&](const Query& query) {
      EXPECT_THAT(query.tree(), testing::StartsWith(R"({"kind":")" + name));
      return query.text().find("dynamic") != std::string::npos ? Answer::term("no Boolean") : Answer::unknown();
    };
    EXPECT_FALSE(validate(fails_on_dynamic, {.queries = {name}, .features = all_features()}, 50).finding) << name;
    const Scope scope{.queries = {name}, .features = {"records", "negation", "intersection", "dynamic"}};
    EXPECT_TRUE(validate(fails_on_dynamic, scope).finding) << name;
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      for (const Query& simpler : simplifications(generate(scope, seed), scope)) fails_on_dynamic(simpler);
    }
  }
}

TEST(Library, HoldsAnAnswerToTheConventionOnEmptyResults) {
  const Query query = Query::parse("select({a: 1 & 2}, a)");
  Oracle strict({}, {"empty-is-undefined"});
  EXPECT_EQ(strict.check(query, Answer::undefined()).status, Ok);
  EXPECT_EQ(strict.check(query, Answer::term("none")).status, Wrong);
  EXPECT_EQ(strict.decide(query).answer, "none");
  EXPECT_EQ(Oracle().check(query, Answer::undefined()).status, Wrong);
  EXPECT_THROW(Oracle({}, {"strict"}), InputError);
}

TEST(Library, KeepsArgumentsInhabitedWhileItShrinks) {
  const Scope scope{.features = {"arrows"}, .conventions = {"inhabited-arguments"}};
  int empty_arguments = 0;
  const auto fails_on_arrows = [&](const Query& query) {
    empty_arguments += query.tree().find(R"("domain":{"kind":"none"})") != std::string::npos ? 1 : 0;
    return query.text().find("->") != std::string::npos ? Answer::term("no Boolean") : Answer::unknown();
  };
  EXPECT_TRUE(validate(fails_on_arrows, scope).finding);
  for (std::uint64_t seed = 0; seed < 100; ++seed) fails_on_arrows(generate(scope, seed));
  for (const Query& simpler : simplifications(Query::parse("int -> int <= atom"), scope)) fails_on_arrows(simpler);
  EXPECT_EQ(empty_arguments, 0);
  validate(fails_on_arrows, {.features = {"arrows"}});
  EXPECT_GT(empty_arguments, 0);
}

std::vector<std::uint8_t> random_bytes(std::uint32_t seed, std::size_t size) {
  std::mt19937 random(seed);
  std::vector<std::uint8_t> bytes(size);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bytes;
}

TEST(Library, AnyBytesGiveOneQuery) {
  Scope scope = everything();
  scope.conventions = {"inhabited-arguments"};
  std::set<std::string> texts;
  for (std::uint32_t n = 0; n < 256; ++n) {
    for (const auto& bytes : {random_bytes(n, n), std::vector(4096, static_cast<std::uint8_t>(n))}) {
      const std::string text = query_from_bytes(scope, bytes).text();
      EXPECT_EQ(query_from_bytes(scope, bytes).text(), text);
      texts.insert(text);
    }
  }
  EXPECT_GT(texts.size(), 300);
  EXPECT_THROW(query_from_bytes({.features = {"record"}}, {}), InputError);
}

TEST(Library, BytesKeepToTheScopeAndItsConventions) {
  const Scope scope{.features = {"arrows"}, .conventions = {"inhabited-arguments"}};
  int arrows = 0;
  for (std::uint32_t n = 0; n < 300; ++n) {
    const std::string tree = query_from_bytes(scope, random_bytes(n, n)).tree();
    EXPECT_THAT(tree, testing::Not(testing::AnyOf(HasSubstr(R"("domain":{"kind":"none"})"), HasSubstr("record"))));
    arrows += tree.find("arrow") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(arrows, 100);
}

TEST(Library, AnEditedByteOftenKeepsOneSideOfARelation) {
  const Scope scope{.features = {"records", "negation"}};
  int changed = 0;
  int kept_a_side = 0;
  for (std::uint32_t n = 0; n < 600; ++n) {
    std::vector<std::uint8_t> bytes = random_bytes(n, 100);
    const std::string before = query_from_bytes(scope, bytes).text();
    ++bytes[n % bytes.size()];
    const std::string after = query_from_bytes(scope, bytes).text();
    const std::size_t middle = before.find(" <= ");
    changed += after != before ? 1 : 0;
    const bool keeps = after.starts_with(before.substr(0, middle + 4)) || after.ends_with(before.substr(middle));
    kept_a_side += after != before && keeps ? 1 : 0;
  }
  EXPECT_GT(changed, 50);
  EXPECT_GT(kept_a_side, changed / 4) << changed;
}

TEST(Library, RapidCheckShrinksAQuery) {
  const auto has_arrow = [](const Query& query) { return query.text().find("->") != std::string::npos; };
  const rc::Gen<Query> generator = queries({.features = {"arrows", "records"}});
  rc::Random random;
  rc::Shrinkable<Query> drawn = generator(random.split(), 0);
  while (!has_arrow(drawn.value()) || drawn.value().text().size() < 60) drawn = generator(random.split(), 0);
  EXPECT_LE(rc::shrinkable::findLocalMin(drawn, has_arrow).first.text().size(), 25);
}

}  // namespace
}  // namespace roworacle::api
