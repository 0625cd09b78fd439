#include "oracle/certificates/unsolvable/problem.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <tuple>
#include <utility>

#include "reference/syntax/match.h"
#include "reference/syntax/proof.h"
#include "reference/tallying/solutions.h"

namespace roworacle::certificates {
namespace {

bool has_label(const Labels& labels, const Label& label) { return std::ranges::binary_search(labels, label); }

Term with_records_for_rows(Term root, Terms& terms, Budget& budget) {
  return rewrite(terms, root, [&](Term, Term rebuilt) {
    budget.spend();
    const auto* row = rebuilt->as<Row>();
    if (row == nullptr) return rebuilt;
    std::vector<Field> fields = row->fields;
    for (const Label& label : row->lacked) fields.push_back({label, terms.absent()});
    return terms.record(std::move(fields), row->tail, row->domains);
  });
}

// The row that lacks `lacked`, allows anything at the other labels of `ignored`, and ends as `row` does.
Term end_of_row(const Row& row, const Labels& lacked, const Labels& ignored, Terms& terms) {
  std::vector<Field> fields;
  for (const Label& label : ignored) {
    if (!has_label(lacked, label)) fields.push_back({label, terms.any_field()});
  }
  return terms.row(lacked, std::move(fields), row.tail, row.domains);
}

}  // namespace

Problem::Problem(const Tally& tally, Terms& terms, Budget& budget)
    : kinds_(variables_of(reference::sides_of(tally))), flexible_(reference::flexible_variables(tally)) {
  std::vector<Term> sides;
  for (const Inclusion& constraint : reference::inclusions_under(terms, {}, tally)) {
    const auto [left, right] = proof::over_all_elements(constraint, terms);
    constraints_.push_back({with_records_for_rows(left, terms, budget), with_records_for_rows(right, terms, budget)});
    sides.insert(sides.end(), {constraints_.back().left, constraints_.back().right});
  }
  subterms_ = subterms(sides);

  views_.push_back({.kind = {.sort = Sort::Field}});
  for (const auto& [variable, kind] : flexible_) {
    auto view = std::ranges::find(views_, kind, &View::kind);
    if (view == views_.end()) view = views_.insert(view, View{.kind = kind});
    view->variables.push_back(variable);
  }
  std::ranges::sort(views_, {}, [](const View& view) {
    return std::tuple(view.kind.sort != Sort::Row, view.kind.sort, -std::ssize(view.kind.lacked), view.kind.lacked);
  });
  for (View& view : views_) view.features = features_of(view.kind, terms, budget);
}

const View* Problem::view_of(const Variable& variable) const {
  const auto known = flexible_.find(variable);
  return known == flexible_.end() ? nullptr : &*std::ranges::find(views_, known->second, &View::kind);
}

bool Problem::sees(const View& view, const Variable& tag) const {
  if (view.kind.sort != Sort::Row) return view.kind.sort == Sort::Field || tag.sort != Sort::Field;
  const auto known = kinds_.find(tag);
  return tag.sort == Sort::Row &&
         std::ranges::includes(known != kinds_.end() ? known->second.lacked : Labels{}, view.kind.lacked);
}

ElementPtr Problem::seen_by(const View& view, const Element& element) const {
  if (view.kind.sort == Sort::Row && !element.is<Entries>()) return nullptr;
  if (view.kind.sort == Sort::Type && element.is<Absent>()) return nullptr;
  Element seen = element;
  std::erase_if(seen.tags, [&](const Variable& tag) { return !sees(view, tag); });
  if (auto* record = std::get_if<Entries>(&seen.value)) {
    std::erase_if(record->entries, [&](const Entry& entry) { return has_label(view.kind.lacked, entry.label); });
  }
  return make_element(std::move(seen.value), std::move(seen.tags));
}

ElementPtr Problem::grafted(const View& view, const Element& element, const Element& seen) const {
  Element whole = seen;
  std::ranges::copy_if(element.tags, std::back_inserter(whole.tags),
                       [&](const Variable& tag) { return !sees(view, tag); });
  if (view.kind.sort == Sort::Row) {
    std::ranges::copy_if(element.as<Entries>()->entries, std::back_inserter(std::get<Entries>(whole.value).entries),
                         [&](const Entry& entry) { return has_label(view.kind.lacked, entry.label); });
  }
  return make_element(std::move(whole.value), std::move(whole.tags));
}

std::vector<Term> Problem::features_of(const Kind& kind, Terms& terms, Budget& budget) const {
  budget.spend(subterms_.size());
  std::vector<Term> features;
  if (kind.sort == Sort::Field) features.push_back(terms.absent());
  for (const Term term : subterms_) {
    if (kind.sort == Sort::Row) {
      if (const Row* row = row_of(term)) add_row_features(*row, kind.lacked, terms, features, budget);
      continue;
    }
    // Such a list asks whether its tail is a cell.
    if (term->is<NonemptyList>()) features.push_back(terms.cons(terms.any(), terms.any()));
    const bool is_feature = match(
        term->form, [&](const Variable& variable) { return !flexible_.contains(variable) && term->sort <= kind.sort; },
        [](const Is<Basic, Interval, Atom, String, EmptyList> auto&) { return true; },
        [&](const auto&) { return is_constructor(term); });
    if (is_feature) features.push_back(term);
  }
  absl::flat_hash_set<Term> seen;
  std::erase_if(features, [&](Term feature) { return !seen.insert(feature).second; });
  return features;
}

void Problem::add_row_features(const Row& row, const Labels& lacked, Terms& terms, std::vector<Term>& features,
                               Budget& budget) const {
  constexpr std::uint64_t kStepsOfAField = 10;
  const auto add = [&](Term feature) {
    budget.spend(kStepsOfAField * (1 + lacked.size() + row_of(feature)->fields.size()));
    features.push_back(feature);
  };
  for (const Field& field : row.fields) {
    if (!has_label(lacked, field.label)) add(terms.row(lacked, {field}, Tail::open()));
  }
  const Labels listed = row.labels();
  if (row.tail.form == Tail::Form::Variable) {
    if (!flexible_.contains({Sort::Row, row.tail.variable}) && std::ranges::includes(listed, lacked)) {
      add(end_of_row(row, lacked, listed, terms));
    }
    return;
  }
  // What another row variable can tell about the same record matters to this one too.
  for (const View& other : views_) {
    Labels ignored;
    std::ranges::set_union(listed, other.kind.lacked, std::back_inserter(ignored));
    add(end_of_row(row, lacked, ignored, terms));
  }
}

}  // namespace roworacle::certificates
