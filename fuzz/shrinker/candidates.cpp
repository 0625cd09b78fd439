#include "fuzz/shrinker/candidates.h"

#include <algorithm>

#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

using AcceptTerm = absl::FunctionRef<bool(Term)>;
using AcceptElement = absl::FunctionRef<bool(const ElementPtr&)>;

// With more operands than this, halving finds the one that matters sooner than trying each.
constexpr std::size_t kFewOperands = 6;

template <typename Items>
Items without(Items items, std::size_t first, std::size_t count = 1) {
  const auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
  items.erase(begin, begin + static_cast<std::ptrdiff_t>(std::min(count, items.size() - first)));
  return items;
}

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
    return accept(with_row(terms, term, Row{row.lacked, std::move(fields), std::move(tail)}));
  };
  for (std::size_t i = 0; i < row.fields.size(); ++i) {
    if (offer(without(row.fields, i), row.tail)) return true;
    if (row.tail != Tail::open() && offer(without(row.fields, i), Tail::open())) return true;
    // Beside a row variable a label cannot go, since the variable would change its kind. It can become padding.
    if (row.tail.form == Tail::Form::Variable && accept(with_operand(terms, term, i, terms.any_field()))) return true;
  }
  return offer(row.fields, Tail::closed()) || offer(row.fields, Tail::open());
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
  if (const Row* row = row_of(term)) return offer_rows(terms, term, *row, accept);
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

bool offer_entries(const Element& element, const std::vector<Entry>& entries, AcceptElement accept) {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const auto accept_value = [&](const ElementPtr& value) {
      Entries changed{entries};
      changed.entries[i].value = value;
      return accept(make_element(std::move(changed), element.tags));
    };
    if (accept(make_element(Entries{without(entries, i)}, element.tags))) return true;
    if (offer_elements(*entries[i].value, accept_value)) return true;
  }
  return false;
}

bool offer_pairs(const Element& element, const std::vector<Pair>& pairs, AcceptElement accept) {
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto accept_pair = [&](const ElementPtr& argument, const ElementPtr& result) {
      if (argument->is<Absent>() || (result != nullptr && result->is<Absent>())) return false;
      Function changed{pairs};
      changed.pairs[i] = {argument, result};
      return accept(make_element(std::move(changed), element.tags));
    };
    const Pair& pair = pairs[i];
    if (accept(make_element(Function{without(pairs, i)}, element.tags))) return true;
    if (offer_elements(*pair.argument, [&](const ElementPtr& part) { return accept_pair(part, pair.result); }))
      return true;
    if (pair.result == nullptr) continue;
    if (offer_elements(*pair.result, [&](const ElementPtr& part) { return accept_pair(pair.argument, part); }))
      return true;
  }
  return false;
}

}  // namespace

bool offer_terms(Terms& terms, Term term, const Known& known, AcceptTerm accept) {
  return offer_constants(terms, term, accept) || offer_operands(term, accept) || offer_same_form(terms, term, accept) ||
         accept(terms.absent()) || accept(terms.record({}, Tail::closed())) || accept(terms.record({}, Tail::open())) ||
         accept(terms.make(Basic::Atom)) || std::ranges::any_of(known.terms, accept) ||
         offer_earlier_labels(terms, term, known.labels, accept);
}

bool offer_elements(const Element& element, AcceptElement accept) {
  require_stack();
  if (accept(make_element(std::int64_t{0})) || std::ranges::any_of(parts_of(element), accept)) return true;
  for (std::size_t i = 0; i < element.tags.size(); ++i) {
    if (accept(make_element(element.value, without(element.tags, i)))) return true;
  }
  return match(
      element.value, [&](std::int64_t number) { return accept(make_element(number / 2, element.tags)); },
      [&](const Entries& record) { return offer_entries(element, record.entries, accept); },
      [&](const Function& function) { return offer_pairs(element, function.pairs, accept); },
      [](const auto&) { return false; });
}

std::vector<ElementPtr> parts_of(const Element& element) {
  std::vector<ElementPtr> parts;
  if (const auto* record = element.as<Entries>()) {
    for (const Entry& entry : record->entries) parts.push_back(entry.value);
  }
  if (const auto* function = element.as<Function>()) {
    for (const Pair& pair : function->pairs) {
      parts.push_back(pair.argument);
      if (pair.result != nullptr) parts.push_back(pair.result);
    }
  }
  return parts;
}

}  // namespace roworacle::fuzz
