// Joins the folders of a campaign's shards into that of the whole campaign.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "fuzz/campaign/storage/folder.h"

namespace roworacle::fuzz {

// The folder's last note names the shards that are missing, unfinished or given twice. What there is counts once.
// `out` may hold an earlier merge of the same shards. Throws, and writes nothing, if it holds anything else, if there
// is no shard at all, or if the shards are of different campaigns.
std::unique_ptr<Folder> merge_shards(const std::vector<std::filesystem::path>& shards,
                                     const std::filesystem::path& out);

}  // namespace roworacle::fuzz
