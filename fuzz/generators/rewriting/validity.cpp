#include "fuzz/generators/rewriting/validity.h"

#include <algorithm>
#include <vector>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/formation.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

bool may_be_a_key(const Element& key) {
  return !key.is<Atom>() && !key.is<Absent>() && std::ranges::all_of(subelements(key), [](const Element* part) {
    return part->tags.empty() && !part->is<Function>();
  });
}

// The invariants of element.h, at the top of an element.
bool keeps_invariants(const Element* element) {
  const auto is_value = [](const ElementPtr& part) { return !part->is<Absent>(); };
  const auto are_values = [&](const Components& tuple) { return std::ranges::all_of(tuple.components, is_value); };
  return match(
      element->value, are_values, [&](const ConsCell& cell) { return is_value(cell.head) && is_value(cell.tail); },
      [&](const Entries& record) {
        const auto same_key = [](const KeyedEntry& a, const KeyedEntry& b) {
          return std::is_eq(compare_keys(*a.key, *b.key));
        };
        const auto is_sound = [&](const KeyedEntry& entry) {
          return may_be_a_key(*entry.key) && is_value(entry.value);
        };
        return std::ranges::adjacent_find(record.entries, {}, &Entry::label) == record.entries.end() &&
               std::ranges::all_of(record.keyed, is_sound) &&
               std::ranges::adjacent_find(record.keyed, same_key) == record.keyed.end();
      },
      [&](const Function& function) {
        return function.arity == 1 || std::ranges::all_of(function.pairs, [&](const Pair& pair) {
                 const auto* tuple = pair.argument->as<Components>();
                 return tuple != nullptr && tuple->components.size() == function.arity && are_values(*tuple);
               });
      },
      [](const auto&) { return true; });
}

bool element_fits(const Element& element, const Kind& kind) {
  if (!std::ranges::all_of(subelements(element), keeps_invariants)) return false;
  if (kind.sort != Sort::Row) return kind.sort == Sort::Field || !element.is<Absent>();
  const auto* row = element.as<Entries>();
  return row != nullptr &&
         std::ranges::all_of(element.tags, [](const Variable& tag) { return tag.sort == Sort::Row; }) &&
         std::ranges::none_of(kind.lacked, [&](const Label& label) { return row->find(label) != nullptr; });
}

bool sides_fit(Term left, Term right) {
  const Kind kind = kind_of(left, right);
  return fits(left, kind) && fits(right, kind);
}

// A row variable that does not occur has no kind to bind it at.
bool bindings_fit(const Substitution& bindings, const VariableKinds& kinds) {
  return std::ranges::all_of(bindings, [&](const Binding& binding) {
    if (binding.variable.sort != Sort::Row) return fits(binding.term, {binding.variable.sort, {}});
    const auto known = kinds.find(binding.variable);
    return known != kinds.end() && fits(binding.term, known->second);
  });
}

// Variables are local to a statement, so each has kinds of its own.
bool is_valid_statement(const ExpressionPtr& expression, Term type) {
  std::vector<Term> roots;
  if (type != nullptr) roots.push_back(type);
  for (const ExpressionPtr& node : expression ? nodes_of(expression) : std::vector<ExpressionPtr>{}) {
    const auto* function = node->as<Abstraction>();
    if (function == nullptr) continue;
    if (arrows_of(function->annotation).empty()) return false;
    roots.push_back(function->annotation);
  }
  return (!expression || is_closed(*expression)) && is_well_formed(roots) &&
         std::ranges::all_of(roots, [](Term root) { return root->sort == Sort::Type; });
}

}  // namespace

bool is_valid(const Query& query) {
  if (!admits_dynamic(query.form) && is_gradual(all_terms_of(query))) return false;
  if (const ExpressionPtr program = expression_of(query)) {
    const auto* typed = query.as<Typed>();
    return is_valid_statement(program, typed != nullptr ? typed->type : nullptr) &&
           std::ranges::all_of(declarations_of(program), [](const DeclarationPtr& declaration) {
             return is_valid_statement(declaration->definition, declaration->assumed);
           });
  }
  const std::vector<Term> roots = terms_of(query);
  if (!is_well_formed(roots)) return false;
  const auto all_are_types = [&] {
    return std::ranges::all_of(roots, [](Term root) { return root->sort == Sort::Type; });
  };
  return match(
      query.form,
      [](const Is<Relation, NamedRelation> auto& relation) { return sides_fit(relation.left, relation.right); },
      [](const Emptiness&) { return true; },
      [](const Membership& membership) { return element_fits(*membership.element, kind_of(membership.term)); },
      [&](const Operation& operation) {
        if (std::holds_alternative<Simplify>(operation) || std::holds_alternative<BoundOf>(operation)) return true;
        const auto* subst = std::get_if<Subst>(&operation);
        return subst != nullptr ? !subst->bindings.empty() && bindings_fit(subst->bindings, variables_of(roots))
                                : all_are_types();
      },
      [&](const Is<Tally, Solvable> auto&) {
        const std::vector<Relation>& constraints = problem_of(query)->constraints;
        return !constraints.empty() &&
               std::ranges::all_of(constraints, [](const Relation& one) { return sides_fit(one.left, one.right); });
      },
      [&](const auto&) { return all_are_types(); });
}

}  // namespace roworacle::fuzz
