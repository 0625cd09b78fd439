// rowfuzz, as a script sees it.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>

#include "fuzz/campaign/storage/files.h"
#include "tests/fuzz/campaign/fixture.h"

namespace roworacle::fuzz {
namespace {

class CommandsTest : public CampaignTest {
 protected:
  // Runs a Bash script in the scratch folder, and returns its status.
  int shell(const std::string& script) {
    write("script", "set -o pipefail\n" + script);
    setenv("SCRATCH", scratch.c_str(), 1);
    setenv("PROGRAMS", ROWORACLE_BIN_DIR, 1);
    const int status = std::system(R"(cd "$SCRATCH" && PATH="$PROGRAMS:$PATH" bash script >stdout 2>stderr)");
    out = read_file(scratch / "stdout");
    err = read_file(scratch / "stderr");
    return WEXITSTATUS(status);
  }

  nlohmann::json summary(const std::string& folder) {
    return nlohmann::json::parse(read_file(scratch / folder / "summary.json"));
  }

  void expect_same_counts(const std::string& folder, const std::string& other) {
    for (const char* field : {"cases", "findings", "unknown", "verdicts", "constructs", "smt", "finished"}) {
      EXPECT_EQ(summary(folder)[field], summary(other)[field]) << field;
    }
  }

  const std::string quick = "rowfuzz run --queries subtype --smt-share 0 ";
  const std::string await_a_block = "until grep -qs '\"complete\":true' out/journal.jsonl; do sleep 0.01; done\n";
  std::string out;
  std::string err;
};

TEST_F(CommandsTest, EachCommandHasHelpWithAnExample) {
  for (const char* command : {"", "run", "nightly", "generate", "shrink", "merge", "decode"}) {
    EXPECT_EQ(shell(fmt::format("rowfuzz {} --help", command)), 0);
    EXPECT_THAT(
        out, testing::AllOf(testing::HasSubstr("Example"), testing::HasSubstr(fmt::format("  rowfuzz {}", command))));
  }
  EXPECT_EQ(shell("rowfuzz --version"), 0);
  EXPECT_THAT(out, testing::StartsWith("rowfuzz " ROWORACLE_VERSION));
}

TEST_F(CommandsTest, SmallCasesGoToTheLiteralEngineTooAndAreCounted) {
  write("suite.row", "{a: int?} <= {a: int}; 1..2 <= 1 | 2; empty mu X. {a: X}; {a: 1, b: 2, c: 3, d: 4} <= {..}");
  EXPECT_EQ(shell("rowfuzz run --suite suite.row --out out"), 0);
  EXPECT_EQ(summary("out")["literal"], R"({"cases": 3, "witness": 1, "exhaustive": 1, "bounded": 1})"_json);
  EXPECT_THAT(out, testing::HasSubstr("3 put to the literal engine"));
  EXPECT_THAT(read_file(scratch / "out/report.html"), testing::HasSubstr("literal engine"));
}

TEST_F(CommandsTest, BadInputIsStatus2AndLeavesNoFolder) {
  write("bad.row", "int <=");
  write("empty.row", "");
  for (const char* arguments :
       {"", "walk", "run --cases 0", "run --cases -1", "run --seconds nan", "run --shard 0/4", "run --shard 5/4",
        "run --jobs 0", "run --smt-share 2", "run --features nope", "run --queries ''", "run --known bad.row",
        "run --suite empty.row", "run --compare nowhere", "run --cases 1 --out empty.row/out", "shrink bad.row",
        "shrink nowhere", "merge --out merged nowhere", "decode nowhere"}) {
    EXPECT_EQ(shell(fmt::format("rowfuzz {}", arguments)), 2) << arguments;
    EXPECT_THAT(err, testing::HasSubstr("error: ")) << arguments;
    EXPECT_EQ(out, "") << arguments;
  }
  EXPECT_FALSE(std::filesystem::exists(scratch / "rowfuzz-out"));
}

TEST_F(CommandsTest, AnOutputThatCannotBeWrittenIsStatus2) {
  EXPECT_EQ(shell("rowfuzz generate --cases 5 >/dev/full"), 2);
  EXPECT_EQ(shell("rowfuzz generate --cases 100000 --smt-share 0 | true"), 2);
  EXPECT_EQ(shell(quick + "--cases 5 >/dev/full"), 2);
}

TEST_F(CommandsTest, AGeneratedSuiteIsRightAndKeepsToItsFeatures) {
  ASSERT_EQ(shell("rowfuzz generate --cases 40 --seed 3 --features records,negation | tee suite.row"), 0);
  const Suite suite = read_suite(scratch / "suite.row");
  EXPECT_EQ(suite.entries.size(), 40U);
  for (const SuiteEntry& entry : suite.entries) {
    EXPECT_TRUE((Features{Feature::Records, Feature::Negation}.includes(features_of(entry.query)))) << entry.place;
  }
  EXPECT_TRUE(is_regression_test(scratch / "suite.row"));
  EXPECT_EQ(shell("rowfuzz generate --cases 40 --seed 3 --features records,negation | cmp - suite.row"), 0);
}

TEST_F(CommandsTest, ShrinkSaysWhetherAQueryFails) {
  EXPECT_EQ(shell("printf 'some bytes' | rowfuzz decode - | rowfuzz shrink -"), 0);
  EXPECT_EQ(out, "");
  EXPECT_EQ(shell("echo 'int <= float expect true' | rowfuzz shrink -"), 1);
  EXPECT_THAT(out, testing::EndsWith("int <= float expect false;\n"));
}

TEST_F(CommandsTest, AnInterruptedShrinkIsNoPass) {
  write("checker", R"(read -r _
echo '{"name": "mute", "version": "1", "queries": ["subtype"], "features": []}'
read -r _; kill -TERM $(<pid); read -r _)");
  write("query.row", "int <= any");
  EXPECT_EQ(shell("echo $$ >pid; exec rowfuzz shrink query.row -- bash checker"), 2);
  EXPECT_THAT(err, testing::HasSubstr("interrupted"));
}

TEST_F(CommandsTest, TheExhaustiveModeEndsByItself) {
  ASSERT_EQ(shell(quick + "--exhaustive 1 --out out"), 0);
  EXPECT_EQ(summary("out")["cases"], ExhaustiveCases(1, {kCoreFeatures, {QueryKind::Relation}}).count());
  ASSERT_EQ(shell(quick + "--exhaustive 1 --features everything --out all"), 0);
  EXPECT_EQ(summary("all")["cases"], ExhaustiveCases(1, {.queries = {QueryKind::Relation}}).count());
}

TEST_F(CommandsTest, ASignalFinishesTheReports) {
  for (const char* signal : {"INT", "TERM"}) {
    std::filesystem::remove_all(scratch / "out");
    EXPECT_EQ(
        shell(quick + "--seconds 600 --out out &\n" + await_a_block + fmt::format("kill -{} $!; wait $!", signal)), 0);
    EXPECT_THAT(err, testing::HasSubstr("unfinished"));
    EXPECT_EQ(summary("out")["finished"], false);
    EXPECT_GE(summary("out")["cases"], 1000);
  }
}

TEST_F(CommandsTest, AKilledCampaignResumesWithTheSeedThatItDrew) {
  const std::string command = quick + "--cases 600 --jobs 2 --out out";
  ASSERT_EQ(shell(command + " &\n" + await_a_block + "kill -KILL $!; wait\n" + command), 0) << err;
  ASSERT_EQ(shell(quick + "--cases 600 --out whole --seed " + summary("out")["seed"].dump()), 0);
  expect_same_counts("out", "whole");
}

TEST_F(CommandsTest, ACampaignResumesAfterAFullDisk) {
  const std::string command = quick + "--cases 600 --seed 1 --out ";
  EXPECT_EQ(shell("ulimit -f 12; " + command + "out"), 2);
  EXPECT_THAT(err, testing::HasSubstr("cannot write"));
  ASSERT_EQ(shell(command + "out && " + command + "whole"), 0) << err;
  expect_same_counts("out", "whole");
}

TEST_F(CommandsTest, AMissingShardIsStatus2AndTheMergedFolderResumes) {
  const std::string command = quick + "--cases 100 --seed 1 --out ";
  EXPECT_EQ(shell(command + "first --shard 1/2 && rowfuzz merge --out merged first"), 2);
  EXPECT_THAT(summary("merged")["problems"].dump(), testing::HasSubstr("shard 2/2 is missing"));
  ASSERT_EQ(shell(command + "merged && " + command + "whole"), 0) << err;
  expect_same_counts("merged", "whole");
}

TEST_F(CommandsTest, AShardStaysMissingWhenNoTimeIsLeftToMakeItUp) {
  const std::string command = quick + "--seconds 0.1 --seed 1 --out ";
  EXPECT_EQ(shell(command + "first --shard 2/2; rowfuzz merge --out merged first; " + command + "merged"), 2);
  EXPECT_THAT(summary("merged")["problems"].dump(), testing::HasSubstr("shard 1/2 is missing"));
}

TEST_F(CommandsTest, AnAcceptedFailureIsNeitherOverwrittenNorNewLater) {
  write("suite.row", "int <= float expect true;");
  const std::string command = "rowfuzz run --suite suite.row ";
  ASSERT_EQ(shell(command + "--out first"), 1);
  EXPECT_EQ(shell(command + "--out first --known ./first/findings/"), 2);
  EXPECT_THAT(err, testing::HasSubstr("elsewhere"));

  shell(command + "--out second --known first/findings");
  ASSERT_EQ(summary("second")["known"], 1);
  std::filesystem::remove_all(scratch / "second/findings");
  make_folder(scratch / "second/findings");
  EXPECT_EQ(shell(command + "--out third --compare second"), 1);
  EXPECT_EQ(summary("third")["new"], 0);
}

TEST_F(CommandsTest, ASlowFindingFailsAgainByItsOwnCommand) {
  write("suite.row", "typeof {a = 1}.a;  # easy by construction\n");
  ASSERT_EQ(shell("rowfuzz run --suite suite.row --steps 2 --out out"), 1) << err;
  EXPECT_EQ(shell("sed -n 's/^# Run it again: //p' out/findings/slow-*.row | sh"), 1) << err;
  EXPECT_THAT(out, testing::HasSubstr("Finding: slow"));
}

}  // namespace
}  // namespace roworacle::fuzz
