#include "fuzz/cli/campaign_command.h"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/certification/findings.h"
#include "fuzz/cli/console.h"
#include "fuzz/cli/options.h"
#include "fuzz/cli/programs.h"
#include "fuzz/reports/finding_file.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {
namespace {

constexpr Seconds kDefaultLength{10};
constexpr Seconds kReportInterval{10};

// Whether the folder holds a campaign that has nothing left to run, so that its verdict is about the subject as it was.
// A shard is a part of a larger campaign, which may not be over.
bool is_over(const CampaignRequest& request, const Campaign& recorded) {
  if (recorded.shard.count > 1) return false;
  const Folder folder(*request.out, recorded);
  const RunNote& note = folder.last_note();
  if (note.stopped_at_finding && request.run.stop_at_first_finding) return true;
  if (recorded.cases || recorded.exhaustive || !recorded.suite.empty()) return note.finished;
  // A merge that lacked a shard is not made whole by starting again.
  if (!note.problems.empty()) return false;
  const double spent = note.finished && note.length > 0 ? note.length : folder.results().seconds();
  return request.run.seconds.value_or(kDefaultLength).count() <= spent;
}

// A folder may have been begun when the core was all that there was. What the command line leaves open stays so.
Scope scope_in_folder(const CampaignRequest& request, const Scope& recorded) {
  Scope scope = request.campaign.scope;
  if (!request.names_features && recorded.features == (scope.features & kCoreFeatures)) {
    scope.features = recorded.features;
  }
  if (!request.names_queries && recorded.queries == (scope.queries & kCoreQueries)) {
    scope.queries = recorded.queries;
  }
  return scope;
}

// The same command line gives another campaign once the subject declares more, or the suite has grown.
Campaign as_if_repeated(Campaign recorded, const Campaign& wanted, bool has_drawn_seed) {
  recorded.subject = wanted.subject;
  recorded.conventions = wanted.conventions;
  if (!wanted.command.empty()) recorded.scope = wanted.scope;
  if (!recorded.suite.empty() && !wanted.suite.empty()) recorded.suite = wanted.suite;
  if (has_drawn_seed) recorded.seed = wanted.seed;
  return recorded;
}

std::uint64_t choose_seed(const CampaignRequest& request, const std::optional<Campaign>& resumed) {
  if (request.seed) return *request.seed;
  if (resumed) return resumed->seed;
  // These draw no case, so their shards belong together without being told so.
  if (request.suite || request.campaign.exhaustive) return 0;
  if (request.campaign.shard.count > 1) print_message("warning: only shards with the same --seed can be merged");
  return draw_seed();
}

// The campaign rewrites these folders, and would delete the entries.
void refuse_known_among_outputs(const std::filesystem::path& known, const std::filesystem::path& out) {
  for (const std::string_view subfolder : {kFindingsFolder, kAcceptedFolder}) {
    const auto from_there =
        std::filesystem::weakly_canonical(std::filesystem::absolute(known))
            .lexically_relative(std::filesystem::weakly_canonical(std::filesystem::absolute(out / subfolder)));
    if (*from_there.begin() == "..") continue;
    throw std::runtime_error(fmt::format("--known: the campaign itself writes {}. Keep the accepted failures elsewhere",
                                         (out / subfolder).string()));
  }
}

// Bad input is refused before there is a folder.
Plan make_plan(const CampaignRequest& request, const Subject& subject, const std::optional<Campaign>& resumed) {
  Campaign campaign = request.campaign;
  campaign.seed = choose_seed(request, resumed);
  if (resumed) campaign.scope = scope_in_folder(request, resumed->scope);
  campaign.command = subject.command;
  if (request.run.known) read_suite(*request.run.known);
  if (request.run.known && request.out) refuse_known_among_outputs(*request.run.known, *request.out);
  Plan plan(std::move(campaign), request.suite ? std::optional(read_suite(*request.suite)) : std::nullopt,
            subject.workload);
  if (plan.case_count() == 0) throw std::runtime_error("there is no query to check");
  plan.case_at(0);
  return plan;
}

void run_and_report(const Harness& harness, Folder& folder, CampaignRequest& request, FindingCertifier& certifier) {
  ProgressLine progress(harness.plan.cases_in_shard(), request.run.seconds);
  auto written = std::chrono::steady_clock::now();
  std::size_t findings = 0;
  request.run.on_progress = [&](bool has_news) {
    if (has_news || std::chrono::steady_clock::now() - written > kReportInterval) {
      findings = publish_report(folder, request.report, certifier).findings();
      written = std::chrono::steady_clock::now();
    }
    progress.update(folder.results(), findings);
  };
  run_campaign(harness, folder, request.run);
}

// Whether `rowfuzz` names this program in any folder.
bool is_first_on_path() {
  const std::optional<std::filesystem::path> program = find_on_path("rowfuzz");
  std::error_code error;
  return program && program->is_absolute() && std::filesystem::equivalent(*program, "/proc/self/exe", error);
}

}  // namespace

