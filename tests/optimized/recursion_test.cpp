#include <gtest/gtest.h>

#include "tests/optimized/holds.h"

namespace roworacle::optimized {
namespace {

// Words that have an `a` so many letters before their end. Read from the outside, they need 2^distance states.
std::string words_with_late_a(int distance, const std::string& end) {
  const std::string states =
      joined(distance, " and ", [](int i) { return fmt::format("S{0} = {{a: S{1}}} | {{b: S{1}}}", i, i + 1); });
  return fmt::format("(W where W = {{a: W}} | {{b: W}} | {{a: S0}} and {} and S{} = {})", states, distance, end);
}

TEST(Recursion, ComparesAutomataWithoutMakingThemDeterministic) {
  EXPECT_TRUE(holds(words_with_late_a(40, "1") + " <= " + words_with_late_a(40, "int"), 500'000));
  EXPECT_FALSE(holds(words_with_late_a(40, "int") + " <= " + words_with_late_a(40, "1"), 500'000));
  EXPECT_FALSE(holds(words_with_late_a(40, "1") + " <= " + words_with_late_a(39, "int"), 500'000));
}

TEST(Recursion, ComparesAmbiguousGrammars) {
  const auto grammar = [](const std::string& last_leaf) {
    const auto rule = [&](int i) {
      return fmt::format("E{0} = {{l: E{0}, r: E{1}}} | {{l: E{1}, r: E{2}}} | {3}", i, (i + 1) % 30, i / 2,
                         i == 29 ? last_leaf : std::to_string(i));
    };
    return "(E0 where " + joined(30, " and ", rule) + ")";
  };
  EXPECT_TRUE(holds(grammar(":a") + " <= " + grammar("atom"), 1'000'000));
  EXPECT_FALSE(holds(grammar("atom") + " <= " + grammar(":a"), 1'000'000));
}

// Whichever member the search takes last has been put off, and is the only one with an element.
TEST(Recursion, ComesBackToEachSearchThatWasPutOff) {
  constexpr int kMembers = 40;
  for (int grounded = 0; grounded < kMembers; ++grounded) {
    const std::string members =
        joined(kMembers, " | ", [&](int i) { return fmt::format("{{k: {}, v: {}}}", i, i == grounded ? "Y" : "X"); });
    EXPECT_FALSE(holds("(X where X = " + members + " and Y = {y: Y} | {}) <= none")) << grounded;
  }
}

// Each tag needs a specimen of the same type that no other tag has a use for.
TEST(Recursion, KeepsMoreSpecimensOfATypeThanAWordHasBits) {
  constexpr int kTags = 70;
  const std::string left = joined(kTags, " | ", [](int i) { return fmt::format("{{k: {}, v: W}}", i); });
  const auto cuts_without = [&](int missing) {
    const std::string right = joined(kTags, " | ", [&](int i) {
      return fmt::format("{{k: {0}, v: mu X. {{n: X}} | int \\ {0}}} | {{k: {0}, v: mu X. {{n: X}} | {1}}}", i,
                         i == missing ? -1 : i);
    });
    return fmt::format("({} where W = {{n: W}} | int) <= {}", left, right);
  };
  EXPECT_TRUE(holds(cuts_without(kTags), 2'000'000));
  for (const int missing : {0, 1, kTags - 2, kTags - 1}) EXPECT_FALSE(holds(cuts_without(missing), 2'000'000));
}

// There are 9! orders in which to leave the fields, and 2^9 sets of them.
TEST(Recursion, TriesNoWayOutAgainThatAnOuterBranchHasRefuted) {
  constexpr int kFields = 9;
  const std::string lists = joined(kFields, ", ", [](int i) { return fmt::format("f{}: list(int)", i); });
  const auto corners_without = [&](int missing) {
    return joined(1 << kFields, " | ", [&](int corner) -> std::string {
      const auto field = [&](int i) {
        return fmt::format("f{}: {}", i, (corner >> i & 1) != 0 ? "[]" : "nonempty_list(int, [])");
      };
      return corner == missing ? "none" : "{" + joined(kFields, ", ", field) + "}";
    });
  };
  EXPECT_TRUE(holds("{" + lists + "} <= " + corners_without(-1), 300'000));
  for (const int missing : {0, 170, 341, 511}) EXPECT_FALSE(holds("{" + lists + "} <= " + corners_without(missing)));
}

TEST(Recursion, TakesNoTypeForACopyThatDiffersOnlyInItsKeys) {
  for (const char* other : {"{b: X}", "{a: X, ..}", "{..: X}", "{[int]: X}", "(X, ..)", "(X,)"}) {
    for (const char* one : {"{a: X}", "{[string]: X}", "(..: X)"}) {
      EXPECT_FALSE(holds(fmt::format("(mu X. 1 | {}) <= (mu X. 1 | {})", other, one)) &&
                   holds(fmt::format("(mu X. 1 | {}) <= (mu X. 1 | {})", one, other)))
          << one << " and " << other;
    }
  }
}

TEST(Recursion, TellsSpecimensApartByTheirTags) {
  const auto chains = [](const std::string& end) { return "(mu X. {n: X} | " + end + ")"; };
  const std::string cases = fmt::format("{{v: {}}} | {{v: {}}}", chains("1 & 'a"), chains("1 \\ 'a"));
  EXPECT_TRUE(holds("{v: " + chains("1") + "} <= " + cases));
  EXPECT_FALSE(holds("{v: " + chains("1") + "} <= {v: " + chains("1 & 'a") + "} | {v: " + chains("1 \\ 'b") + "}"));
}

TEST(Recursion, WritesNoTagOfAnEarlierQuerysRowVariable) {
  const std::string chain = "(mu L. {v: {..}, n: L?})";
  Engine engine;
  EXPECT_FALSE(holds(engine, chain + " <= {v: ~{a: 1, ..r}, ..}"));
  EXPECT_FALSE(holds(engine, chain + " <= {v: {b: any?, ..r} | {}, ..}"));
}

TEST(Recursion, LeavesTheEngineFitForUseAfterItsBudgetEndedAtAnyPoint) {
  const std::string fields = joined(6, ", ", [](int i) { return fmt::format("f{}: {{a: 0..9}}", i); });
  const std::string cases = joined(6, " | ", [](int i) { return fmt::format("{{f{}: {{a: 0 | {}}}, ..}}", i, i + 2); });
  const std::string text = fmt::format("(mu L. {{{}, n: L?}}) <= {} | {{f0: {{a: 1..9}}, ..}}", fields, cases);
  after_each_interruption(text, [&](Engine& engine, std::uint64_t steps) {
    ASSERT_FALSE(holds(engine, "(mu M. {g: {a: 0..9}, n: M?}) <= {g: {a: 0..5}, ..}")) << steps;
    ASSERT_TRUE(holds(engine, text)) << steps;
  });
}

TEST(Recursion, SolvesAHardProblemBesideARecursiveFieldAsFastAsWithoutIt) {
  constexpr int kPigeons = 7;
  const std::string pigeons = joined(kPigeons, ", ", [](int i) { return fmt::format("p{}: 1..{}", i, kPigeons - 1); });
  const std::string clashes = joined(kPigeons - 1, " | ", [](int first) {
    return joined((kPigeons - 1 - first) * (kPigeons - 1), " | ", [&](int i) {
      return fmt::format("{{p{0}: {2}, p{1}: {2}, ..}}", first, first + 1 + i / (kPigeons - 1), 1 + i % (kPigeons - 1));
    });
  });
  EXPECT_TRUE(holds(fmt::format("(mu L. {{{}, n: L?}}) <= {}", pigeons, clashes), 5'000'000));
}

}  // namespace
}  // namespace roworacle::optimized
