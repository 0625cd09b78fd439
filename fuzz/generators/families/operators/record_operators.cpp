// `select`, `delete` and `extend`: any type that is rich in records, confined to the operator's domain.
#include <algorithm>
#include <memory>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// What an operator needs of its label in every record.
enum class Presence : std::uint8_t { Present, Missing, Either };

// Changes as little of a type as puts it in the domain. What it negates stays as it is.
class Confiner {
 public:
  Confiner(Workbench& bench, const Label& label, Presence presence)
      : bench_(bench), label_(label), presence_(presence) {}

  Term confine(Term term) {
    if (term->is<Record>()) return record(term);
    if (const auto* recursion = term->as<Recursion>()) {
      const Term body = confine(recursion->body);
      return body == recursion->body ? term : body;
    }
    Operands members = operands(term);
    if (term->is<Union>()) {
      for (Term& member : members) member = confine(member);
    } else if (term->is<Intersection>() || term->is<Difference>()) {
      Term& member = members[term->is<Difference>() ? 0 : bench_.below(members.size())];
      member = confine(member);
    } else {
      const bool may_hold_records = term->is<Complement>() || term->is<Variable>() || term->is<Any>();
      return may_hold_records || !bench_.has_records() ? guarded(term) : record(draw_record(bench_, 2));
    }
    return with_operands(bench_.terms, term, members);
  }

  // The term itself when the features cannot say that.
  Term guarded(Term term) {
    if (!bench_.has(Feature::Intersection) || !bench_.has(Feature::OpenRecords)) return term;
    Terms& terms = bench_.terms;
    const Term records = terms.record({}, Tail::open());
    if (presence_ == Presence::Either) return bench_.both(term, records);
    const auto records_where = [&](bool present) -> Term {
      if (!present && !bench_.has(Feature::OptionalFields)) return nullptr;
      return terms.record({{label_, present ? terms.any() : terms.absent()}}, Tail::open());
    };
    const bool present = presence_ == Presence::Present;
    // With `any` at the label, this member would hide all others from `select`.
    const Term guard = present && !bench_.chance(20) ? terms.record({{label_, draw_type(bench_, 3)}}, Tail::open())
                                                     : records_where(present);
    const Term by_meeting = bench_.both(term, guard);
    const Term by_removing =
        bench_.minus(term->is<Record>() ? term : bench_.both(term, records), records_where(!present));
    if (by_removing != nullptr && (by_meeting == nullptr || bench_.chance(30))) return by_removing;
    return by_meeting != nullptr ? by_meeting : term;
  }

 private:
  Term record(Term term) {
    Row row = term->as<Record>()->row;
    const Term old = row.find(label_);
    const bool present = old != nullptr && old->sort == Sort::Type && !old->is<Any>();
    const bool missing = old != nullptr ? old->is<Absent>() : row.tail == Tail::closed();
    if (presence_ == Presence::Either || (presence_ == Presence::Present ? present : missing)) return term;
    // A row variable keeps its kind.
    if (old == nullptr && row.tail.form == Tail::Form::Variable) return guarded(term);

    std::erase_if(row.fields, [&](const Field& field) { return field.label == label_; });
    if (presence_ == Presence::Present) {
      row.fields.push_back({label_, present_part(old)});
    } else if (row.tail != Tail::closed()) {
      if (!bench_.has(Feature::OptionalFields)) return guarded(term);
      row.fields.push_back({label_, bench_.terms.absent()});
    }
    return with_row(bench_.terms, term, std::move(row));
  }

  Term present_part(Term field) {
    if (field != nullptr && is_optional(field) && operands(field)[0]->sort == Sort::Type) return operands(field)[0];
    const Term type = draw_type(bench_, bench_.between(1, 4));
    const bool keep = field != nullptr && !field->is<Absent>() && bench_.has(Feature::Intersection);
    return keep ? bench_.both(field, type) : type;
  }

  Workbench& bench_;
  const Label& label_;
  Presence presence_;
};

struct RecordOperand {
  Term term;
  std::string_view origin;
};

