#include "fuzz/nightly/history.h"

#include <algorithm>
#include <cctype>
#include <exception>
#include <nlohmann/json.hpp>
#include <utility>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {
namespace {

EarlierNight read_night(const std::filesystem::path& folder) {
  const auto summary = nlohmann::json::parse(read_file(folder / "summary.json"));
  EarlierNight night{folder.filename(), summary.at("cases").get<std::uint64_t>(), summary.at("status").get<int>()};
  for (const nlohmann::json& stage : summary.at("stages")) {
    for (const nlohmann::json& finding : stage.at("findings")) {
      stage.at("name").get_to(night.findings[finding.at("key").get<std::string>()]);
    }
  }
  return night;
}

}  // namespace

std::vector<std::filesystem::path> earlier_night_folders(const std::filesystem::path& tonight) {
  std::vector<std::filesystem::path> folders;
  for (const auto& entry : std::filesystem::directory_iterator(tonight.parent_path())) {
    const std::string name = entry.path().filename();
    const bool is_dated = std::isdigit(static_cast<unsigned char>(name[0])) != 0 && name.find('-') != std::string::npos;
    if (is_dated && entry.is_directory() && entry.path() != tonight) folders.push_back(entry.path());
  }
  std::ranges::sort(folders);
  return folders;
}

std::vector<EarlierNight> read_earlier_nights(const std::filesystem::path& tonight) {
  std::vector<EarlierNight> nights;
  for (const std::filesystem::path& folder : earlier_night_folders(tonight)) {
    try {
      nights.push_back(read_night(folder));
    } catch (const std::exception&) {
      continue;
    }
  }
  return nights;
}

void mark_known_findings(std::vector<Stage>& stages, const std::vector<EarlierNight>& earlier) {
  for (Stage& stage : stages) {
    for (NightFinding& finding : stage.findings) {
      const auto had_it = [&](const EarlierNight& night) { return night.findings.contains(finding.key); };
      finding.known = finding.known || std::ranges::any_of(earlier, had_it);
    }
  }
}

std::vector<std::string> gone_since(const EarlierNight& last, const std::vector<Stage>& stages) {
  std::vector<std::string> gone;
  for (const auto& [key, name] : last.findings) {
    const auto stage = std::ranges::find(stages, name, &Stage::name);
    if (stage == stages.end() || !stage->problem.empty() || stage->interrupted) continue;
    const auto is_it = [&](const NightFinding& finding) { return finding.key == key || finding.coarse_key == key; };
    if (std::ranges::none_of(stage->findings, is_it)) gone.push_back(key);
  }
  return gone;
}

}  // namespace roworacle::fuzz
