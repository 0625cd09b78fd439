// `roworacle replay`: the verdicts that are not ok, a line for each file, and JUnit XML.
#include <fmt/format.h>

#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "oracle/cli/commands.h"
#include "oracle/cli/files.h"
#include "oracle/cli/session.h"
#include "oracle/cli/text_report.h"
#include "oracle/output/junit.h"
#include "oracle/output/text.h"

namespace roworacle::cli {
namespace {

constexpr std::size_t kLongestName = 200;
constexpr std::size_t kLongestMessage = 1000;

class ReplayReport final : public Report {
 public:
  ReplayReport(Output& output, bool keeps_cases) : output_(output), keeps_cases_(keeps_cases) {}

  const std::vector<JUnitSuite>& suites() const { return suites_; }
  void begin_file(const std::string& path) { suites_.push_back({path, {}}); }

  void add_verdict(const QueryStatement& statement, const Verdict& verdict, const Certified& certified) override {
    if (verdict.status != Status::Ok || certified.is_missing) {
      output_.write(text_in(output_.palette(), statement, verdict, certified));
    }
    if (!keeps_cases_) return;
    JUnitCase test{fmt::format("line {}: {}", statement.line, one_line(text_of(statement), kLongestName))};
    if (verdict.status != Status::Ok) {
      // A server shows a skipped case as harmless, and `unknown` is no pass.
      test.outcome = verdict.status == Status::Unknown ? JUnitCase::Outcome::Error : JUnitCase::Outcome::Failure;
      test.message = fmt::format("{}: {}", name_of(verdict.status), one_line(verdict.explanation, kLongestMessage));
      test.details = text_in({}, statement, verdict, certified);
    } else if (certified.is_missing) {
      test.outcome = JUnitCase::Outcome::Error;
      test.message = "no certificate: " + one_line(certified.why_none, kLongestMessage);
    }
    keep(std::move(test));
  }

  void add_error(std::string_view text) override {
    output_.complain(text);
    if (!keeps_cases_) return;
    const std::string first_line = one_line(text.substr(0, text.find('\n')), kLongestMessage);
    keep({first_line, JUnitCase::Outcome::Error, first_line, std::string(text)});
  }

 private:
  using Clock = std::chrono::steady_clock;

  static std::string text_in(const Palette& palette, const QueryStatement& statement, const Verdict& verdict,
                             const Certified& certified) {
    std::string text;
    append_text(text, statement, verdict, certified, palette);
    return text;
  }

  void keep(JUnitCase test) {
    const Clock::time_point now = Clock::now();
    test.seconds = std::chrono::duration<double>(now - std::exchange(last_case_, now)).count();
    suites_.back().cases.push_back(std::move(test));
  }

  Output& output_;
  bool keeps_cases_;
  std::vector<JUnitSuite> suites_;
  Clock::time_point last_case_ = Clock::now();
};

}  // namespace

ExitStatus replay(const Options& options, Output& output) {
  // As when its argument was forgotten before a list of files.
  if (options.junit && options.junit->ends_with(".row")) {
    throw FileError("write", *options.junit, "--junit would put XML in place of queries");
  }
  ReplayReport report(output, options.junit.has_value());
  Session session(options, Session::Expectations::Required, report);
  Totals totals;
  for (const std::string& path : options.paths) {
    std::vector<std::string> files;
    try {
      files = row_files_at(path);
    } catch (const FileError& error) {
      report.begin_file(path);
      report.add_error(error_line(error.what()));
      ++totals.errors;
    }
    for (const std::string& file : files) {
      report.begin_file(file);
      const Totals of_file = session.run_file(file);
      output.write(fmt::format("{}: {}\n", one_line(file, kLongestMessage), summarize(of_file, output.palette())));
      totals += of_file;
    }
  }
  const std::size_t files = report.suites().size();
  if (files > 1) output.write(fmt::format("\n{} files, {}\n", files, summarize(totals, output.palette())));
  if (options.junit) {
    output.flush();
    write_file(*options.junit, to_junit("roworacle replay", report.suites()));
  }
  return conclude(totals, output);
}

}  // namespace roworacle::cli
