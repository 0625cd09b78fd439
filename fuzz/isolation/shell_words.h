// A command as one line of a POSIX shell, and back.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace roworacle::fuzz {

// A program, looked up in PATH, and its arguments. No shell reads them.
using CommandLine = std::vector<std::string>;

// As one would type it into a shell.
std::string quote_for_shell(const CommandLine& command);

// By a shell's rules for quotes, backslashes and comments. Nothing is expanded. Throws std::invalid_argument for an
// open quote, and for an operator or a substitution, which only a shell could carry out.
CommandLine split_into_words(std::string_view line);

}  // namespace roworacle::fuzz
