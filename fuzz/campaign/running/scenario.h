// A failure to be run again, in fresh engines.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "fuzz/campaign/running/harness.h"
#include "fuzz/campaign/triage/finding.h"

namespace roworacle::fuzz {

struct EarlierQuery {
  Query query;
  // As in a TestCase.
  bool starved_first = false;
};

struct Scenario {
  // What the implementation must have been asked for the test to fail: through a stale cache, say.
  std::vector<EarlierQuery> history;
  TestCase test;
  // Owns the terms of a planted solution, which stays when the query is replaced.
  std::shared_ptr<Terms> first_store;

  // The queries are numbered in the order in which they are asked.
  Query& query_at(std::size_t slot) { return slot < history.size() ? history[slot].query : test.item.query; }
};

// Text may share or unfold a recursive type otherwise than the terms did, and a failure may depend on that.
Scenario as_written(Scenario scenario);

// In the calling process.
CaseResult play(Executor& executor, const Scenario& scenario, Beacon& beacon);

// In a process of its own, which is abandoned when the harness's deadline is long past.
Observation play_in_isolation(const Harness& harness, const Scenario& scenario);

// Shrinking goes on for the harness's grace after the deadline, and then settles for what it has.
bool is_too_late_to_shrink(const Harness& harness);
// For a process of the harness, which is abandoned a little later than that.
Watch watch_until_too_late(const Harness& harness, Listener listener = {});

}  // namespace roworacle::fuzz
