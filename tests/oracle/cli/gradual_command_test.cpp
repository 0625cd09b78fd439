#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <string>

#include "tests/oracle/cli/process.h"

namespace roworacle::cli {
namespace {

using GradualCommand = CommandTest;

TEST_F(GradualCommand, EachOutputSaysWhichBoundsAWitnessIsAbout) {
  const std::string about = "in the upper bound of the right side, and not in that of the left";
  const std::string file = write("a.row", "1 == 1 | dynamic & 2 expect true");
  EXPECT_THAT(run({"check", file}).out, testing::HasSubstr("  witness: 2  (" + about + ")\n"));
  EXPECT_EQ(nlohmann::json::parse(run({"check", "--json", file}).out).at("witness_is_about"), about);
  EXPECT_EQ(run({"replay", "--junit", path_of("out.xml"), file}).status, 1);
  EXPECT_THAT(read("out.xml"), testing::HasSubstr(about));
  EXPECT_FALSE(nlohmann::json::parse(run({"check", "--json", "-e", "1 <= 2"}).out).contains("witness_is_about"));
}

TEST_F(GradualCommand, EachEngineAnswersWhatItHandles) {
  const std::string relations =
      "1 <= dynamic expect false; compatible(dynamic & 1, int) expect true; compatible(none, any) expect false;"
      "select({} | dynamic, a) expect undefined";
  for (const std::string engine : {"all", "optimized", "reference", "smt", "literal"}) {
    EXPECT_EQ(run({"check", "--engine", engine, "-e", relations}).status, 0) << engine;
    const bool builds_results = engine != "smt" && engine != "literal";
    const auto status_with = [&](const std::string& expected) {
      return run({"check", "--engine", engine, "-e", "head(cons(1 | dynamic, [])) expect " + expected}).status;
    };
    EXPECT_EQ(status_with("~dynamic | 1"), builds_results ? 0 : 3) << engine;
    EXPECT_EQ(status_with("dynamic"), builds_results ? 1 : 3) << engine;
  }
}

}  // namespace
}  // namespace roworacle::cli
