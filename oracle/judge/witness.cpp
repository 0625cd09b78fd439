#include "oracle/judge/witness.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <compare>
#include <cstdint>
#include <functional>
#include <utility>

#include "oracle/output/text.h"
#include "reference/membership.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::judge {
namespace {

// Membership is defined on the elements of def:interpretation. On a record that lists a label twice, it would accept
// what no element can be.
class WellFormedness {
 public:
  explicit WellFormedness(Budget& budget) : budget_(budget) {}

  // A key, with all that is inside it, has no tag and is no function.
  bool holds(const Element& element, bool in_key = false) {
    budget_.spend();
    if (in_key && !element.tags.empty()) return false;
    const auto defined = [&](const ElementPtr& part) { return is_defined(part, in_key); };
    return match(
        element.value, [&](const Entries& record) { return holds_of_record(record, in_key); },
        [&](const Function& function) { return !in_key && holds_of_function(function); },
        [&](const Components& tuple) { return std::ranges::all_of(tuple.components, defined); },
        [&](const ConsCell& cell) { return defined(cell.head) && defined(cell.tail); },
        [](const Is<Absent, Other, std::int64_t, double, String, Atom, EmptyList> auto&) { return true; });
  }

 private:
  bool holds_of_record(const Entries& record, bool in_key) {
    const auto& [entries, keyed] = record;
    const auto is_entry = [&](const KeyedEntry& entry) {
      return is_defined(entry.key, true) && !entry.key->is<Atom>() && is_defined(entry.value, in_key);
    };
    const auto out_of_order = [](const KeyedEntry& first, const KeyedEntry& second) {
      return std::is_gteq(compare_keys(*first.key, *second.key));
    };
    return std::ranges::adjacent_find(entries, std::greater_equal<>(), &Entry::label) == entries.end() &&
           std::ranges::all_of(entries, [&](const Entry& entry) { return holds_of_part(entry.value, in_key); }) &&
           std::ranges::all_of(keyed, is_entry) && std::ranges::adjacent_find(keyed, out_of_order) == keyed.end();
  }

  bool holds_of_function(const Function& function) {
    return std::ranges::all_of(function.pairs, [&](const Pair& pair) {
      if (!is_defined(pair.argument, false) || (pair.result && !is_defined(pair.result, false))) return false;
      const auto* arguments = pair.argument->as<Components>();
      return function.arity == 1 || (arguments != nullptr && arguments->components.size() == function.arity);
    });
  }

  bool is_defined(const ElementPtr& part, bool in_key) { return holds_of_part(part, in_key) && !part->is<Absent>(); }

  bool holds_of_part(const ElementPtr& part, bool in_key) {
    if (!part) return false;
    require_stack();
    // Parts may be shared exponentially often.
    const bool has_parts =
        part->is<Entries>() || part->is<Function>() || part->is<Components>() || part->is<ConsCell>();
    return (has_parts && part.use_count() > 1 && !seen_.emplace(part.get(), in_key).second) || holds(*part, in_key);
  }

  Budget& budget_;
  absl::flat_hash_set<std::pair<const Element*, bool>> seen_;
};

bool has_kind_of(const Element& element, const Inclusion& inclusion) {
  if (inclusion.left->sort != Sort::Row && inclusion.right->sort != Sort::Row) return true;
  const auto* row = element.as<Entries>();
  return row != nullptr && std::ranges::none_of(kind_of(inclusion.left, inclusion.right).lacked,
                                                [&](const Label& label) { return row->find(label) != nullptr; });
}

// A refutation must not be lost because its terms are too large to print.
template <typename Syntax>
std::string excerpt(const Syntax& syntax) {
  constexpr std::size_t kLongest = 300;
  try {
    return one_line(print(syntax), kLongest);
  } catch (const OutOfBudget&) {
    return "...";
  }
}

}  // namespace

bool is_witness(const Element& element, const Inclusion& inclusion, Budget& budget) {
  return WellFormedness(budget).holds(element) && has_kind_of(element, inclusion) &&
         reference::refutes(element, inclusion, budget);
}

std::string describe_overlooked(const Element& witness, const Inclusion& inclusion) {
  return fmt::format("{} is in {} and not in {}", excerpt(witness), excerpt(inclusion.left), excerpt(inclusion.right));
}

std::string describe_rejected(const Element& witness) {
  if (Budget budget; !WellFormedness(budget).holds(witness)) return "its witness is no element of the domain";
  return fmt::format("membership rejects its witness {}", excerpt(witness));
}

std::string describe_overlooked(const Element& witness, std::string_view is_about) {
  return fmt::format("{} is {}", excerpt(witness), is_about);
}

std::string describe_unconfirmed(std::span<const proof::Fact> facts) {
  constexpr std::size_t kMostFacts = 8;
  std::string text = "Z3 does not confirm its lemma that no element is";
  if (facts.empty()) return text + " there at all";
  for (std::size_t i = 0; i < std::min(facts.size(), kMostFacts); ++i) {
    text += fmt::format("{} {} {}", i > 0 ? " and" : "", facts[i].inside ? "in" : "outside", excerpt(facts[i].term));
  }
  return facts.size() > kMostFacts ? fmt::format("{}, with {} more such facts", text, facts.size() - kMostFacts) : text;
}

std::string_view name_of_bound(BoundSide side) { return side == BoundSide::Lower ? "lower bound" : "upper bound"; }

}  // namespace roworacle::judge
