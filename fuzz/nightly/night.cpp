#include "fuzz/nightly/night.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <stdexcept>
#include <thread>
#include <vector>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {
namespace {

// Of the time that the corpus leaves. The rest is for winding up.
constexpr double kWorkingShare = 0.97;
// Of the working time, where `rowproof` is there.
constexpr double kShareOfCertificates = 0.05;

Seconds time_since(std::chrono::steady_clock::time_point start) { return std::chrono::steady_clock::now() - start; }

class Schedule {
 public:
  Schedule(const Night& night, const NightRequest& request, const std::vector<LibFuzzerProgram>& fuzzers)
      : night_(night), request_(request), fuzzers_(fuzzers) {}

  // The campaign and libFuzzer each get about half of the cores' time: side by side, or on one core in turn.
  std::vector<Stage> run() const {
    const auto started = std::chrono::steady_clock::now();
    std::vector<Stage> stages(2 + fuzzers_.size());
    stages[0] = attempt("corpus", [&](Stage& stage) { replay_corpus(night_, request_.length / 2, stage); });
    const Seconds working = std::max(Seconds(1), (request_.length - time_since(started)) * kWorkingShare);
    const Seconds for_certificates = request_.rowproof ? working * kShareOfCertificates : Seconds::zero();
    const Seconds left = working - for_certificates;

    const std::size_t fuzzing_jobs = std::min(request_.jobs / 2, fuzzers_.size());
    const Seconds each = request_.jobs == 1 && !fuzzers_.empty() ? left / 2 : left;
    const std::size_t lanes = std::max<std::size_t>(1, fuzzing_jobs);
    const std::size_t turns = (fuzzers_.size() + lanes - 1) / lanes;
    std::atomic<std::size_t> next = 0;
    const auto fuzz = [&] {
      for (std::size_t i = next++; i < fuzzers_.size(); i = next++) {
        stages[2 + i] = attempt(fuzzers_[i].path.filename(), [&](Stage& stage) {
          run_libfuzzer(night_, fuzzers_[i], each / static_cast<double>(turns), stage);
        });
      }
    };
    std::vector<std::jthread> threads(fuzzing_jobs);
    for (std::jthread& thread : threads) thread = std::jthread(fuzz);
    stages[1] = attempt("campaign",
                        [&](Stage& stage) { run_nights_campaign(night_, each, request_.jobs - fuzzing_jobs, stage); });
    if (threads.empty()) fuzz();
    threads.clear();
    if (const auto& rowproof = request_.rowproof; rowproof && !night_.interrupted()) {
      work_on(stages[1], "certificates",
              [&](Stage& stage) { check_certificates(night_, *rowproof, for_certificates, stage); });
    }
    return stages;
  }

 private:
  // A stage that breaks is reported, and the others go on.
  Stage attempt(const std::string& name, const std::function<void(Stage&)>& work) const {
    if (night_.interrupted())
      return {.name = name, .detail = "not run: the night was interrupted", .interrupted = true};
    Stage stage{name};
    work_on(stage, name, work);
    return stage;
  }

  void work_on(Stage& stage, const std::string& name, const std::function<void(Stage&)>& work) const {
    request_.on_start(name);
    const auto started = std::chrono::steady_clock::now();
    try {
      work(stage);
    } catch (const std::exception& error) {
      if (stage.problem.empty()) stage.problem = error.what();
    }
    stage.seconds += time_since(started).count();
    stage.interrupted = night_.interrupted();
  }

  const Night& night_;
  const NightRequest& request_;
  const std::vector<LibFuzzerProgram>& fuzzers_;
};

std::vector<LibFuzzerProgram> require_programs(const NightRequest& request) {
  for (const char* name : {"roworacle", "rowfuzz"}) {
    const std::filesystem::path program = request.programs / name;
    if (access(program.c_str(), X_OK) != 0) throw std::runtime_error(program.string() + " is not built");
  }
  if (!request.fuzzers) return {};
  std::vector<LibFuzzerProgram> fuzzers = libfuzzer_programs_in(*request.fuzzers);
  if (!fuzzers.empty()) return fuzzers;
  throw std::runtime_error(request.fuzzers->string() + " has no libFuzzer target. Build them, or give --no-libfuzzer");
}

}  // namespace

NightReport run_night(const NightRequest& request, const Deadline& deadline) {
  const std::vector<LibFuzzerProgram> fuzzers = require_programs(request);
  make_folder(request.home);
  const std::filesystem::path home = std::filesystem::canonical(request.home);
  const Descriptor lock = open_locked(home / ".lock", "another night is still running in " + home.string());
  const Night night{make_dated_folder(home),
                    std::filesystem::absolute(request.programs),
                    std::filesystem::absolute(request.corpus),
                    request.seed,
                    request.known ? std::optional(std::filesystem::absolute(*request.known)) : std::nullopt,
                    deadline};

  const auto started = std::chrono::steady_clock::now();
  NightReport report{.folder = night.folder, .seed = night.seed, .stages = Schedule(night, request, fuzzers).run()};
  report.has_rowproof = request.rowproof.has_value();
  report.seconds = time_since(started).count();
  report.finished = !night.interrupted();
  report.earlier = read_earlier_nights(night.folder);
  mark_known_findings(report.stages, report.earlier);
  write_night_report(report);

  std::filesystem::remove(home / "latest");
  std::filesystem::create_directory_symlink(night.folder.filename(), home / "latest");
  return report;
}

}  // namespace roworacle::fuzz
