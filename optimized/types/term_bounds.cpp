#include "optimized/types/term_bounds.h"

#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

BoundSide opposite(BoundSide side) { return side == BoundSide::Lower ? BoundSide::Upper : BoundSide::Lower; }

}  // namespace

TermBounds::TermBounds(Terms& terms, std::span<const Term> roots, IsUnknown is_unknown, BoundUnknown bound_unknown)
    : terms_(terms), is_unknown_(std::move(is_unknown)), bound_unknown_(std::move(bound_unknown)) {
  absl::flat_hash_map<Term, Operands> users;
  std::vector<Term> reached;
  for (const Term term : subterms(roots)) {
    if (is_unknown_(term)) reached.push_back(term);
    for (const Term operand : operands(term)) users[operand].push_back(term);
  }
  while (!reached.empty()) {
    const Term term = reached.back();
    reached.pop_back();
    if (!uncertain_.insert(term).second) continue;
    for (const Term user : users[term]) reached.push_back(user);
  }
}

Term TermBounds::of(Term term, BoundSide side) {
  const Term bound = visit(term, side);
  while (!undefined_.empty()) {
    const Bound waiting = undefined_.back();
    undefined_.pop_back();
    const Term body = visit(waiting.first->as<Recursion>()->body, waiting.second);
    Terms::define_recursion(done_.at(waiting), body);
  }
  return bound;
}

Term TermBounds::visit(Term term, BoundSide side) {
  if (!uncertain_.contains(term)) return term;
  const Bound wanted{term, side};
  if (const auto known = done_.find(wanted); known != done_.end()) return known->second;
  if (term->is<Recursion>()) {
    undefined_.push_back(wanted);
    return done_[wanted] = terms_.declare_recursion();
  }
  require_stack();
  Operands parts = operands(term);
  const Roles places = roles(term);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i] = visit(parts[i], places[i].contravariant ? opposite(side) : side);
  }
  Term bound = with_operands(terms_, term, parts);
  if (is_unknown_(term)) bound = bound_unknown_(bound, side);
  return done_[wanted] = bound;
}

}  // namespace roworacle::optimized
