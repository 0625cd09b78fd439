#include "fuzz/generators/drawing/workbench.h"

#include <algorithm>
#include <numeric>

#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {

Workbench::Workbench(Choices& choices, Terms& store, const Features& allowed, const Features& wanted)
    : terms(store), choices_(choices) {
  draw_vocabulary(*this, allowed, wanted);
}

std::size_t Workbench::weighted(std::initializer_list<std::uint32_t> weights) {
  std::size_t rest = below(std::accumulate(weights.begin(), weights.end(), std::size_t{0}));
  std::size_t position = 0;
  for (const std::uint32_t weight : weights) {
    if (rest < weight) break;
    rest -= weight;
    ++position;
  }
  return position;
}

Labels Workbench::some_labels(std::uint32_t percent) {
  Labels labels;
  for (const Label& label : vocabulary.labels) {
    if (chance(percent)) labels.push_back(label);
  }
  std::ranges::sort(labels);
  return labels;
}

Term Workbench::either(Term left, Term right) {
  return left != nullptr && right != nullptr ? terms.union_of({left, right}) : nullptr;
}

Term Workbench::both(Term left, Term right) {
  if (left == nullptr || right == nullptr || !has(Feature::Intersection)) return nullptr;
  return terms.intersection_of({left, right});
}

Term Workbench::minus(Term kept, Term removed) {
  return kept != nullptr && removed != nullptr && has_difference() ? terms.difference(kept, removed) : nullptr;
}

Term Workbench::negation(Term term, const Kind& kind) {
  if (term == nullptr || !has(Feature::Negation)) return nullptr;
  return kind.sort == Sort::Field ? minus(top(kind), term) : terms.complement(term);
}

Term Workbench::top(const Kind& kind) {
  if (kind.sort == Sort::Field && !has(Feature::OptionalFields)) return nullptr;
  if (kind.sort == Sort::Row && !has(Feature::OpenRecords)) return nullptr;
  return terms.top(kind);
}

Term Workbench::tuple(std::vector<Term> components, Tail tail) {
  if (!has(feature_of_tuple(tail.form)) || std::ranges::count(components, nullptr) > 0) return nullptr;
  return terms.tuple(std::move(components), std::move(tail));
}

Term Workbench::cons(Term head, Term tail) {
  return head != nullptr && tail != nullptr && has(Feature::Cons) ? terms.cons(head, tail) : nullptr;
}

Term Workbench::empty_list() { return has(Feature::Lists) ? terms.make(EmptyList{}) : nullptr; }

Term Workbench::list(Term item) { return item != nullptr && has(Feature::Lists) ? terms.make(List{item}) : nullptr; }

Term Workbench::nonempty_list(Term item, Term last) {
  if (item == nullptr || last == nullptr || !has(feature_of_list_end(last))) return nullptr;
  return terms.make(NonemptyList{item, last});
}

Term Workbench::arrow(std::vector<Term> parameters, Term codomain) {
  if (codomain == nullptr || std::ranges::count(parameters, nullptr) > 0) return nullptr;
  if (!has(parameters.size() == 1 ? Feature::Arrows : Feature::Arities)) return nullptr;
  return terms.arrow_of(std::move(parameters), codomain);
}

Term Workbench::checked(Term term) const {
  if (term == nullptr || has(Feature::AnyListEnds) || !has_lists()) return term;
  const auto is_defined = [](Term part) { return !part->is<Recursion>() || part->as<Recursion>()->body != nullptr; };
  const bool allowed = std::ranges::all_of(subterms({&term, 1}, is_defined), [&](Term part) {
    return !part->is<NonemptyList>() || has(feature_of_list_end(part->as<NonemptyList>()->last));
  });
  return allowed ? term : nullptr;
}

}  // namespace roworacle::fuzz
