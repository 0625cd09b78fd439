#include "fuzz/shrinker/candidates.h"

#include <algorithm>
#include <utility>

#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/shrinker/gradual.h"
#include "fuzz/shrinker/runs.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

using AcceptTerm = absl::FunctionRef<bool(Term)>;

// With more operands than this, halving finds the one that matters sooner than trying each.
constexpr std::size_t kFewOperands = 6;

bool offer_constants(Terms& terms, Term term, AcceptTerm accept) {
  if (accept(terms.none())) return true;
  if (term->sort == Sort::Row) {
    const Kind kind = kind_of(term);
    return accept(terms.row(kind.lacked, {}, Tail::closed())) || accept(terms.top(kind));
  }
  return accept(terms.any()) || accept(terms.integers());
}

bool offer_operands(Term term, AcceptTerm accept) {
  const Operands below = operands(term);
  if (below.size() > kFewOperands) return term->is<Difference>() && accept(below.front());
  if (std::ranges::any_of(below, accept)) return true;
  return std::ranges::any_of(below, [&](Term operand) {
    const Operands further = operands(operand);
    return further.size() <= kFewOperands && std::ranges::any_of(further, accept);
  });
}

// Drops halves, then quarters, and so on down to single members; then lifts the members of a nested connective.
bool offer_fewer_members(Terms& terms, Term term, AcceptTerm accept) {
  const Operands members = operands(term);
  for (std::size_t run = members.size() / 2; run > 0; run /= 2) {
    for (std::size_t first = term->is<Difference>() ? 1 : 0; first < members.size(); first += run) {
      const Operands rest = without(members, first, run);
      if (accept(rest.size() == 1 ? rest.front() : with_operands(terms, term, rest))) return true;
    }
  }
  for (std::size_t i = 0; i < (term->is<Difference>() ? 1 : members.size()); ++i) {
    if (members[i]->form.index() != term->form.index()) continue;
    Operands flat = without(members, i);
    const Operands inner = operands(members[i]);
    flat.insert(flat.begin() + i, inner.begin(), inner.end());
    if (accept(with_operands(terms, term, flat))) return true;
  }
  return false;
}

bool offer_rows(Terms& terms, Term term, const Row& row, AcceptTerm accept) {
  const auto offer = [&](std::vector<Field> fields, Tail tail) {
    return accept(with_row(terms, term, Row{row.lacked, std::move(fields), std::move(tail), row.domains}));
  };
  for (std::size_t i = 0; i < row.fields.size(); ++i) {
    if (offer(without(row.fields, i), row.tail)) return true;
    if (row.tail != Tail::open() && offer(without(row.fields, i), Tail::open())) return true;
    // Beside a row variable a label cannot go, since the variable would change its kind. It can become padding.
    if (row.tail.form == Tail::Form::Variable && accept(with_operand(terms, term, i, terms.any_field()))) return true;
  }
  return offer(row.fields, Tail::closed()) || offer(row.fields, Tail::open());
}

// Drops a domain or moves it to an earlier one, and narrows a rest to a domain.
bool offer_domains(Terms& terms, Term term, const Row& row, AcceptTerm accept) {
  const auto offer = [&](std::vector<DomainField> domains, Tail tail) {
    return accept(with_row(terms, term, Row{row.lacked, row.fields, std::move(tail), std::move(domains)}));
  };
  const auto offer_at_a_free_domain = [&](const std::vector<DomainField>& others, Term type, const Tail& tail) {
    return std::ranges::any_of(kKeyDomains, [&](KeyDomain domain) {
      std::vector<DomainField> domains = others;
      domains.push_back({domain, type});
      return row.find(domain) == nullptr && offer(std::move(domains), tail);
    });
  };
  for (std::size_t i = 0; i < row.domains.size(); ++i) {
    const std::vector<DomainField> others = without(row.domains, i);
    if (offer(others, row.tail) || offer(others, Tail::open()) ||
        offer_at_a_free_domain(others, row.domains[i].type, row.tail)) {
      return true;
    }
  }
  return row.tail.rest != nullptr && offer_at_a_free_domain(row.domains, row.tail.rest, Tail::closed());
}

bool offer_fewer_operands(Terms& terms, Term term, AcceptTerm accept) {
  return offer_runs(position_count(term), [&](std::size_t first, std::size_t count) {
    return accept(without_positions(terms, term, first, count));
  });
}

