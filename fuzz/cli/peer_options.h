// What the commands that put somebody else's implementation under test have in common.
#pragma once

#include <CLI/CLI.hpp>
#include <cstddef>
#include <memory>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/isolation/isolation.h"
#include "fuzz/validate/peer.h"

namespace roworacle::fuzz {

struct PeerRequest {
  CommandLine command;
  // Empty without --before.
  CommandLine before;
  ChildLimits limits;
  bool unsound_only = false;
};

// --timeout, --unsound-only, --before and the command, whose option is returned.
CLI::Option* add_peer_options(CLI::App& command, PeerRequest& request);

// The implementation and its baseline, which live as long as the subject is in use.
struct Peers {
  std::unique_ptr<Peer> tested;
  std::unique_ptr<Peer> before;
  Subject subject;
};

// Starts them, and fits the campaign and its limits to them.
Peers start_peers(PeerRequest request, std::size_t jobs, Campaign& campaign, Limits& limits);

}  // namespace roworacle::fuzz
