#include "fuzz/campaign/scenario.h"

#include <string>
#include <variant>

#include "fuzz/campaign/encoding.h"

namespace roworacle::fuzz {

Hearing play(Sitting& sitting, const Scenario& scenario, Beacon& beacon) {
  Panel implementation_alone = scenario.trial.panel;
  implementation_alone.reference = implementation_alone.smt = false;
  for (const EarlierQuery& earlier : scenario.history) {
    ++beacon.position;
    sitting.hear({.item = {earlier.query}, .panel = implementation_alone, .starved_first = earlier.starved_first});
  }
  ++beacon.position;
  return sitting.hear(scenario.trial);
}

Observation play_in_isolation(const Rig& rig, const Scenario& scenario) {
  const Query& query = scenario.trial.item.query;
  const Watch watch{rig.limits, [&] { return is_too_late_to_wait(rig.deadline); }};
  const auto outcome = isolate(watch, [&](Beacon& beacon, const Listener&) {
    Sitting sitting(rig.judge, rig.subject, beacon);
    return encode(observe(query, play(sitting, scenario, beacon)));
  });
  if (const auto* death = std::get_if<Death>(&outcome)) return observe(query, *death);
  return decode_observation(std::get<std::string>(outcome));
}

bool is_too_late_to_shrink(const Deadline& deadline) {
  return deadline.passed(Seconds(deadline.interrupted() ? 0.5 : 3));
}

bool is_too_late_to_wait(const Deadline& deadline) { return deadline.passed(Seconds(deadline.interrupted() ? 2 : 6)); }

}  // namespace roworacle::fuzz
