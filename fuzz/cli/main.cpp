#include <csignal>
#include <exception>
#include <sstream>
#include <string>

#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "oracle/cli/literal_arguments.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::fuzz {
namespace {

constexpr const char* kProgramFooter = R"(Examples:
  rowfuzz run --seconds 60 --jobs 4 --out night
  rowfuzz validate --seconds 60 -- ./my-checker
  rowfuzz validate --adapter elixir
  rowfuzz generate --cases 1000 --seed 1 > suite.row
  rowfuzz shrink failing.row
  rowfuzz run --help

Exit status: 0 no finding, 1 a finding, 2 bad input, nothing checked or an output that could not be written.)";

ExitStatus run_program(int argc, char** argv) {
  CLI::App program("Tests implementations of set-theoretic types on generated queries.", "rowfuzz");
  program.set_version_flag("--version", "rowfuzz " ROWORACLE_VERSION);
  program.require_subcommand(0, 1);
  Action action;
  add_run_command(program, action);
  add_validate_command(program, action);
  add_adapters_command(program, action);
  add_nightly_command(program, action);
  add_generate_command(program, action);
  add_shrink_command(program, action);
  add_merge_command(program, action);
  add_decode_command(program, action);
  program.footer(kProgramFooter);

  try {
    cli::parse_literally(program, argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    program.exit(request, text);
    print_result(text.str());
    return kExitClean;
  } catch (const CLI::ParseError& error) {
    print_message(std::string("error: ") + error.what() + "\nTry --help.");
    return kExitTrouble;
  }
  if (!action) {
    print_message("error: a command is needed\n" + program.help());
    return kExitTrouble;
  }
  ExitStatus status = kExitTrouble;
  run_on_large_stack([&] { status = action(); });
  return status;
}

}  // namespace
}  // namespace roworacle::fuzz

int main(int argc, char** argv) {
  // A closed pipe and a limit on the size of files then fail the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return roworacle::fuzz::run_program(argc, argv);
  } catch (const roworacle::InputError& error) {
    roworacle::fuzz::print_diagnostic(error.what());
  } catch (const std::exception& error) {
    roworacle::fuzz::print_message(std::string("error: ") + error.what());
  }
  return roworacle::fuzz::kExitTrouble;
}
