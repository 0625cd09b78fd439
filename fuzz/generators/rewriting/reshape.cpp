#include "fuzz/generators/rewriting/reshape.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

Term wider_tuple(Workbench& bench, Tuple tuple) {
  auto& [components, tail] = tuple;
  const bool absorbed = tail == Tail::open() || (!components.empty() && components.back() == tail.rest);
  if (absorbed && !components.empty()) {
    components.pop_back();
  } else {
    tail = tail == Tail::closed() ? draw_tuple_tail(bench) : Tail::open();
  }
  return bench.tuple(components, tail);
}

Term narrower_tuple(Workbench& bench, Tuple tuple) {
  auto& [components, tail] = tuple;
  if (tail == Tail::closed()) return nullptr;
  if (bench.chance(50)) {
    components.push_back(unlisted_type(bench.terms, tail));
  } else {
    tail = tail == Tail::open() ? draw_tuple_tail(bench) : Tail::closed();
  }
  return bench.tuple(components, tail);
}

Term other_tuple(Workbench& bench, Tuple tuple) {
  auto& [components, tail] = tuple;
  const std::uint32_t listed = components.empty() ? 0 : 1;
  switch (bench.weighted({4, 3, 3 * listed, 2 * listed, components.size() == 2 ? 1U : 0U})) {
    case 0: tail = draw_tuple_tail(bench); break;
    case 1: components.push_back(listed != 0 && bench.chance(50) ? components.back() : draw_type(bench, 1)); break;
    case 2: components.erase(components.begin() + static_cast<std::ptrdiff_t>(bench.below(components.size()))); break;
    case 3:
      tail = Tail::with_rest(components.back());
      components.pop_back();
      break;
    default: return bench.cons(components[0], components[1]);
  }
  return bench.tuple(components, tail);
}

Term other_arrow(Workbench& bench, Term arrow) {
  const Operands below = operands(arrow);
  std::vector<Term> parameters(below.begin(), below.end() - 1);
  switch (bench.weighted({2, parameters.empty() ? 0U : 2U, 1})) {
    case 0: parameters.push_back(bench.chance(50) ? bench.terms.any() : draw_type(bench, 1)); break;
    case 1: parameters.pop_back(); break;
    default: parameters = {bench.tuple(parameters, Tail::closed())};
  }
  return bench.arrow(std::move(parameters), below.back());
}

// A record or a row whose keys the case can speak of.
bool may_have_keys(const Workbench& bench, Term term) {
  return bench.has_keys() && row_of(term) != nullptr && row_of(term)->tail.form != Tail::Form::Variable;
}

Term with_keys(Workbench& bench, Term model, Row row) {
  const bool allowed = bench.has(feature_of(row.tail.form)) && (row.domains.empty() || bench.has(Feature::KeyDomains));
  return allowed ? with_row(bench.terms, model, std::move(row)) : nullptr;
}

// Gives a type to a domain that has none, or else to the rest.
void type_further_keys(Workbench& bench, Row& row, Term type) {
  const KeyDomain domain = draw_key_domain(bench);
  if (row.find(domain) == nullptr && bench.has(Feature::KeyDomains) && !bench.chance(30)) {
    row.domains.push_back({domain, type});
  } else {
    row.tail = Tail::with_rest(type);
  }
}

// Typing further keys widens a closed row and narrows an open one. Dropping a domain does the opposite.
Term shifted_keys(Workbench& bench, Term term, bool upwards) {
  Row row = *row_of(term);
  if (row.tail.form == Tail::Form::Rest) {
    row.tail = upwards ? Tail::open() : Tail::closed();
  } else if (upwards == (row.tail == Tail::closed())) {
    if (!bench.chance(60)) return nullptr;
    type_further_keys(bench, row, draw_type(bench, 1));
  } else {
    if (row.domains.empty()) return nullptr;
    row.domains.erase(row.domains.begin() + static_cast<std::ptrdiff_t>(bench.below(row.domains.size())));
  }
  return with_keys(bench, term, std::move(row));
}

// Takes the type of a label, of a domain or of the rest away, and gives it to other keys.
Term other_keys(Workbench& bench, Term term) {
  Row row = *row_of(term);
  const bool has_field = !row.fields.empty() && row.fields.back().type->sort == Sort::Type;
  Term moved = nullptr;
  switch (bench.weighted({1, has_field ? 2U : 0U, row.domains.empty() ? 0U : 5U, row.tail.rest != nullptr ? 4U : 0U})) {
    case 0: moved = draw_type(bench, 1); break;
    case 1:
      moved = row.fields.back().type;
      row.fields.pop_back();
      break;
    case 2:
      moved = row.domains.back().type;
      row.domains.pop_back();
      break;
    default: moved = row.tail.rest; row.tail = draw_plain_tail(bench);
  }
  const Label* label = bench.chance(30) ? draw_new_label(bench, row) : nullptr;
  if (label == nullptr) {
    type_further_keys(bench, row, moved);
  } else {
    row.fields.push_back({*label, bench.has(Feature::OptionalFields) ? bench.terms.optional(moved) : moved});
  }
  return with_keys(bench, term, std::move(row));
}

}  // namespace

Term draw_wider_shape(Workbench& bench, Term term) {
  if (may_have_keys(bench, term)) return shifted_keys(bench, term, true);
  return match(
      term->form, [&](const Tuple& tuple) { return wider_tuple(bench, tuple); },
      [&](const EmptyList&) { return bench.list(draw_type(bench, 1)); },
      [&](const NonemptyList& list) {
        return list.last->is<EmptyList>() ? bench.list(list.item) : bench.cons(list.item, bench.terms.any());
      },
      [](const auto&) -> Term { return nullptr; });
}

Term draw_narrower_shape(Workbench& bench, Term term) {
  if (may_have_keys(bench, term)) return shifted_keys(bench, term, false);
  return match(
      term->form, [&](const Tuple& tuple) { return narrower_tuple(bench, tuple); },
      [&](const List& list) {
        return bench.chance(25) ? bench.empty_list() : bench.nonempty_list(list.item, bench.empty_list());
      },
      [&](const NonemptyList& list) { return bench.cons(list.item, term); },
      [](const auto&) -> Term { return nullptr; });
}

Term draw_other_shape(Workbench& bench, Term term) {
  if (may_have_keys(bench, term)) return bench.chance(60) ? other_keys(bench, term) : nullptr;
  return match(
      term->form, [&](const Tuple& tuple) { return other_tuple(bench, tuple); },
      [&](const List& list) {
        return bench.chance(15) ? bench.tuple({}, Tail::with_rest(list.item))
                                : bench.nonempty_list(list.item, draw_list_end(bench));
      },
      [&](const NonemptyList& list) {
        switch (bench.below(3)) {
          case 0: return bench.list(list.item);
          case 1: return bench.cons(list.item, list.last);
          default: return bench.nonempty_list(list.item, draw_list_end(bench));
        }
      },
      [&](const Cons& cell) {
        return bench.chance(50) ? bench.nonempty_list(cell.head, cell.tail) : bench.cons(cell.head, term);
      },
      [&](const Is<Arrow, NaryArrow> auto&) {
        return bench.has(Feature::Arities) ? other_arrow(bench, term) : nullptr;
      },
      [](const auto&) -> Term { return nullptr; });
}

}  // namespace roworacle::fuzz
