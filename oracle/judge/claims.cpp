#include "oracle/judge/claims.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <vector>

#include "reference/syntax/formation.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::judge {
namespace {

void add_terms(std::vector<Term>& terms, const Substitution& substitution) {
  for (const Binding& binding : substitution) terms.push_back(binding.term);
}

void add_terms(std::vector<Term>& terms, const Derivation& root) {
  absl::flat_hash_set<const Derivation*> seen;
  std::vector<const Derivation*> pending{&root};
  while (!pending.empty()) {
    const Derivation* step = pending.back();
    pending.pop_back();
    if (step == nullptr || !seen.insert(step).second) continue;
    terms.push_back(step->type);
    add_terms(terms, step->substitution);
    for (const DerivationPtr& premise : step->premises) pending.push_back(premise.get());
  }
}

std::vector<Term> terms_of_answer(const Claim& claim) {
  std::vector<Term> terms;
  match(
      claim.answer.value(), [&](Term term) { terms.push_back(term); },
      [&](const Solutions& solutions) {
        for (const Substitution& solution : solutions) add_terms(terms, solution);
      },
      [](const Is<bool, Failure, ExpressionPtr> auto&) {});
  if (claim.solution) add_terms(terms, *claim.solution);
  return terms;
}

std::vector<Term> terms_of_evidence(const Claim& claim) {
  std::vector<Term> terms;
  add_terms(terms, claim.origins);
  if (claim.derivation) add_terms(terms, *claim.derivation);
  if (claim.type_error) terms.insert(terms.end(), {claim.type_error->expected, claim.type_error->found});
  std::erase(terms, nullptr);
  return terms;
}

}  // namespace

std::optional<std::string> flaw_of(const Claim& claim, const Query& query) {
  if (!claim.answer) return std::nullopt;
  const std::vector<Term> terms = terms_of_answer(claim);
  // On a term such as `mu X. X` the other engines would run out of steps, and the fault would pass for `unknown`.
  if (!std::ranges::all_of(terms, [](Term term) { return is_well_formed({&term, 1}); })) {
    return "its answer has a term that is ill-kinded or not contractive";
  }
  if (!admits_dynamic(query.form) && (is_gradual(terms) || is_gradual(terms_of_evidence(claim)))) {
    return "its answer has `dynamic`, which means nothing in this kind of query";
  }
  return std::nullopt;
}

}  // namespace roworacle::judge
