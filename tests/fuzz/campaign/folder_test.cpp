// However a campaign is divided or broken off, it ends with the same counts and findings.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/campaign/storage/merge.h"
#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

auto is_refused_with(const std::string& words) {
  return testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(words));
}

class FolderTest : public CampaignTest {
 protected:
  std::filesystem::path run_shard(std::uint64_t index, const Subject& subject = {}) {
    Campaign part = campaign;
    part.shard = {index, 4};
    const std::string name = fmt::format("shard-{}", index);
    run(name, Plan(part), subject);
    return scratch / name;
  }

  const Campaign campaign = short_campaign(135);
  const Subject wrong = sabotaged(always_answering(true, Feature::Arrows));
};

TEST_F(FolderTest, JobsAndShardsChangeNothing) {
  const Report whole = run("whole", Plan(campaign), wrong);
  ASSERT_GT(whole.findings(), 0U);
  EXPECT_EQ(run("jobs", Plan(campaign), wrong, {.jobs = 3}).counts, whole.counts);
  EXPECT_EQ(findings_in("jobs"), findings_in("whole"));

  const auto merged = merge_shards({run_shard(3, wrong), run_shard(1, wrong), run_shard(4, wrong), run_shard(2, wrong)},
                                   scratch / "merged");
  const Report report = make_report(*merged, {});
  write_report(report, scratch / "merged");
  EXPECT_THAT(report.problems, testing::IsEmpty());
  EXPECT_TRUE(report.finished);
  EXPECT_EQ(report.counts, whole.counts);
  EXPECT_EQ(findings_in("merged"), findings_in("whole"));
}

// A kill or a full disk leaves some start of the journal.
TEST_F(FolderTest, EveryStartOfTheJournalResumes) {
  const Report whole = run("whole", Plan(campaign), wrong);
  const std::string journal = read_file(scratch / "whole/journal.jsonl");
  for (const std::size_t size : {std::size_t{30}, journal.size() / 3, journal.size() - 1}) {
    const std::string name = fmt::format("cut-{}", size);
    make_folder(scratch / name);
    write(name + "/journal.jsonl", journal.substr(0, size));
    EXPECT_EQ(run(name, Plan(campaign), wrong).counts, whole.counts) << size;
    EXPECT_EQ(findings_in(name), findings_in("whole")) << size;
  }
}

TEST_F(FolderTest, MergingReportsMissingAndDuplicateShards) {
  const std::filesystem::path first = run_shard(1);
  const auto merged = merge_shards({first, run_shard(4), first, scratch / "nowhere"}, scratch / "merged");
  EXPECT_THAT(merged->last_note().problems,
              testing::ElementsAre(testing::HasSubstr("1/4 is a duplicate"),
                                   testing::HasSubstr("nowhere holds no campaign"), "shards 2/4 to 3/4 are missing"));
  EXPECT_FALSE(merged->last_note().finished);
  EXPECT_EQ(merged->results().counts().cases(), 75U);
}

TEST_F(FolderTest, AShardThatLostALineIsUnfinished) {
  const std::filesystem::path shard = run_shard(1);
  std::string journal = read_file(shard / "journal.jsonl");
  const std::size_t start = journal.rfind("{\"blocks\":[");
  write("shard-1/journal.jsonl", journal.erase(start, journal.find('\n', start) + 1 - start));
  EXPECT_THAT(merge_shards({shard}, scratch / "merged")->last_note().problems,
              testing::Contains(testing::EndsWith("shard-1 is unfinished")));
}

TEST_F(FolderTest, AMergeOnlyAddsToAnEarlierMergeOfTheSameShards) {
  const std::vector<std::filesystem::path> shards = {run_shard(1), run_shard(2)};
  merge_shards({shards[0]}, scratch / "merged");
  EXPECT_EQ(merge_shards(shards, scratch / "merged")->results().counts().cases(), 85U);

  // The clean blocks that are there must not stand in for those of an engine that has changed.
  const std::string journal = read_file(scratch / "merged/journal.jsonl");
  std::filesystem::remove_all(shards[1]);
  run_shard(2, wrong);
  EXPECT_THAT([&] { merge_shards(shards, scratch / "merged"); }, is_refused_with("not from these shards"));
  EXPECT_EQ(read_file(scratch / "merged/journal.jsonl"), journal);
}

TEST_F(FolderTest, AFolderMergedIntoItselfStaysAsItIs) {
  const Report whole = run("whole", Plan(campaign), wrong);
  const Report again = make_report(*merge_shards({scratch / "whole"}, scratch / "whole"), {});
  EXPECT_TRUE(again.finished);
  EXPECT_EQ(again.counts, whole.counts);
}

TEST_F(FolderTest, ShardsOfDifferentCampaignsAreNotMerged) {
  Campaign other = campaign;
  other.seed = 2;
  other.shard = {2, 4};
  run("other", Plan(other), {});
  EXPECT_THAT([&] { merge_shards({run_shard(1), scratch / "other"}, scratch / "merged"); },
              is_refused_with("seed is 2"));
  EXPECT_FALSE(std::filesystem::exists(scratch / "merged"));
}

TEST_F(FolderTest, WhatIsNotThisCampaignsIsLeftAlone) {
  const Plan plan(short_campaign(25));
  run("out", plan, {});
  const std::string journal = read_file(scratch / "out/journal.jsonl");
  EXPECT_THAT([&] { run("out", Plan(short_campaign(50)), {}); }, is_refused_with("cases is 25, not 50"));
  EXPECT_EQ(read_file(scratch / "out/journal.jsonl"), journal);

  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"{\"format\":99}\n", "format 99"}, {"my diary", "did not write"}, {journal + "{}\n", "is damaged"}}) {
    write("out/journal.jsonl", text);
    EXPECT_THAT([&] { run("out", plan, {}); }, is_refused_with(words));
    EXPECT_EQ(read_file(scratch / "out/journal.jsonl"), text);
  }
  std::filesystem::remove(scratch / "out/journal.jsonl");
  EXPECT_THAT([&] { run("out", plan, {}); }, is_refused_with("has summary.json"));
}

TEST_F(FolderTest, AFolderInUseIsRefused) {
  const Plan plan(campaign);
  const Folder in_use(scratch / "out", plan.campaign());
  EXPECT_THAT([&] { run("out", plan, {}); }, is_refused_with("still running"));
}

}  // namespace
}  // namespace roworacle::fuzz
