// The commands of `roworacle`. Each may throw FileError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "oracle/cli/output.h"
#include "oracle/judge.h"

namespace roworacle::cli {

enum class ExitStatus { Ok = 0, Finding = 1, BadInput = 2, Unknown = 3 };

struct Options {
  std::vector<std::string> paths;
  // The text after -e, in place of paths.
  std::optional<std::string> statements;
  Panel panel;
  bool json = false;
  std::optional<std::string> junit;
  std::optional<std::string> certificates;
};

ExitStatus check(const Options& options, Output& output);
ExitStatus replay(const Options& options, Output& output);
ExitStatus print_smt(const Options& options, Output& output);
ExitStatus serve(const Options& options, Output& output);

}  // namespace roworacle::cli
