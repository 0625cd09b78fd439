#include <sched.h>

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>

#include "fuzz/cli/campaign_command.h"
#include "fuzz/cli/commands.h"
#include "fuzz/cli/console.h"
#include "fuzz/cli/options.h"
#include "fuzz/cli/programs.h"
#include "fuzz/nightly/night.h"

namespace roworacle::fuzz {
namespace {

struct NightlyRequest {
  NightRequest night;
  std::optional<std::uint64_t> seed;
  std::optional<std::filesystem::path> out;
  std::optional<std::filesystem::path> programs;
  std::optional<std::filesystem::path> fuzzers;
  std::optional<std::filesystem::path> corpus;
  bool no_libfuzzer = false;
};

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
}

// This program is either in PREFIX/bin, or in CHECKOUT/build/bin.
ExitStatus run_nightly(const NightlyRequest& request) {
  const std::filesystem::path programs = folder_of_program();
  const std::filesystem::path checkout = programs.parent_path().parent_path();
  const std::filesystem::path installed_corpus = programs.parent_path() / "share/roworacle/corpus";

  NightRequest night = request.night;
  night.seed = request.seed ? *request.seed : draw_seed();
  night.home = request.out.value_or(night.home);
  night.programs = request.programs.value_or(programs);
  night.rowproof = find_rowproof(night.programs);
  night.corpus =
      request.corpus.value_or(std::filesystem::is_directory(installed_corpus) ? installed_corpus : checkout / "corpus");
  if (!request.no_libfuzzer) night.fuzzers = request.fuzzers.value_or(checkout / "build-fuzz/bin");
  night.on_start = [](const std::string& stage) { print_diagnostic("nightly: " + stage + "\n"); };

  const NightReport report = run_night(night, deadline_of_program());
  print_result(render_night_outcome(report));
  return static_cast<ExitStatus>(report.status());
}

}  // namespace

void add_nightly_command(CLI::App& program, Action& action) {
  CLI::App& command =
      *program.add_subcommand("nightly", "Run the corpus, a campaign and the libFuzzer targets, with one report");
  const auto request = std::make_shared<NightlyRequest>();
  NightRequest& night = request->night;
  night.jobs = usable_cores();
  add_seconds(command, "--seconds", "The budget of the whole night (default: 1800)",
              [&night](Seconds seconds) { night.length = seconds; });
  add_jobs_option(command, "Cores to use (default: all)", night.jobs);
  add_path(command, "--out", "DIR", "Holds all the nights (default: rowfuzz-out/nightly)", request->out);
  add_seed_option(command, request->seed);
  add_path(command, "--known", "FILE", "The campaign's file of accepted failures", night.known);
  command.add_flag("--no-libfuzzer", request->no_libfuzzer, "Give all the time to the campaign");
  add_path(command, "--bin", "DIR", "Holds roworacle and rowfuzz (default: this program's folder)", request->programs);
  add_path(command, "--fuzzers", "DIR", "Holds the libFuzzer targets (default: build-fuzz/bin)", request->fuzzers);
  add_path(command, "--corpus", "DIR", "The .row files, and libFuzzer's seeds/ (default: corpus)", request->corpus);
  command.footer(R"(The status is 0 for no finding, 1 for a finding, and 2 if a stage could not do its work.
If rowproof is beside roworacle or on the PATH, it checks a sample of the campaign's verdicts.
In a checkout, ./run nightly takes the same options, and builds what is needed first.

Example:
  rowfuzz nightly --seconds 28800 --jobs 8 --out ~/nights)");
  command.callback([request, &action] { action = [request] { return run_nightly(*request); }; });
}

}  // namespace roworacle::fuzz
