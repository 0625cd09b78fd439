// A scheme is made backwards. Parts of the goal become variables, which gives the codomain. The domain is then a type
// in which those parts can be found, so that a body exists, and parametricity forces it to use its parameter.
#include "fuzz/generators/families/programs/schemes.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/plain_facts.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

bool is_ground(Term term) { return variables_of({&term, 1}).empty(); }

bool is_binary_connective(Term term) { return term->is<Union>() || term->is<Intersection>() || term->is<Difference>(); }

// The field that all records of a combination have at the label. Null if they differ, if a part is no record, or if a
// row variable ranges over the label.
Term common_field(Terms& terms, Term type, const Label& label) {
  if (const auto* record = type->as<Record>()) {
    const bool hidden = record->row.tail.form == Tail::Form::Variable && record->row.find(label) == nullptr;
    return hidden ? nullptr : field_at(terms, type, label);
  }
  if (!is_binary_connective(type)) return nullptr;
  const Operands members = operands(type);
  const Term first = common_field(terms, members.front(), label);
  const auto agrees = [&](Term member) { return common_field(terms, member, label) == first; };
  return std::ranges::all_of(members, agrees) ? first : nullptr;
}

// The same combination of rows, each without the labels. Needs a common field at each.
Term rest_without(Terms& terms, Term type, const Labels& lacked) {
  if (const auto* record = type->as<Record>()) {
    std::vector<Field> fields = record->row.fields;
    std::erase_if(fields, [&](const Field& field) { return std::ranges::binary_search(lacked, field.label); });
    return terms.row(lacked, std::move(fields), record->row.tail);
  }
  Operands members = operands(type);
  for (Term& member : members) member = rest_without(terms, member, lacked);
  return with_operands(terms, type, members);
}

// Binds variables of the pattern to what the goal has at their places. This is a guess, which the caller checks.
void guess_instance(Terms& terms, Term pattern, Term goal, Substitution& guessed) {
  const auto bind = [&](const Variable& variable, Term value) {
    if (value != nullptr && std::ranges::count(guessed, variable, &Binding::variable) == 0) {
      guessed.push_back({variable, value});
    }
  };
  if (const auto* variable = pattern->as<Variable>()) {
    bind(*variable, variable->sort == Sort::Type ? present_part(terms, goal) : goal);
  } else if (pattern->is<Arrow>() && goal->is<Arrow>()) {
    guess_instance(terms, pattern->as<Arrow>()->codomain, goal->as<Arrow>()->codomain, guessed);
    guess_instance(terms, pattern->as<Arrow>()->domain, goal->as<Arrow>()->domain, guessed);
  } else if (const auto* record = pattern->as<Record>()) {
    for (const Field& field : record->row.fields) {
      const Term there = common_field(terms, goal, field.label);
      if (there == nullptr) return;
      guess_instance(terms, field.type, there, guessed);
    }
    if (record->row.tail.form == Tail::Form::Variable && !record->row.fields.empty()) {
      bind({Sort::Row, record->row.tail.variable}, rest_without(terms, goal, record->row.labels()));
    }
  }
}

}  // namespace

bool mentions_any(Term term, const VariableKinds& variables) {
  return !variables.empty() && std::ranges::any_of(variables_of({&term, 1}),
                                                   [&](const auto& entry) { return variables.contains(entry.first); });
}

Scheme Schemes::draw_for(Term goal) {
  Scheme scheme;
  scheme.codomain = generalise(scheme, goal);
  scheme.domain = source_of(scheme, scheme.codomain, 2);
  return scheme;
}

std::optional<Scheme> Schemes::aimed_at(Scheme scheme, Term goal) {
  scheme.instance.clear();
  guess_instance(terms_, scheme.codomain, goal, scheme.instance);
  for (const auto& [variable, kind] : scheme.variables) {
    if (std::ranges::count(scheme.instance, variable, &Binding::variable) > 0) continue;
    scheme.instance.push_back({variable, draw_value(kind)});
  }
  if (!plainly_below(instantiate(terms_, scheme.codomain, scheme.instance), goal)) return std::nullopt;
  return scheme;
}

