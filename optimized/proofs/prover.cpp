#include "optimized/proofs/prover.h"

#include <absl/container/flat_hash_set.h>

#include <utility>
#include <vector>

#include "optimized/proofs/connectives.h"
#include "optimized/proofs/notebook.h"

namespace roworacle::optimized::proofs {
namespace {

template <typename Visit>
void for_each_use(proof::Lemma& lemma, Visit visit) {
  for (proof::Step& step : lemma.steps) {
    if (auto* use = std::get_if<proof::rule::Use>(&step)) visit(use->lemma);
    if (auto* record = std::get_if<proof::rule::OutsideRecord>(&step)) std::ranges::for_each(record->on_spares, visit);
    if (auto* tuple = std::get_if<proof::rule::OutsideTuple>(&step)) std::ranges::for_each(tuple->on_spares, visit);
  }
}

}  // namespace

// The proof of a stated lemma uses lemmas about constructors, which are proved on the spot and stand before it. Theirs
// use stated lemmas on the parts. Only the lemmas that are reached in this way are proved and handed over.
proof::Proof prove(Emptiness& emptiness, Compiler& compiler, const Inclusion& inclusion, Terms& terms) {
  Notebook notebook(emptiness, compiler, terms);
  const LemmaId conclusion =
      notebook.state({{notebook.subject(inclusion.left), true}, {notebook.subject(inclusion.right), false}});
  proof::Proof proof;
  std::vector<LemmaId> stated{conclusion};
  absl::flat_hash_set<LemmaId> reached{conclusion};
  std::vector<LemmaId> order;
  for (std::size_t next = 0; next < stated.size(); ++next) {
    const LemmaId lemma = stated[next];
    proof.is_complete = prove_lemma(notebook, lemma) && proof.is_complete;
    for_each_use(notebook[lemma], [&](LemmaId on_constructors) {
      if (!reached.insert(on_constructors).second) return;
      order.push_back(on_constructors);
      for_each_use(notebook[on_constructors], [&](LemmaId on_part) {
        if (reached.insert(on_part).second) stated.push_back(on_part);
      });
    });
    order.push_back(lemma);
  }

  std::vector<LemmaId> numbers(notebook.size());
  for (LemmaId number = 0; number < order.size(); ++number) numbers[order[number]] = number;
  for (const LemmaId lemma : order) {
    for_each_use(notebook[lemma], [&](LemmaId& used) { used = numbers[used]; });
    proof.lemmas.push_back(std::move(notebook[lemma]));
  }
  proof.places = notebook.places();
  proof.conclusion = numbers[conclusion];
  return proof;
}

}  // namespace roworacle::optimized::proofs
