#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "fuzz/libfuzzer/targets.h"

namespace roworacle::fuzz {
namespace {

struct DecodeRequest {
  std::string target{fuzz_targets().front().name};
  std::vector<std::string> files;
};

ExitStatus run_decode(const DecodeRequest& request) {
  for (const std::string& file : request.files) {
    const std::string content = read_file(file);
    const std::vector<std::uint8_t> bytes(content.begin(), content.end());
    print_result(decode(*fuzz_target_named(request.target), bytes));
  }
  return kExitClean;
}

}  // namespace

void add_decode_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("decode", "Write a libFuzzer input as a .row query to standard output");
  const auto request = std::make_shared<DecodeRequest>();
  std::vector<std::string> names;
  for (const FuzzTarget& target : fuzz_targets()) names.emplace_back(target.name);
  command.add_option("--target", request->target, "The target that the input is for")
      ->check(CLI::IsMember(names))
      ->capture_default_str();
  command.add_option("inputs", request->files, "Files of libFuzzer, or - for standard input")
      ->type_name("FILE")
      ->required();
  command.footer(R"(Example:
  rowfuzz decode crash-0a1b2c | rowfuzz shrink -)");
  command.callback([request, &action] { action = [request] { return run_decode(*request); }; });
}

}  // namespace roworacle::fuzz
