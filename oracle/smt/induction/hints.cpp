#include "oracle/smt/induction/hints.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "reference/syntax/match.h"

namespace roworacle::smt {
namespace {

namespace rule = proof::rule;

class HintReader {
 public:
  HintReader(const proof::Proof& proof, proof::LemmaId lemma) : proof_(proof), lemma_(lemma) {}

  Hints read() && {
    for (const proof::Step& step : proof_.lemmas[lemma_].steps) read(step);
    std::vector<proof::LemmaId>& on_spares = hints_.on_spares;
    std::ranges::sort(on_spares);
    on_spares.erase(std::unique(on_spares.begin(), on_spares.end()), on_spares.end());
    return std::move(hints_);
  }

 private:
  void read(const proof::Step& step) {
    Outline& outline = hints_.outline;
    match(
        step, [&](const rule::Operand& it) { outline.show_operand(it.connective, it.index); },
        [&](const rule::Operands& it) { outline.show(it.connective); },
        [&](const Is<rule::Unfold, rule::Fold> auto& it) { show_list(it.list, it.unfolding); },
        [&](const rule::Defined& it) { outline.show_kind(it.term); },
        [&](const rule::Disjoint& it) {
          outline.show_kind(it.first);
          outline.show_kind(it.second);
        },
        [&](const rule::Within& it) { show({it.narrow, it.wide}); },
        [&](const rule::Cover& it) { show({it.first, it.second}, it.intervals); },
        [&](const Is<rule::Listed, rule::Unlisted> auto& it) { outline.show(it.constructor); },
        [&](const rule::Present& it) { outline.show(it.record); },
        [&](const rule::OutsideRecord& it) {
          show({it.record}, it.inside);
          use_on_spares(it.on_spares);
        },
        [&](const rule::OutsideTuple& it) {
          show({it.tuple}, it.inside);
          use_on_spares(it.on_spares);
        },
        [&](const rule::OutsideCell& it) { show({it.cell, it.inside}); },
        [&](const Is<rule::Argument, rule::Pair> auto& it) { show({it.broken, it.kept}); },
        [&](const rule::Result& it) { outline.show(it.broken); }, [&](const rule::Use& it) { use(it); },
        [](const Is<rule::Earlier, rule::Derive> auto&) {});
  }

  void show(std::initializer_list<Term> terms, const std::vector<Term>& more = {}) {
    for (const Term term : terms) hints_.outline.show(term);
    for (const Term term : more) hints_.outline.show(term);
  }

  // That they are the same is seen from the clauses of both: `[] | cons(t, N)`, or `cons(t, N | u \ cons(any, any))`.
  void show_list(Term list, Term unfolding) {
    if (unfolding == nullptr) return;
    show({list, unfolding});
    if (const auto* sum = unfolding->as<Union>()) show({}, sum->members);
    const auto* cell = unfolding->as<Cons>();
    if (const auto* tail = cell != nullptr ? cell->tail->as<Union>() : nullptr) show({cell->tail}, tail->members);
  }

  void use(const rule::Use& use) {
    if (use.lemma >= proof_.lemmas.size() || use.place >= proof_.places.size()) return;
    if (proof_.places[use.place].form != proof::Place::Form::Whole) {
      hints_.on_parts.push_back(use);
    } else if (use.lemma < lemma_) {
      hints_.on_whole.push_back(use.lemma);
    }
  }

  void use_on_spares(const std::vector<proof::LemmaId>& lemmas) {
    for (const proof::LemmaId lemma : lemmas) {
      if (lemma < proof_.lemmas.size()) hints_.on_spares.push_back(lemma);
    }
  }

  const proof::Proof& proof_;
  proof::LemmaId lemma_;
  Hints hints_;
};

}  // namespace

Hints hints_for(const proof::Proof& proof, proof::LemmaId lemma) { return HintReader(proof, lemma).read(); }

}  // namespace roworacle::smt
