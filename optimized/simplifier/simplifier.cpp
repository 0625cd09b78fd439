#include "optimized/simplifier/simplifier.h"

#include <algorithm>
#include <ranges>

#include "optimized/simplifier/constants.h"
#include "optimized/types/arities.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {

Simplifier::Simplifier(Workspace& workspace, Terms& terms)
    : workspace_(workspace), store_(workspace.store), terms_(terms), covers_(workspace.emptiness) {}

Term Simplifier::term_of(Type type) {
  if (const auto known = built_.find(type); known != built_.end()) return known->second;
  if (const auto place = ancestor_places_.find(type); place != ancestor_places_.end()) {
    return recursion_for(ancestors_[place->second]);
  }
  require_stack();
  store_.meter().retain(2 * sizeof(Node));

  Term term = nullptr;
  // A field-type is a finite term, so a cycle through one closes at the type inside it.
  if (!store_.is_recursive(type) || needs_field_syntax(type)) {
    term = build(type);
  } else if (Ancestor* ancestor = equivalent_ancestor(type)) {
    term = recursion_for(*ancestor);
  } else {
    ancestor_places_.emplace(type, ancestors_.size());
    ancestors_.push_back({type});
    term = build(type);
    if (const Term recursion = ancestors_.back().recursion) {
      Terms::define_recursion(recursion, term);
      term = recursion;
    }
    ancestors_.pop_back();
    ancestor_places_.erase(type);
  }
  built_.emplace(type, term);
  return term;
}

Term Simplifier::row_of(Type row, const LabelIds& lacked) {
  std::vector<Term> members;
  for (const Shape& shape : shapes_of(workspace_.emptiness, covers_, Part::Records, store_.parts(row).records)) {
    members.push_back(shape_term(shape, &lacked));
  }
  return terms_.union_of(std::move(members));
}

Substitution Simplifier::substitution_of(const Assignments& assignments) {
  Substitution bindings;
  for (const auto& [variable, value] : assignments) {
    const VariableInfo& info = store_.info(variable);
    bindings.push_back({{info.sort, info.name}, info.sort == Sort::Row ? row_of(value, info.lacked) : term_of(value)});
  }
  return bindings;
}

bool Simplifier::needs_field_syntax(Type type) {
  return std::ranges::any_of(store_.list(type), [&](const Diagrams::Listed& listed) {
    if (store_.is_leaf(listed.edge)) return store_.parts(listed.edge).constants.has_absent();
    return store_.info(store_.level(listed.edge)).sort == Sort::Field;
  });
}

Simplifier::Ancestor* Simplifier::equivalent_ancestor(Type type) {
  for (std::size_t i = 0; i < guarded_ && covers_.can_polish(i); ++i) {
    Ancestor& ancestor = ancestors_[i];
    if (covers_.affordably([&] { return workspace_.emptiness.equivalent(type, ancestor.type); })) return &ancestor;
  }
  return nullptr;
}

Term Simplifier::recursion_for(Ancestor& ancestor) {
  if (ancestor.recursion == nullptr) ancestor.recursion = terms_.declare_recursion();
  return ancestor.recursion;
}

Term Simplifier::below_constructor(Type type) {
  const std::size_t before = std::exchange(guarded_, ancestors_.size());
  const Term term = term_of(type);
  guarded_ = before;
  return term;
}

Term Simplifier::build(Type type) {
  if (store_.is_leaf(type)) return leaf_term(type);
  std::vector<Term> members;
  for (const Cube& cube : covers_.cubes(type)) {
    const Term member = cube_term(cube);
    if (const Union* sum = member->as<Union>(); sum != nullptr && member != terms_.boolean()) {
      members.insert(members.end(), sum->members.begin(), sum->members.end());
    } else {
      members.push_back(member);
    }
  }
  return terms_.union_of(std::move(members));
}

Term Simplifier::cube_term(const Cube& cube) {
  const auto variable_terms = [&](const Levels& variables) {
    std::vector<Term> found;
    for (const Level level : variables | std::views::reverse) {
      found.push_back(terms_.variable(store_.info(level).sort, store_.info(level).name));
    }
    return found;
  };
  std::vector<Term> kept = variable_terms(cube.variables.positive);
  std::vector<Term> removed = variable_terms(cube.variables.negative);
  const bool is_type = std::ranges::count(kept, Sort::Type, &Node::sort) != 0;
  const Term leaf = term_of(cube.leaf);
  if (leaf->is<Any>() && kept.empty() && removed.size() == 1 && removed.front()->sort == Sort::Type) {
    return terms_.complement(removed.front());
  }
  const bool goes_without_saying = (leaf->is<Any>() && is_type) || (cube.leaf == kEverything && !kept.empty());
  if (const Complement* complement = leaf->as<Complement>(); complement != nullptr && is_type) {
    removed.push_back(complement->operand);
  } else if (!goes_without_saying) {
    kept.push_back(leaf);
  }
  return combination(std::move(kept), std::move(removed));
}

Term Simplifier::leaf_term(Type leaf) {
  const Parts parts = store_.parts(leaf);
  if (parts.constants.has_absent()) {
    const Term defined = term_of(store_.meet(leaf, store_.any()));
    return defined->is<None>() ? terms_.absent() : terms_.optional(defined);
  }
  // Only a complement holds the constant `other`.
  if (store_.constants().contains(parts.constants, keys::kOther)) {
    const Term missing = term_of(store_.minus(store_.any(), leaf));
    return missing->is<None>() ? terms_.any() : terms_.complement(missing);
  }
  std::vector<Term> members = constant_terms(store_, terms_, parts.constants);
  for (const Shape& shape : shapes_of(workspace_.emptiness, covers_, Part::Records, parts.records)) {
    members.push_back(shape_term(shape, nullptr));
  }
  add_tuples(parts.tuples, members);
  add_cells(parts.conses, members);
  add_functions(parts.functions, 1, members);
  for (const std::size_t arity : arities_in(store_, parts.arities)) {
    add_functions(body_of(store_, parts.arities, arity), arity, members);
  }
  return terms_.union_of(std::move(members));
}

Term Simplifier::combination(std::vector<Term> kept, std::vector<Term> removed) {
  const Term whole = terms_.intersection_of(std::move(kept));
  return removed.empty() ? whole : terms_.make(Difference{whole, std::move(removed)});
}

}  // namespace roworacle::optimized
