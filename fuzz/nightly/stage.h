// The parts of a night: what they share, and what each hands back.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/certification/sample.h"
#include "fuzz/isolation/deadline.h"
#include "fuzz/reports/report.h"

namespace roworacle::fuzz {

// Its paths are absolute.
struct Night {
  std::filesystem::path folder;
  // Holds roworacle and rowfuzz.
  std::filesystem::path programs;
  std::filesystem::path corpus;
  std::uint64_t seed = 0;
  std::optional<std::filesystem::path> known;
  // Only ever interrupted: each stage has a time of its own.
  const Deadline& deadline;

  bool interrupted() const { return deadline.interrupted(); }
};

struct NightFinding {
  // The same on each night that meets the same failure.
  std::string key;
  std::string title;
  std::string text;
  // Within the night's folder.
  std::string file;
  bool known = false;
  // Its key in a night that told no forms apart.
  std::string coarse_key;
};

struct Stage {
  std::string name;
  double seconds = 0;
  std::uint64_t cases = 0;
  std::uint64_t unknown = 0;
  std::string detail;
  // Why the stage could not do its work.
  std::string problem;
  // A signal stopped it, or kept it from starting.
  bool interrupted = false;
  std::vector<NightFinding> findings;
  // Of the stage that runs one.
  std::optional<Report> campaign;
  std::optional<CheckedSample> certificates;
};

struct LibFuzzerProgram {
  // As `rowfuzz decode` knows it.
  std::string target;
  std::filesystem::path path;
};

// Each fills in a stage that has its name. What one throws is the stage's problem.
void replay_corpus(const Night& night, Seconds time, Stage& stage);
void run_nights_campaign(const Night& night, Seconds time, std::size_t jobs, Stage& stage);
// Goes on with the campaign's stage. It forks, so no other thread may be at work.
void check_certificates(const Night& night, const std::filesystem::path& rowproof, Seconds time, Stage& stage);
// On a corpus that is kept, and minimised, from night to night.
void run_libfuzzer(const Night& night, const LibFuzzerProgram& program, Seconds time, Stage& stage);

std::vector<LibFuzzerProgram> libfuzzer_programs_in(const std::filesystem::path& folder);

}  // namespace roworacle::fuzz
