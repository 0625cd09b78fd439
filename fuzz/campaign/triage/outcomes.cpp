#include "fuzz/campaign/triage/outcomes.h"

#include <fmt/core.h>

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include "fuzz/isolation/process.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// Of all that differs between the steps of two descents, and that a verdict can depend on.
std::size_t hash_of(const Symptom& symptom, const TestCase& test) {
  const Panel& panel = test.panel;
  return std::hash<std::string>{}(fmt::format("{} {} {} {} {} {} {} {}", name_of(symptom.fault), symptom.culprit,
                                              panel.smt, panel.smt_after_reference, panel.literal.has_value(),
                                              test.item.well_typed, test.item.planted ? print(*test.item.planted) : "",
                                              print_statements(test.item.query)));
}

}  // namespace

// A scenario has one place, from which it pushes any other.
struct Outcomes::Table {
  struct Entry {
    std::size_t hash;
    bool fails;
  };
  std::array<Entry, std::size_t{1} << 18> entries;
};

Outcomes::Outcomes() : table_(make_shared_between_processes<Table>()) {}

ScenarioFails Outcomes::remembering(const Symptom& symptom, ScenarioFails fails) const {
  return [table = table_, symptom, fails = std::move(fails)](const Scenario& scenario) {
    const std::size_t hash = hash_of(symptom, scenario.test);
    Table::Entry& entry = table->entries.at(hash % table->entries.size());
    if (entry.hash != hash) entry = {hash, fails(scenario)};
    return entry.fails;
  };
}

}  // namespace roworacle::fuzz
