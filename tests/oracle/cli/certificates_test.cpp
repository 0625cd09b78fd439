#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "tests/oracle/cli/process.h"
#include "tests/oracle/hard_queries.h"

namespace roworacle::cli {
namespace {

class Certificates : public CommandTest {
 protected:
  Ending certify(std::vector<std::string> arguments, std::string_view input = "") const {
    arguments.insert(arguments.begin(), {"check", "--certificates", path_of("new/proofs")});
    return run(std::move(arguments), input);
  }

  std::set<std::string> files() const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(path_of("new/proofs"))) {
      names.insert(entry.path().filename());
    }
    return names;
  }
};

TEST_F(Certificates, EachEngineGetsOneForEachRelationWhateverIsExpected) {
  for (const char* engine : {"all", "optimized", "reference", "smt", "literal"}) {
    const Ending ending = certify({"--engine", engine, "-e", "1 <= int; int <= 1 expect true;\nempty none"});
    EXPECT_EQ(ending.status, 1) << engine;
    EXPECT_THAT(files(), testing::ElementsAre("command-line-1.2.cert", "command-line-1.cert", "command-line-2.cert"));
    EXPECT_THAT(ending.out, testing::HasSubstr("  certificate: " + path_of("new/proofs/command-line-1.2.cert") + "\n"));
    EXPECT_THAT(ending.out, testing::EndsWith("; 3 certificates\n"));
    EXPECT_THAT(read("new/proofs/command-line-1.2.cert"), testing::HasSubstr("\nfails 2 3 by 1\nend\n"));
  }
}

TEST_F(Certificates, ADenialOfSolutionsNamesItsCertificateAsItsGrounds) {
  for (const char* query : {"tally 1 <= 'a, 'a <= atom", "solvable 1 <= 'a, 'a <= atom"}) {
    EXPECT_THAT(certify({"-e", query}).out, testing::HasSubstr("for certain\n  by the cases in its certificate"));
    EXPECT_THAT(run({"check", "-e", query}).out, testing::HasSubstr("for certain\n  not refuted within the bound"));
  }
  EXPECT_THAT(certify({"-e", "1 <= atom; tally 1 <= 'a"}).out, testing::Not(testing::HasSubstr("by the cases")));
}

TEST_F(Certificates, JsonHasTheFieldsOnlyWithTheOption) {
  const auto field = [](const Ending& ending, const char* name) {
    return nlohmann::json::parse(ending.out).value(name, "");
  };
  EXPECT_EQ(field(certify({"--json", "-"}, "1 <= int"), "certificate"), path_of("new/proofs/stdin-1.cert"));
  const Ending evaluated = certify({"--json", "-e", "eval 1"});
  EXPECT_EQ(evaluated.status, 0);
  EXPECT_NE(field(evaluated, "no_certificate"), "");
  EXPECT_THAT(run({"check", "--json", "-e", "1 <= int; eval 1"}).out, testing::Not(testing::HasSubstr("certificate")));
}

TEST_F(Certificates, NamesAreSafeUniqueAndIndependentOfOtherInputs) {
  const std::string last = write("b/x.row", "1 <= int");
  const std::string odd = write("-$(a b)\n" + std::string(230, 'x') + ".row", "1 <= int");
  EXPECT_EQ(certify({write("a/x.row", "1 <= int"), odd, last}).status, 0);
  const std::set<std::string> names = files();
  EXPECT_THAT(names,
              testing::AllOf(testing::SizeIs(3), testing::Each(testing::MatchesRegex("[a-z_]+\\+[0-9a-f]+-1.cert"))));
  EXPECT_EQ(certify({last}).status, 0);
  EXPECT_EQ(files(), names);
}

TEST_F(Certificates, StaleOnesOfTheSameInputGoAndOtherFilesStay) {
  certify({"-e", "1 <= int;\n1 <= int;\n1 <= int"});
  certify({"-"}, "1 <= int");
  write("new/proofs/command-line-notes.cert", read("new/proofs/stdin-1.cert"));
  write("new/proofs/command-line-2024.cert", "-----BEGIN CERTIFICATE-----\n");
  EXPECT_EQ(certify({"-e", "2 <= int;\n1 <= ;"}).status, 2);
  EXPECT_THAT(files(), testing::ElementsAre("command-line-1.cert", "command-line-2024.cert", "command-line-notes.cert",
                                            "stdin-1.cert"));
  EXPECT_THAT(read("new/proofs/command-line-1.cert"), testing::HasSubstr("interval 2 2"));
}

TEST_F(Certificates, OneThatIsNotFinishedIsSaidSoAndLeavesNoFile) {
  certify({"-e", "1 <= int"});
  const Ending ending = certify({"--engine", "optimized", "--timeout", "0.01", "-e", pigeonhole_query(14)});
  EXPECT_EQ(ending.status, 3);
  EXPECT_THAT(ending.out, testing::HasSubstr("no certificate: out of time"));
  EXPECT_THAT(files(), testing::IsEmpty());
}

TEST_F(Certificates, AFolderThatCannotBeWrittenIsAnError) {
  const std::string file = write("a.row", "1 <= int");
  for (const std::string& folder : {write("file", ""), std::string(), path_of("forgotten.row")}) {
    const Ending ending = run({"check", "--certificates", folder, file});
    EXPECT_EQ(ending.status, 2);
    EXPECT_THAT(ending.err, testing::HasSubstr("cannot make the folder"));
  }
  write("new/proofs/command-line-1.cert/in-the-way", "");
  EXPECT_EQ(certify({"-e", "1 <= int"}).status, 2);
}

TEST_F(Certificates, ReplayWritesThemToo) {
  const std::string file = write("a.row", "1 <= int expect true; select({a: 1}, a) expect 1");
  const Ending ending = run({"replay", "--certificates", path_of("new/proofs"), file});
  EXPECT_EQ(ending.out, file + ": 2 queries: 2 ok; 2 certificates\n");
  EXPECT_THAT(files(), testing::SizeIs(2));
}

}  // namespace
}  // namespace roworacle::cli
