// One night of testing: the corpus, a generated campaign and the libFuzzer targets, within one time budget.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "fuzz/nightly/night_report.h"

namespace roworacle::fuzz {

struct NightRequest {
  Seconds length{1800};
  std::size_t jobs = 1;
  // Holds all the nights.
  std::filesystem::path home = "rowfuzz-out/nightly";
  std::uint64_t seed = 0;
  std::optional<std::filesystem::path> known;
  std::filesystem::path programs;
  // Without it, no verdict is checked by its certificate.
  std::optional<std::filesystem::path> rowproof;
  // Without it, the campaign gets all the time.
  std::optional<std::filesystem::path> fuzzers;
  std::filesystem::path corpus;
  // May be called from any thread.
  std::function<void(const std::string& stage)> on_start;
};

// Gives the night a folder of its own, and writes its report there. Throws if the night cannot begin.
NightReport run_night(const NightRequest& request, const Deadline& deadline);

}  // namespace roworacle::fuzz
