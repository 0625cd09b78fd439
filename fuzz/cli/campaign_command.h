// What the commands that run a campaign have in common.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "fuzz/campaign/running/runner.h"
#include "fuzz/cli/commands.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

struct CampaignRequest {
  // Without its seed and its command.
  Campaign campaign;
  std::optional<std::uint64_t> seed;
  // Whether --features and --queries were given.
  bool names_features = false;
  bool names_queries = false;
  std::optional<std::filesystem::path> suite;
  std::optional<std::filesystem::path> out;
  RunOptions run;
  Limits limits;
  ReportOptions report;
};

void add_campaign_options(CLI::App& command, CampaignRequest& request);

// Runs or resumes the campaign, keeps its reports up to date, and prints the outcome.
ExitStatus run_campaign_command(CampaignRequest request, const Subject& subject);

// Adds what the campaign's launch has whatever the subject. Call it before the limits are fitted to a peer.
void describe_launch(Campaign& campaign, const Limits& limits);

// SIGINT, SIGTERM and SIGHUP interrupt it from the first call on.
Deadline& deadline_of_program();

}  // namespace roworacle::fuzz
