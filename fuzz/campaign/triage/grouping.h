// Keeps the forms of failure apart as far as the reader has room for them, the gravest and the least alike first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/campaign/storage/counts.h"
#include "fuzz/campaign/triage/entries.h"
#include "fuzz/campaign/triage/finding.h"
#include "fuzz/campaign/triage/known.h"

namespace roworacle::fuzz {

struct FindingCertificate {
  enum class Standing : std::uint8_t {
    None,       // The finding rests on no relation, or `rowproof` is not there.
    Unchecked,  // It could not be made or checked in time.
    Accepted,
    Faulty,  // `rowproof` rejects it, or making it went wrong. That is never the fault of the subject.
  };

  Standing standing = Standing::None;
  // Empty if none was made.
  std::string text;
  // With Unchecked and Faulty.
  std::string complaint;
};

struct Group {
  Finding finding;
  // The first is the finding's. Between them they cover every member that has no form.
  std::vector<Cause> causes;
  // The queries of the other members, each once.
  std::vector<std::string> related;
  // Those that its members were shrunk from, if they are of a suite.
  std::vector<std::string> suite_queries;
  // The examined failures that it stands for.
  std::uint64_t failures = 0;
  // Of all the campaign's failures with its fault.
  std::optional<FailureRate> rate;
  std::optional<PassRecord> passed;
  // When the first member was found.
  double seconds = 0;
  // The position of the known entry that accepts it, so that it does not fail the campaign.
  std::optional<std::size_t> accepted_by;
  // An earlier campaign found it too.
  bool seen_before = false;
  FindingCertificate certificate;

  bool is_accepted() const { return accepted_by.has_value(); }
  bool is_known() const { return is_accepted() || seen_before; }
};

// It stands for this one failure.
Group group_of(Finding finding);

struct GroupingOptions {
  // There are more only for further symptoms, and for failures that need `dynamic` beside ones that do not.
  std::size_t most_groups = 10;
  // What earlier campaigns found.
  std::vector<FindingEntry> earlier;
};

// New groups come first, and accepted ones last. The result does not depend on the order of the findings. `forms` is
// that of the campaign's counts, and `scope` is the campaign's.
std::vector<Group> group_findings(std::vector<Finding> findings, const Histogram& forms, const KnownFailures& known,
                                  const GroupingOptions& options, const Scope& scope);

}  // namespace roworacle::fuzz
