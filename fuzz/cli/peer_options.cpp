#include "fuzz/cli/peer_options.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>
#include <string>

#include "fuzz/cli/adapters.h"
#include "fuzz/cli/options.h"

namespace roworacle::fuzz {
namespace {

void describe_options(const PeerRequest& request, Launch& launch) {
  launch.working_folder = std::filesystem::current_path();
  const Seconds reply_time = request.limits.reply_time;
  if (reply_time != ChildLimits{}.reply_time) launch.options += fmt::format(" --timeout {}", reply_time.count());
  if (request.unsound_only) launch.options += " --unsound-only";
  if (request.adapter) launch.options += " --adapter " + quote_for_shell({*request.adapter});
  if (request.before) launch.options += " --before " + quote_for_shell({quote_for_shell(*request.before)});
}

std::unique_ptr<Peer> start_peer(const PeerRequest& request, CommandLine words, std::size_t sessions) {
  if (!request.adapter) return std::make_unique<Peer>(words, request.limits, sessions);
  const CommandLine command = adapter_named(*request.adapter).command(words);
  words.insert(words.begin(), *request.adapter);
  return std::make_unique<Peer>(command, request.limits, sessions, words);
}

bool asks_beyond_defaults(const PeerRequest& request, const Peer& peer) {
  if (request.adapter || !request.named) return true;
  const Scope defaults = peer.default_scope();
  return request.named->features.meets(peer.scope().features.without(defaults.features)) ||
         request.named->queries.meets(peer.scope().queries.without(defaults.queries));
}

}  // namespace

void add_peer_options(CLI::App& command, PeerRequest& request) {
  command
      .add_option_function<std::string>(
          "--adapter", [&](const std::string& name) { request.adapter = name; },
          "Run one of those that `rowfuzz adapters` lists. COMMAND and --before are then its arguments")
      ->type_name("NAME");
  add_seconds(command, "--timeout",
              fmt::format("Seconds for the implementation's reply (default: {:g})", request.limits.reply_time.count()),
              [&](Seconds seconds) { request.limits.reply_time = seconds; });
  command.add_flag("--unsound-only", request.unsound_only, "Count incomplete and imprecise answers, but accept them");
  command.add_option("COMMAND", request.command, "After --, the program that speaks the protocol, and its arguments")
      ->type_name("");
  const auto take_before = [&](const std::string& line) {
    try {
      request.before = split_into_words(line);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError("--before", error.what());
    }
  };
  command
      .add_option_function<std::string>("--before", take_before,
                                        "Another build, as one string. Only what that gets right is a finding")
      ->type_name("COMMAND");
}

void check_peer_options(const PeerRequest& request, bool needs_a_peer) {
  if (needs_a_peer && !request.names_a_peer()) throw CLI::RequiredError("COMMAND or --adapter");
  if (!request.before || request.adapter) return;
  if (request.command.empty()) throw CLI::RequiresError("--before", "COMMAND or --adapter");
  if (request.before->empty()) throw CLI::ValidationError("--before", "the command is empty");
}

Peers start_peers(PeerRequest request, std::size_t jobs, Campaign& campaign, Limits& limits) {
  describe_options(request, campaign.launch);
  request.limits.memory_bytes = limits.memory_bytes;
  request.limits.start_time = std::max(request.limits.start_time, request.limits.reply_time);
  if (request.unsound_only) campaign.tolerated = {Fault::Incomplete, Fault::Imprecise};
  const auto start = [&](const CommandLine& command) {
    // A block's child waits while another serves the reduction of a failure.
    auto peer = start_peer(request, command, 2 * jobs);
    if (!asks_beyond_defaults(request, *peer)) peer->keep_to_defaults();
    campaign.scope = {campaign.scope.features & peer->scope().features, campaign.scope.queries & peer->scope().queries,
                      peer->scope().subtyping_only};
    campaign.conventions = campaign.conventions | peer->conventions();
    if (campaign.scope.queries.empty()) throw std::runtime_error(peer->title() + " declares none of these --queries");
    // The child's own limits must be the ones that strike, also when it is started again to describe a query.
    limits.case_time += request.limits.start_time + 2 * request.limits.reply_time;
    return peer;
  };

  Peers peers{start(request.command)};
  campaign.subject = peers.tested->title();
  campaign.adapter = request.adapter.value_or("");
  peers.subject = peers.tested->subject();
  if (!request.before) return peers;
  peers.before = start(*request.before);
  const Subject earlier = peers.before->subject();
  campaign.before = earlier.command;
  peers.subject.baseline = {earlier.make, peers.before->is_stateless(), campaign.tolerated};
  return peers;
}

}  // namespace roworacle::fuzz
