#include "oracle/smt/induction/induction.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "oracle/smt/encoder.h"
#include "oracle/smt/induction/batch.h"
#include "oracle/smt/induction/hints.h"
#include "reference/syntax/formation.h"

namespace roworacle::smt {
namespace {

using proof::Fact;
using proof::LemmaId;
using proof::Place;
using Parts = absl::InlinedVector<SymbolicElement*, 4>;

// This keeps the problem of one lemma within some hundreds of megabytes.
constexpr std::size_t kSizeOfALemma = 3'000'000;

void add_values(std::vector<SymbolicSpare>& spares, Parts& parts) {
  for (SymbolicSpare& spare : spares) {
    if (spare.value) parts.push_back(spare.value.get());
  }
}

// Those that may stand for the part at a place.
Parts parts_at(SymbolicElement& element, const Place& place) {
  using enum Place::Form;
  Parts parts;
  if (place.form == Label) {
    const auto listed = std::ranges::lower_bound(element.labels, place.label, std::less<>{});
    if (listed != element.labels.end() && *listed == place.label) {
      return {&element.fields[static_cast<std::size_t>(listed - element.labels.begin())]};
    }
    for (SpareKeys& keys : element.spare_keys) add_values(keys.spares, parts);
  } else if (place.form == Index && element.tuple) {
    if (place.index < element.tuple->components.size()) return {&element.tuple->components[place.index]};
    add_values(element.tuple->further, parts);
  } else if ((place.form == Head || place.form == Tail) && element.cell) {
    return {place.form == Head ? &element.cell->head : &element.cell->tail};
  } else if (place.form == Argument || place.form == Result) {
    const auto pair = std::ranges::find(element.pairs, place.arrow, &SymbolicPair::owner);
    if (pair == element.pairs.end()) return {};
    if (place.form == Result) return {&pair->result};
    if (place.index < pair->arguments.size()) return {&pair->arguments[place.index]};
  }
  return parts;
}

// What is a spare to some terms may be listed by others.
Parts values_of(SymbolicElement& element) {
  Parts parts;
  for (SymbolicElement& field : element.fields) parts.push_back(&field);
  for (SpareKeys& keys : element.spare_keys) add_values(keys.spares, parts);
  if (!element.tuple) return parts;
  for (SymbolicElement& component : element.tuple->components) parts.push_back(&component);
  add_values(element.tuple->further, parts);
  return parts;
}

// "An element has these facts, although the lemmas hold where the hints assume them."
class Obligation {
 public:
  Obligation(const proof::Proof& proof, std::span<const Fact> facts, const Hints& hints, Budget& budget)
      : proof_(proof), encoder_(problem_, hints.outline, kSizeOfALemma, budget) {
    Scrutiny scrutiny;
    scrutinize(scrutiny, facts, Polarity::Positive);
    for (const LemmaId lemma : hints.on_whole) scrutinize(scrutiny, proof.lemmas[lemma].facts, Polarity::Negative);
    SymbolicElement element = encoder_.element(scrutiny, {Sort::Field}, 1);

    std::vector<Formula> of_parts;
    for (const auto [lemma, place] : hints.on_parts) assume(lemma, parts_at(element, proof.places[place]), of_parts);
    if (!hints.on_spares.empty()) {
      const Parts values = values_of(element);
      for (const LemmaId lemma : hints.on_spares) assume(lemma, values, of_parts);
    }
    Circuit& circuit = problem_.circuit;
    std::vector<Formula> conditions{has(element, facts),
                                    circuit.any({!element.shape.is_compound(), circuit.all(std::move(of_parts))})};
    for (const LemmaId lemma : hints.on_whole) assume(lemma, {&element}, conditions);
    problem_.goal = circuit.all(std::move(conditions));
  }

  std::vector<Clause> clauses() const { return clauses_of(problem_.circuit, problem_.goal); }
  std::uint32_t nodes() const { return problem_.circuit.nodes(); }

 private:
  void scrutinize(Scrutiny& scrutiny, std::span<const Fact> facts, Polarity polarity) {
    for (const Fact& fact : facts)
      encoder_.scrutinize(scrutiny, fact.term, fact.inside ? polarity : opposite(polarity));
  }

  Formula has(SymbolicElement& element, std::span<const Fact> facts) {
    std::vector<Formula> formulas;
    formulas.reserve(facts.size());
    for (const Fact& fact : facts) {
      const Formula inside = encoder_.in(element, fact.term);
      formulas.push_back(fact.inside ? inside : !inside);
    }
    encoder_.charge(1);
    return problem_.circuit.all(std::move(formulas));
  }

  void assume(LemmaId lemma, const Parts& elements, std::vector<Formula>& into) {
    for (SymbolicElement* element : elements) into.push_back(!has(*element, proof_.lemmas[lemma].facts));
  }

  const proof::Proof& proof_;
  Problem problem_;
  Encoder encoder_;
};

// A term such as `mu X. ~X` has no meaning, and lemmas about it could prove anything.
bool has_meaningful_terms(const proof::Proof& proof) {
  std::vector<Term> recursive;
  for (const proof::Lemma& lemma : proof.lemmas) {
    for (const Fact& fact : lemma.facts) {
      if (fact.term == nullptr) return false;
      if (fact.term->recursive) recursive.push_back(fact.term);
    }
  }
  return is_contractive(recursive);
}

}  // namespace

std::optional<Gap> find_gap(const Inclusion& inclusion, const proof::Proof& proof, Solver& solver, Budget& budget) {
  // The inclusion is one more lemma, after all the others.
  Gap refuting{{inclusion.left, true}, {inclusion.right, false}};
  const std::size_t last = proof.lemmas.size();
  if (proof.conclusion >= last || !has_meaningful_terms(proof)) return refuting;
  const auto facts_of = [&](std::size_t lemma) -> const Gap& {
    return lemma < last ? proof.lemmas[lemma].facts : refuting;
  };

  Batch batch(solver, budget);
  std::optional<std::size_t> failed;
  try {
    for (std::size_t lemma = 0; lemma <= last && !failed; ++lemma) {
      const Hints hints =
          lemma < last ? hints_for(proof, static_cast<LemmaId>(lemma)) : Hints{.on_whole = {proof.conclusion}};
      const Obligation obligation(proof, facts_of(lemma), hints, budget);
      failed = batch.add(lemma, obligation.clauses(), obligation.nodes());
    }
  } catch (const TooLarge&) {
    throw OutOfBudget(kTooLarge);
  }
  if (!failed) failed = batch.finish();
  return failed ? std::optional(facts_of(*failed)) : std::nullopt;
}

}  // namespace roworacle::smt
