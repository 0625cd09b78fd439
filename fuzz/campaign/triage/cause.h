// A coarse guess at why a query fails, for a failure that has no form: its symptom, and what is left in it once it is
// shrunk. A fault in records shows in every query that has records and more, so a cause covers those with all its
// traits. But a failure that still has `dynamic` needs it, and is of another bug than one that does not.
#pragma once

#include <compare>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fuzz/campaign/triage/fault.h"
#include "fuzz/generators/scope.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

using Traits = std::set<std::string>;

Traits traits_of(const Query& query, const Scope& scope);

struct Cause {
  Symptom symptom;
  Traits traits;

  bool is_gradual() const;
  // Of its query, as that was asked.
  QueryKind kind() const;
  bool covers(const Cause& other) const;
  auto operator<=>(const Cause&) const = default;
};

bool any_covers(const std::vector<Cause>& causes, const Cause& cause);

// "Cause: unsound by implementation with optional records"
std::string describe(const Cause& cause);

// Of a comment line that holds such a description.
std::optional<Cause> parse_cause(const std::string& line);

}  // namespace roworacle::fuzz
