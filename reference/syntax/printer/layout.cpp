#include "reference/syntax/printer/layout.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::printer {
namespace {

// In nodes. Any term may unfold to the first size, and a larger one to a multiple of its graph.
constexpr std::size_t kSmallUnfolding = 512;
constexpr std::size_t kUnfoldingFactor = 4;
constexpr std::size_t kSmallPiece = 8;
// A node can take two levels of the reader's nesting: one for itself and one for parentheses.
constexpr std::size_t kDeepestPiece = 2500;

class Unfolding {
 public:
  explicit Unfolding(std::size_t allowance) : allowance_(allowance) {}

  bool visit(Term term, std::size_t depth) {
    if (allowance_-- == 0 || depth > kDeepestPiece) return false;
    require_stack();
    const auto* recursion = term->as<Recursion>();
    if (recursion == nullptr) {
      return std::ranges::all_of(operands(term), [&](Term operand) { return visit(operand, depth + 1); });
    }
    if (const auto [entered, is_new] = open_.emplace(term, needs_mu.size()); !is_new) {
      needs_mu[entered->second] = true;
      return true;
    }
    needs_mu.push_back(false);
    const bool fits = visit(recursion->body, depth + 1);
    open_.erase(term);
    return fits;
  }

  std::vector<bool> needs_mu;

 private:
  std::size_t allowance_;
  absl::flat_hash_map<Term, std::size_t> open_;
};

std::optional<std::vector<bool>> unfold(Term root, std::size_t allowance) {
  Unfolding unfolding(allowance);
  if (!unfolding.visit(root, 0)) return std::nullopt;
  return std::move(unfolding.needs_mu);
}

struct Measure {
  std::size_t uses = 0;
  // As printed in the term above, so 1 for a named piece. A size of 0 is not known yet.
  std::size_t size = 0;
  std::size_t depth = 1;
  // A name stands for a type, whereas a combination of `none` alone may stand for a row.
  bool only_none = false;
};

}  // namespace

std::optional<std::vector<bool>> plan_unfolding(Term root) {
  if (auto plan = unfold(root, kSmallUnfolding)) return plan;
  std::size_t edges = 0;
  for (const Term term : subterms({&root, 1})) edges += operands(term).size();
  return unfold(root, kSmallUnfolding + kUnfoldingFactor * edges);
}

absl::flat_hash_set<Term> choose_pieces(Term root) {
  absl::flat_hash_set<Term> pieces;
  absl::flat_hash_map<Term, Measure> measures;
  std::vector<Term> pending = subterms({&root, 1});
  measures[root].uses = 1;
  for (const Term term : pending) {
    for (const Term operand : operands(term)) ++measures[operand].uses;
    if (!term->is<Recursion>()) continue;
    pieces.insert(term);
    measures[term].size = 1;
  }
  // With the Recursions measured, no cycle is left. A term waits until its operands are measured.
  while (!pending.empty()) {
    const Term term = pending.back();
    Measure& measure = measures.at(term);
    if (measure.size > 0) {
      pending.pop_back();
      continue;
    }
    const Operands below = operands(term);
    Measure whole{measure.uses, 1, 1, below.empty() ? term->is<None>() : !is_constructor(term)};
    for (const Term operand : below) {
      const Measure& part = measures.at(operand);
      if (part.size == 0) pending.push_back(operand);
      whole.size = std::min(whole.size + part.size, kSmallPiece + 1);
      whole.depth = std::max(whole.depth, part.depth + 1);
      whole.only_none = whole.only_none && part.only_none;
    }
    if (pending.back() != term) continue;
    const bool wanted = (whole.uses > 1 && whole.size > kSmallPiece) || whole.depth > kDeepestPiece;
    const bool may_be_a_row = whole.only_none && root->sort == Sort::Row;
    if (wanted && term->sort == Sort::Type && !may_be_a_row) {
      pieces.insert(term);
      whole.size = whole.depth = 1;
    }
    measure = whole;
  }
  return pieces;
}

}  // namespace roworacle::printer
