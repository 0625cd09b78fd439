// Variables are paired one at a time. Substitution preserves equivalence, so a pairing can be completed only if the
// types are equivalent with the greatest terms in the places of the variables that it leaves.
#include "oracle/judge/renaming.h"

#include <span>
#include <utility>
#include <vector>

#include "reference/substitution.h"
#include "reference/syntax/traversal.h"

namespace roworacle::judge {
namespace {

class Pairing {
 public:
  explicit Pairing(Inquiry& inquiry) : inquiry_(inquiry), terms_(inquiry.terms()) {}

  std::optional<bool> run(Term left, Term right) {
    left_ = without_idle_variables(left);
    right_ = without_idle_variables(right);
    if (left_.kinds.size() == right_.kinds.size() && extend(0)) return true;
    return doubtful_ ? std::nullopt : std::optional(false);
  }

 private:
  // A type, and what stands for each of its variables: its partner, or the greatest term while it has none.
  struct Side {
    Term type = nullptr;
    std::vector<Kind> kinds;
    Substitution bindings;
  };

  // A variable on which the type does not depend, as in `'a | any`, needs no partner.
  Side without_idle_variables(Term type) {
    Side side{type};
    for (const auto& [variable, kind] : variables_of(std::span(&type, 1))) {
      const Binding greatest{variable, terms_.top(kind)};
      const Term without = reference::substitute(terms_, side.type, {greatest});
      if (equivalent(side.type, without)) {
        side.type = without;
      } else {
        side.kinds.push_back(kind);
        side.bindings.push_back(greatest);
      }
    }
    return side;
  }

  bool extend(std::size_t next) {
    if (!equivalent(reference::substitute(terms_, left_.type, left_.bindings),
                    reference::substitute(terms_, right_.type, right_.bindings))) {
      return false;
    }
    if (next == left_.kinds.size()) return true;
    const Kind& kind = left_.kinds[next];
    const Term unpaired = terms_.top(kind);
    for (std::size_t i = 0; i < right_.kinds.size(); ++i) {
      Binding& partner = right_.bindings[i];
      if (right_.kinds[i] != kind || partner.term != unpaired) continue;
      left_.bindings[next].term = partner.term = reference::term_of(terms_, partner.variable, kind);
      if (extend(next + 1)) return true;
      left_.bindings[next].term = partner.term = unpaired;
    }
    return false;
  }

  bool equivalent(Term left, Term right) { return left == right || (includes(left, right) && includes(right, left)); }

  bool includes(Term larger, Term smaller) {
    constexpr int kMostComparisons = 5000;
    const Search search = ++comparisons_ > kMostComparisons ? Search{} : inquiry_.compare({smaller, larger});
    doubtful_ |= search.outcome == Search::Outcome::Bounded || search.outcome == Search::Outcome::Unknown;
    return search.outcome == Search::Outcome::Exhausted;
  }

  Inquiry& inquiry_;
  Terms& terms_;
  Side left_;
  Side right_;
  int comparisons_ = 0;
  bool doubtful_ = false;
};

}  // namespace

std::optional<bool> equivalent_up_to_renaming(Inquiry& inquiry, Term left, Term right) {
  try {
    return Pairing(inquiry).run(left, right);
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
}

}  // namespace roworacle::judge
