// CLI11 reads `[a,b]` as two arguments and `[]` as none, and gives a meaning to some words even after `--`. Such a word
// gets a null character at its end, which no real argument has, and each option takes that off again.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace roworacle::cli {

// As CLI::App::parse, for a program whose options are all those of its commands.
inline void parse_literally(CLI::App& program, int argc, char** argv) {
  for (CLI::App* command : program.get_subcommands({})) {
    for (CLI::Option* option : command->get_options()) {
      option->transform([](const std::string& word) { return word.substr(0, word.find('\0')); });
    }
  }
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  bool are_operands = false;
  for (std::string& word : words) {
    if (are_operands || word.ends_with(']') || word == "{}") word += '\0';
    are_operands = are_operands || word == "--";
  }
  std::ranges::reverse(words);
  program.parse(std::move(words));
}

}  // namespace roworacle::cli
