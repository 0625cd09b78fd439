#include "reference/enumeration/unpruned.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "reference/enumeration/literal/grammar.h"
#include "reference/membership.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

ElementPtr first_accepted(Grammar& grammar, const Kind& kind, Grammar::Visit accept) {
  ElementPtr found;
  grammar.each_element(kind, [&](const Element& element) {
    if (accept(element)) found = std::make_shared<const Element>(element);
    return found != nullptr;
  });
  return found;
}

// How deeply constructors nest in a term without recursion.
int nesting_of(Term term, absl::flat_hash_map<Term, int>& known) {
  if (const auto found = known.find(term); found != known.end()) return found->second;
  require_stack();
  int deepest = 0;
  for (const Term operand : operands(term)) deepest = std::max(deepest, nesting_of(operand, known));
  return known[term] = deepest + (is_constructor(term) ? 1 : 0);
}

bool limits_unlisted_keys(const Row& row) { return row.types_its_keys() || row.tail.form == Tail::Form::Closed; }

// A bound within which there is a witness if there is any. Below the terms' nesting no constructor looks at a part, so
// `other` with the same tags does as well there. A function needs one pair for each arrow that it is outside of, since
// dropping a pair breaks no arrow. Likewise a record needs one spare key for each row, and a tuple one further
// component for each rest, but at least one to stay longer than all that are written. Recursive terms and lists look at
// every depth.
std::optional<Bound> sufficient_bound(const Inclusion& inclusion) {
  if (inclusion.left->recursive || inclusion.right->recursive) return std::nullopt;
  absl::flat_hash_map<Term, int> nestings(kNodesOfASmallTerm);
  const int depth = std::max(nesting_of(inclusion.left, nestings), nesting_of(inclusion.right, nestings));
  const auto count = [&](bool (*counts)(Term)) {
    return static_cast<int>(std::ranges::count_if(nestings, [&](const auto& entry) { return counts(entry.first); }));
  };
  if (count([](Term term) { return term->is<List>() || term->is<NonemptyList>(); }) > 0) return std::nullopt;

  int pairs = count([](Term term) { return term->is<Arrow>() || term->is<NaryArrow>(); });
  if (count([](Term term) { return row_of(term) && row_of(term)->types_its_keys(); }) > 0) {
    pairs = std::max(pairs, count([](Term term) { return row_of(term) && limits_unlisted_keys(*row_of(term)); }));
  }
  if (count([](Term term) { return term->is<Tuple>(); }) > 0) {
    pairs = std::max({pairs, 1, count([](Term term) { return term->is<Tuple>() && term->as<Tuple>()->tail.rest; })});
  }
  return Bound{depth, pairs};
}

// Whether a search that has come as far as `covered` need go no further.
bool suffices(const Bound& covered, const std::optional<Bound>& sufficient) {
  return sufficient && covered.depth >= sufficient->depth && covered.pairs >= sufficient->pairs;
}

Coverage coverage_of(const Vocabulary& words, const Bound& bound) {
  Coverage coverage{bound, words.longest_tuple, std::nullopt};
  if (words.has_spare_keys) coverage.labels.emplace(words.labels.begin(), words.labels.end());
  return coverage;
}

// Whether it has no more pairs, spare keys or further components than were listed.
bool is_narrow(const Element& element, const Coverage& coverage) {
  const auto most = static_cast<std::size_t>(coverage.pairs);
  if (const auto* function = element.as<Function>()) return function->pairs.size() <= most;
  if (const auto* tuple = element.as<Components>()) {
    return !coverage.longest_tuple || tuple->components.size() <= *coverage.longest_tuple + most;
  }
  const auto* record = element.as<Entries>();
  if (record == nullptr || !coverage.labels) return true;
  const auto is_spare = [&](const Entry& entry) {
    return !entry.value->is<Absent>() && !std::ranges::binary_search(*coverage.labels, entry.label);
  };
  return record->keyed.size() + static_cast<std::size_t>(std::ranges::count_if(record->entries, is_spare)) <= most;
}

