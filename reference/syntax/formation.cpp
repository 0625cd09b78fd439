#include "reference/syntax/formation.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle {
namespace {

// A depth-first search that stops at constructors. `finished` is false for the terms on the current path.
bool reaches_unguarded_cycle(Term term, absl::flat_hash_map<Term, bool>& finished) {
  if (is_constructor(term)) return false;
  if (const auto [state, fresh] = finished.try_emplace(term, false); !fresh) return !state->second;
  require_stack();
  for (const Term operand : operands(term)) {
    if (reaches_unguarded_cycle(operand, finished)) return true;
  }
  finished[term] = true;
  return false;
}

bool is_made_of_none(Term term) {
  return std::ranges::all_of(subterms({&term, 1}), [](Term part) {
    return part->is<None>() || part->is<Union>() || part->is<Intersection>() || part->is<Difference>() ||
           part->is<Complement>();
  });
}

bool operands_fit(Term term) {
  const Operands below = operands(term);
  const Roles places = roles(term);
  const Kind own = term->is<Complement>() && term->sort != Sort::Row ? Kind{} : kind_of(term);
  for (std::size_t i = 0; i < below.size(); ++i) {
    const Kind part{places[i].place == Role::Place::Field ? Sort::Field : Sort::Type, {}};
    if (!fits(below[i], places[i].place == Role::Place::Same ? own : part)) return false;
  }
  return true;
}

}  // namespace

bool is_contractive(std::span<const Term> roots) {
  absl::flat_hash_map<Term, bool> finished;
  return std::ranges::none_of(
      subterms(roots), [&](Term term) { return term->is<Recursion>() && reaches_unguarded_cycle(term, finished); });
}

bool is_well_formed(std::span<const Term> roots) {
  std::map<std::string_view, Labels> lacked_by;
  for (const Term term : subterms(roots)) {
    if (!operands_fit(term)) return false;
    const Row* row = row_of(term);
    if (row == nullptr) continue;
    const Labels labels = row->labels();
    if (std::ranges::adjacent_find(labels) != labels.end()) return false;
    if (std::ranges::adjacent_find(row->domains, {}, &DomainField::domain) != row->domains.end()) return false;
    if (row->tail.form != Tail::Form::Variable) continue;
    if (!row->domains.empty()) return false;
    if (lacked_by.try_emplace(row->tail.variable, labels).first->second != labels) return false;
  }
  return is_contractive(roots);
}

bool fits(Term term, const Kind& kind) {
  if (kind.sort != Sort::Row) return term->sort <= kind.sort;
  return term->sort == Sort::Row ? kind_of(term) == kind : is_made_of_none(term);
}

}  // namespace roworacle
