// Results go to standard output; progress and errors go to standard error.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

#include "fuzz/cli/commands.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

// Throws std::system_error.
void print_result(std::string_view text);
// After "rowfuzz: ", and with a newline.
void print_message(std::string_view text);
void print_diagnostic(std::string_view text);

// Prints the findings and the counts, and returns the status that they call for.
ExitStatus print_outcome(const Report& report, const std::filesystem::path& folder);

// On a terminal, one line that is redrawn and at last erased. In a log, a line each minute.
class ProgressLine {
 public:
  // Where the campaign ends, as far as that is known.
  ProgressLine(std::optional<std::uint64_t> cases, std::optional<Seconds> seconds);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(const Results& results, std::size_t findings);

 private:
  std::optional<std::uint64_t> cases_;
  std::optional<Seconds> seconds_;
  bool is_live_;
  // The results' own time stands still between two records.
  std::optional<double> elapsed_;
  std::chrono::steady_clock::time_point shown_ = std::chrono::steady_clock::now();
};

}  // namespace roworacle::fuzz