Substitution Schemes::draw_other_instance(const Scheme& scheme, Term kept) {
  const VariableKinds fixed = kept != nullptr ? variables_of({&kept, 1}) : VariableKinds{};
  Substitution other = scheme.instance;
  for (Binding& binding : other) {
    if (!fixed.contains(binding.variable)) binding.term = draw_value(scheme.variables.at(binding.variable));
  }
  return other;
}

Variable Schemes::bind_new(Scheme& scheme, const Kind& kind, Term value) {
  constexpr std::array kInitials = {'a', 'f', 'r'};
  Variable variable{kind.sort, kInitials.at(static_cast<std::size_t>(kind.sort)) + std::to_string(++variables_made_)};
  scheme.variables[variable] = kind;
  scheme.instance.push_back({variable, value});
  return variable;
}

Term Schemes::draw_value(const Kind& kind) {
  if (kind.sort == Sort::Type) return draw_goal(bench_, bench_.between(1, 2));
  if (kind.sort == Sort::Field) return draw_goal_field(bench_);
  const auto draw_row = [&] {
    std::vector<Field> fields;
    for (const Label& label : bench_.some_labels(50)) {
      if (!std::ranges::binary_search(kind.lacked, label)) fields.push_back({label, draw_goal_field(bench_)});
    }
    return terms_.row(kind.lacked, std::move(fields), draw_plain_tail(bench_));
  };
  const Term row = draw_row();
  return bench_.chance(15) ? bench_.either(row, draw_row()) : row;
}

// A variable that only the domain has.
Term Schemes::new_term(Scheme& scheme, Sort sort) {
  const Kind kind{sort, {}};
  return terms_.make(bind_new(scheme, kind, draw_value(kind)));
}

Term Schemes::generalise(Scheme& scheme, Term goal) {
  if (const Term record = may_bind(Feature::RowVariables, 80) ? generalise_row(scheme, goal) : nullptr) return record;
  if (!may_bind(Feature::TypeVariables, 65)) return goal;
  std::vector<Term> parts = subterms({&goal, 1});
  std::erase_if(parts, [](Term part) { return part->sort != Sort::Type || !operands(part).empty(); });
  const Term part = !parts.empty() && bench_.chance(40) ? bench_.pick(parts) : goal;
  const Term variable = terms_.make(bind_new(scheme, kType, part));
  return part == goal ? variable : replace_everywhere(terms_, goal, part, variable);
}

// Null unless the goal is a combination of records.
Term Schemes::generalise_row(Scheme& scheme, Term goal) {
  Labels labels = bench_.vocabulary.labels;
  bench_.shuffle(labels);
  std::vector<Field> fields;
  for (const Label& label : labels) {
    const Term field = common_field(terms_, goal, label);
    if (field != nullptr && (fields.empty() || bench_.chance(45))) fields.push_back({label, field});
  }
  if (fields.empty()) return nullptr;
  Kind kind{Sort::Row, {}};
  for (Field& field : fields) {
    kind.lacked.push_back(field.label);
    // One field stays as it is, mostly, for the function to have something to change.
    if (&field == &fields.front() && bench_.chance(60)) continue;
    if (field.type->sort == Sort::Type && may_bind(Feature::TypeVariables, 45)) {
      field.type = terms_.make(bind_new(scheme, kType, field.type));
    } else if (may_bind(Feature::FieldVariables, 35)) {
      field.type = terms_.make(bind_new(scheme, kField, field.type));
    }
  }
  std::ranges::sort(kind.lacked);
  const Variable rest = bind_new(scheme, kind, rest_without(terms_, goal, kind.lacked));
  return terms_.record(std::move(fields), Tail::of(rest.name));
}

