#include <fmt/core.h>

#include <cstddef>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "fuzz/campaign/running/block.h"
#include "fuzz/cli/campaign_command.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "fuzz/cli/options.h"
#include "fuzz/cli/peer_options.h"
#include "fuzz/reports/bug_report.h"
#include "fuzz/reports/finding_file.h"

namespace roworacle::fuzz {
namespace {

struct ShrinkRequest {
  std::string file;
  Campaign campaign;
  Limits limits;
  PeerRequest peer;
  bool wants_bug_reports = false;
};

// Each once, although several queries may shrink to it.
std::size_t print_findings(const Results& results, const Campaign& campaign, bool wants_bug_reports) {
  std::set<std::string> printed;
  for (const Finding& finding : results.findings()) {
    Group alone = group_of(finding);
    alone.failures = 0;
    if (is_shortfall(finding.symptom().fault) || !printed.insert(finding_path(alone)).second) continue;
    const std::string bug_report = wants_bug_reports ? render_bug_report(finding, campaign) : "";
    print_result((printed.size() > 1 ? "\n" : "") +
                 (bug_report.empty() ? render_finding(alone, campaign, "FILE") : bug_report));
  }
  return printed.size();
}

ExitStatus run_shrink(ShrinkRequest request) {
  Suite suite = read_suite(request.file);
  if (suite.entries.empty()) throw std::runtime_error(request.file + " has no query");
  describe_launch(request.campaign, request.limits);
  const Peers peers =
      request.peer.names_a_peer() ? start_peers(request.peer, 1, request.campaign, request.limits) : Peers{};
  const Subject& subject = peers.subject;
  request.campaign.command = subject.command;
  // One block, since a failure may need any of the queries before it.
  request.campaign.block_size = suite.entries.size();
  const Plan plan(request.campaign, std::move(suite), subject.workload);

  Results results(plan.campaign());
  Deadline& deadline = deadline_of_program();
  with_harness(plan, subject, request.limits, deadline, [&](const Harness& harness) {
    results.add(check_block(harness, 0, results, {}, [](const BlockRecord&) {}));
  });
  if (print_findings(results, plan.campaign(), request.wants_bug_reports) > 0) {
    if (deadline.interrupted()) print_message("interrupted, so this may shrink further");
    return kExitFinding;
  }
  if (deadline.interrupted()) throw std::runtime_error("interrupted before a query was seen to fail");

  const Counts counts = results.counts();
  if (counts.checked() == 0) throw std::runtime_error("nothing was checked: every query is unknown or unsupported");
  print_message(fmt::format("nothing to shrink: {} of {} queries were checked, and none fails{}", counts.checked(),
                            *plan.case_count(),
                            counts.verdicts["preexisting"] > 0 ? " that the other build gets right" : ""));
  return kExitClean;
}

}  // namespace

void add_shrink_command(CLI::App& program, Action& action) {
  CLI::App& command =
      *program.add_subcommand("shrink", "Shrink the failing queries of a .row file, to standard output");
  const auto request = std::make_shared<ShrinkRequest>();
  command.add_option("file", request->file, "A .row file, or - for standard input")->type_name("FILE")->required();
  add_engine_options(command, request->campaign);
  add_limit_options(command, request->limits);
  add_peer_options(command, request->peer);
  command.add_flag("--bug-report", request->wants_bug_reports, "Write only the bug reports, as Markdown");
  command.footer(
      R"(Without a command or an adapter, the optimized engine is under test.
The status is 1 if a query fails, and 0 if none does.

Examples:
  rowfuzz shrink large.row > small.row
  rowfuzz shrink large.row -- ./my-checker --serve
  rowfuzz shrink large.row --adapter ty --bug-report > issue.md)");
  command.callback([request, &action] {
    check_peer_options(request->peer, request->wants_bug_reports);
    action = [request] { return run_shrink(*request); };
  });
}

}  // namespace roworacle::fuzz
