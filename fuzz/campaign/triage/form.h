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
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// With the declarations that it needs.
std::string on_one_line(const Query& query);

// The same question, with `<=` in place of `>=` and of `empty`.
Query as_subtyping(Query query);
std::string form_of(const Query& query);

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
