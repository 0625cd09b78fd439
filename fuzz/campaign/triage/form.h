// The form of a failure is the query that it shrinks to. The shrinker ends in the plainest types and in canonical
// names, so the failures of one bug have few forms, and two bugs seldom share one.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/campaign/triage/fault.h"
#include "fuzz/campaign/triage/outline.h"
#include "fuzz/generators/scope.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// With the declarations that it needs.
std::string on_one_line(const Query& query);

// The same question, with `<=` in place of `>=`, and of an `empty` that is no kind of its own.
Query as_asked(Query query, const Scope& scope);

// What tells the queries of a suite apart.
std::string spelling_of(const Query& query, const Scope& scope);
// The same, with the sides of a symmetric relation in a fixed order.
std::string form_of(const Query& query, const Scope& scope);

// The forms that have been met before. Each has an owner, which is a number of the caller's.
class FormIndex {
 public:
  void add(const Symptom& symptom, const std::string& form, std::size_t owner);
  // Of this very form, or else of the first that it is a variant of.
  std::optional<std::size_t> owner_of(const Symptom& symptom, const std::string& form) const;

 private:
  std::map<std::pair<Symptom, std::string>, std::size_t> owners_;
  std::map<Symptom, std::vector<std::pair<Outline, std::size_t>>> outlines_;
};

}  // namespace roworacle::fuzz
