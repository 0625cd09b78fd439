// Runs a campaign: hands the blocks that its folder lacks to worker processes, and journals what they return.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/storage/folder.h"

namespace roworacle::fuzz {

// How a campaign is run. None of it changes the verdict of a complete block's case, unless that misses its time.
struct RunOptions {
  std::size_t jobs = 1;
  // If the cases can run out, the longest that this run may take. If not, the length of the campaign, over all runs.
  std::optional<Seconds> seconds;
  // The file of accepted failures.
  std::optional<std::filesystem::path> known;
  bool stop_at_first_finding = false;
  // Called as the run starts and then a few times a second. `has_news` says that there may be a new finding.
  std::function<void(bool has_news)> on_progress = [](bool) {};
};

// Returns when the campaign is finished or the harness's deadline has passed. The folder's last note says which.
void run_campaign(const Harness& harness, Folder& folder, const RunOptions& options);

}  // namespace roworacle::fuzz
