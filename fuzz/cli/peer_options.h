// What the commands that put somebody else's implementation under test have in common.
#pragma once

#include <CLI/CLI.hpp>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/isolation/isolation.h"
#include "fuzz/validate/peer.h"

namespace roworacle::fuzz {

struct PeerRequest {
  std::optional<std::string> adapter;
  // With an adapter, these two are its arguments.
  CommandLine command;
  std::optional<CommandLine> before;
  ChildLimits limits;
  bool unsound_only = false;
  // For a campaign that draws its cases: what --features and --queries name, which may be nothing.
  std::optional<Scope> named;

  bool names_a_peer() const { return adapter || !command.empty(); }
};

// --adapter, --timeout, --unsound-only, --before and the command.
void add_peer_options(CLI::App& command, PeerRequest& request);
// For when they are all parsed. Throws CLI::ParseError.
void check_peer_options(const PeerRequest& request, bool needs_a_peer);

// The implementation and its baseline, which live as long as the subject is in use.
struct Peers {
  std::unique_ptr<Peer> tested;
  std::unique_ptr<Peer> before;
  Subject subject;
};

// Starts them, and fits the campaign and its limits to them.
Peers start_peers(PeerRequest request, std::size_t jobs, Campaign& campaign, Limits& limits);

}  // namespace roworacle::fuzz
