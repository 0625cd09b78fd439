// The failures that a user has accepted, from a `.row` file.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

struct KnownFailures {
  // Fingerprints of the entries.
  std::set<std::string> queries;
  std::vector<Cause> causes;
  // The file is strict: an entry that does not fail is a finding.
  std::vector<Finding> passing;

  bool accepts(const Finding& finding) const;
};

// Runs each entry, to learn how it fails. An entry accepts its own query, and the file accepts the causes that its
// comments state. Generated failures hardly ever equal an entry, so for those each entry also accepts its cause.
KnownFailures audit_known_failures(const Harness& harness, const std::filesystem::path& path);

}  // namespace roworacle::fuzz
