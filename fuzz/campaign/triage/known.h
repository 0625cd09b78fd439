// The failures that a user has accepted, from a `.row` file.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/entries.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

// An entry that does fail, and the failures with its symptom that it accepts.
struct KnownEntry {
  // "file:line"
  std::string place;
  std::string query;
  Symptom symptom;
  // For generated failures. An entry with a form accepts those that have one, and any other those that have none.
  std::vector<std::string> forms;
  std::vector<Cause> causes;
  // For the failures of a suite, as fingerprints.
  std::set<std::string> suite_queries;
  // Only if it was recorded with the failures of all entries.
  std::optional<FailureRate> rate;
  // It stands for a whole file, in a journal that records no entries. Its queries and causes accept any failure.
  bool is_blanket = false;

  bool operator==(const KnownEntry&) const = default;
};

struct KnownFailures {
  std::vector<KnownEntry> entries;
  // The file is strict: an entry that does not fail, or fails in another way than it says, is a finding.
  std::vector<Finding> outdated;
  // The cases that passed when the file was last added to, and now fail: the smallest for each symptom.
  std::vector<Finding> regressions;
  // Sentences on what the file could not be checked for.
  std::vector<std::string> warnings;
};

// Valid as long as the failures that it is made of.
class KnownIndex {
 public:
  explicit KnownIndex(const KnownFailures& known);

  // The position of the entry that accepts it.
  std::optional<std::size_t> entry_for(const Finding& finding) const;
  bool accepts_form(const Symptom& symptom, const std::string& form) const;

 private:
  const std::vector<KnownEntry>& entries_;
  FormIndex forms_;
};

// Runs each entry, to learn how it fails.
KnownFailures audit_known_failures(const Harness& harness, const std::filesystem::path& path);

}  // namespace roworacle::fuzz
