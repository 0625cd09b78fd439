#include "fuzz/campaign/running/scenario.h"

#include <string>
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
  const Watch watch{harness.limits, [&] { return is_too_late_to_wait(harness.deadline); }};
  const auto outcome = isolate(watch, [&](Beacon& beacon, const Listener&) {
    Executor executor(harness.judge, harness.subject, beacon);
    return encode(observe(query, play(executor, scenario, beacon)));
  });
  if (const auto* death = std::get_if<Death>(&outcome)) return observe(query, *death);
  return decode_observation(std::get<std::string>(outcome));
}

bool is_too_late_to_shrink(const Deadline& deadline) {
  return deadline.passed(Seconds(deadline.interrupted() ? 0.5 : 3));
}

bool is_too_late_to_wait(const Deadline& deadline) { return deadline.passed(Seconds(deadline.interrupted() ? 2 : 6)); }

}  // namespace roworacle::fuzz
