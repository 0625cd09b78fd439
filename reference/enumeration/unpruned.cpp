// The grammar of def:interpretation, run forwards. Elements of the greatest depth are shown as they are made, and
// only their parts are stored. It shares no choice of constants or labels with the pruned enumeration, which it checks.
#include "reference/enumeration/unpruned.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "reference/enumeration/allowance.h"
#include "reference/membership.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

// Returns true to end the enumeration, and each function that takes one returns whether it did.
using Visit = absl::FunctionRef<bool(const Element&)>;

struct Vocabulary {
  std::set<std::int64_t> integers{0};
  std::set<std::string> atoms;
  std::set<std::string> strings;
  std::set<Label> labels;
  std::vector<Variable> variables;
};

void add_unmentioned(std::set<std::string>& names) {
  std::string name = "z";
  while (!names.insert(name).second) name += 'z';
}

Vocabulary vocabulary_of(std::span<const Term> terms) {
  Vocabulary words;
  const auto add_end = [&](const std::optional<std::int64_t>& end) {
    if (end) words.integers.insert({*end - 1, *end, *end + 1});
  };
  const auto add_labels = [&](const Row& row) {
    for (const Label& label : row.labels()) words.labels.insert(label);
  };
  for (const Term term : subterms(terms)) {
    match(
        term->form,
        [&](const Interval& interval) {
          add_end(interval.low);
          add_end(interval.high);
        },
        [&](const Atom& atom) { words.atoms.insert(atom.name); },
        [&](const String& string) { words.strings.insert(string.text); },
        [&](const Record& record) { add_labels(record.row); }, [&](const Row& row) { add_labels(row); },
        [](const auto&) {});
  }
  add_unmentioned(words.atoms);
  add_unmentioned(words.strings);
  add_unmentioned(words.labels);
  for (const auto& [variable, kind] : variables_of(terms)) words.variables.push_back(variable);
  return words;
}

class Grammar {
 public:
  Grammar(std::span<const Term> terms, int most_pairs, Budget& budget)
      : words_(vocabulary_of(terms)), most_pairs_(most_pairs), allowance_(budget) {}

  // The elements of the present depth or less.
  bool each_element(const Kind& kind, Visit visit) {
    if (kind.sort == Sort::Row) return each_record(kind.lacked, visit);
    if (kind.sort == Sort::Field && each_tagging(Absent{}, visit)) return true;
    return each_constant(visit) || each_record({}, visit) || each_function(visit);
  }

  void deepen() {
    std::vector<ElementPtr> parts;
    each_element({Sort::Field, {}}, [&](const Element& element) {
      allowance_.allocate(sizeof(Element) + words_.labels.size() * sizeof(Entry) +
                          element.tags.size() * sizeof(Variable));
      parts.push_back(std::make_shared<const Element>(element));
      return false;
    });
    fields_ = std::move(parts);
    values_ = fields_;
    std::erase_if(values_, [](const ElementPtr& part) { return part->is<Absent>(); });
  }

 private:
  bool each_constant(Visit visit) {
    const auto tagged = [&](Element::Value value) { return each_tagging(std::move(value), visit); };
    return std::ranges::any_of(words_.integers, tagged) ||
           std::ranges::any_of(words_.atoms, [&](const std::string& name) { return tagged(Atom{name}); }) ||
           std::ranges::any_of(words_.strings, [&](const std::string& text) { return tagged(String{text}); }) ||
           tagged(0.5) || tagged(Other{});
  }

  bool each_record(const Labels& lacked, Visit visit) {
    if (fields_.empty()) return false;
    Labels labels;
    std::ranges::set_difference(words_.labels, lacked, std::back_inserter(labels));
    Entries record;
    return each_completion(record, labels, visit);
  }

  bool each_completion(Entries& record, std::span<const Label> labels, Visit visit) {
    require_stack();
    if (labels.empty()) return each_tagging(record, visit);
    return std::ranges::any_of(fields_, [&](const ElementPtr& value) {
      const bool listed = !value->is<Absent>() || !value->tags.empty();
      if (listed) record.entries.push_back({labels.front(), value});
      const bool ended = each_completion(record, labels.subspan(1), visit);
      if (listed) record.entries.pop_back();
      return ended;
    });
  }

  bool each_function(Visit visit) {
    Function function;
    return !values_.empty() && each_extension(function, 0, visit);
  }

  // A function is a set, so pairs are numbered and added in rising order, from `first` on.
  bool each_extension(Function& function, std::size_t first, Visit visit) {
    require_stack();
    if (each_tagging(function, visit)) return true;
    if (std::ssize(function.pairs) >= most_pairs_) return false;
    const std::size_t count = values_.size();
    for (std::size_t pair = first; pair < count * (count + 1); ++pair) {
      const std::size_t result = pair / count;
      function.pairs.push_back({values_[pair % count], result < count ? values_[result] : nullptr});
      if (each_extension(function, pair + 1, visit)) return true;
      function.pairs.pop_back();
    }
    return false;
  }

  bool each_tagging(Element::Value value, Visit visit) {
    Element element{std::move(value), {}};
    return each_tagging(element, words_.variables, visit);
  }

