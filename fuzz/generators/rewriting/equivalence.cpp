#include "fuzz/generators/rewriting/equivalence.h"

#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/laws/laws.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kLargeEnough = 30;

std::span<const Rule> laws_of_form(const Workbench& bench, Term term) {
  const std::span<const Rule> laws = laws_of_connective(term);
  return laws.empty() ? laws_of_constructor(bench, term) : laws;
}

// The laws of a form teach an implementation more than those that hold of any term, so they come first.
Term apply_law(Workbench& bench, Term term, const Kind& kind) {
  const Term rewritten = bench.chance(90) ? apply_one(bench, laws_of_form(bench, term), term, kind) : nullptr;
  return rewritten != nullptr || !bench.chance(35) ? rewritten : apply_one(bench, laws_of_any_term(), term, kind);
}

}  // namespace

Term draw_equivalent(Workbench& bench, Term term, const Kind& kind, std::size_t steps) {
  if (kind.sort == Sort::Row && term->sort != Sort::Row) return term;
  for (std::size_t step = 0; step < steps && (step == 0 || printed_size(term) < kLargeEnough); ++step) {
    Term rewritten = edit_somewhere(bench, apply_law, term, kind, 55);
    if (rewritten == nullptr) rewritten = apply_one(bench, laws_of_any_term(), term, kind);
    if (rewritten != nullptr) term = rewritten;
  }
  return term;
}

}  // namespace roworacle::fuzz
