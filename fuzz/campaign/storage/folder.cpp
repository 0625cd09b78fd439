#include "fuzz/campaign/storage/folder.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "fuzz/campaign/storage/files.h"
#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

constexpr std::string_view kJournal = "journal.jsonl";
constexpr std::array<std::string_view, 6> kDerivedFiles = {"summary.json", "junit.xml", "report.html",
                                                           "findings",     "known",     "bug-reports"};

// What a kill may cost: this share of the time so far, and never more than these seconds.
constexpr double kGatheredShare = 0.02;
constexpr double kLongestGathering = 20;

[[noreturn]] void refuse(const std::filesystem::path& folder, std::string_view reason) {
  throw std::runtime_error(fmt::format("{} {}. It was left as it is", folder.string(), reason));
}

// Files of other names, such as a log, may share the folder.
std::filesystem::path claim_journal(const std::filesystem::path& folder) {
  make_folder(folder);
  if (!std::filesystem::exists(folder / kJournal)) {
    for (const std::string_view name : kDerivedFiles) {
      if (std::filesystem::exists(folder / name)) refuse(folder, fmt::format("has {} but no {}", name, kJournal));
    }
  }
  return folder / kJournal;
}

// The name of their folder is a common one, so other files in it are the user's.
void move_certificates(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (!std::filesystem::is_directory(from)) return;
  const std::vector<std::filesystem::path> files(std::filesystem::directory_iterator(from), {});
  for (const std::filesystem::path& file : files) {
    const std::string name = file.filename();
    if (file.extension() != ".cert" || !fault_named(name.substr(0, name.rfind('-')))) continue;
    make_folder(to);
    std::filesystem::rename(file, to / name);
  }
}

}  // namespace

Folder::Folder(const std::filesystem::path& path, Campaign campaign)
    : path_(path), campaign_(std::move(campaign)), journal_(claim_journal(path)), results_(campaign_) {
  const std::optional<Campaign> recorded = recorded_campaign(path_);
  if (recorded) refuse_another_campaign(path_, *recorded, campaign_);
  journal_.cut_off(read_entries(path_, [&](JournalEntry entry) {
    match(
        entry, [&](BlockRecord& record) { results_.add(std::move(record)); },
        [&](RunNote& note) { note_ = std::move(note); });
  }));
  if (!recorded) journal_.append(encode_header(campaign_));
}

void Folder::add(BlockRecord record) {
  if (!record.complete || !record.findings.empty() || !record.unchecked.empty()) {
    journal_.append(encode(record));
  } else {
    gathered_.began = gathered_.blocks.empty() ? record.began : std::min(gathered_.began, record.began);
    gathered_.ended = std::max(gathered_.ended, record.ended);
    gathered_.blocks.insert(gathered_.blocks.end(), record.blocks.begin(), record.blocks.end());
    gathered_.counts += record.counts;
    if (record.ended - written_at_ >= std::min(kLongestGathering, kGatheredShare * record.ended)) write_gathered();
  }
  results_.add(std::move(record));
}

void Folder::copy(BlockRecord record) {
  journal_.append(encode(record));
  results_.add(std::move(record));
}

void Folder::add(RunNote note) {
  note.blocks = results_.complete_blocks();
  write_gathered();
  journal_.append(encode(note));
  journal_.sync();
  note_ = std::move(note);
}

void Folder::write_gathered() {
  if (gathered_.blocks.empty()) return;
  written_at_ = gathered_.ended;
  journal_.append(encode(std::exchange(gathered_, {})));
}

std::optional<Campaign> recorded_campaign(const std::filesystem::path& folder) {
  std::ifstream journal(folder / kJournal);
  std::string header;
  std::getline(journal, header);
  const bool is_torn = !journal.good() && (header.starts_with(kHeaderOpening) || kHeaderOpening.starts_with(header));
  if (is_torn) return std::nullopt;
  try {
    return decode_header(header);
  } catch (const std::runtime_error& error) {
    refuse(folder, error.what());
  }
}

void refuse_another_campaign(const std::filesystem::path& folder, const Campaign& recorded, const Campaign& wanted) {
  if (const auto mismatch = difference(recorded, wanted)) refuse(folder, "holds another campaign: its " + *mismatch);
}

std::filesystem::path set_aside(const std::filesystem::path& folder) {
  const Journal lock(folder / kJournal);
  std::filesystem::path place;
  for (int number = 1; place.empty() || std::filesystem::exists(place); ++number) {
    place = folder / "earlier" / std::to_string(number);
  }
  make_folder(place);
  // The journal goes last, so that a folder which is left half moved can still derive the others.
  for (const std::string_view name : kDerivedFiles) {
    if (std::filesystem::exists(folder / name)) std::filesystem::rename(folder / name, place / name);
  }
  move_certificates(folder / kCertificatesFolder, place / kCertificatesFolder);
  std::filesystem::rename(folder / kJournal, place / kJournal);
  return place;
}

std::string read_entries(const std::filesystem::path& folder, const std::function<void(JournalEntry)>& visit) {
  return read_journal(folder / kJournal, [&](const std::string& line, std::size_t number) {
    if (number == 1) return;
    JournalEntry entry;
    try {
      entry = decode_entry(line);
    } catch (const std::exception&) {
      throw std::runtime_error(fmt::format("{}:{}: the line is damaged. Delete it to have its cases run again",
                                           (folder / kJournal).string(), number));
    }
    visit(std::move(entry));
  });
}

}  // namespace roworacle::fuzz
