#include "fuzz/generators/drawing/polymorphism.h"

#include <algorithm>
#include <array>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"

namespace roworacle::fuzz {
namespace {

Term bound_to(const Substitution& bindings, const Variable& variable) {
  const auto binding = std::ranges::find(bindings, variable, &Binding::variable);
  return binding != bindings.end() ? binding->term : nullptr;
}

// The record or row `head` with `rest` in place of its tail. A product commutes with the connectives of one factor.
Term with_rest(Terms& terms, Term head, Term rest) {
  Row merged = *row_of(head);
  if (const auto* row = rest->as<Row>()) {
    merged.fields.insert(merged.fields.end(), row->fields.begin(), row->fields.end());
    merged.tail = row->tail;
    merged.domains = row->domains;
    return with_row(terms, head, std::move(merged));
  }
  Operands parts = operands(rest);
  for (Term& part : parts) part = with_rest(terms, head, part);
  if (!rest->is<Complement>()) return with_operands(terms, rest, parts);
  merged.tail = Tail::open();
  return terms.difference(with_row(terms, head, std::move(merged)), parts.front());
}

}  // namespace

Features draw_variable_sorts(Choices& choices, const Features& allowed) {
  using F = Feature;
  struct Mix {
    Features sorts;
    std::uint32_t weight;
  };
  static constexpr auto kMixes = std::to_array<Mix>({{{F::TypeVariables}, 28},
                                                     {{F::RowVariables}, 24},
                                                     {{F::FieldVariables}, 8},
                                                     {{F::TypeVariables, F::RowVariables}, 18},
                                                     {{F::TypeVariables, F::FieldVariables}, 6},
                                                     {{F::FieldVariables, F::RowVariables}, 8},
                                                     {kVariableFeatures, 8}});
  const Mix* mix =
      draw_by_weight(choices, kMixes, [&](const Mix& one) { return allowed.includes(one.sorts) ? one.weight : 0; });
  return mix != nullptr ? mix->sorts : Features{};
}

void favour_variables(Workbench& bench) {
  Vocabulary& vocabulary = bench.vocabulary;
  if (vocabulary.type_variables.size() == 1) vocabulary.leaves.push_back(vocabulary.type_variables.front());
}

Term draw_polymorphic(Workbench& bench, const Kind& kind, std::size_t size) {
  constexpr int kDraws = 4;
  Term term = nullptr;
  for (int draw = 0; draw < kDraws && (term == nullptr || variables_of({&term, 1}).empty()); ++draw) {
    term = draw_term(bench, kind, size);
  }
  return term;
}

Substitution draw_substitution(Workbench& bench, const VariableKinds& variables) {
  Substitution bindings;
  for (const auto& [variable, kind] : variables) {
    if (!bindings.empty() && bench.chance(25)) continue;
    const std::size_t size = kind.sort == Sort::Row ? bench.between(2, 7) : bench.between(1, 4);
    bindings.push_back({variable, bench.chance(6) ? bench.terms.none() : draw_term(bench, kind, size)});
  }
  bench.shuffle(bindings);
  return bindings;
}

Term instantiate(Terms& terms, Term term, const Substitution& bindings) {
  return rewrite(terms, term, [&](Term, Term rebuilt) {
    if (const auto* variable = rebuilt->as<Variable>()) {
      const Term value = bound_to(bindings, *variable);
      return value != nullptr ? value : rebuilt;
    }
    const Row* row = row_of(rebuilt);
    if (row == nullptr || row->tail.form != Tail::Form::Variable) return rebuilt;
    const Term rest = bound_to(bindings, {Sort::Row, row->tail.variable});
    return rest != nullptr ? with_rest(terms, rebuilt, rest) : rebuilt;
  });
}

}  // namespace roworacle::fuzz
