#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/oracle/cli/process.h"
#include "tests/oracle/hard_queries.h"

namespace roworacle::cli {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Check : public CommandTest {
 protected:
  std::vector<json> objects_for(const std::string& statements) const {
    std::istringstream lines(run({"check", "--json", "-e", statements}).out);
    std::vector<json> objects;
    for (std::string line; std::getline(lines, line);) objects.push_back(json::parse(line));
    return objects;
  }

  std::string on_a_terminal(std::vector<std::string> environment) const {
    const int master = posix_openpt(O_RDWR | O_NOCTTY);
    if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) return "";
    const int terminal = open(ptsname(master), O_WRONLY | O_NOCTTY);
    run_into(terminal, {"check", "--engine", "optimized", "-e", "1 <= int"}, std::move(environment));
    close(terminal);
    std::string shown;
    for (char byte = 0; ::read(master, &byte, 1) == 1;) shown += byte;
    close(master);
    return shown;
  }
};

TEST_F(Check, ShowsTheAnswerTheWitnessAndWhoConfirmedIt) {
  const Ending ending = run({"check", "-"}, "{a: int?}\n  <= {a: int};\n1 <= int expect true;\ntrue == bool");
  EXPECT_EQ(ending.status, 0);
  EXPECT_EQ(ending.err, "");
  EXPECT_EQ(ending.out, R"(<stdin>:1: {a: int?} <= {a: int}
  false
  witness: {}  (in the left side only)
  confirmed by literal membership; found by optimized, reference and smt
<stdin>:3: 1 <= int
  true
  confirmed exhaustively by reference and smt
<stdin>:4: true == bool
  false
  witness: false  (in the right side only)
  confirmed by literal membership; found by optimized, reference and smt

3 queries: 3 ok
)");
}

TEST_F(Check, WritesOneJsonObjectForEachQuery) {
  const std::vector<json> objects = objects_for("type T = \"\\n\";\nT <= int expect true;\n1 <= int");
  ASSERT_EQ(objects.size(), 2);
  EXPECT_EQ(objects[0], json::parse(R"({
    "file": "<command line>", "line": 2, "query": "T <= int", "answer": false, "witness": "\"\\n\"",
    "evidence": "witness", "status": "unexpected", "explanation": "expected true",
    "engines": {"optimized": {"answer": false, "evidence": "witness"},
                "reference": {"answer": false, "evidence": "witness"},
                "smt": {"answer": false, "evidence": "witness"}}})"));
  EXPECT_EQ(objects[1]["evidence"], "exhaustive");
}

TEST_F(Check, BadInputOutranksAFindingAndAFindingOutranksUnknown) {
  const auto status_of = [&](const std::string& statements) {
    return run({"check", "--engine", "smt", "-e", statements}).status;
  };
  EXPECT_EQ(status_of("int <= 1"), 0);
  EXPECT_EQ(status_of("member 1 of int"), 3);
  EXPECT_EQ(status_of("member 1 of int; int <= 1 expect true"), 1);
  EXPECT_EQ(status_of("member 1 of int; int <= 1 expect true; int <="), 2);
}

TEST_F(Check, ATimeOutIsNoPassInAnyEngine) {
  const std::string file = write("hard.row", pigeonhole_query(16) + " expect true");
  for (const char* engine : {"all", "optimized", "reference", "smt"}) {
    const Ending ending = run({"check", "--engine", engine, "--timeout", "0.1", file});
    EXPECT_EQ(ending.status, 3) << engine;
    EXPECT_THAT(ending.out, HasSubstr("out of time")) << engine;
  }
}

TEST_F(Check, ABoundedAnswerIsShownAsNotEstablished) {
  const Ending ending = run({"check", "--engine", "smt", "-e", "empty mu X. {next: X} expect true"});
  EXPECT_EQ(ending.status, 3);
  EXPECT_THAT(ending.out, AllOf(HasSubstr("true  (not established)\n"), HasSubstr("smt: true, bounded (depth ")));
}

