#include <memory>
#include <string>
#include <vector>

#include "fuzz/campaign/storage/merge.h"
#include "fuzz/certification/findings.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "fuzz/cli/options.h"
#include "fuzz/cli/programs.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {
namespace {

struct MergeRequest {
  std::string out;
  std::vector<std::string> shards;
  ReportOptions report;
};

ExitStatus run_merge(const MergeRequest& request) {
  const auto merged = merge_shards({request.shards.begin(), request.shards.end()}, request.out);
  FindingCertifier certifier(find_rowproof());
  return print_outcome(publish_report(*merged, request.report, certifier), request.out);
}

}  // namespace

void add_merge_command(CLI::App& program, Action& action) {
  CLI::App& command = *program.add_subcommand("merge", "Join the folders of a campaign's shards");
  const auto request = std::make_shared<MergeRequest>();
  command.add_option("--out", request->out, "The folder of the whole campaign")->type_name("DIR")->required();
  add_report_options(command, request->report);
  command.add_option("shards", request->shards, "The shards' folders")->type_name("DIR")->required();
  command.footer(R"(A shard that is missing, unfinished or given twice is reported, and the status is 2.

Example:
  rowfuzz merge --out whole shard-1 shard-2 shard-3 shard-4)");
  command.callback([request, &action] { action = [request] { return run_merge(*request); }; });
}

}  // namespace roworacle::fuzz
