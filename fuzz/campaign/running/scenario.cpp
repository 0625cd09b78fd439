#include "fuzz/campaign/running/scenario.h"

#include <string>
#include <utility>
#include <variant>

#include "fuzz/campaign/storage/encoding.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {

Scenario as_written(Scenario scenario) {
  for (std::size_t slot = 0; slot <= scenario.history.size(); ++slot) {
    scenario.query_at(slot) = read_query(print_statements(scenario.query_at(slot))).query;
  }
  return scenario;
}

CaseResult play(Executor& executor, const Scenario& scenario, Beacon& beacon) {
  for (const EarlierQuery& earlier : scenario.history) {
    ++beacon.position;
    executor.execute(
        unchecked({.item = {earlier.query}, .panel = scenario.test.panel, .starved_first = earlier.starved_first}));
  }
  ++beacon.position;
  return executor.execute(scenario.test);
}

Observation play_in_isolation(const Harness& harness, const Scenario& scenario) {
  const Query& query = scenario.test.item.query;
  const auto outcome = isolate(watch_until_too_late(harness), [&](Beacon& beacon, const Listener&) {
    Executor executor(harness.judge, harness.subject, beacon);
    return encode(observe(query, play(executor, scenario, beacon), harness.scope()));
  });
  if (const auto* death = std::get_if<Death>(&outcome)) return observe(query, *death, harness.scope());
  return decode_observation(std::get<std::string>(outcome));
}

bool is_too_late_to_shrink(const Harness& harness) {
  return harness.deadline.passed(harness.deadline.interrupted() ? Seconds(0.5) : harness.grace);
}

Watch watch_until_too_late(const Harness& harness, Listener listener) {
  const auto is_too_late = [&harness] {
    return harness.deadline.passed(harness.deadline.interrupted() ? Seconds(2) : harness.grace + Seconds(3));
  };
  return {harness.limits, is_too_late, std::move(listener)};
}

}  // namespace roworacle::fuzz