Term Schemes::source_of(Scheme& scheme, Term wanted, int depth) {
  if (depth == 0) return wanted;
  const auto held = [&] {
    const Label& label = bench_.pick(bench_.vocabulary.labels);
    return Field{label, source_of(scheme, wanted, depth - 1)};
  };
  const bool records = bench_.has_plain_tails();
  const bool own_variable = wanted->is<Variable>() && scheme.variables.contains(*wanted->as<Variable>());
  switch (
      bench_.weighted({depth == 1 ? 25U : 1U, wanted->is<Record>() ? 30U : 0U, wanted->is<Arrow>() ? 8U : 0U,
                       records ? 10U : 0U, records ? 3U : 0U, 3, records && bench_.has(Feature::Recursion) ? 3U : 0U,
                       own_variable && bench_.has(Feature::Intersection) ? 2U : 0U})) {
    case 0: return wanted;
    case 1: return with_other_fields(scheme, wanted->as<Record>()->row, depth);
    case 2: {
      const Term result = source_of(scheme, wanted->as<Arrow>()->codomain, depth - 1);
      return bench_.chance(50) ? terms_.arrow(wanted->as<Arrow>()->domain, result) : result;
    }
    case 3: return holder_of(scheme, held());
    case 4: {
      const Field field = held();
      const Term first = holder_of(scheme, field);
      const Term second = holder_of(scheme, field);
      return first == second ? first : bench_.either(first, second);
    }
    case 5: {
      const Term result = source_of(scheme, wanted, depth - 1);
      if (!records || !may_bind(Feature::TypeVariables, 50)) return terms_.arrow(draw_goal(bench_, 2), result);
      const Term input = new_term(scheme, Sort::Type);
      const Labels& labels = bench_.vocabulary.labels;
      return terms_.record({{labels[0], terms_.arrow(input, result)}, {labels[1], input}}, draw_plain_tail(bench_));
    }
    case 6: {
      const Labels& labels = bench_.vocabulary.labels;
      const Term list = terms_.declare_recursion();
      const Term rest = bench_.either(draw_goal(bench_, 1), list);
      Terms::define_recursion(list, terms_.record({{labels[0], wanted}, {labels[1], rest}}, draw_plain_tail(bench_)));
      return list;
    }
    default: {
      const Term value = instantiate(terms_, wanted, scheme.instance);
      return bench_.both(wanted, draw_supertype(bench_, value, kType));
    }
  }
}

// A record with the same tail, which deletions and extensions can turn into the wanted one.
Term Schemes::with_other_fields(Scheme& scheme, const Row& wanted, int depth) {
  std::vector<Field> fields = wanted.fields;
  const auto can_move = [](const Field& field) { return field.type->sort == Sort::Type || is_ground(field.type); };
  const bool moves = fields.size() > 1 && can_move(fields.front()) && can_move(fields.back()) && bench_.chance(40);
  if (moves) std::swap(fields.front().type, fields.back().type);
  for (Field& field : fields) {
    if (!is_ground(field.type) || bench_.chance(15)) {
      if (field.type->sort == Sort::Type) field.type = source_of(scheme, field.type, depth - 1);
    } else if (may_bind(Feature::FieldVariables, 15)) {
      field.type = new_term(scheme, Sort::Field);
    } else if (bench_.has(Feature::OptionalFields) && bench_.chance(60)) {
      field.type = bench_.chance(50) ? terms_.absent() : terms_.any_field();
    } else {
      field.type = draw_goal_field(bench_);
    }
  }
  return terms_.record(std::move(fields), wanted.tail);
}

// A record with this field, and with others that do not matter.
Term Schemes::holder_of(Scheme& scheme, const Field& held) {
  std::vector<Field> fields = {held};
  Kind kind{Sort::Row, {held.label}};
  for (const Label& label : bench_.some_labels(35)) {
    if (label == held.label) continue;
    kind.lacked.push_back(label);
    if (may_bind(Feature::TypeVariables, 25)) {
      // Its variable is invariant, so an argument that is a union may need two instances of the function.
      const Term variable = new_term(scheme, Sort::Type);
      fields.push_back({label, terms_.arrow(variable, variable)});
    } else {
      const bool polymorphic = may_bind(Feature::FieldVariables, 20);
      fields.push_back({label, polymorphic ? new_term(scheme, Sort::Field) : draw_goal_field(bench_)});
    }
  }
  if (!may_bind(Feature::RowVariables, 25)) return terms_.record(std::move(fields), draw_plain_tail(bench_));
  std::ranges::sort(kind.lacked);
  return terms_.record(std::move(fields), Tail::of(bind_new(scheme, kind, draw_value(kind)).name));
}

}  // namespace roworacle::fuzz
