#include "fuzz/generators/families/tallying/planting.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/tallying/holes.h"

namespace roworacle::fuzz {
namespace {

// Takes the variables that will be bound out of the vocabulary, so that no term of the solution mentions one.
VariableKinds withdraw_flexible(Workbench& bench, std::vector<Variable>& fixed) {
  VariableKinds flexible;
  const auto withdraws = [&](const Variable& variable, Kind kind) {
    // Without a closed or an open tail, no field or row can be written without a row variable.
    const bool plantable = variable.sort == Sort::Type || bench.has_plain_tails();
    if (plantable && (flexible.empty() || !bench.chance(18))) return flexible.emplace(variable, std::move(kind)).second;
    fixed.push_back(variable);
    return false;
  };
  const auto withdraws_term = [&](Term term) { return withdraws(*term->as<Variable>(), kind_of(term)); };
  Vocabulary& vocabulary = bench.vocabulary;
  std::erase_if(vocabulary.row_variables, [&](const RowVariable& variable) {
    return withdraws({Sort::Row, variable.name}, {Sort::Row, variable.lacked});
  });
  std::erase_if(vocabulary.field_variables, withdraws_term);
  std::erase_if(vocabulary.type_variables, withdraws_term);
  std::erase_if(vocabulary.leaves,
                [&](Term leaf) { return leaf->is<Variable>() && flexible.contains(*leaf->as<Variable>()); });
  vocabulary.features.set(Feature::TypeVariables, !vocabulary.type_variables.empty());
  vocabulary.features.set(Feature::FieldVariables, !vocabulary.field_variables.empty());
  vocabulary.features.set(Feature::RowVariables, !vocabulary.row_variables.empty());
  return flexible;
}

// A leaf of the vocabulary is never empty, and neither is what these make of leaves.
Term inhabited_field(Workbench& bench) {
  const Term leaf = bench.pick(bench.vocabulary.leaves);
  if (!bench.has(Feature::OptionalFields) || !bench.chance(30)) return leaf;
  return bench.chance(25) ? bench.terms.absent() : bench.terms.optional(leaf);
}

Term inhabited_row(Workbench& bench, const Labels& lacked) {
  std::vector<Field> fields;
  for (Label& label : bench.some_labels(60)) {
    if (!std::ranges::binary_search(lacked, label)) fields.push_back({std::move(label), inhabited_field(bench)});
  }
  if (bench.chance(fields.empty() ? 60 : 20)) fields.push_back({bench.vocabulary.spare_label, inhabited_field(bench)});
  Tail tail = draw_plain_tail(bench);
  if (bench.has(Feature::RecordRests) && bench.chance(25)) tail = Tail::with_rest(bench.pick(bench.vocabulary.leaves));
  std::vector<DomainField> domains;
  if (bench.has(Feature::KeyDomains) && bench.chance(55)) {
    const KeyDomain domain = draw_key_domain(bench);
    domains.push_back({domain, bench.pick(bench.vocabulary.leaves)});
  }
  return bench.terms.row(lacked, std::move(fields), std::move(tail), std::move(domains));
}

// The smallest sort of type that holds the variable: itself, or a record whose other fields are leaves.
Term draw_carrier(Workbench& bench, const Variable& variable, const Kind& kind) {
  Terms& terms = bench.terms;
  if (variable.sort == Sort::Type) return terms.make(variable);
  std::vector<Field> fields;
  if (variable.sort == Sort::Field) {
    fields.push_back({bench.pick(bench.vocabulary.labels), terms.make(variable)});
    return terms.record(std::move(fields), draw_plain_tail(bench));
  }
  for (const Label& label : kind.lacked) {
    const bool padding = bench.has(Feature::OptionalFields) && bench.chance(30);
    fields.push_back({label, padding ? terms.any_field() : inhabited_field(bench)});
  }
  return terms.record(std::move(fields), Tail::of(variable.name));
}

// Less of an inhabited row, and still inhabited. A lower bound that equals the solution would give it away.
Term inhabited_part(Workbench& bench, Term row) {
  if (row->is<Union>()) row = bench.pick(operands(row));
  if (!row->is<Row>()) return row;
  Row part = *row->as<Row>();
  if (bench.has(Feature::Records) && bench.chance(70)) part.tail = Tail::closed();
  for (Field& field : part.fields) {
    if (field.type->is<Union>() && bench.chance(70)) field.type = bench.pick(operands(field.type));
  }
  return bench.terms.make(std::move(part));
}

class Planter {
 public:
  explicit Planter(Workbench& bench) : bench_(bench), terms_(bench.terms) {}

  Planting run() {
    const Vocabulary whole = bench_.vocabulary;
    VariableKinds flexible = withdraw_flexible(bench_, planting_.fixed);
    const auto rows = std::ranges::count(flexible, Sort::Row, [](const auto& entry) { return entry.first.sort; });
    if (rows >= 2 && bench_.chance(55)) plant_views(flexible, rows);
    for (const auto& [variable, kind] : flexible) {
      const bool can_recur = bench_.has(Feature::Recursion) && bench_.has_plain_tails() && !planting_.recursive;
      if (can_recur && bench_.chance(45)) {
        plant_knot(variable, kind);
      } else {
        plant(variable, kind);
      }
    }
    bench_.vocabulary = whole;
    return std::move(planting_);
  }

 private:
  // `part` is inhabited, and lies below `value`.
  void bind(const Variable& variable, Term carrier, Term value, Term part) {
    planting_.solution.push_back({variable, value});
    if (variable.sort == Sort::Row) part = inhabited_part(bench_, part);
    const Term below = instantiate(terms_, carrier, {{variable, part}});
    planting_.anchors.push_back({below, Comparison::Subtype, carrier});
  }

