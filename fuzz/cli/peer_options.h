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
  ChildLimits limits;
  bool unsound_only = false;
};

// --timeout, --unsound-only and the command, whose option is returned.
CLI::Option* add_peer_options(CLI::App& command, PeerRequest& request);

// Starts the implementation, and fits the campaign and its limits to it.
std::unique_ptr<Peer> start_peer(PeerRequest request, std::size_t jobs, Campaign& campaign, Limits& limits);

}  // namespace roworacle::fuzz
