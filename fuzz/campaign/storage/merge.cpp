#include "fuzz/campaign/storage/merge.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

using ShardFolders = std::map<std::uint64_t, std::filesystem::path>;

// Runs of missing shards are named by their ends, since a damaged count may be huge.
void report_missing(const ShardFolders& folders, std::uint64_t count, std::vector<std::string>& problems) {
  std::uint64_t next = 1;
  const auto report_before = [&](std::uint64_t present) {
    if (next + 1 == present) problems.push_back(fmt::format("shard {}/{} is missing", next, count));
    if (next + 1 < present) {
      problems.push_back(fmt::format("shards {0}/{2} to {1}/{2} are missing", next, present - 1, count));
    }
    next = present + 1;
  };
  for (const auto& [index, path] : folders) report_before(index);
  report_before(count + 1);
}

void add_known(KnownFailures& all, const KnownFailures& more) {
  for (const KnownEntry& entry : more.entries) {
    if (std::ranges::find(all.entries, entry) == all.entries.end()) all.entries.push_back(entry);
  }
  if (all.warnings.empty()) all.warnings = more.warnings;
  if (all.regressions.empty()) all.regressions = more.regressions;
  for (const Finding& entry : more.outdated) {
    if (std::ranges::count(all.outdated, entry.original, &Finding::original) == 0) all.outdated.push_back(entry);
  }
}

// A record has the times at which it was made, so one of another run differs even if its counts do not.
std::size_t identity_of(const BlockRecord& record) { return std::hash<std::string>{}(encode(record)); }

// Returns the last note.
RunNote visit_records(const std::filesystem::path& folder, const std::function<void(BlockRecord&)>& visit) {
  RunNote last;
  read_entries(folder,
               [&](JournalEntry entry) { match(entry, visit, [&](RunNote& note) { last = std::move(note); }); });
  return last;
}

// Those of an earlier merge. Any other record would either be lost or stand in for what a shard has found.
std::set<std::size_t> records_merged_before(const std::filesystem::path& out, const ShardFolders& folders) {
  std::set<std::size_t> there;
  if (recorded_campaign(out)) visit_records(out, [&](const BlockRecord& record) { there.insert(identity_of(record)); });
  std::set<std::size_t> strays = there;
  for (const auto& [index, path] : folders) {
    visit_records(path, [&](const BlockRecord& record) { strays.erase(identity_of(record)); });
  }
  if (!strays.empty()) {
    throw std::runtime_error(out.string() + " holds results that are not from these shards. It was left as it is");
  }
  return there;
}

}  // namespace

std::unique_ptr<Folder> merge_shards(const std::vector<std::filesystem::path>& shards,
                                     const std::filesystem::path& out) {
  RunNote note;
  std::optional<Campaign> whole;
  ShardFolders folders;
  for (const std::filesystem::path& path : shards) {
    std::optional<Campaign> campaign = recorded_campaign(path);
    if (!campaign) {
      note.problems.push_back(path.string() + " holds no campaign");
      continue;
    }
    const std::uint64_t index = std::exchange(campaign->shard.index, 1);
    if (const auto mismatch = whole ? difference(*campaign, *whole) : std::nullopt) {
      throw std::runtime_error(fmt::format("{} is of another campaign than {}: its {}", path.string(),
                                           folders.begin()->second.string(), *mismatch));
    }
    whole = std::move(campaign);
    if (const auto [earlier, is_new] = folders.emplace(index, path); !is_new) {
      note.problems.push_back(fmt::format("shard {}/{} is a duplicate: {} is counted, and {} is not", index,
                                          whole->shard.count, earlier->second.string(), path.string()));
    }
  }
  if (!whole) throw std::runtime_error("nothing to merge: " + note.problems.at(0));

  const std::uint64_t count = std::exchange(whole->shard.count, 1);
  report_missing(folders, count, note.problems);
  std::set<std::size_t> copied = records_merged_before(out, folders);
  auto merged = std::make_unique<Folder>(out, *whole);
  note.finished = folders.size() == count;
  for (const auto& [index, path] : folders) {
    std::set<std::uint64_t> complete;
    const RunNote last = visit_records(path, [&](BlockRecord& record) {
      if (record.complete) complete.insert(record.blocks.begin(), record.blocks.end());
      if (copied.insert(identity_of(record)).second) merged->copy(std::move(record));
    });
    add_known(note.known, last.known);
    note.length = std::max(note.length, last.length);
    if (last.finished && complete.size() >= last.blocks) continue;
    note.finished = false;
    note.problems.push_back(fmt::format("shard {}/{} in {} is unfinished", index, count, path.string()));
  }
  merged->add(std::move(note));
  return merged;
}

}  // namespace roworacle::fuzz
