#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <set>
#include <sstream>
#include <string_view>

#include "fuzz/campaign/storage/files.h"
#include "fuzz/nightly/logged_command.h"
#include "fuzz/nightly/stage.h"

namespace roworacle::fuzz {
namespace {

using Paths = std::set<std::filesystem::path>;

constexpr std::string_view kSummary = "SUMMARY: ";
constexpr std::string_view kProgramPrefix = "fuzz-";
// Of a target's time. The rest is for minimising its corpus.
constexpr double kFuzzingShare = 0.85;
constexpr Seconds kFuzzerSlack{120};
// libFuzzer stops at a crash, and is started again. A fault that it meets this often hides all others.
constexpr int kMostCrashes = 3;

Paths files_in(const std::filesystem::path& folder) {
  return {std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator()};
}

bool is_artifact(const std::filesystem::path& path) {
  constexpr std::array kKinds = {"crash-", "leak-", "oom-", "timeout-"};
  const std::string name = path.filename();
  return !path.has_extension() && std::ranges::any_of(kKinds, [&](const char* kind) { return name.starts_with(kind); });
}

// What went wrong and in which function, without the addresses, numbers and paths that differ between builds.
std::string failure_signature(const std::vector<std::string>& log) {
  constexpr std::string_view kBlame = " is wrong";
  std::string summary = "the target died";
  std::string reason;
  for (const std::string& line : log) {
    if (line.starts_with(kSummary)) summary = line.substr(kSummary.size());
    // A target says why it aborts, as in "disagreement: optimized is wrong", just before it shows its input.
    const std::size_t blame = line.find(kBlame);
    if (blame != std::string::npos && std::ranges::count(line.substr(0, blame), ' ') == 1) {
      reason = line.substr(0, blame + kBlame.size());
    }
  }
  std::string signature;
  std::istringstream words(summary + " " + reason);
  for (std::string word; words >> word;) {
    const bool varies = word.find('/') != std::string::npos || word.find("0x") != std::string::npos ||
                        word.find_first_not_of("0123456789") == std::string::npos;
    if (!varies) signature += (signature.empty() ? "" : " ") + word;
  }
  return signature;
}

std::uint64_t executed_inputs(const std::vector<std::string>& log) {
  constexpr std::string_view kStatistic = "number_of_executed_units: ";
  std::uint64_t inputs = 0;
  for (const std::string& line : log) {
    const std::size_t at = line.find(kStatistic);
    if (at != std::string::npos) inputs += std::strtoull(line.c_str() + at + kStatistic.size(), nullptr, 10);
  }
  return inputs;
}

class LibFuzzerStage {
 public:
  LibFuzzerStage(const Night& night, const LibFuzzerProgram& program, Stage& stage)
      : night_(night),
        program_(program),
        stage_(stage),
        folder_(night.folder / stage.name),
        corpus_(night.folder.parent_path() / "libfuzzer-corpus" / program.target) {}

