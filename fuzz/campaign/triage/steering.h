// A shrinker takes any step that still fails, so a failure of a new bug often slips into the form of an old one. This
// steers it away. From each small stop of a descent that ended in a familiar form, it descends again through failing
// queries in which no familiar form occurs.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <functional>
#include <map>
#include <string>

#include "fuzz/campaign/triage/outline.h"
#include "fuzz/generators/scope.h"

namespace roworacle::fuzz {

// For the failures of one symptom.
class Steering {
 public:
  using Fails = std::function<bool(const Query&)>;

  // `form` is a text as form_of gives it.
  void avoid(const std::string& form);

  // As `shrink`, and to an unfamiliar form if it finds a way to one.
  Query shrink(const Query& query, const Scope& scope, const Fails& fails, std::size_t attempts);

 private:
  bool is_familiar(const Query& query, const Scope& scope, Outline::Reading reading = Outline::Reading::Exact) const;

  std::map<std::string, Outline> forms_;
  // Stops from which it has found no way out.
  absl::flat_hash_set<std::string> dead_ends_;
};

}  // namespace roworacle::fuzz
