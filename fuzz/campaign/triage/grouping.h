// Puts the failures that seem to have one cause together, under the simplest of them.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "fuzz/campaign/triage/finding.h"
#include "fuzz/campaign/triage/known.h"

namespace roworacle::fuzz {

struct Group {
  Finding finding;
  // Between them they cover every member. The first is the finding's.
  std::vector<Cause> causes;
  // The queries of some other members, each once.
  std::vector<std::string> related;
  // When the first member was found.
  double seconds = 0;
  // The file of known failures accepts it, so it does not fail the campaign.
  bool accepted = false;
  // An earlier campaign found it too.
  bool seen_before = false;

  bool is_known() const { return accepted || seen_before; }
};

struct GroupingOptions {
  // There are more only for further symptoms, and for relations that have no trait in common with any other.
  std::size_t most_groups = 3;
  // What earlier campaigns found.
  std::vector<Cause> earlier;
};

// New groups come first, and accepted ones last. The result does not depend on the order of the findings.
std::vector<Group> group_findings(std::vector<Finding> findings, const KnownFailures& known,
                                  const GroupingOptions& options);

}  // namespace roworacle::fuzz
