// A guess at why a query fails: its symptom, and what is left in it once it is shrunk. A fault in records shows in
// every query that has records and more, so a cause covers those that have all its traits.
#pragma once

#include <compare>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "fuzz/campaign/triage/fault.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

using Traits = std::set<std::string>;

Traits traits_of(const Query& query);

struct Cause {
  Symptom symptom;
  Traits traits;

  bool covers(const Cause& other) const;
  bool is_of_a_relation() const;
  auto operator<=>(const Cause&) const = default;
};

bool any_covers(const std::vector<Cause>& causes, const Cause& cause);

// "Cause: unsound by implementation with optional records"
std::string describe(const Cause& cause);

// Those that stand in comment lines of the `.row` files at a path.
std::vector<Cause> read_causes(const std::filesystem::path& path);

}  // namespace roworacle::fuzz
