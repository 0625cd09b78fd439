#include "oracle/judge/witness.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "oracle/output/text.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::judge {
namespace {

// Membership is defined on the elements of def:interpretation. On a record that lists a label twice, it would accept
// what no element can be.
class WellFormedness {
 public:
  explicit WellFormedness(Budget& budget) : budget_(budget) {}

  bool holds(const Element& element) {
    budget_.spend();
    if (const auto* record = element.as<Entries>()) {
      const auto& entries = record->entries;
      return std::ranges::adjacent_find(entries, std::greater_equal<>(), &Entry::label) == entries.end() &&
             std::ranges::all_of(entries, [&](const Entry& entry) { return holds_of_part(entry.value); });
    }
    if (const auto* function = element.as<Function>()) {
      return std::ranges::all_of(function->pairs, [&](const Pair& pair) {
        return is_defined(pair.argument) && (!pair.result || is_defined(pair.result));
      });
    }
    return true;
  }

 private:
  bool is_defined(const ElementPtr& part) { return holds_of_part(part) && !part->is<Absent>(); }

  bool holds_of_part(const ElementPtr& part) {
    if (!part) return false;
    if (!part->is<Entries>() && !part->is<Function>()) return true;
    require_stack();
    // Parts may be shared exponentially often.
    return (part.use_count() > 1 && !seen_.insert(part.get()).second) || holds(*part);
  }

  Budget& budget_;
  absl::flat_hash_set<const Element*> seen_;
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

}  // namespace roworacle::judge
