#include "reference/syntax/traversal.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle {
namespace {

Operands field_types(const Row& row) {
  Operands types;
  for (const Field& field : row.fields) types.push_back(field.type);
  return types;
}

Row with_field_types(Row row, std::span<const Term> types) {
  for (std::size_t i = 0; i < types.size(); ++i) row.fields[i].type = types[i];
  return row;
}

class Rewriter {
 public:
  Rewriter(Terms& terms, absl::FunctionRef<Term(Term, Term)> step) : terms_(terms), step_(step) {}

  Term run(Term root) {
    const Term result = visit(root);
    // Bodies wait in a list, so that a long ring of definitions costs no stack.
    while (!undefined_.empty()) {
      const Term original = undefined_.back();
      undefined_.pop_back();
      const Term body = visit(original->as<Recursion>()->body);
      Terms::define_recursion(done_.at(original), body);
    }
    return result;
  }

 private:
  Term visit(Term term) {
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    if (term->is<Recursion>()) {
      undefined_.push_back(term);
      return done_[term] = terms_.declare_recursion();
    }
    require_stack();
    Operands below = operands(term);
    for (Term& operand : below) operand = visit(operand);
    const Term result = step_(term, with_operands(terms_, term, below));
    return done_[term] = result;
  }

  Terms& terms_;
  absl::FunctionRef<Term(Term, Term)> step_;
  absl::flat_hash_map<Term, Term> done_;
  std::vector<Term> undefined_;
};

}  // namespace

Operands operands(Term term) {
  return match(
      term->form, [](const Arrow& arrow) { return Operands{arrow.domain, arrow.codomain}; },
      [](const Record& record) { return field_types(record.row); }, [](const Row& row) { return field_types(row); },
      [](const Union& sum) { return Operands(sum.members.begin(), sum.members.end()); },
      [](const Intersection& meet) { return Operands(meet.members.begin(), meet.members.end()); },
      [](const Difference& difference) {
        Operands all{difference.kept};
        all.insert(all.end(), difference.removed.begin(), difference.removed.end());
        return all;
      },
      [](const Complement& complement) { return Operands{complement.operand}; },
      [](const Recursion& recursion) { return Operands{recursion.body}; }, [](const auto&) { return Operands{}; });
}

Term with_operands(Terms& terms, Term term, std::span<const Term> replacements) {
  const auto from = [&](std::ptrdiff_t first) { return std::vector(replacements.begin() + first, replacements.end()); };
  return terms.make(match(
      term->form, [&](const Arrow&) -> Form { return Arrow{replacements[0], replacements[1]}; },
      [&](const Record& record) -> Form { return Record{with_field_types(record.row, replacements)}; },
      [&](const Row& row) -> Form { return with_field_types(row, replacements); },
      [&](const Union&) -> Form { return Union{from(0)}; },
      [&](const Intersection&) -> Form { return Intersection{from(0)}; },
      [&](const Difference&) -> Form { return Difference{replacements[0], from(1)}; },
      [&](const Complement&) -> Form { return Complement{replacements[0]}; },
      [](const auto& leaf) -> Form { return leaf; }));
}

std::vector<Term> subterms(std::span<const Term> roots) {
  return subterms(roots, [](Term) { return true; });
}

std::vector<Term> subterms(std::span<const Term> roots, absl::FunctionRef<bool(Term)> enters) {
  std::vector<Term> found;
  absl::flat_hash_set<Term> seen;
  std::vector<Term> pending(roots.rbegin(), roots.rend());
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (!seen.insert(term).second) continue;
    found.push_back(term);
    if (!enters(term)) continue;
    const Operands below = operands(term);
    pending.insert(pending.end(), below.rbegin(), below.rend());
  }
  return found;
}

VariableKinds variables_of(std::span<const Term> roots) {
  VariableKinds kinds;
  for (const Term term : subterms(roots)) {
    if (const auto* variable = term->as<Variable>()) kinds[*variable] = Kind{variable->sort, {}};
    const Row* row = row_of(term);
    if (row != nullptr && row->tail.form == Tail::Form::Variable) {
      kinds[Variable{Sort::Row, row->tail.variable}] = Kind{Sort::Row, row->labels()};
    }
  }
  return kinds;
}

Term rewrite(Terms& terms, Term root, absl::FunctionRef<Term(Term original, Term rebuilt)> step) {
  return Rewriter(terms, step).run(root);
}

}  // namespace roworacle
