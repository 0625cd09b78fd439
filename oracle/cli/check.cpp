// `roworacle check`: every verdict, as text or as JSON.
#include <string>

#include "oracle/cli/commands.h"
#include "oracle/cli/files.h"
#include "oracle/cli/json_report.h"
#include "oracle/cli/session.h"
#include "oracle/cli/text_report.h"

namespace roworacle::cli {
namespace {

class CheckReport final : public Report {
 public:
  CheckReport(Output& output, bool json) : output_(output), json_(json) {}

  void add_verdict(const QueryStatement& statement, const Verdict& verdict, const Certified& certified) override {
    entry_.clear();
    if (json_) {
      append_json(entry_, statement, verdict, certified);
    } else {
      append_text(entry_, statement, verdict, certified, output_.palette());
    }
    output_.write(entry_);
  }

  void add_error(std::string_view text) override { output_.complain(text); }

 private:
  Output& output_;
  bool json_;
  // Kept for its capacity.
  std::string entry_;
};

}  // namespace

ExitStatus check(const Options& options, Output& output) {
  CheckReport report(output, options.json);
  Session session(options, Session::Expectations::Optional, report);
  Totals totals;
  if (options.statements) totals += session.run({kCommandLine, *options.statements});
  for (const std::string& path : options.paths) totals += session.run_file(path);
  if (!options.json && totals.queries() > 1) output.write("\n" + summarize(totals, output.palette()) + "\n");
  return conclude(totals, output);
}

}  // namespace roworacle::cli
