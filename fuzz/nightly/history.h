// What the nights before this one found.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "fuzz/nightly/stage.h"

namespace roworacle::fuzz {

struct EarlierNight {
  std::string name;
  std::uint64_t cases = 0;
  int status = 0;
  // The stage of each, by key.
  std::map<std::string, std::string> findings;
};

// Both give the oldest first. A night that was killed has a folder and no summary.
std::vector<std::filesystem::path> earlier_night_folders(const std::filesystem::path& tonight);
std::vector<EarlierNight> read_earlier_nights(const std::filesystem::path& tonight);

void mark_known_findings(std::vector<Stage>& stages, const std::vector<EarlierNight>& earlier);

// The keys of what `last` found and tonight did not. Only a stage that has done all its work can say so.
std::vector<std::string> gone_since(const EarlierNight& last, const std::vector<Stage>& stages);

}  // namespace roworacle::fuzz
