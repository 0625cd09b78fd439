// Shrinks one query of a failing scenario, in the calling process. `fails` decides where each candidate runs.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/triage/steering.h"

namespace roworacle::fuzz {

using ScenarioFails = std::function<bool(const Scenario&)>;

// The failure by itself, with what the whole case was built to be left out.
Scenario scenario_of(const Harness& harness, const Finding& raw);

// Plays each scenario in the calling process, with one subject for all where that is slow to start.
ScenarioFails failing_in_process(const Harness& harness, const Symptom& symptom, Beacon& beacon);

// How many candidates may be tried.
std::size_t attempts_for(const Harness& harness, const Symptom& symptom, const Scenario& scenario);

// The statements of the shrunk query, or none if the scenario does not fail to begin with.
std::string shrunk_text(const Harness& harness, const Symptom& symptom, Scenario scenario, std::size_t slot,
                        const ScenarioFails& fails, Steering* steering = nullptr);

// The statements of each query on the way down that the subject does not answer within `patience`, until `end`. The
// scenario's own come first, and none do if it is answered.
std::vector<std::string> late_stops(const Harness& harness, Scenario scenario, const ScenarioFails& fails,
                                    Seconds patience, const Deadline& end);

}  // namespace roworacle::fuzz
