// A campaign's folder. The journal is the only state: its first line names the campaign, and each other line is a block
// record or a note on a run. Every other file is derived from it, and is derived again when the campaign resumes.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "fuzz/campaign/planning/campaign.h"
#include "fuzz/campaign/storage/encoding.h"
#include "fuzz/campaign/storage/journal.h"
#include "fuzz/campaign/storage/results.h"

namespace roworacle::fuzz {

inline constexpr std::string_view kCertificatesFolder = "certificates";

class Folder {
 public:
  // Makes the folder, or takes up what it holds. Throws, and changes nothing, if that is another campaign's or in use.
  Folder(const std::filesystem::path& path, Campaign campaign);

  const std::filesystem::path& path() const { return path_; }
  const Campaign& campaign() const { return campaign_; }
  const Results& results() const { return results_; }
  const RunNote& last_note() const { return note_; }

  // A record with findings is in the journal at once. Others are gathered for a small share of the time so far, which
  // keeps a night's journal short.
  void add(BlockRecord record);
  // As the line that it is in another journal.
  void copy(BlockRecord record);
  // For the results only: a record that another will soon replace.
  void preview(BlockRecord record) { results_.add(std::move(record)); }
  // All that was added is then on the disk.
  void add(RunNote note);

 private:
  void write_gathered();

  std::filesystem::path path_;
  Campaign campaign_;
  Journal journal_;
  Results results_;
  RunNote note_;
  BlockRecord gathered_;
  double written_at_ = 0;
};

// Nothing if no campaign has begun there. Throws if the journal cannot be understood.
std::optional<Campaign> recorded_campaign(const std::filesystem::path& folder);
// Throws unless the two are the same.
void refuse_another_campaign(const std::filesystem::path& folder, const Campaign& recorded, const Campaign& wanted);
// Moves a campaign's files to a new folder in `earlier/`, which it returns. Throws if the campaign is running.
std::filesystem::path set_aside(const std::filesystem::path& folder);
// Returns the torn end of the journal.
std::string read_entries(const std::filesystem::path& folder, const std::function<void(JournalEntry)>& visit);

}  // namespace roworacle::fuzz
