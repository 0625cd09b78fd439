// A group of failures as a `.row` file, which can join the corpus or the file of known failures as it is.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/triage/grouping.h"

namespace roworacle::fuzz {

inline constexpr std::string_view kFindingsFolder = "findings";
inline constexpr std::string_view kAcceptedFolder = "known";
inline constexpr std::string_view kBugReportsFolder = "bug-reports";

// Within the campaign's folder. The name is made of the fault and a fingerprint, and holds no text of the query.
std::string finding_path(const Group& group);
std::string bug_report_path(const Group& group);
std::string certificate_path(const Group& group);
// Whether the name of a file, without its extension, is such a one.
bool is_finding_name(std::string_view name);

// "It stands for 77 failures." Empty for a finding about the file of known failures.
std::string weight_of(const Group& group);

// What became of its certificate, in a sentence or two. Empty if none was due.
std::string certificate_note(const Group& group);

// The same for the same campaign, however it was divided and whenever it ran. `path` is what it calls itself.
std::string render_finding(const Group& group, const Campaign& campaign, const std::string& path);

// Adds what an earlier campaign's files show. False if the folder is no campaign's.
bool compare_with(const std::filesystem::path& folder, GroupingOptions& grouping);

}  // namespace roworacle::fuzz
