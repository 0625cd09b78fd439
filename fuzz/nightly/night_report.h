// A night's summary.json, junit.xml and report.html.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "fuzz/nightly/history.h"
#include "fuzz/nightly/stage.h"

namespace roworacle::fuzz {

struct NightReport {
  std::filesystem::path folder;
  std::uint64_t seed = 0;
  std::vector<Stage> stages;
  double seconds = 0;
  bool finished = false;
  std::vector<EarlierNight> earlier;
  bool has_rowproof = false;

  CheckedSample certificates() const;
  std::uint64_t cases() const;
  std::size_t findings() const;
  std::size_t new_findings() const;
  std::vector<std::string> gone() const;
  // 0 for no finding, 1 for a finding, and 2 if a stage could not do its work.
  int status() const;
};

void write_night_report(const NightReport& report);

// For a terminal or a log: a line for each stage and each finding.
std::string render_night_outcome(const NightReport& report);

}  // namespace roworacle::fuzz
