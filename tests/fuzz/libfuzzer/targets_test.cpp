#include "fuzz/libfuzzer/targets.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/generators/drawing/choices.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

std::vector<std::vector<std::uint8_t>> seeds_of(const FuzzTarget& target) {
  std::vector<std::vector<std::uint8_t>> seeds;
  for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::path(ROWORACLE_SOURCE_DIR) /
                                                               "corpus/seeds" / target.name)) {
    std::ifstream file(entry.path(), std::ios::binary);
    seeds.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
  }
  std::ranges::sort(seeds);
  return seeds;
}

class AlwaysTrue final : public Implementation {
 public:
  std::string name() const override { return "always-true"; }
  Claim answer(const Query& /*query*/, Budget& /*budget*/) override { return {.answer = true}; }
};

TEST(FuzzTargets, SeedsAndTheirMutationsPass) {
  for (const FuzzTarget& target : fuzz_targets()) {
    const auto seeds = seeds_of(target);
    ASSERT_FALSE(seeds.empty()) << target.name;
    EXPECT_EQ(run_fuzz_target(target.name, {}), 0);
    SeededChoices choices(7);
    for (std::vector<std::uint8_t> seed : seeds) {
      for (int mutations = 0; mutations < 8; ++mutations) {
        EXPECT_EQ(run_fuzz_target(target.name, seed), 0);
        seed[choices.below(static_cast<std::uint32_t>(seed.size()))] = static_cast<std::uint8_t>(choices.below(256));
      }
    }
  }
}

TEST(FuzzTargets, SeedsDecodeToEveryKindOfQueryInScope) {
  for (const FuzzTarget& target : fuzz_targets()) {
    if (!target.scope) continue;
    QueryKinds kinds;
    for (const auto& seed : seeds_of(target)) kinds.set(query_kind_of(read_query(decode(target, seed)).query));
    // Their queries count as relations.
    EXPECT_EQ(kinds, target.scope->queries.without({QueryKind::Equivalent, QueryKind::Empty})) << target.name;
  }
}

TEST(FuzzTargets, SeedsDecodeToGradualRelationsAndOperators) {
  const FuzzTarget& target = *fuzz_target_named("differential");
  QueryKinds gradual;
  for (const auto& seed : seeds_of(target)) {
    const Query query = read_query(decode(target, seed)).query;
    if (features_of(query).has(Feature::Dynamic)) gradual.set(query_kind_of(query));
  }
  EXPECT_TRUE(gradual.includes({QueryKind::Relation, QueryKind::Compatible, QueryKind::Select, QueryKind::Insert}));
}

TEST(FuzzTargets, AWrongEngineIsReported) {
  Judge judge(std::make_unique<AlwaysTrue>());
  int faults = 0;
  for (const auto& seed : seeds_of(*fuzz_target_named("differential"))) {
    faults += check_engines(judge, {.queries = {QueryKind::Relation}}, seed).has_value() ? 1 : 0;
  }
  EXPECT_GT(faults, 0);
}

TEST(FuzzTargets, AQueryThatReadsBackAsAnotherIsReported) {
  // The row variable is not padded, so the reader adds a field.
  const auto terms = std::make_shared<Terms>();
  const Term bare = terms->record({}, Tail::of("r"));
  const Term wide = terms->record({{"a", terms->integers()}}, Tail::of("r"));
  EXPECT_NE(check_round_trip({Relation{bare, Comparison::Subtype, wide}, terms}, true), std::nullopt);
  EXPECT_EQ(check_round_trip({Relation{wide, Comparison::Subtype, wide}, terms}, true), std::nullopt);
}

TEST(FuzzTargets, AnInputOfTheReaderDecodesToItself) {
  const std::vector<std::uint8_t> bytes = {'i', 'n', 't', 0xff};
  EXPECT_EQ(decode(*fuzz_target_named("reader"), bytes), "int\xff");
  EXPECT_EQ(fuzz_target_named("writer"), nullptr);
}

}  // namespace
}  // namespace roworacle::fuzz
