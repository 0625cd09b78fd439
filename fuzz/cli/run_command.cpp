#include <memory>

#include "fuzz/cli/campaign_command.h"
#include "fuzz/cli/commands.h"

namespace roworacle::fuzz {

void add_run_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("run", "Set the project's engines against each other");
  const auto request = std::make_shared<CampaignRequest>();
  add_campaign_options(command, *request);
  command.footer(R"(With --exhaustive, --features and --queries are core unless they are given.

Examples:
  rowfuzz run --seconds 60 --jobs 4
  rowfuzz run --cases 1000000 --seed 7 --shard 2/4 --out shard-2
  rowfuzz run --queries subtype --features records,open-records,negation --smt-share 0.1
  rowfuzz run --exhaustive 3)");
  command.callback([request, &action] {
    action = [request] {
      // The number of types grows so fast with the constructors that each one more must be asked for.
      Scope& scope = request->campaign.scope;
      if (request->campaign.exhaustive && !request->names_features) scope.features = kCoreFeatures;
      if (request->campaign.exhaustive && !request->names_queries) scope.queries = kCoreQueries;
      describe_launch(request->campaign, request->limits);
      return run_campaign_command(*request, Subject{});
    };
  });
}

}  // namespace roworacle::fuzz
