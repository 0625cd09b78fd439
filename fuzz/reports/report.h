// What a campaign's folder shows, in each of its forms.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/campaign/storage/folder.h"
#include "fuzz/campaign/triage/grouping.h"

namespace roworacle::fuzz {

// An entry of the file of known failures, and what it accepted.
struct Absorption {
  std::string place;
  std::string query;
  std::uint64_t failures = 0;
};

struct ReportOptions {
  GroupingOptions grouping;
  // With fewer confirmed cases, the campaign fails.
  std::uint64_t required = 0;
  // A query that the features leave untested gets a warning.
  bool wants_each_query = false;
};

struct Report {
  Campaign campaign;
  bool finished = false;
  double seconds = 0;
  Counts counts;
  std::vector<Stint> timeline;
  std::vector<Group> groups;
  // The failures from which the groups were made, and the shortfalls.
  std::vector<Finding> sample;
  // What is wrong with the campaign rather than with its subject: a missing shard, for one.
  std::vector<std::string> problems;
  // What the campaign could not check, although it may pass.
  std::vector<std::string> warnings;
  std::vector<Absorption> absorbed;
  std::vector<UncheckedQuery> unchecked;
  std::uint64_t required = 0;
  // Without it, no finding has a certificate.
  bool has_rowproof = false;

  // Why too little was checked for the campaign to pass, if that is so.
  std::optional<std::string> lack_of_evidence() const;
  // The failures that no group stands for, and that are not tolerated.
  std::uint64_t unexamined() const;
  // The groups that fail the campaign.
  std::size_t findings() const;
  std::size_t new_findings() const;
  std::size_t accepted_certificates() const;
  // Of a shortfall. Null if there is none.
  const Finding* smallest(Fault fault) const;
};

Report make_report(const Folder& folder, const ReportOptions& options);

// Brings findings/, known/, bug-reports/, certificates/, summary.json, junit.xml and report.html up to date. Throws
// std::system_error.
void write_report(const Report& report, const std::filesystem::path& folder);

std::string render_summary(const Report& report);
std::string render_junit(const Report& report);
std::string render_page(const Report& report);
// The part of the page below the findings.
std::string campaign_plots(const Report& report);

// "1,234,567" and "1 h 02 min"
std::string with_commas(std::uint64_t number);
std::string duration_text(double seconds);
// "1 finding", "2 findings"
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace roworacle::fuzz