TEST_F(Check, ReportsEveryErrorAndAnswersTheRest) {
  const std::string file = write("bad.row", "5..1 <= int;\n1 <= int;\nMissing <= int;\n");
  const Ending ending = run({"check", path_of("absent.row"), file, path_of("")});
  EXPECT_EQ(ending.status, 2);
  EXPECT_THAT(ending.err, AllOf(HasSubstr("absent.row: No such file"), HasSubstr("bad.row:1:1: error"),
                                HasSubstr("bad.row:3:1: error"), HasSubstr("is a folder")));
  EXPECT_THAT(ending.out, HasSubstr("bad.row:2: 1 <= int\n  true"));
}

TEST_F(Check, EachKindOfAnswerHasItsJsonForm) {
  const std::vector<json> objects = objects_for(
      "select({a: 1}, a); select({}, a); eval {a = 1}.a; eval {}.a; typeof {}.a; tally 'a == int; tally int <= 1");
  ASSERT_EQ(objects.size(), 7);
  json answers = json::array();
  for (const json& object : objects) answers.push_back(object.at("answer"));
  EXPECT_EQ(answers, json::parse(R"(["1", null, "1", null, null, [{"'a": "int"}], []])"));
  EXPECT_EQ(objects[4].at("type_error").at("expected"), "{a: any, ..}");
  EXPECT_EQ(objects[6].at("certain"), true);
}

TEST_F(Check, ExplainsAnIllTypedProgram) {
  const Ending ending = run({"check", "-e", "typeof (fun[int -> int] x => x) :one"});
  EXPECT_EQ(ending.status, 0);
  EXPECT_THAT(ending.out,
              AllOf(HasSubstr("illtyped"), HasSubstr(":1:33: error: "), HasSubstr("^~~~\n"),
                    HasSubstr("expected: int\n"), HasSubstr("found:    :one\n"), HasSubstr("does not fit: :one\n")));
}

TEST_F(Check, AcceptsProgramsWhoseOperandsNeedInstances) {
  const Ending ending = run({"check", "-"}, R"(val x : 'a;
    typed x.l as int expect true;
    typed x \ l as none expect true;
    let twice = fun['x -> {a: 'x, b: 'x}] y => {a = y, b = y};
    typed fun[bool -> {a: true, b: true} | {a: false, b: false}] z => twice z as any expect true)");
  EXPECT_EQ(ending.status, 0);
  EXPECT_THAT(ending.out, HasSubstr("3 queries: 3 ok"));
}

TEST_F(Check, TellsACertainRejectionFromOneThatMayBeDueToTheBound) {
  const Ending certain =
      run({"check", "-e", "val twice : 'x -> {a: 'x, b: 'x}; val n : 1..2; typed twice n as {a: 1, b: 1}"});
  EXPECT_EQ(certain.status, 0);
  EXPECT_THAT(certain.out, AllOf(HasSubstr("does not fit: {a = 2, b = 2}"), Not(HasSubstr("bound"))));

  const std::string four_instances =
      "val use : {f: 'a -> 'a, x: 'a} -> any;"
      "val cases : {f: 1 -> 1, x: 1} | {f: 2 -> 2, x: 2} | {f: 3 -> 3, x: 3} | {f: 4 -> 4, x: 4};"
      "typed use cases as any expect true";
  const Ending open = run({"check", "-e", four_instances});
  EXPECT_EQ(open.status, 3);
  EXPECT_THAT(open.out, AllOf(HasSubstr("one may exist"), Not(HasSubstr("does not fit"))));
  const json object = objects_for(four_instances).at(0);
  EXPECT_EQ(object.at("status"), "unknown");
  EXPECT_EQ(object.at("type_error").at("expansion_exhausted"), true);
  EXPECT_FALSE(object.at("type_error").contains("element"));
}

TEST_F(Check, AnIllTypedLetIsAnInputErrorWithAnyEngine) {
  for (const char* engine : {"optimized", "reference"}) {
    const Ending ending = run({"check", "--engine", engine, "-e", "let x = {}.a; let y = {b = x}; eval y; 1 <= int"});
    EXPECT_EQ(ending.status, 2);
    EXPECT_THAT(ending.err, AllOf(HasSubstr("`x` is ill-typed"), HasSubstr("`y` has an ill-typed definition")));
    EXPECT_THAT(ending.out, AllOf(HasSubstr("1 <= int"), Not(HasSubstr("eval"))));
  }
}

TEST_F(Check, ALetWhoseTypingGetsNoAnswerIsAnInputError) {
  // Each use of `twice` doubles the type.
  std::string pairs = "1";
  for (int i = 0; i < 200; ++i) pairs.insert(0, "twice (").append(")");
  const Ending ending = run({"check", "--timeout", "0.001", "-e",
                             "val twice : 'x -> {a: 'x, b: 'x}; let x = " + pairs + "; eval x; 1 <= int"});
  EXPECT_EQ(ending.status, 2);
  EXPECT_THAT(ending.err, AllOf(HasSubstr("no type was found for `x`: out of"),
                                HasSubstr("`x` has a definition for which no type was found")));
}

TEST_F(Check, AnEvaluationMayMentionAValButNotNeedIt) {
  EXPECT_EQ(run({"check", "-e", "val v : int; eval fun[int -> int] x => v"}).status, 0);
  const Ending ending = run({"check", "-e", "val v : int; let w = {a = v}; eval w"});
  EXPECT_EQ(ending.status, 2);
  EXPECT_THAT(ending.err, HasSubstr("needs the value of `v`"));
}

TEST_F(Check, RefusesBadUsageAndAnInputWithoutQueries) {
  const std::vector<std::vector<std::string>> lines{{},
                                                    {"chek"},
                                                    {"check"},
                                                    {"check", "-e", ""},
                                                    {"check", "-e", "type T = int; # no query"},
                                                    {"check", "-e", "empty int", "-"},
                                                    {"check", "-e", "empty int", "--engine", "z3"},
                                                    {"check", "-e", "empty int", "--timeout", "0"},
                                                    {"check", "-e", "empty int", "--timeout", "nan"}};
  for (const std::vector<std::string>& line : lines) {
    const Ending ending = run(line);
    EXPECT_EQ(ending.status, 2) << testing::PrintToString(line);
    EXPECT_EQ(ending.out, "");
    EXPECT_THAT(ending.err, HasSubstr("roworacle: error: "));
  }
}

TEST_F(Check, TakesAQueryThatStartsWithAMinusAndATimeOutWithoutEnd) {
  EXPECT_EQ(run({"check", "--timeout", "1e300", "-e", "-3 <= int expect true"}).status, 0);
}

TEST_F(Check, HelpHasExamples) {
  EXPECT_THAT(run({"--help"}).out, AllOf(HasSubstr("replay"), HasSubstr("roworacle check -e")));
  EXPECT_THAT(run({"check", "--help"}).out, AllOf(HasSubstr("--timeout"), HasSubstr("Examples:")));
  EXPECT_EQ(run({"--version"}).out, "roworacle " ROWORACLE_VERSION "\n");
}

TEST_F(Check, AFullDiskIsAnError) {
  const int full = open("/dev/full", O_WRONLY);
  const Ending ending = run_into(full, {"check", "-e", "1 <= int"});
  EXPECT_EQ(ending.status, 2);
  EXPECT_THAT(ending.err, HasSubstr("cannot write standard output: No space left"));
  EXPECT_EQ(run_into(full, {"--version"}).status, 2);
  close(full);
}

TEST_F(Check, AClosedPipeIsAnError) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  EXPECT_EQ(run_into(ends[1], {"check", "-e", "1 <= int"}).status, 2);
  close(ends[1]);
}

TEST_F(Check, ATerminalGetsColourUnlessItIsDeclined) {
  const std::string shown = on_a_terminal({});
  if (shown.empty()) GTEST_SKIP() << "there are no pseudo-terminals here";
  EXPECT_THAT(shown, HasSubstr("\033["));
  EXPECT_THAT(on_a_terminal({"NO_COLOR=1"}), AllOf(HasSubstr("true"), Not(HasSubstr("\033"))));
}

TEST_F(Check, DeepTermsOverflowNoStack) {
  std::string opening;
  for (int i = 0; i < 2000; ++i) opening += "{a: ";
  const std::string closing(2000, '}');
  const std::string file =
      write("deep.row", opening + "int" + closing + " <= " + opening + "1" + closing + " expect false");
  EXPECT_EQ(run({"check", "--timeout", "200", file}).status, 0);
}

}  // namespace
}  // namespace roworacle::cli
