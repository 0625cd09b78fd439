#include "fuzz/generators/rewriting/edit.h"

#include <algorithm>

#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/formation.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A walk may go round a cycle.
constexpr int kLongestWalk = 10;

Term edit_every_turn(Workbench& bench, Rule rule, Term recursion) {
  const Term target = bench.pick(subterms({&recursion, 1}));
  const Term replacement = rule(bench, target, kind_of(target));
  if (replacement == nullptr) return nullptr;
  const Term edited = replace_everywhere(bench.terms, recursion, target, replacement);
  return is_contractive({&edited, 1}) ? bench.checked(edited) : nullptr;
}

Term walk(Workbench& bench, Rule rule, Term term, const Kind& kind, std::uint32_t descent, int steps) {
  const Operands below = operands(term);
  Term edited = nullptr;
  if (!below.empty() && steps < kLongestWalk && bench.chance(descent)) {
    const std::size_t position = bench.below(below.size());
    if (term->is<Recursion>()) {
      edited = bench.chance(60) ? edit_every_turn(bench, rule, term)
                                : walk(bench, rule, below[0], kType, descent, steps + 1);
    } else if (const Term operand =
                   walk(bench, rule, below[position], operand_kind(term, position, kind), descent, steps + 1)) {
      edited = bench.checked(with_operand(bench.terms, term, position, operand));
    }
  }
  return edited != nullptr ? edited : rule(bench, term, kind);
}

}  // namespace

Term apply_one(Workbench& bench, std::span<const Rule> rules, Term term, const Kind& kind) {
  if (rules.empty()) return nullptr;
  const std::size_t first = bench.below(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const Term result = bench.checked(rules[(first + i) % rules.size()](bench, term, kind));
    if (result != nullptr && result != term) return result;
  }
  return nullptr;
}

Term edit_somewhere(Workbench& bench, Rule rule, Term root, const Kind& kind, std::uint32_t descent) {
  // As a row, `none` has no operand and no complement.
  if (kind.sort == Sort::Row && root->sort != Sort::Row) return nullptr;
  return walk(bench, rule, root, kind, descent, 0);
}

Kind operand_kind(Term term, std::size_t position, const Kind& kind) {
  if (is_constructor(term)) return roles(term)[position].place == Role::Place::Field ? kField : kType;
  return term->is<Recursion>() || (term->is<Complement>() && kind.sort != Sort::Row) ? kType : kind;
}

Term unlisted_type(Terms& terms, const Row& row, KeyDomain domain) {
  const Term written = row.find(domain);
  return written != nullptr ? written : unlisted_type(terms, row.tail);
}

Term unlisted_type(Terms& terms, const Tail& tail) {
  if (tail.form == Tail::Form::Rest) return tail.rest;
  return tail == Tail::open() ? terms.any() : terms.none();
}

Term unlisted_field(Terms& terms, const Row& row) {
  const Term type = unlisted_type(terms, row, KeyDomain::Atom);
  return type->is<None>() ? terms.absent() : terms.optional(type);
}

const Label* draw_new_label(Workbench& bench, const Row& row) {
  if (row.tail.form == Tail::Form::Variable) return nullptr;
  const auto is_new = [&](const Label& label) {
    return row.find(label) == nullptr && !std::ranges::binary_search(row.lacked, label);
  };
  const Vocabulary& vocabulary = bench.vocabulary;
  const std::size_t first = bench.below(vocabulary.labels.size());
  for (std::size_t i = 0; i < vocabulary.labels.size(); ++i) {
    const Label& label = vocabulary.labels[(first + i) % vocabulary.labels.size()];
    if (is_new(label)) return &label;
  }
  return is_new(vocabulary.spare_label) ? &vocabulary.spare_label : nullptr;
}

}  // namespace roworacle::fuzz