bool is_within_depth(const Element& element, int depth, const Coverage& coverage) {
  const auto part_is = [&](const ElementPtr& part) { return !part || is_within_depth(*part, depth - 1, coverage); };
  const auto parts_are = [&](const auto& parts, auto projection) {
    return depth > 0 && std::ranges::all_of(parts, part_is, projection);
  };
  if (!is_narrow(element, coverage)) return false;
  if (const auto* record = element.as<Entries>()) {
    return parts_are(record->entries, &Entry::value) && parts_are(record->keyed, &KeyedEntry::value);
  }
  if (const auto* tuple = element.as<Components>()) return parts_are(tuple->components, std::identity{});
  if (const auto* cell = element.as<ConsCell>()) return depth > 0 && part_is(cell->head) && part_is(cell->tail);
  const auto* function = element.as<Function>();
  if (function == nullptr) return true;
  const auto arguments_are = [&](const Pair& pair) {
    return function->arity == 1 ? part_is(pair.argument)
                                : parts_are(pair.argument->as<Components>()->components, std::identity{});
  };
  return parts_are(function->pairs, &Pair::result) && std::ranges::all_of(function->pairs, arguments_are);
}

}  // namespace

ElementPtr find_element_within(std::span<const Term> terms, const Kind& kind, const Bound& bound, Budget& budget,
                               absl::FunctionRef<bool(const Element&)> accept) {
  const Vocabulary words = vocabulary_of(terms);
  Grammar grammar(words, bound.pairs, budget);
  for (int depth = 0; depth < bound.depth; ++depth) grammar.deepen();
  return first_accepted(grammar, kind, accept);
}

LiteralSearch find_counterexample_within(const Inclusion& inclusion, const Bound& bound, Budget& budget) {
  const Kind kind = kind_of(inclusion.left, inclusion.right);
  LiteralSearch search;
  try {
    const std::optional<Bound> sufficient = sufficient_bound(inclusion);
    const Vocabulary words = vocabulary_of(std::array{inclusion.left, inclusion.right});
    Grammar grammar(words, bound.pairs, budget);
    for (int depth = 0; depth <= bound.depth; ++depth) {
      if (depth > 0) grammar.deepen();
      const Coverage round = coverage_of(words, {depth, bound.pairs});
      ElementPtr witness =
          first_accepted(grammar, kind, [&](const Element& element) { return refutes(element, inclusion, budget); });
      if (witness) return {{Search::Outcome::Found, std::move(witness), {}}, search.covered};
      if (suffices(round, sufficient)) return {{Search::Outcome::Exhausted}, round};
      search = {{Search::Outcome::Bounded, nullptr, fmt::format("depth {}, pairs {}", depth, bound.pairs)}, round};
    }
  } catch (const OutOfBudget& reason) {
    search.detail = search.detail.empty() ? reason.what() : fmt::format("{}, then {}", search.detail, reason.what());
  }
  return search;
}

double cost_of_search_within(const Inclusion& inclusion, const Bound& bound) {
  const Vocabulary words = vocabulary_of(std::array{inclusion.left, inclusion.right});
  const auto size = [](const auto& collection) { return static_cast<double>(collection.size()); };
  const double taggings = std::pow(2, size(words.variables));
  const double constants =
      size(words.integers) + size(words.atoms) + size(words.strings) + (words.has_empty_list ? 3 : 2);
  double elements = constants * taggings;
  const std::optional<Bound> sufficient = sufficient_bound(inclusion);
  for (int depth = 0; depth < bound.depth && !suffices({depth, bound.pairs}, sufficient); ++depth) {
    const double spare_keys = words.has_spare_keys ? std::pow(1 + double{kClassesOfKeys} * elements, bound.pairs) : 1;
    double compounds = std::pow(elements + taggings, size(words.labels)) * spare_keys;
    for (const std::size_t arity : words.arities)
      compounds += std::pow(std::pow(elements, arity) * (elements + 1), bound.pairs);
    if (words.has_cells) compounds += elements * elements;
    // The shorter tuples are few beside the longest.
    if (words.longest_tuple)
      compounds += std::pow(elements + 1, static_cast<double>(*words.longest_tuple) + bound.pairs);
    elements = (constants + compounds) * taggings;
  }
  // For each element, membership looks at each node about once.
  return elements * static_cast<double>(words.nodes);
}

bool is_within(const Element& element, const Coverage& coverage) {
  return is_within_depth(element, coverage.depth, coverage);
}

}  // namespace roworacle::reference
