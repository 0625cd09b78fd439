#include "fuzz/campaign/merge.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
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
  all.queries.insert(more.queries.begin(), more.queries.end());
  for (const Cause& cause : more.causes) {
    if (!any_covers(all.causes, cause)) all.causes.push_back(cause);
  }
  for (const Finding& entry : more.passing) {
    if (std::ranges::count(all.passing, entry.original, &Finding::original) == 0) all.passing.push_back(entry);
  }
}

// Returns the shard's last note.
RunNote copy_records(const std::filesystem::path& shard, Folder& whole) {
  RunNote last;
  read_entries(shard, [&](JournalEntry entry) {
    match(
        entry, [&](RunNote& note) { last = std::move(note); },
        [&](BlockRecord& record) {
          const auto is_there = [&](std::uint64_t block) { return whole.results().is_complete(block); };
          if (std::ranges::none_of(record.blocks, is_there)) whole.add(std::move(record));
        });
  });
  return last;
}

}  // namespace

Merged merge_shards(const std::vector<std::filesystem::path>& shards, const std::filesystem::path& out) {
  Merged merged;
  std::optional<Campaign> whole;
  ShardFolders folders;
  for (const std::filesystem::path& path : shards) {
    std::optional<Campaign> campaign = recorded_campaign(path);
    if (!campaign) {
      merged.problems.push_back(path.string() + " holds no campaign");
      continue;
    }
    const std::uint64_t index = std::exchange(campaign->shard.index, 1);
    if (const auto mismatch = whole ? difference(*campaign, *whole) : std::nullopt) {
      throw std::runtime_error(fmt::format("{} is of another campaign than {}: its {}", path.string(),
                                           folders.begin()->second.string(), *mismatch));
    }
    whole = std::move(campaign);
    if (const auto [earlier, is_new] = folders.emplace(index, path); !is_new) {
      merged.problems.push_back(fmt::format("shard {}/{} is a duplicate: {} is counted, and {} is not", index,
                                            whole->shard.count, earlier->second.string(), path.string()));
    }
  }
  if (!whole) throw std::runtime_error("nothing to merge: " + merged.problems.at(0));

  const std::uint64_t count = std::exchange(whole->shard.count, 1);
  report_missing(folders, count, merged.problems);
  merged.folder = std::make_unique<Folder>(out, *whole);
  RunNote note{.finished = folders.size() == count};
  for (const auto& [index, path] : folders) {
    const RunNote last = copy_records(path, *merged.folder);
    add_known(note.known, last.known);
    if (last.finished) continue;
    note.finished = false;
    merged.problems.push_back(fmt::format("shard {}/{} in {} is unfinished", index, count, path.string()));
  }
  merged.folder->add(std::move(note));
  return merged;
}

}  // namespace roworacle::fuzz
