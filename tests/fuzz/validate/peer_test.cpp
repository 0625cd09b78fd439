#include "fuzz/validate/peer.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "tests/fuzz/validate/children.h"

namespace roworacle::fuzz {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr ChildLimits kGenerous{.reply_time = Seconds(60)};

Claim ask(Implementation& implementation, const std::string& text) {
  Budget budget;
  return implementation.answer(read_query(text).query, budget);
}

struct Misdeed {
  std::string name;
  std::string script;
  Fault fault;
  std::string message;
  ChildLimits limits = kGenerous;
};

class Misbehaving : public testing::TestWithParam<Misdeed> {};

TEST_P(Misbehaving, GetsAMessageAndARestart) {
  const Misdeed& misdeed = GetParam();
  const Peer peer(shell_child("case $line in *float*) " + misdeed.script +
                              R"(;; *) reply '"answer": true, "native": "'$count'"';; esac)"),
                  misdeed.limits, 1);
  const auto implementation = peer.subject().make();
  try {
    ask(*implementation, "float <= any");
    FAIL() << "it got away with it";
  } catch (const ImplementationFailure& failure) {
    EXPECT_EQ(name_of(failure.fault()), name_of(misdeed.fault));
    EXPECT_THAT(failure.what(), HasSubstr(misdeed.message));
    EXPECT_LT(std::string(failure.what()).size(), 3000);
  }
  EXPECT_EQ(ask(*implementation, "int <= any").native, "1");
}

INSTANTIATE_TEST_SUITE_P(Child, Misbehaving,
                         testing::ValuesIn(std::vector<Misdeed>{
                             {"Hangs", "sleep 100", Fault::Timeout, "no reply in 1 s", {.reply_time = Seconds(1)}},
                             {"FloodsStandardError", "yes >&2", Fault::Timeout, "y\ny\n", {.reply_time = Seconds(1)}},
                             {"Exits", "echo sorry >&2; exit 3", Fault::Crash,
                              "status 3 before it had replied.\nIts standard error: sorry"},
                             {"ExitsAndLeavesItsOutputOpen", "sleep 100 & exit 4", Fault::Crash, "status 4"},
                             {"DiesOfASignal", "kill -ALRM $$", Fault::Crash, "died of signal 14"},
                             {"ClosesItsOutput", "exec >&-; sleep 100", Fault::Crash, "closed its standard output"},
                             {"TakesTooMuchMemory",
                              "head -c 60000000 /dev/zero | { cat; sleep 100; } | tail -n 1",
                              Fault::Crash,
                              "over 40 MiB",
                              {.reply_time = Seconds(60), .memory_bytes = 40 << 20}},
                             {"PrintsGarbage", "printf 'oops\\377\\n'", Fault::Error, "not a JSON object: \"oops"},
                             {"PrintsAnEndlessLine", "cat /dev/zero", Fault::Error, "a line of over 64 MiB"},
                             {"PrintsEndlessLines", "yes", Fault::Error, "not a JSON object"},
                             {"GivesTheWrongId", R"(id=77; reply '"answer": true')", Fault::Error, "expected the id 1"},
                             {"GivesTheWrongSortOfAnswer", R"(reply '"answer": 1')", Fault::Error, "true or false"},
                         }),
                         [](const auto& info) { return info.param.name; });

TEST(Peer, MayWriteMuchToStandardErrorBeforeItAnswers) {
  const Peer peer(shell_child(R"(head -c 3000000 /dev/zero >&2; reply '"answer": false')"), kGenerous, 1);
  EXPECT_EQ(print(*ask(*peer.subject().make(), "any <= int").answer), "false");
}

TEST(Peer, ThatCannotStartIsRefused) {
  const auto starting = [](const CommandLine& command) {
    return [=] { Peer(command, {.start_time = Seconds(1)}, 1); };
  };
  const auto says = [](const char* words) { return ThrowsMessage<std::runtime_error>(HasSubstr(words)); };
  EXPECT_THAT(starting({"/no/such program"}), AllOf(says("'/no/such program'"), says("No such file")));
  EXPECT_THAT(starting({"sh", "-c", "echo bad flag >&2"}), says("standard error:\nbad flag"));
  EXPECT_THAT(starting({"sleep", "100"}), says("Does it flush"));
  EXPECT_THAT(starting({"cat"}), says("\"name\" is missing"));
  EXPECT_THAT(starting(shell_child(":", R"("queries": [])")), says("declares no queries"));
}

TEST(Peer, IsAskedOnlyWhatItDeclared) {
  const Peer peer(
      shell_child(R"(case $line in *'"int <= any"'*) reply '"answer": true';; *) reply '"answer": false';; esac)"),
      kGenerous, 1);
  const auto implementation = peer.subject().make();
  EXPECT_EQ(print(*ask(*implementation, "any >= int").answer), "true");
  EXPECT_EQ(print(*ask(*implementation, "int == any").answer), "false");
  EXPECT_THROW(ask(*implementation, "int -> int <= any"), Unsupported);
  EXPECT_THROW(ask(*implementation, "select({a: int}, a)"), Unsupported);
}

TEST(Peer, CanDeclareEveryFeatureAndTheCoreIsTheSameAsTheGenerators) {
  const auto scope_with = [](std::span<const std::string_view> queries, std::span<const std::string_view> features) {
    const std::string greeting = fmt::format(R"("queries": ["{}"], "features": ["{}"])", fmt::join(queries, R"(",")"),
                                             fmt::join(features, R"(",")"));
    Scope scope = Peer(shell_child(":", greeting), kGenerous, 1).scope();
    scope.queries = scope.queries | QueryKinds{QueryKind::Member, QueryKind::Subst, QueryKind::Program};
    return std::pair(scope.queries, scope.features);
  };
  EXPECT_EQ(scope_with(protocol::kQueryNames, protocol::kFeatureNames), std::pair(QueryKinds::all(), Features::all()));
  EXPECT_EQ(scope_with(protocol::kCoreQueryNames, protocol::kCoreFeatureNames), std::pair(kCoreQueries, kCoreFeatures));
}

TEST(Peer, IsFreshForEachSessionUnlessStateless) {
  const auto count_in_second_session = [](const std::string& greeting) {
    const Peer peer(shell_child(R"(reply '"unknown": "'$count'"')", greeting), kGenerous, 1);
    ask(*peer.subject().make(), "int <= any");
    return ask(*peer.subject().make(), "int <= any").detail;
  };
  EXPECT_EQ(count_in_second_session(kPlainGreeting), "1");
  EXPECT_EQ(count_in_second_session(R"("queries": ["subtype"], "stateless": true)"), "2");
}

// The child starts a daemon, which leaves its process group and loses its parent, and then hangs or answers.
class Daemon : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(file_); }

  CommandLine child(const std::string& then) const {
    return shell_child("(setsid sleep 100 & echo $! $$ > '" + file_.string() + "'); " + then);
  }
  // How many of the daemon and the child exist, or -1 before they do.
  int alive() const {
    pid_t daemon = 0;
    pid_t shell = 0;
    if (!(std::ifstream(file_) >> daemon >> shell)) return -1;
    return (kill(daemon, 0) == 0 ? 1 : 0) + (kill(shell, 0) == 0 ? 1 : 0);
  }
  bool comes_to(int count) const {
    for (int tries = 0; tries < 3000 && alive() != count; ++tries) poll(nullptr, 0, 10);
    return alive() == count;
  }

 private:
  std::filesystem::path file_ = testing::TempDir() + "roworacle-daemon-" + std::to_string(getpid());
};

TEST_F(Daemon, EndsWithThePeer) {
  {
    const Peer peer(child(R"(reply '"answer": true')"), kGenerous, 2);
    const auto implementation = peer.subject().make();
    ask(*implementation, "int <= any");
    EXPECT_EQ(alive(), 2);
  }
  EXPECT_EQ(alive(), 0);
}

TEST_F(Daemon, EndsWhenTheHarnessIsKilled) {
  const CommandLine command = child("sleep 100");
  const pid_t harness = fork();
  if (harness == 0) {
    const Peer peer(command, kGenerous, 1);
    ask(*peer.subject().make(), "int <= any");
    _exit(0);
  }
  EXPECT_TRUE(comes_to(2));
  kill(harness, SIGKILL);
  waitpid(harness, nullptr, 0);
  EXPECT_TRUE(comes_to(0));
}

}  // namespace
}  // namespace roworacle::fuzz
