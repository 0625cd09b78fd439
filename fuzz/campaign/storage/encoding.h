// The JSON of a campaign's journal, and of what its processes send each other.
#pragma once

#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/storage/record.h"
#include "fuzz/campaign/triage/known.h"

namespace roworacle::fuzz {

// Of the folder as a whole. It goes up when a reader of the old form would misread the new one.
constexpr int kFolderFormat = 1;

// Written as a run starts and ends. The last one holds.
struct RunNote {
  bool finished = false;
  KnownFailures known;
  // How many were complete by then, so that a lost line shows.
  std::uint64_t blocks = 0;
  // Sentences on the shards that a merge found missing, unfinished or given twice.
  std::vector<std::string> problems;
  // The seconds that were asked for, if time is the campaign's only limit.
  double length = 0;
  // It was to stop at its first finding, and has.
  bool stopped_at_finding = false;
};
using JournalEntry = std::variant<BlockRecord, RunNote>;

// Each is one line, without its end. Decoding throws an std::exception on any other text.
std::string encode(const Observation& observation);
std::string encode(const BlockRecord& record);
std::string encode(const RunNote& note);
Observation decode_observation(std::string_view text);
BlockRecord decode_record(std::string_view text);
JournalEntry decode_entry(std::string_view text);

// The first line of a journal. Decoding throws a std::runtime_error whose message goes on from "the folder...".
inline constexpr std::string_view kHeaderOpening = R"({"format":)";
std::string encode_header(const Campaign& campaign);
Campaign decode_header(std::string_view text);

// For a person: the first thing in which `recorded` differs from `wanted`, if there is one.
std::optional<std::string> difference(const Campaign& recorded, const Campaign& wanted);

nlohmann::ordered_json json_of(const Campaign& campaign);
nlohmann::ordered_json json_of(const Counts& counts);
// Bytes that are not UTF-8 are replaced.
std::string text_of(const nlohmann::ordered_json& json, int indent = -1);

}  // namespace roworacle::fuzz
