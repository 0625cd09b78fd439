#include <fmt/core.h>

#include <atomic>
#include <memory>
#include <string>
#include <utility>

#include "fuzz/cli/campaign_command.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "fuzz/cli/peer_options.h"
#include "fuzz/isolation/process.h"

namespace roworacle::fuzz {
namespace {

struct ValidateRequest {
  CampaignRequest campaign;
  PeerRequest peer;
};

constexpr int kHopelessTimeouts = 3;

// Winds up the campaign when a block begins with nothing but time-outs. Waiting out the rest could take hours.
class Impatient final : public Implementation {
 public:
  Impatient(std::unique_ptr<Implementation> inner, Deadline& deadline, std::atomic<bool>& gave_up)
      : inner_(std::move(inner)), deadline_(deadline), gave_up_(gave_up) {}

  std::string name() const override { return inner_->name(); }

  Claim answer(const Query& query, Budget& budget) override {
    try {
      Claim claim = inner_->answer(query, budget);
      has_replied_ = true;
      return claim;
    } catch (const Unsupported&) {
      has_replied_ = true;
      throw;
    } catch (const ImplementationFailure& failure) {
      has_replied_ = has_replied_ || failure.fault() != Fault::Timeout;
      // Shrinking and hurrying set a deadline, and expect to meet it often.
      if (!has_replied_ && !budget.deadline() && ++timeouts_ == kHopelessTimeouts) {
        gave_up_ = true;
        deadline_.shorten_to(Seconds::zero());
      }
      throw;
    }
  }

 private:
  std::unique_ptr<Implementation> inner_;
  Deadline& deadline_;
  std::atomic<bool>& gave_up_;
  bool has_replied_ = false;
  int timeouts_ = 0;
};

ExitStatus run_validate(ValidateRequest request) {
  CampaignRequest& wanted = request.campaign;
  describe_launch(wanted.campaign, wanted.limits);
  if (!wanted.suite) {
    request.peer.named = {wanted.names_features ? wanted.campaign.scope.features : Features{},
                          wanted.names_queries ? wanted.campaign.scope.queries : QueryKinds{}};
  }
  const Peers peers = start_peers(request.peer, wanted.run.jobs, wanted.campaign, wanted.limits);
  const auto gave_up = make_shared_between_processes<std::atomic<bool>>();
  Subject subject = peers.subject;
  // A suite may well begin with its hardest queries.
  if (!wanted.suite) {
    subject.make = [&, make = subject.make, &deadline = deadline_of_program()] {
      return std::make_unique<Impatient>(make(), deadline, *gave_up);
    };
  }
  const ExitStatus status = run_campaign_command(std::move(wanted), subject);
  if (*gave_up)
    print_message(
        fmt::format("stopped early: {} timed out on its first {} queries", peers.tested->title(), kHopelessTimeouts));
  return status;
}

}  // namespace

void add_validate_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("validate", "Set another implementation against the oracle");
  const auto request = std::make_shared<ValidateRequest>();
  add_campaign_options(command, request->campaign);
  add_peer_options(command, request->peer);
  command.footer(R"(The command reads one JSON object a line, and answers each with one line: see docs/validating.md.

Examples:
  rowfuzz validate --adapter elixir
  rowfuzz validate --adapter elixir --before old/descr.ex -- new/descr.ex
  rowfuzz validate -- python3 fuzz/adapters/python/minimal.py
  rowfuzz validate --seconds 600 --jobs 4 --unsound-only --known known.row -- ./my-checker --serve
  rowfuzz validate --require 1000 --before 'main/my-checker --serve' -- ./my-checker --serve
  rowfuzz validate --suite corpus -- roworacle serve)");
  command.callback([request, &action] {
    check_peer_options(request->peer, true);
    action = [request] { return run_validate(*request); };
  });
}

}  // namespace roworacle::fuzz
