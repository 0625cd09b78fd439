#include "fuzz/cli/peer_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "fuzz/cli/options.h"

namespace roworacle::fuzz {
namespace {

template <typename Enum, std::size_t Count>
EnumSet<Enum, Count> common(EnumSet<Enum, Count> wanted, const EnumSet<Enum, Count>& declared) {
  for (std::size_t i = 0; i < Count; ++i) {
    if (!declared.has(static_cast<Enum>(i))) wanted.set(static_cast<Enum>(i), false);
  }
  return wanted;
}

}  // namespace

CLI::Option* add_peer_options(CLI::App& command, PeerRequest& request) {
  add_seconds(command, "--timeout",
              fmt::format("Seconds for the implementation's reply (default: {:g})", request.limits.reply_time.count()),
              [&](Seconds seconds) { request.limits.reply_time = seconds; });
  command.add_flag("--unsound-only", request.unsound_only, "Count incomplete and imprecise answers, but accept them");
  return command
      .add_option("COMMAND", request.command, "After --, the program that speaks the protocol, and its arguments")
      ->type_name("");
}

std::unique_ptr<Peer> start_peer(PeerRequest request, std::size_t jobs, Campaign& campaign, Limits& limits) {
  request.limits.memory_bytes = limits.memory_bytes;
  request.limits.start_time = std::max(request.limits.start_time, request.limits.reply_time);
  // A block's child waits while another serves the reduction of a failure.
  auto peer = std::make_unique<Peer>(request.command, request.limits, 2 * jobs);

  campaign.subject = peer->title();
  campaign.scope = {common(campaign.scope.features, peer->scope().features),
                    common(campaign.scope.queries, peer->scope().queries), peer->scope().subtyping_only};
  if (campaign.scope.queries.empty()) throw std::runtime_error(peer->title() + " declares none of these --queries");
  if (request.unsound_only) campaign.tolerated = {Fault::Incomplete, Fault::Imprecise};
  // The child's own limits must be the ones that strike.
  limits.case_time += request.limits.start_time + request.limits.reply_time;
  return peer;
}

}  // namespace roworacle::fuzz
