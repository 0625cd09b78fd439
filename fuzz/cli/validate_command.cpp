#include <memory>
#include <utility>

#include "fuzz/cli/campaign_command.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/peer_options.h"

namespace roworacle::fuzz {
namespace {

struct ValidateRequest {
  CampaignRequest campaign;
  PeerRequest peer;
};

ExitStatus run_validate(ValidateRequest request) {
  CampaignRequest& wanted = request.campaign;
  const std::unique_ptr<Peer> peer = start_peer(request.peer, wanted.run.jobs, wanted.campaign, wanted.limits);
  return run_campaign_command(std::move(wanted), peer->subject());
}

}  // namespace

void add_validate_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("validate", "Set another implementation against the oracle");
  const auto request = std::make_shared<ValidateRequest>();
  add_campaign_options(command, request->campaign);
  add_peer_options(command, request->peer)->required();
  command.footer(R"(The command reads one JSON object a line, and answers each with one line: see docs/validating.md.

Examples:
  rowfuzz validate -- python3 fuzz/adapters/python/minimal.py
  rowfuzz validate --seconds 600 --jobs 4 --unsound-only --known known.row -- ./my-checker --serve
  rowfuzz validate --suite corpus -- roworacle serve)");
  command.callback([request, &action] { action = [request] { return run_validate(*request); }; });
}

}  // namespace roworacle::fuzz
