#include "reference/substitution.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "reference/leaves.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

// eq:subrec. The fields of `host`, a record or a row, go before each row of a Boolean combination.
class Spreader {
 public:
  Spreader(Terms& terms, Term host) : terms_(terms), host_(host) {}

  Term spread(Term rows) {
    if (const auto known = done_.find(rows); known != done_.end()) return known->second;
    require_stack();
    const Term result = clause(rows);
    return done_[rows] = result;
  }

 private:
  Term clause(Term rows) {
    if (const auto* row = rows->as<Row>()) return followed_by(*row);
    if (const auto* recursion = rows->as<Recursion>()) return spread(recursion->body);
    // What lies outside a row still has the host's fields.
    if (const auto* complement = rows->as<Complement>()) {
      return terms_.difference(followed_by({.tail = Tail::open()}), spread(complement->operand));
    }
    Operands below = operands(rows);
    for (Term& operand : below) operand = spread(operand);
    return with_operands(terms_, rows, below);
  }

  // The row lacks the host's labels, so its domains and its rest cover the same keys as before.
  Term followed_by(Row row) {
    const Row& host = *row_of(host_);
    row.fields.insert(row.fields.end(), host.fields.begin(), host.fields.end());
    if (host_->is<Record>()) return terms_.record(std::move(row.fields), row.tail, std::move(row.domains));
    return terms_.row(host.lacked, std::move(row.fields), row.tail, std::move(row.domains));
  }

  Terms& terms_;
  Term host_;
  absl::flat_hash_map<Term, Term> done_;
};

class Substituter {
 public:
  Substituter(Terms& terms, const Substitution& substitution) : terms_(terms) {
    for (const Binding& binding : substitution) bound_.emplace(binding.variable, binding.term);
  }

  std::vector<Term> run(std::span<const Term> roots) {
    find_affected(roots);
    std::vector<Term> results;
    results.reserve(roots.size());
    for (const Term root : roots) results.push_back(visit(root));
    // Bodies wait in a list, so that a long ring of definitions costs no stack.
    while (!undefined_.empty()) {
      const Term original = undefined_.back();
      undefined_.pop_back();
      const Term body = visit(original->as<Recursion>()->body);
      Terms::define_recursion(affected_.at(original), body);
    }
    return results;
  }

 private:
  // What replaces a variable, or the tail of a record or a row. Null if that is not bound.
  Term binding_of(Term term) const {
    const std::optional<Variable> variable = variable_of(term);
    const auto binding = variable ? bound_.find(*variable) : bound_.end();
    return binding == bound_.end() ? nullptr : binding->second;
  }

  void find_affected(std::span<const Term> roots) {
    absl::flat_hash_map<Term, Operands> parents;
    std::vector<Term> pending;
    for (const Term term : subterms(roots)) {
      if (binding_of(term) != nullptr) pending.push_back(term);
      for (const Term operand : operands(term)) parents[operand].push_back(term);
    }
    while (!pending.empty()) {
      const Term term = pending.back();
      pending.pop_back();
      if (!affected_.try_emplace(term, nullptr).second) continue;
      const Operands& above = parents[term];
      pending.insert(pending.end(), above.begin(), above.end());
    }
  }

  Term visit(Term term) {
    const auto entry = affected_.find(term);
    if (entry == affected_.end()) return term;
    if (entry->second == nullptr) entry->second = clause(term);
    return entry->second;
  }

  Term clause(Term term) {
    if (term->is<Variable>()) return binding_of(term);
    if (term->is<Recursion>()) {
      undefined_.push_back(term);
      return terms_.declare_recursion();
    }
    require_stack();
    Operands below = operands(term);
    for (Term& operand : below) operand = visit(operand);
    // `~none` alone would no longer say of which rows it is the complement.
    if (term->is<Complement>() && term->sort == Sort::Row && below.front()->sort != Sort::Row) {
      return terms_.difference(terms_.top(kind_of(term)), below.front());
    }
    const Term rebuilt = with_operands(terms_, term, below);
    const Term tail = binding_of(term);
    return tail == nullptr ? rebuilt : Spreader(terms_, rebuilt).spread(tail);
  }

  Terms& terms_;
  std::map<Variable, Term> bound_;
  // The nodes that reach a bound variable, each with its result once that is made.
  absl::flat_hash_map<Term, Term> affected_;
  std::vector<Term> undefined_;
};

}  // namespace

Term substitute(Terms& terms, Term term, const Substitution& substitution) {
  return substitute_all(terms, std::span(&term, 1), substitution).front();
}

std::vector<Term> substitute_all(Terms& terms, std::span<const Term> roots, const Substitution& substitution) {
  if (substitution.empty()) return {roots.begin(), roots.end()};
  return Substituter(terms, substitution).run(roots);
}

Term term_of(Terms& terms, const Variable& variable, const Kind& kind) {
  if (variable.sort == Sort::Row) return terms.row(kind.lacked, {}, Tail::of(variable.name));
  return terms.make(variable);
}

bool has_kind(Term term, const Kind& kind) {
  if (kind.sort != Sort::Row) return term->sort <= kind.sort;
  return std::ranges::all_of(leaves_of(std::span(&term, 1)), [&](Term leaf) {
    return leaf->is<None>() || (leaf->is<Row>() && leaf->as<Row>()->lacked == kind.lacked);
  });
}

std::optional<Variable> variable_of_two_kinds(std::span<const Term> roots) {
  std::map<std::string, Labels> lacked;
  for (const Term term : subterms(roots)) {
    const Row* row = row_of(term);
    if (row == nullptr || row->tail.form != Tail::Form::Variable) continue;
    const Labels labels = row->labels();
    if (lacked.try_emplace(row->tail.variable, labels).first->second != labels) return variable_of(term);
  }
  return std::nullopt;
}

}  // namespace roworacle::reference
