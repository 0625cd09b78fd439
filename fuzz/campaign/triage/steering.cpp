#include "fuzz/campaign/triage/steering.h"

#include <algorithm>

#include "fuzz/campaign/triage/form.h"
#include "fuzz/shrinker/shrinker.h"

namespace roworacle::fuzz {
namespace {

// In a larger query, some familiar form occurs in all that one step makes of it.
constexpr std::size_t kLargestStop = 16;
constexpr int kMostDetours = 4;

}  // namespace

void Steering::avoid(const std::string& form) {
  if (std::ranges::find(forms_, form) != forms_.end()) return;
  forms_.push_back(form);
  outlines_.emplace_back(form);
}

bool Steering::is_familiar(const Query& query) const {
  const Outline outline(query);
  return std::ranges::any_of(outlines_, [&](const Outline& form) { return form.occurs_in(outline); });
}

Query Steering::shrink(const Query& query, const Scope& scope, const Fails& fails, std::size_t attempts) {
  std::vector<Query> stops{query};
  const auto fails_on_the_way = [&](const Query& candidate) {
    if (!fails(candidate)) return false;
    stops.push_back(candidate);
    return true;
  };
  Query plain = fuzz::shrink(query, scope, fails_on_the_way, attempts);
  if (!is_familiar(plain)) return plain;

  const auto fails_otherwise = [&](const Query& candidate) { return !is_familiar(candidate) && fails(candidate); };
  int detours = 0;
  for (const Query& stop : stops) {
    if (node_count(stop) > kLargestStop || dead_ends_.contains(form_of(stop))) continue;
    for (; detours < kMostDetours; ++detours) {
      const Query steered = fuzz::shrink(stop, scope, fails_otherwise, attempts);
      if (is_familiar(steered)) {
        dead_ends_.insert(form_of(stop));
        break;
      }
      Query finished = fuzz::shrink(steered, scope, fails, attempts);
      if (!is_familiar(finished)) return finished;
      avoid(form_of(steered));
    }
  }
  return plain;
}

}  // namespace roworacle::fuzz