bool offer_tuple_tails(Terms& terms, const Tuple& tuple, AcceptTerm accept) {
  if (accept(terms.tuple(tuple.components)) || accept(terms.tuple(tuple.components, Tail::open()))) return true;
  // The last component goes into an open tail, or the rest becomes a component.
  std::vector<Term> components = tuple.components;
  if (!components.empty() && accept(terms.tuple(without(components, components.size() - 1), Tail::open()))) return true;
  if (tuple.tail.rest == nullptr) return false;
  components.push_back(tuple.tail.rest);
  return accept(terms.tuple(std::move(components)));
}

bool offer_lists(Terms& terms, Term term, AcceptTerm accept) {
  if (accept(terms.make(EmptyList{}))) return true;
  const auto* list = term->as<NonemptyList>();
  return list != nullptr && (accept(terms.make(List{list->item})) || accept(terms.cons(list->item, list->last)));
}

bool offer_earlier_labels(Terms& terms, Term term, std::span<const Label> labels, AcceptTerm accept) {
  const Row* row = row_of(term);
  for (std::size_t i = 0; row != nullptr && i < row->fields.size(); ++i) {
    for (const Label& label : labels) {
      if (label >= row->fields[i].label || row->find(label) != nullptr) continue;
      Row moved = *row;
      moved.fields[i].label = label;
      if (accept(with_row(terms, term, std::move(moved)))) return true;
    }
  }
  return false;
}

bool offer_intervals(Terms& terms, const Interval& old, AcceptTerm accept) {
  const auto offer = [&](std::optional<std::int64_t> low, std::optional<std::int64_t> high) {
    return (!low || !high || *low <= *high) && accept(terms.make(Interval{low, high}));
  };
  const auto [low, high] = old;
  const auto halved = [](std::optional<std::int64_t> end) { return end ? std::optional(*end / 2) : end; };
  return offer(0, 0) || offer(1, 1) || offer(low, low) || offer(high, high) || offer(low, std::nullopt) ||
         offer(std::nullopt, high) || offer(0, high) || offer(low, 0) || offer(halved(low), halved(high)) ||
         offer(halved(low), high) || offer(low, halved(high));
}

bool offer_same_form(Terms& terms, Term term, AcceptTerm accept) {
  if (const Row* row = row_of(term)) {
    return offer_rows(terms, term, *row, accept) || offer_domains(terms, term, *row, accept);
  }
  if (offer_fewer_operands(terms, term, accept)) return true;
  if (const auto* tuple = term->as<Tuple>()) return offer_tuple_tails(terms, *tuple, accept);
  if (term->is<Cons>() || term->is<List>() || term->is<NonemptyList>()) return offer_lists(terms, term, accept);
  if (const auto* interval = term->as<Interval>()) return offer_intervals(terms, *interval, accept);
  if (const auto* recursion = term->as<Recursion>()) {
    return accept(replace_everywhere(terms, recursion->body, term, terms.none())) ||
           accept(replace_everywhere(terms, recursion->body, term, terms.any()));
  }
  if (const auto* difference = term->as<Difference>()) {
    if (std::ranges::any_of(difference->removed, [&](Term removed) { return accept(terms.complement(removed)); }))
      return true;
  }
  const bool has_members = term->is<Union>() || term->is<Intersection>() || term->is<Difference>();
  return has_members && offer_fewer_members(terms, term, accept);
}

}  // namespace

bool offer_terms(Terms& terms, Term term, const Known& known, AcceptTerm accept) {
  return offer_constants(terms, term, accept) || offer_operands(term, accept) ||
         offer_for_gradual(terms, term, accept) || offer_same_form(terms, term, accept) || accept(terms.absent()) ||
         accept(terms.record({}, Tail::closed())) || accept(terms.record({}, Tail::open())) ||
         accept(terms.make(Basic::Atom)) || std::ranges::any_of(known.terms, accept) ||
         offer_earlier_labels(terms, term, known.labels, accept);
}

std::size_t position_count(Term term) {
  if (const auto* tuple = term->as<Tuple>()) return tuple->components.size();
  return term->is<NaryArrow>() ? term->as<NaryArrow>()->parameters.size() : 0;
}

Term without_positions(Terms& terms, Term term, std::size_t first, std::size_t count) {
  if (const auto* tuple = term->as<Tuple>()) return terms.tuple(without(tuple->components, first, count), tuple->tail);
  const NaryArrow& arrow = *term->as<NaryArrow>();
  return terms.arrow_of(without(arrow.parameters, first, count), arrow.codomain);
}

}  // namespace roworacle::fuzz
