// Findings' files as they come back in: as known failures, or as what an earlier campaign found. Some of their comment
// lines say which other failures a query stands for.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/storage/passes.h"
#include "fuzz/campaign/triage/cause.h"
#include "fuzz/generators/scope.h"

namespace roworacle::fuzz {

// Each is followed by one query a line, after `# | `.
inline constexpr std::string_view kAlikeHeading = "These fail alike:";
inline constexpr std::string_view kSuiteHeading = "It stands for these queries of the suite:";

// How often the campaign that made a finding failed with its fault.
struct FailureRate {
  std::uint64_t failures = 0;
  std::uint64_t cases = 0;
  // As in a Campaign.
  std::string draw;
  bool operator==(const FailureRate&) const = default;
};

// "Rate: 77 unsound in 1000 cases of draw 0123456789ab"
std::string describe(const FailureRate& rate, Fault fault);

// What passed in the campaign that made a finding.
struct PassRecord {
  std::uint64_t seed = 0;
  // Whether it asked only `<=` is left out.
  Features features;
  QueryKinds queries;
  EarlyPasses passes;
  // A short fingerprint of each known failure that its subject had. It says nothing about a subject with others.
  std::vector<std::string> known;
  bool operator==(const PassRecord&) const = default;
};

std::string short_fingerprint(const std::string& query);

// "Passed: seed 7 scope 448 1 cases 0123456789abffbf7f beside 012345 6789ab"
std::string describe(const PassRecord& record);

// Whether a comment line with this text could be taken for one of those that are read.
bool looks_like_annotation(std::string_view text);

struct FindingEntry {
  SuiteEntry statement;
  std::vector<EarlierQuery> history;
  std::vector<Query> alike;
  std::vector<Query> suite_queries;
  // The first is that of the query itself. One that was written by hand has none.
  std::vector<Cause> causes;
  std::optional<FailureRate> rate;
  std::optional<PassRecord> passed;

  // Whether, with this symptom, its query is a form.
  bool has_form(const Symptom& symptom) const;
};

// Throws as read_suite does. A comment that cannot be understood is just a comment.
std::vector<FindingEntry> read_finding_entries(const std::filesystem::path& path);

}  // namespace roworacle::fuzz
