#include "fuzz/generators/drawing/workbench.h"

#include <algorithm>
#include <numeric>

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

}  // namespace roworacle::fuzz