// A record less some of the cases of its fields: what is left of one field depends on the others.
Term draw_remainder(Workbench& bench) {
  const std::size_t labels = bench.between(2, 3);
  const Sides cover = draw_cover(bench, labels, 2, bench.between(3, 5));
  if (!bench.has_difference() || !cover.right->is<Union>()) return cover.right;
  std::vector<Term> removed = cover.right->as<Union>()->members;
  removed.resize(bench.between(1, removed.size() - 1));
  return bench.terms.make(Difference{cover.left, std::move(removed)});
}

// The operator has little to do but to write a field back.
Term draw_wrapper(Workbench& bench) {
  const std::vector<Label>& labels = bench.vocabulary.labels;
  std::vector<Field> fields = {{labels[0], draw_roundabout(bench)}};
  if (bench.chance(50)) fields.push_back({labels[1], draw_field(bench, 1)});
  return bench.terms.record(std::move(fields), draw_plain_tail(bench));
}

RecordOperand draw_record_operand(Workbench& bench) {
  if (!bench.has_records()) return {draw_type(bench, 3), "record-operator"};
  const auto weight = [&](bool possible, std::uint32_t share) {
    return possible && bench.has_plain_tails() ? share : 0;
  };
  switch (bench.weighted({40, 15, weight(true, 20), weight(bench.has(Feature::Recursion), 45), weight(true, 2),
                          weight(true, bench.has(Feature::TypeVariables) ? 40 : 5)})) {
    case 0: return {draw_record_formula(bench, bench.between(1, 4)), "record-operator"};
    case 1: return {draw_combination(bench, {draw_record(bench, 7), draw_type(bench, 5)}), "record-operator"};
    case 2: return {draw_remainder(bench), "record-operator-remainder"};
    case 3: return {recursive_system(bench).left, "record-operator-recursive"};
    case 4: return {large_records(bench).right, "record-operator-large"};
    default: return {draw_wrapper(bench), "record-operator-wrapper"};
  }
}

// Most often one that a record at the top lists.
Label draw_label_of(Workbench& bench, Term term) {
  while (row_of(term) == nullptr && !term->is<Arrow>() && !operands(term).empty()) term = bench.pick(operands(term));
  if (row_of(term) != nullptr && !row_of(term)->fields.empty() && !bench.chance(20)) {
    return bench.pick(row_of(term)->fields).label;
  }
  return bench.chance(20) ? bench.vocabulary.spare_label : bench.pick(bench.vocabulary.labels);
}

Case draw_record_operator(Choices& choices, const Scope& scope, Presence presence) {
  using F = Feature;
  auto terms = std::make_shared<Terms>();
  Features wanted = {F::Records, F::OpenRecords, F::OptionalFields, F::Intersection, F::Negation};
  wanted.set(F::RowVariables, choices.below(5) == 4);
  Workbench bench(choices, *terms, scope.features, wanted);
  auto [drawn, origin] = draw_record_operand(bench);
  // Many combinations are empty. Beside another record, what an operator wrongly makes of them still shows.
  if (bench.has_records() && !drawn->is<Union>() && bench.chance(40))
    drawn = bench.either(drawn, draw_record(bench, 3));
  const Label label = draw_label_of(bench, drawn);
  Confiner confiner(bench, label, presence);
  const bool by_guard = presence != Presence::Either && bench.has_difference() && bench.chance(10);
  const Term record = disguise(bench, by_guard ? confiner.guarded(drawn) : confiner.confine(drawn));

  if (presence == Presence::Present) return small_is_easy({Operation{Select{record, label}}, terms}, origin);
  if (presence == Presence::Either) return small_is_easy({Operation{Delete{record, label}}, terms}, origin);
  const Term value = bench.chance(6) ? draw_empty(bench, kType) : draw_type(bench, bench.between(1, 4));
  return small_is_easy({Operation{Extend{record, label, value}}, terms}, origin);
}

}  // namespace

Case draw_select(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, Presence::Present);
}

Case draw_delete(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, Presence::Either);
}

Case draw_extend(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, Presence::Missing);
}

}  // namespace roworacle::fuzz
