#include "reference/leaves.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <utility>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

bool is_connective(Term term) {
  return term->is<Union>() || term->is<Intersection>() || term->is<Difference>() || term->is<Complement>() ||
         term->is<Recursion>();
}

class LeafReplacer {
 public:
  LeafReplacer(Terms& terms, Budget& budget, absl::FunctionRef<Term(Term)> replacement)
      : terms_(terms), budget_(budget), replacement_(replacement) {}

  Term visit(Term term) {
    constexpr std::uint64_t kStepsForANode = 4;
    budget_.spend(kStepsForANode);
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    require_stack();
    const Term result = match(
        term->form, [&](const Union& sum) { return join(sum.members); },
        [&](const Intersection& intersection) { return meet(intersection.members); },
        [&](const Difference& difference) {
          const Term kept = visit(difference.kept);
          return kept->is<None>() ? kept : without(kept, join(difference.removed));
        },
        [&](const Complement& complement) { return without(terms_.any(), visit(complement.operand)); },
        [&](const Recursion& recursion) { return visit(recursion.body); },
        [&](const auto&) { return replacement_(term); });
    return done_[term] = result;
  }

 private:
  Term join(const std::vector<Term>& members) { return terms_.union_of(folded<None, Any>(members)); }
  Term meet(const std::vector<Term>& members) { return terms_.intersection_of(folded<Any, None>(members)); }

  template <typename Neutral, typename Absorbing>
  std::vector<Term> folded(const std::vector<Term>& members) {
    std::vector<Term> kept;
    absl::flat_hash_set<Term> seen;
    for (const Term member : members) {
      const Term replaced = visit(member);
      if (replaced->is<Absorbing>()) return {replaced};
      if (!replaced->is<Neutral>() && seen.insert(replaced).second) kept.push_back(replaced);
    }
    return kept;
  }

  Term without(Term kept, Term removed) {
    if (removed->is<None>()) return kept;
    if (removed->is<Any>() || removed == kept) return terms_.none();
    if (!kept->is<Any>()) return terms_.difference(kept, removed);
    return removed->is<Complement>() ? removed->as<Complement>()->operand : terms_.complement(removed);
  }

  Terms& terms_;
  Budget& budget_;
  absl::FunctionRef<Term(Term)> replacement_;
  absl::flat_hash_map<Term, Term> done_;
};

}  // namespace

std::vector<Term> leaves_of(std::span<const Term> roots) {
  std::vector<Term> leaves = subterms(roots, is_connective);
  std::erase_if(leaves, is_connective);
  return leaves;
}

Term replace_leaves(Terms& terms, Term root, Budget& budget, absl::FunctionRef<Term(Term leaf)> replacement) {
  return LeafReplacer(terms, budget, replacement).visit(root);
}

std::optional<Variable> variable_of(Term leaf) {
  if (const auto* variable = leaf->as<Variable>()) return *variable;
  const Row* row = row_of(leaf);
  if (row != nullptr && row->tail.form == Tail::Form::Variable) return Variable{Sort::Row, row->tail.variable};
  return std::nullopt;
}

std::optional<Cons> asked_of_cell(Terms& terms, Term leaf) {
  if (const auto* cons = leaf->as<Cons>()) return *cons;
  if (const auto* list = leaf->as<List>()) return Cons{list->item, leaf};
  const auto* list = leaf->as<NonemptyList>();
  if (list == nullptr) return std::nullopt;
  return Cons{list->item, terms.union_of({leaf, terms.difference(list->last, terms.cons(terms.any(), terms.any()))})};
}

std::optional<Arrow> asked_of_pairs(Terms& terms, Term leaf) {
  if (const auto* arrow = leaf->as<NaryArrow>()) return Arrow{terms.tuple(arrow->parameters), arrow->codomain};
  return leaf->is<Arrow>() ? std::optional(*leaf->as<Arrow>()) : std::nullopt;
}

}  // namespace roworacle::reference
