// Joins the folders of a campaign's shards into that of the whole campaign.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/campaign/folder.h"

namespace roworacle::fuzz {

struct Merged {
  std::unique_ptr<Folder> folder;
  // Sentences on shards that are missing, unfinished or given twice. What there is has been merged, and counts once.
  std::vector<std::string> problems;
};

// Throws, and writes nothing, if there is no shard at all or the shards are of different campaigns.
Merged merge_shards(const std::vector<std::filesystem::path>& shards, const std::filesystem::path& out);

}  // namespace roworacle::fuzz