  void run(Seconds time) {
    make_folder(folder_);
    make_folder(corpus_);
    fuzz(time * kFuzzingShare);
    if (stage_.cases == 0 && stage_.findings.empty() && stage_.problem.empty() && !night_.interrupted()) {
      stage_.problem = "it ran no input";
    }
    const std::size_t grown = files_in(corpus_).size();
    if (!night_.interrupted() && stage_.problem.empty()) minimise(time * (1 - kFuzzingShare) + kFuzzerSlack);
    stage_.detail = fmt::format("{} inputs; {} of {} are kept in its corpus", with_commas(stage_.cases),
                                with_commas(files_in(corpus_).size()), with_commas(grown));
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::vector<std::string> command_with(const std::string& first_flag) const {
    return {program_.path, first_flag, "-timeout=60", "-rss_limit_mb=2560",
            "-artifact_prefix=" + folder_.string() + "/"};
  }

  void fuzz(Seconds time) {
    const auto end = Clock::now() + time;
    const std::filesystem::path seeds = night_.corpus / "seeds" / program_.target;
    const std::filesystem::path dictionary = seeds.string() + ".dict";
    for (int run = 1; run <= kMostCrashes; ++run) {
      const int left = std::max(1, static_cast<int>(Seconds(end - Clock::now()).count()));
      std::vector<std::string> command = command_with("-print_final_stats=1");
      if (std::filesystem::is_regular_file(dictionary)) command.push_back("-dict=" + dictionary.string());
      // To libFuzzer, the seed 0 means none.
      const std::uint64_t seed = (night_.seed + static_cast<std::uint64_t>(run)) % ((1U << 31) - 1) + 1;
      command.insert(command.end(), {fmt::format("-max_total_time={}", left), fmt::format("-seed={}", seed), corpus_});
      if (std::filesystem::is_directory(seeds)) command.push_back(seeds);

      const std::filesystem::path log = folder_ / fmt::format("run-{}.log", run);
      const std::optional<int> status = run_logged(night_, command, log, Seconds(left) + kFuzzerSlack);
      stage_.cases += executed_inputs(lines_of(log));
      collect_artifacts(log);
      if (status != 0 && artifacts_.empty() && !night_.interrupted()) {
        stage_.problem = "it did not finish, and left no input:\n" + last_lines(log, 10);
      }
      if (status == 0 || !stage_.problem.empty() || night_.interrupted() || Clock::now() >= end) return;
    }
  }

  // Only removes files, and only after a merge in which all went well, so the corpus is whole whenever this is killed.
  void minimise(Seconds time) {
    const std::filesystem::path needed = corpus_.parent_path() / ("." + program_.target + "-minimised");
    std::filesystem::remove_all(needed);
    make_folder(needed);
    std::vector<std::string> command = command_with("-merge=1");
    command.insert(command.end(), {needed, corpus_});
    const std::filesystem::path log = folder_ / "minimise.log";
    const std::optional<int> status = run_logged(night_, command, log, time);
    const bool has_crashed = report_crashes_of_merge(log);
    if (status && status != 0 && !has_crashed && !night_.interrupted()) {
      stage_.problem = "its corpus could not be minimised:\n" + last_lines(log, 10);
    }

    std::set<std::string> contents;
    for (const std::filesystem::path& file : files_in(needed)) contents.insert(read_file(file));
    if (status == 0 && !has_crashed && !contents.empty()) {
      for (const std::filesystem::path& file : files_in(corpus_)) {
        if (!contents.contains(read_file(file))) std::filesystem::remove(file);
      }
    }
    std::filesystem::remove_all(needed);
  }

  // A merge goes on after a crash, leaves that input out, and ends with status 0.
  bool report_crashes_of_merge(const std::filesystem::path& log) {
    if (collect_artifacts(log)) return true;
    const std::vector<std::string> lines = lines_of(log);
    const auto tells_of_crash = [](const std::string& line) {
      return line.starts_with(kSummary) || line.starts_with("MERGE-OUTER: attempt 2");
    };
    if (night_.interrupted() || std::ranges::none_of(lines, tells_of_crash)) return false;
    const std::string signature = failure_signature(lines);
    add_finding({stage_.name + " " + signature, signature, "While the corpus was minimised:\n" + last_lines(log, 40),
                 in_night(log)});
    return true;
  }

  // Whether there was a new one.
  bool collect_artifacts(const std::filesystem::path& log) {
    const std::size_t before = artifacts_.size();
    for (const std::filesystem::path& file : files_in(folder_)) {
      if (is_artifact(file) && artifacts_.insert(file).second) add_finding(describe_artifact(file, log));
    }
    return artifacts_.size() > before;
  }

  void add_finding(NightFinding finding) {
    if (std::ranges::count(stage_.findings, finding.key, &NightFinding::key) > 0) return;
    stage_.findings.push_back(std::move(finding));
  }

  // Leaves the input's `.row` form beside it, shrunk if it fails without the sanitizers too.
  NightFinding describe_artifact(const std::filesystem::path& artifact, const std::filesystem::path& log) const {
    constexpr std::size_t kLongestText = 4000;
    const std::string query_file = artifact.filename().string() + ".row";
    std::string query = output_of_rowfuzz({"decode", "--target", program_.target, artifact});
    replace_file(folder_, query_file, query);
    const std::string signature = failure_signature(lines_of(log));
    std::string key = fmt::format("{} {}", stage_.name, signature);
    if (std::string shrunk = output_of_rowfuzz({"shrink", folder_ / query_file}); !shrunk.empty()) {
      query = std::move(shrunk);
      replace_file(folder_, query_file, query);
      // Every wrong answer of an engine has the same signature.
      key += " " + fingerprint(last_lines(folder_ / query_file, 1));
    }
    return {key, signature, fmt::format("{}\nThe whole report is in {}.", query.substr(0, kLongestText), in_night(log)),
            in_night(artifact)};
  }

  // Empty if it could not do its work.
  std::string output_of_rowfuzz(std::vector<std::string> arguments) const {
    const std::filesystem::path output = folder_ / ".output";
    arguments.insert(arguments.begin(), night_.programs / "rowfuzz");
    const std::optional<int> status = run_logged(night_, arguments, output, Seconds(60), Logged::OutputOnly);
    std::string text = status == 0 || status == 1 ? read_file(output) : "";
    std::filesystem::remove(output);
    return text;
  }

  std::string in_night(const std::filesystem::path& path) const { return path.lexically_relative(night_.folder); }

  const Night& night_;
  const LibFuzzerProgram& program_;
  Stage& stage_;
  std::filesystem::path folder_;
  std::filesystem::path corpus_;
  // Those that are described already.
  Paths artifacts_;
};

}  // namespace

std::vector<LibFuzzerProgram> libfuzzer_programs_in(const std::filesystem::path& folder) {
  std::vector<LibFuzzerProgram> programs;
  if (!std::filesystem::is_directory(folder)) return programs;
  for (const std::filesystem::path& file : files_in(folder)) {
    const std::string name = file.filename();
    if (name.starts_with(kProgramPrefix) && std::filesystem::is_regular_file(file) && access(file.c_str(), X_OK) == 0) {
      programs.push_back({name.substr(kProgramPrefix.size()), std::filesystem::absolute(file)});
    }
  }
  return programs;
}

void run_libfuzzer(const Night& night, const LibFuzzerProgram& program, Seconds time, Stage& stage) {
  LibFuzzerStage(night, program, stage).run(time);
}

}  // namespace roworacle::fuzz
