#include "fuzz/campaign/triage/steering.h"

#include <algorithm>
#include <vector>

#include "fuzz/campaign/triage/form.h"
#include "fuzz/shrinker/shrinker.h"

namespace roworacle::fuzz {
namespace {

// In a larger query, some familiar form occurs in all that one step makes of it.
constexpr std::size_t kLargestStop = 16;

}  // namespace

void Steering::avoid(const std::string& form) { forms_.try_emplace(form, form); }

bool Steering::is_familiar(const Query& query, const Scope& scope, Outline::Reading reading) const {
  const Outline outline(as_asked(query, scope));
  return std::ranges::any_of(forms_, [&](const auto& form) { return form.second.occurs_in(outline, reading); });
}

Query Steering::shrink(const Query& query, const Scope& scope, const Fails& fails, std::size_t attempts) {
  std::vector<Query> stops{query};
  const auto fails_on_the_way = [&](const Query& candidate) {
    if (!fails(candidate)) return false;
    stops.push_back(candidate);
    return true;
  };
  Query plain = fuzz::shrink(query, scope, fails_on_the_way, attempts);
  if (!is_familiar(plain, scope)) return plain;

  for (const Query& stop : stops) {
    if (node_count(stop) > kLargestStop || dead_ends_.contains(form_of(stop, scope))) continue;
    for (const Outline::Reading reading : {Outline::Reading::Loose, Outline::Reading::Exact}) {
      const auto fails_otherwise = [&](const Query& candidate) {
        return !is_familiar(candidate, scope, reading) && fails(candidate);
      };
      const Query steered = fuzz::shrink(stop, scope, fails_otherwise, attempts);
      if (is_familiar(steered, scope, reading)) continue;
      // It may be a familiar form that has only been kept from getting plainer.
      Query finished = fuzz::shrink(steered, scope, fails, attempts);
      if (!is_familiar(finished, scope)) return finished;
    }
    dead_ends_.insert(form_of(stop, scope));
  }
  return plain;
}

}  // namespace roworacle::fuzz