  void plant(const Variable& variable, const Kind& kind) {
    const Term carrier = draw_carrier(bench_, variable, kind);
    if (kind.sort != Sort::Row) {
      const Term value = draw_term(bench_, kind, bench_.between(1, 4));
      const Term leaf = kind.sort == Sort::Field ? inhabited_field(bench_) : bench_.pick(bench_.vocabulary.leaves);
      return bind(variable, carrier, value == leaf || bench_.chance(45) ? leaf : bench_.either(value, leaf), leaf);
    }
    Term part = inhabited_row(bench_, kind.lacked);
    const bool can_negate = bench_.has_difference() && bench_.has(Feature::Records) && bench_.has(Feature::OpenRecords);
    if (can_negate && bench_.chance(18)) {
      // An open row has keys that no closed row has, whatever its domains are.
      Row open = *part->as<Row>();
      Row closed = *inhabited_row(bench_, kind.lacked)->as<Row>();
      open.tail = Tail::open();
      closed.tail = Tail::closed();
      const Term removed = terms_.make(std::move(closed));
      part = bench_.chance(40) ? terms_.complement(removed) : terms_.difference(terms_.make(std::move(open)), removed);
    }
    Term value = part;
    if (bench_.chance(45)) {
      const Term other = bench_.chance(50) ? inhabited_row(bench_, kind.lacked) : draw_term(bench_, kind, 3);
      // A complement is spread over a record as a difference from the open record.
      if (other != part && (can_negate || !other->is<Complement>())) value = bench_.either(part, other);
    }
    bind(variable, carrier, value, part);
  }

  // The variable's value holds the variable's own carrier, beside a base case. The knot is tied at the carrier, since
  // only types are recursive.
  void plant_knot(const Variable& variable, const Kind& kind) {
    const Term carrier = draw_carrier(bench_, variable, kind);
    const Tail tail = draw_plain_tail(bench_);
    const Term base =
        kind.sort == Sort::Row ? inhabited_row(bench_, kind.lacked) : bench_.pick(bench_.vocabulary.leaves);
    const Term argument = bench_.has(Feature::Arrows) && bench_.chance(50) ? draw_type(bench_, 1) : nullptr;
    const bool covariant = bench_.chance(50);
    const std::optional<Hole> hole =
        can_draw_holes(bench_) && bench_.chance(70) ? std::optional(draw_hole(bench_)) : std::nullopt;
    const auto value_around = [&](Term inner) {
      if (hole) inner = hole->filled_with(terms_, inner);
      if (argument != nullptr) inner = covariant ? terms_.arrow(argument, inner) : terms_.arrow(inner, argument);
      if (kind.sort == Sort::Row) inner = terms_.row(kind.lacked, {{bench_.vocabulary.spare_label, inner}}, tail);
      if (kind.sort == Sort::Type && argument == nullptr && !hole)
        inner = terms_.record({{bench_.vocabulary.labels[0], inner}}, tail);
      return terms_.union_of({inner, base});
    };
    const Term knot = terms_.declare_recursion();
    Terms::define_recursion(knot, instantiate(terms_, carrier, {{variable, value_around(knot)}}));
    bind(variable, carrier, value_around(knot), base);
    planting_.equations.emplace_back(carrier, instantiate(terms_, carrier, {{variable, value_around(carrier)}}));
    planting_.recursive = true;
  }

  // Row variables that are each the rest of one union of records. Where they lack different labels, a solver has to
  // split them (l:decomposition).
  void plant_views(VariableKinds& flexible, std::ptrdiff_t count) {
    const VariableKinds viewers(std::prev(flexible.end(), count), flexible.end());
    Labels shown;
    for (const auto& [variable, kind] : viewers) shown.insert(shown.end(), kind.lacked.begin(), kind.lacked.end());
    std::ranges::sort(shown);
    shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
    std::vector<Field> common;
    for (const Label& label : shown) common.push_back({label, inhabited_field(bench_)});
    Term rest = inhabited_row(bench_, shown);
    if (bench_.chance(50)) rest = bench_.either(rest, inhabited_row(bench_, shown));

    std::vector<Term> views;
    for (const auto& [variable, kind] : viewers) {
      std::vector<Field> written;
      std::vector<Field> hidden;
      for (const Field& field : common)
        (std::ranges::binary_search(kind.lacked, field.label) ? written : hidden).push_back(field);
      const Term head = terms_.row(kind.lacked, std::move(hidden), Tail::of(variable.name));
      const Term value = instantiate(terms_, head, {{variable, rest}});
      views.push_back(terms_.record(std::move(written), Tail::of(variable.name)));
      bind(variable, views.back(), value, value);
      flexible.erase(variable);
    }
    bench_.shuffle(views);
    if (bench_.chance(50)) {
      for (std::size_t i = 1; i < views.size(); ++i) planting_.equations.emplace_back(views[i - 1], views[i]);
      return;
    }
    // All of them in one clause, against the records themselves or against the last view.
    Term other = instantiate(terms_, views.back(), planting_.solution);
    if (views.size() > 2 && bench_.chance(50)) {
      other = views.back();
      views.pop_back();
    }
    const bool meet = bench_.has(Feature::Intersection) && bench_.chance(60);
    planting_.equations.emplace_back(meet ? terms_.intersection_of(views) : terms_.union_of(views), other);
  }

  Workbench& bench_;
  Terms& terms_;
  Planting planting_;
};

}  // namespace

Planting draw_planting(Workbench& bench) { return Planter(bench).run(); }

}  // namespace roworacle::fuzz