  bool each_tagging(Element& element, std::span<const Variable> variables, Visit visit) {
    require_stack();
    allowance_.spend();
    if (variables.empty()) return visit(element);
    if (each_tagging(element, variables.subspan(1), visit)) return true;
    // A row variable tags a row, and only a record has one.
    if (variables.front().sort == Sort::Row && !element.is<Entries>()) return false;
    element.tags.push_back(variables.front());
    const bool ended = each_tagging(element, variables.subspan(1), visit);
    element.tags.pop_back();
    return ended;
  }

  Vocabulary words_;
  int most_pairs_;
  Allowance allowance_;
  // The elements of lesser depth, with and without the undefined field. At depth 0 there are none.
  std::vector<ElementPtr> fields_;
  std::vector<ElementPtr> values_;
};

ElementPtr first_accepted(Grammar& grammar, const Kind& kind, Visit accept) {
  ElementPtr found;
  grammar.each_element(kind, [&](const Element& element) {
    if (accept(element)) found = std::make_shared<const Element>(element);
    return found != nullptr;
  });
  return found;
}

// How deeply records, rows and arrows nest in a term without recursion.
int nesting_of(Term term, absl::flat_hash_map<Term, int>& known) {
  if (const auto found = known.find(term); found != known.end()) return found->second;
  require_stack();
  int deepest = 0;
  for (const Term operand : operands(term)) deepest = std::max(deepest, nesting_of(operand, known));
  return known[term] = deepest + (term->is<Arrow>() || row_of(term) != nullptr ? 1 : 0);
}

// A bound within which there is a witness if there is any. Below the terms' nesting no record type or arrow looks at
// a part, so `other` with the same tags does as well there. And a function needs one pair for each arrow that it is
// outside of, since dropping a pair breaks no arrow. Recursive terms look at every depth.
std::optional<Bound> sufficient_bound(const Inclusion& inclusion) {
  if (inclusion.left->recursive || inclusion.right->recursive) return std::nullopt;
  absl::flat_hash_map<Term, int> nestings;
  const int depth = std::max(nesting_of(inclusion.left, nestings), nesting_of(inclusion.right, nestings));
  const auto is_arrow = [](const auto& entry) { return entry.first->template is<Arrow>(); };
  return Bound{depth, static_cast<int>(std::ranges::count_if(nestings, is_arrow))};
}

// Whether a search that has come as far as `covered` need go no further.
bool suffices(const Bound& covered, const std::optional<Bound>& sufficient) {
  return sufficient && covered.depth >= sufficient->depth && covered.pairs >= sufficient->pairs;
}

}  // namespace

ElementPtr find_element_within(std::span<const Term> terms, const Kind& kind, const Bound& bound, Budget& budget,
                               absl::FunctionRef<bool(const Element&)> accept) {
  Grammar grammar(terms, bound.pairs, budget);
  for (int depth = 0; depth < bound.depth; ++depth) grammar.deepen();
  return first_accepted(grammar, kind, accept);
}

LiteralSearch find_counterexample_within(const Inclusion& inclusion, const Bound& bound, Budget& budget) {
  const Kind kind = kind_of(inclusion.left, inclusion.right);
  LiteralSearch search;
  try {
    const std::optional<Bound> sufficient = sufficient_bound(inclusion);
    for (int depth = 0; depth <= bound.depth; ++depth) {
      const Bound round{depth, bound.pairs};
      ElementPtr witness =
          find_element_within(std::array{inclusion.left, inclusion.right}, kind, round, budget,
                              [&](const Element& element) { return refutes(element, inclusion, budget); });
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
  const std::array terms{inclusion.left, inclusion.right};
  const Vocabulary words = vocabulary_of(terms);
  const auto size = [](const auto& collection) { return static_cast<double>(collection.size()); };
  const double taggings = std::pow(2, size(words.variables));
  const double constants = size(words.integers) + size(words.atoms) + size(words.strings) + 2;
  double elements = constants * taggings;
  const std::optional<Bound> sufficient = sufficient_bound(inclusion);
  for (int depth = 0; depth < bound.depth && !suffices({depth, bound.pairs}, sufficient); ++depth) {
    const double records = std::pow(elements + taggings, size(words.labels));
    const double functions = std::pow(elements * (elements + 1), bound.pairs);
    elements = (constants + records + functions) * taggings;
  }
  // For each element, membership looks at each node about once.
  return elements * size(subterms(terms));
}

bool is_within(const Element& element, const Bound& bound) {
  const auto part_is = [&](const ElementPtr& part) {
    return !part || is_within(*part, {bound.depth - 1, bound.pairs});
  };
  if (const auto* record = element.as<Entries>()) {
    return bound.depth > 0 && std::ranges::all_of(record->entries, part_is, &Entry::value);
  }
  const auto* function = element.as<Function>();
  return function == nullptr || (bound.depth > 0 && std::ssize(function->pairs) <= bound.pairs &&
                                 std::ranges::all_of(function->pairs, part_is, &Pair::argument) &&
                                 std::ranges::all_of(function->pairs, part_is, &Pair::result));
}

}  // namespace roworacle::reference
