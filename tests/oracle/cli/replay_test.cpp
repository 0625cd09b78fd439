#include <gmock/gmock.h>

#include "tests/oracle/cli/process.h"

namespace roworacle::cli {
namespace {

class Replay : public CommandTest {};

TEST_F(Replay, ReadsEveryRowFileBelowAFolderInOrder) {
  const std::string second = write("suite/b/two.row", "1 <= int expect true; int <= 1 expect false;");
  const std::string first = write("suite/a.row", "empty none expect true;");
  write("suite/notes.txt", "no queries here");
  const Ending ending = run({"replay", path_of("suite")});
  EXPECT_EQ(ending.status, 0);
  EXPECT_EQ(ending.out, first + ": 1 query: 1 ok\n" + second + ": 2 queries: 2 ok\n\n2 files, 3 queries: 3 ok\n");
}

TEST_F(Replay, EachQueryNeedsAnExpectation) {
  const Ending ending = run({"replay", write("a.row", "1 <= int expect true;\nint <= 1;")});
  EXPECT_EQ(ending.status, 2);
  EXPECT_THAT(ending.err, testing::HasSubstr("a.row:2:1: error: this query has no `expect`"));
}

TEST_F(Replay, AFolderWithoutQueriesIsNoPass) {
  write("suite/notes.txt", "");
  EXPECT_EQ(run({"replay", path_of("suite")}).status, 2);
}

TEST_F(Replay, JUnitShowsFindingsAndUnknownsAndKeepsTextAsText) {
  const std::string file =
      write("<a>&.row", R"(1 <= int expect true; "]]><b>" <= int expect true; member 1 of int expect true)");
  const Ending ending = run({"replay", "--engine", "smt", "--junit", path_of("out.xml"), file});
  EXPECT_EQ(ending.status, 1);
  EXPECT_THAT(ending.out, testing::HasSubstr("unexpected: expected true"));
  const std::string xml = read("out.xml");
  EXPECT_THAT(xml, testing::HasSubstr(R"(tests="3" failures="1" errors="1")"));
  EXPECT_THAT(xml, testing::HasSubstr("witness: &quot;]]&gt;&lt;b&gt;&quot;"));
  EXPECT_THAT(xml, testing::Not(testing::AnyOf(testing::HasSubstr("<a>"), testing::HasSubstr("<b>"))));
}

TEST_F(Replay, JUnitThatCannotBeWrittenIsAnError) {
  const std::string file = write("a.row", "1 <= int expect true;");
  EXPECT_EQ(run({"replay", "--junit", "/dev/full", file}).status, 2);
  EXPECT_EQ(run({"replay", "--junit", file, file}).status, 2);
  EXPECT_EQ(read("a.row"), "1 <= int expect true;");
}

}  // namespace
}  // namespace roworacle::cli
