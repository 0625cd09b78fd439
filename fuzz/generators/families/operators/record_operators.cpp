// `select`, `delete`, `extend`, `put` and `lookup`: any type that is rich in records, confined to the operator's
// domain.
#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/gradual_operands.h"
#include "fuzz/generators/families/operators/operands.h"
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
    const bool has_only_listed_labels = row.tail == Tail::closed() && row.find(KeyDomain::Atom) == nullptr;
    const bool missing = old != nullptr ? old->is<Absent>() : has_only_listed_labels;
    if (presence_ == Presence::Either || (presence_ == Presence::Present ? present : missing)) return term;
    // A row variable keeps its kind.
    if (old == nullptr && row.tail.form == Tail::Form::Variable) return guarded(term);

    std::erase_if(row.fields, [&](const Field& field) { return field.label == label_; });
    if (presence_ == Presence::Present) {
      row.fields.push_back({label_, present_part(old)});
    } else if (!has_only_listed_labels) {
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

// What a long match leaves of the records with a label. Each further place is one label, or another for each clause.
Term draw_unmatched_records(Workbench& bench) {
  const Label& first = bench.vocabulary.labels[0];
  const std::array is_shared = {true, bench.chance(40), bench.chance(40)};
  std::vector<Term> removed;
  for (const std::vector<Term>& patterns : draw_long_match(bench)) {
    std::vector<Field> fields = {{first, patterns[0]}};
    for (std::size_t place = 1; place < patterns.size(); ++place) {
      Label label = first + std::to_string(place);
      if (!is_shared[place]) label += "_" + std::to_string(removed.size());
      fields.push_back({std::move(label), patterns[place]});
    }
    removed.push_back(bench.terms.record(std::move(fields), Tail::open()));
  }
  const Term all = bench.terms.record({{first, bench.terms.any()}}, Tail::open());
  return bench.terms.make(Difference{all, std::move(removed)});
}

RecordOperand draw_record_operand(Workbench& bench, std::uint32_t share_of_keys) {
  if (!bench.has_records()) return {draw_type(bench, 3), "record-operator"};
  const auto weight = [&](bool possible, std::uint32_t share) {
    return possible && bench.has_plain_tails() ? share : 0;
  };
  switch (bench.weighted({40, 15, weight(true, 20), weight(bench.has(Feature::Recursion), 45), weight(true, 2),
                          weight(true, bench.has(Feature::TypeVariables) ? 40 : 5),
                          bench.has_keys() ? share_of_keys : 0})) {
    case 0: return {draw_record_formula(bench, bench.between(1, 4)), "record-operator"};
    case 1: return {draw_combination(bench, {draw_record(bench, 7), draw_type(bench, 5)}), "record-operator"};
    case 2: return {draw_remainder(bench), "record-operator-remainder"};
    case 3: return {recursive_system(bench).left, "record-operator-recursive"};
    case 4: return {large_records(bench).right, "record-operator-large"};
    case 5: return {draw_wrapper(bench), "record-operator-wrapper"};
    default: return {draw_overlapping_keys(bench), "record-operator-keys"};
  }
}

// Most often one that a record at the top lists.
Label draw_label_of(Workbench& bench, Term term) {
  while (!is_constructor(term) && !operands(term).empty()) term = bench.pick(operands(term));
  if (row_of(term) != nullptr && !row_of(term)->fields.empty() && !bench.chance(20)) {
    return bench.pick(row_of(term)->fields).label;
  }
  return bench.chance(20) ? bench.vocabulary.spare_label : bench.pick(bench.vocabulary.labels);
}

// Most often one that the term writes, or that of its labels.
KeyDomain draw_domain_of(Workbench& bench, Term term) {
  std::vector<KeyDomain> domains = {KeyDomain::Atom};
  for (const Term part : subterms({&term, 1})) {
    if (row_of(part) == nullptr) continue;
    for (const DomainField& field : row_of(part)->domains) domains.push_back(field.domain);
  }
  return bench.chance(20) ? bench.pick(kKeyDomains) : bench.pick(domains);
}

Presence presence_for(QueryKind kind) {
  if (kind == QueryKind::Select) return Presence::Present;
  return kind == QueryKind::Extend ? Presence::Missing : Presence::Either;
}

Operation draw_operation_on(Workbench& bench, QueryKind kind, Term record, const Label& label) {
  switch (kind) {
    case QueryKind::Select: return Select{record, label};
    case QueryKind::Delete: return Delete{record, label};
    case QueryKind::Extend: return Extend{record, label, draw_new_value(bench)};
    case QueryKind::Put: return Put{record, label, draw_new_value(bench)};
    default: return Lookup{record, draw_domain_of(bench, record)};
  }
}

Case draw_record_operator(Choices& choices, const Scope& scope, QueryKind kind) {
  using F = Feature;
  const Presence presence = presence_for(kind);
  auto terms = std::make_shared<Terms>();
  Features wanted = {F::Records, F::OpenRecords, F::OptionalFields, F::Intersection, F::Negation};
  wanted.set(F::RowVariables, choices.below(5) == 4);
  const bool is_lookup = kind == QueryKind::Lookup;
  if (scope.features.meets(kKeyFeatures) && (is_lookup || choices.below(3) == 2)) wanted = wanted | kKeyFeatures;
  Workbench bench(choices, *terms, scope.features, wanted);
  // The label is there already, so `extend` would never be defined.
  if (presence != Presence::Missing && bench.has_difference() && bench.has(F::OpenRecords) && bench.chance(5)) {
    const Term leftover = draw_unmatched_records(bench);
    return small_is_easy({draw_operation_on(bench, kind, leftover, bench.vocabulary.labels[0]), terms}, "unmatched");
  }
  auto [drawn, origin] = draw_record_operand(bench, is_lookup ? 250 : 120);
  // Many combinations are empty. Beside another record, what an operator wrongly makes of them still shows.
  if (bench.has_records() && !drawn->is<Union>() && bench.chance(40))
    drawn = bench.either(drawn, draw_record(bench, 3));
  const Label label = draw_label_of(bench, drawn);
  Confiner confiner(bench, label, presence);
  const bool by_guard = presence != Presence::Either && bench.has_difference() && bench.chance(10);
  const Term record = disguise(bench, by_guard ? confiner.guarded(drawn) : confiner.confine(drawn));
  return perhaps_gradual(bench, scope, {draw_operation_on(bench, kind, record, label), terms}, origin);
}

}  // namespace

Case draw_select(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, QueryKind::Select);
}

Case draw_delete(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, QueryKind::Delete);
}

Case draw_extend(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, QueryKind::Extend);
}

Case draw_put(Choices& choices, const Scope& scope) { return draw_record_operator(choices, scope, QueryKind::Put); }

Case draw_lookup(Choices& choices, const Scope& scope) {
  return draw_record_operator(choices, scope, QueryKind::Lookup);
}

}  // namespace roworacle::fuzz