void describe_launch(Campaign& campaign, const Limits& limits) {
  Launch& launch = campaign.launch;
  if (!is_first_on_path()) launch.programs = folder_of_program();
  if (campaign.steps != Steps{}) launch.options += fmt::format(" --steps {}", campaign.steps.implementation);
  if (limits.case_time != Limits{}.case_time)
    launch.options += fmt::format(" --hang-seconds {}", limits.case_time.count());
  if (limits.memory_bytes != Limits{}.memory_bytes)
    launch.options += fmt::format(" --memory {}", limits.memory_bytes >> 20);
}

Deadline& deadline_of_program() {
  static Deadline deadline;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, a hang-up stays ignored.
    const auto before = std::signal(signal, [](int) { deadline.interrupt(); });
    if (signal == SIGHUP && before == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  return deadline;
}

void add_campaign_options(CLI::App& command, CampaignRequest& request) {
  Campaign& campaign = request.campaign;
  add_seconds(command, "--seconds", "How long to run (default: 10, unless the cases run out)",
              [&](Seconds seconds) { request.run.seconds = seconds; });
  add_whole_number(command, "--cases", "How many cases, over all shards", [&](std::uint64_t n) { campaign.cases = n; });
  add_seed_option(command, request.seed);
  add_jobs_option(command, "Worker processes (default: 1)", request.run.jobs);
  add_shard_option(command, campaign.shard);
  add_path(command, "--out", "DIR",
           "The campaign's folder, which resumes if it is unfinished (default: a new one in rowfuzz-out)", request.out);
  add_path(command, "--known", "FILE", "A .row file of accepted failures. An entry that passes is a finding",
           request.run.known);
  add_report_options(command, request.report);
  command.add_flag("--stop-at-first", request.run.stop_at_first_finding, "Stop at the first finding");

  add_scope_options(command, campaign.scope);
  command.get_option("--features")->each([&](const std::string&) { request.names_features = true; });
  command.get_option("--queries")->each([&](const std::string&) { request.names_queries = true; });
  CLI::Option* suite =
      add_path(command, "--suite", "PATH", "Take the cases from the .row files at this path", request.suite);
  add_whole_number(
      command, "--exhaustive", "Take all relations between types of up to N nodes",
      [&](std::uint64_t size) { campaign.exhaustive = size; }, 1, 20)
      ->excludes(suite);
  add_engine_options(command, campaign);
  add_limit_options(command, request.limits);
}

ExitStatus run_campaign_command(CampaignRequest request, const Subject& subject) {
  request.report.wants_each_query = request.names_queries || !request.names_features;
  const std::optional<Campaign> recorded = request.out ? recorded_campaign(*request.out) : std::nullopt;
  const bool starts_afresh = recorded && is_over(request, *recorded);
  const Plan plan = make_plan(request, subject, starts_afresh ? std::nullopt : recorded);
  if (starts_afresh) {
    Campaign wanted = plan.campaign();
    wanted.scope = scope_in_folder(request, recorded->scope);
    refuse_another_campaign(*request.out, as_if_repeated(*recorded, wanted, !request.seed), wanted);
    print_message(fmt::format("running afresh. The earlier results are in {}", set_aside(*request.out).string()));
  }
  if (!plan.case_count() && !request.run.seconds) request.run.seconds = kDefaultLength;
  Deadline& deadline = deadline_of_program();
  Folder folder(request.out ? *request.out : make_dated_folder("rowfuzz-out"), plan.campaign());
  const std::string name = folder.path().string();
  const bool was_finished = folder.last_note().finished;
  const std::uint64_t earlier_cases = folder.results().counts().cases();
  if (earlier_cases > 0 && !was_finished) {
    print_message(fmt::format("resuming {} after {}", name, counted(earlier_cases, "case")));
  }
  const Scope& scope = plan.campaign().scope;
  if (scope.features != request.campaign.scope.features || scope.queries != request.campaign.scope.queries) {
    print_message(fmt::format("{} keeps to the features and queries that it was begun with", name));
  }

  FindingCertifier certifier(find_rowproof());
  with_harness(plan, subject, request.limits, deadline,
               [&](const Harness& harness) { run_and_report(harness, folder, request, certifier); });

  const Report report = publish_report(folder, request.report, certifier);
  if (was_finished && report.counts.cases() == earlier_cases) {
    print_message(
        fmt::format("the shard {} was finished already, so no case was run. To start again, give another --out", name));
  }
  if (!report.finished) print_message(fmt::format("unfinished. The same options with --out {} resume it", name));
  return print_outcome(report, folder.path());
}

}  // namespace roworacle::fuzz
