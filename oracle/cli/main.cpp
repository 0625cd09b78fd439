// The command line of `roworacle`.
#include <fmt/format.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <exception>
#include <functional>
#include <new>
#include <string>

#include "oracle/cli/commands.h"
#include "oracle/cli/files.h"
#include "oracle/cli/literal_arguments.h"
#include "oracle/output/text.h"
#include "reference/syntax/stack.h"

namespace roworacle::cli {
namespace {

constexpr std::chrono::seconds kDefaultTimeout{10};
// Below the time that `rowfuzz validate` allows, so that a hard query is unknown there and no finding.
constexpr std::chrono::seconds kServeTimeout{3};
// Far more than the literal engine can finish.
constexpr int kGreatestBound = 100;

constexpr const char* kOverviewFooter = R"(Examples:
  roworacle check -e '{a: int?} <= {a: int}'
  roworacle check --json queries.row
  roworacle replay corpus

Exit status:
  0  all that was checked is ok
  1  an expectation is not met, or the engines disagree
  2  bad input or usage, nothing to check, or output that could not be written
  3  no finding, but some query is unknown, or its certificate was not finished)";

constexpr const char* kCheckFooter = R"(Examples:
  roworacle check -e '{a: int | bool} <= {a: int} | {a: bool}'
  roworacle check -e 'select({a: int | bool, ..} \ {a: int, ..}, a) expect bool'
  roworacle check -e "tally {a: 1, b: 2} <= {a: 'x, ..r}"
  roworacle check --engine literal --depth 1 --pairs 2 -e 'none -> any <= (1 -> 1) | (2 -> 2)'
  roworacle check --engine optimized --json --timeout 60 queries.row
  roworacle check --certificates proofs queries.row && rowproof proofs/*.cert)";

constexpr const char* kReplayFooter = R"(Examples:
  roworacle replay corpus
  roworacle replay --junit results.xml corpus findings/one.row)";

constexpr const char* kSmtFooter = R"(The problem is `sat` when the query is false.

Example:
  roworacle smt -e '{a: int?} <= {a: int}' | z3 -in)";

constexpr const char* kServeFooter =
    R"(It reads one JSON object a line, and answers each with one line: see docs/protocol.md.

Examples:
  echo '{"cmd": "run", "id": 1, "text": "{a: int?} <= {a: int}"}' | roworacle serve
  rowfuzz validate -- roworacle serve)";

class CommandLine {
 public:
  using Command = std::function<ExitStatus(const Options&, Output&)>;

  CommandLine() {
    app_.set_version_flag("--version", "roworacle " ROWORACLE_VERSION);
    app_.footer(kOverviewFooter);
    app_.require_subcommand(0, 1);

    CLI::App& checking = add_command("check", "Answer queries, with the evidence for each answer", kCheckFooter, check);
    add_input(checking, "Statements to check, in place of files");
    add_engine(checking);
    add_timeout(checking);
    checking.add_flag("--json", options_.json, "Print one JSON object a line, one for each query");
    add_certificates(checking);

    CLI::App& replaying = add_command("replay", "Hold .row files against their expectations", kReplayFooter, replay);
    replaying.add_option("PATH", options_.paths, "A .row file, or a folder that has some")->type_name("")->required();
    add_engine(replaying);
    add_timeout(replaying);
    replaying
        .add_option_function<std::string>(
            "--junit", [this](const std::string& path) { options_.junit = path; },
            "Also write the results as JUnit XML")
        ->type_name("FILE");
    add_certificates(replaying);

    CLI::App& encoding = add_command("smt", "Print the SMT-LIB 2 problem that Z3 is given", kSmtFooter, print_smt);
    add_input(encoding, "A relation or `empty`, in place of a file").expected(1)->allow_extra_args(false);
    add_timeout(encoding);

    CLI::App& serving = add_command("serve", "Answer the protocol of `rowfuzz validate`", kServeFooter, serve);
    add_engine(serving);
    add_timeout(serving, kServeTimeout);
  }

  ExitStatus run(int argc, char** argv, Output& output) {
    try {
      parse_literally(app_, argc, argv);
      if (!command_) throw CLI::RequiredError("A command");
      if (literal_chosen_) {
        options_.panel.literal = literal_;
      } else if (!given_bound_.empty()) {
        throw CLI::ValidationError(given_bound_, "it bounds the literal engine, so it needs --engine literal");
      }
    } catch (const CLI::CallForVersion& version) {
      output.write(std::string(version.what()) + "\n");
      return ExitStatus::Ok;
    } catch (const CLI::Success&) {
      output.write(app_.help());
      return ExitStatus::Ok;
    } catch (const CLI::ParseError& error) {
      const auto chosen = app_.get_subcommands();
      output.complain(fmt::format("{}Try `roworacle {}--help`.\n", error_line(one_line(error.what(), 400)),
                                  chosen.empty() ? "" : chosen.front()->get_name() + " "));
      return ExitStatus::BadInput;
    }
    return command_(options_, output);
  }

 private:
  CLI::App& add_command(const char* name, const char* description, const char* footer, const Command& command) {
    CLI::App& subcommand = *app_.add_subcommand(name, description);
    subcommand.footer(footer);
    subcommand.parse_complete_callback([this, command] { command_ = command; });
    return subcommand;
  }

  // Returns the option for files.
  CLI::Option& add_input(CLI::App& command, const char* description) {
    CLI::Option* files = command.add_option("FILE", options_.paths, "A .row file; - is standard input")->type_name("");
    command
        .add_option_function<std::string>(
            "-e", [this](const std::string& text) { options_.statements = text; }, description)
        ->type_name("STATEMENTS");
    command.final_callback([this] {
      if (options_.paths.empty() != options_.statements.has_value()) {
        throw CLI::ValidationError("give either FILE or -e STATEMENTS");
      }
    });
    return *files;
  }

  void add_engine(CLI::App& command) {
    const auto choose = [this](const std::string& engine) {
      options_.panel.implementation = engine == "all" || engine == "optimized";
      options_.panel.reference = engine == "all" || engine == kReferenceEngine;
      options_.panel.smt = engine == "all" || engine == kSmtEngine;
      literal_chosen_ = engine == kLiteralEngine;
    };
    command
        .add_option_function<std::string>("--engine", choose,
                                          "all (the default: optimized, reference and smt), one of those, or literal")
        ->type_name("NAME")
        ->check(CLI::IsMember({"all", "reference", "optimized", "smt", "literal"}).description(""));
    add_bound(command, "--depth", literal_.depth, "how deeply the parts of an element nest");
    add_bound(command, "--pairs", literal_.pairs, "the most pairs, spare keys or further components of an element");
  }

  void add_certificates(CLI::App& command) {
    command
        .add_option_function<std::string>(
            "--certificates", [this](const std::string& path) { options_.certificates = path; },
            "Write a certificate of each answer into this folder, for rowproof to check")
        ->type_name("DIR");
  }

  void add_bound(CLI::App& command, const std::string& name, int& bound, std::string_view meaning) {
    const auto choose = [this, name, &bound](int value) {
      if (value < 0 || value > kGreatestBound) {
        throw CLI::ValidationError(name, fmt::format("it must be a whole number from 0 to {}", kGreatestBound));
      }
      bound = value;
      given_bound_ = name;
    };
    const std::string description = fmt::format("For --engine literal: {} (default: {})", meaning, bound);
    command.add_option_function<int>(name, choose, description)->type_name("N");
  }

  void add_timeout(CLI::App& command, std::chrono::seconds usual = kDefaultTimeout) {
    command.preparse_callback([this, usual](std::size_t) { options_.panel.timeout = usual; });
    const auto choose = [this](double seconds) {
      if (!(seconds > 0)) throw CLI::ValidationError("--timeout", "it must be a number of seconds above 0");
      options_.panel.timeout = std::chrono::duration<double>(seconds);
    };
    const std::string description = fmt::format("The time for each query (default: {})", usual.count());
    command.add_option_function<double>("--timeout", choose, description)->type_name("SECONDS");
  }

  CLI::App app_{"A test oracle for set-theoretic types with row polymorphism.", "roworacle"};
  Options options_;
  bool literal_chosen_ = false;
  LiteralLimits literal_;
  // The name of an option that has changed `literal_`.
  std::string given_bound_;
  Command command_;
};

// What has been answered is written out even when the run cannot go on.
ExitStatus run_to_the_end(int argc, char** argv) {
  Output output;
  ExitStatus status = ExitStatus::BadInput;
  std::string failure;
  try {
    status = CommandLine().run(argc, argv, output);
  } catch (const FileError& error) {
    failure = error.what();
  } catch (const std::bad_alloc&) {
    failure = "out of memory";
  } catch (const std::exception& error) {
    failure = fmt::format("the run could not go on: {}", error.what());
  }
  try {
    output.flush();
  } catch (const FileError& error) {
    failure = error.what();
  }
  if (failure.empty()) return status;
  write_fully(STDERR_FILENO, error_line(failure));
  return ExitStatus::BadInput;
}

}  // namespace
}  // namespace roworacle::cli

int main(int argc, char** argv) {
  // A closed pipe and a file at its size limit are then errors that `write` returns.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  auto status = roworacle::cli::ExitStatus::BadInput;
  roworacle::run_on_large_stack([&] { status = roworacle::cli::run_to_the_end(argc, argv); });
  return static_cast<int>(status);
}
