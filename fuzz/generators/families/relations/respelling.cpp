#include "fuzz/generators/families/relations/respelling.h"

#include <set>
#include <utility>
#include <vector>

#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A record as one part for each label. An open one ends at the last label that it lists.
std::vector<Term> parts_in_order(Terms& terms, const Row& row, const std::set<Label>& labels, Term missing) {
  const bool open = row.tail == Tail::open();
  std::vector<Term> parts;
  for (const Label& label : labels) {
    if (open && (row.fields.empty() || row.fields.back().label < label)) break;
    const Term field = row.find(label);
    parts.push_back(field != nullptr ? field : open ? terms.any() : missing);
  }
  return parts;
}

Term respell_records(Terms& terms, Term root, Spelling spelling, Term missing) {
  std::set<Label> labels;
  for (const Term term : subterms({&root, 1})) {
    if (!term->is<Record>()) continue;
    for (const Field& field : row_of(term)->fields) labels.insert(field.label);
  }
  return rewrite(terms, root, [&](Term, Term rebuilt) {
    if (!rebuilt->is<Record>()) return rebuilt->is<Absent>() ? missing : rebuilt;
    const Row& row = *row_of(rebuilt);
    std::vector<Term> parts = parts_in_order(terms, row, labels, missing);
    if (spelling == Spelling::Tuples) return terms.tuple(std::move(parts), row.tail);
    Term chain = row.tail == Tail::open() ? terms.any() : missing;
    if (parts.empty()) return terms.cons(terms.any(), chain);
    for (; !parts.empty(); parts.pop_back()) chain = terms.cons(parts.back(), chain);
    return chain;
  });
}

// Every arrow gets the same further parameter.
Term respell_arrows(Workbench& bench, Term root) {
  const Term further = bench.pick(bench.vocabulary.leaves);
  const bool first = bench.chance(50);
  return rewrite(bench.terms, root, [&](Term, Term rebuilt) {
    const auto* arrow = rebuilt->as<Arrow>();
    if (arrow == nullptr) return rebuilt;
    return bench.terms.arrow_of({first ? further : arrow->domain, first ? arrow->domain : further}, arrow->codomain);
  });
}

}  // namespace

Features features_before(Spelling spelling, const Features& allowed) {
  using F = Feature;
  if (spelling == Spelling::AsDrawn) return allowed;
  Features before = (allowed & kCoreFeatures).without({F::FieldVariables, F::RowVariables});
  if (spelling == Spelling::Arities) {
    before.set(F::Arrows, allowed.has(F::Arities));
  } else {
    before.set(F::Records, allowed.has(spelling == Spelling::Tuples ? F::Tuples : F::Cons));
    before.set(F::OpenRecords, allowed.has(spelling == Spelling::Tuples ? F::OpenTuples : F::Cons));
  }
  return before;
}

Sides respell(Workbench& bench, Sides sides, Spelling spelling, const Features& allowed) {
  if (spelling == Spelling::AsDrawn) return sides;
  Terms& terms = bench.terms;
  const Term missing = allowed.has(Feature::Lists)          ? terms.make(EmptyList{})
                       : allowed.has(Feature::AtomLiterals) ? terms.atom("nil")
                                                            : terms.make(Basic::Float);
  // As one term, the sides keep the recursive types that they share.
  const Term whole = bench.either(sides.left, sides.right);
  const Operands both = operands(spelling == Spelling::Arities ? respell_arrows(bench, whole)
                                                               : respell_records(terms, whole, spelling, missing));
  sides.left = both[0];
  sides.right = both[1];
  // A tag that lies several cells deep is beyond what an index is expected to find.
  sides.easy = sides.easy && spelling != Spelling::Cells;
  return sides;
}

}  // namespace roworacle::fuzz
