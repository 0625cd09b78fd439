#include "optimized/proofs/notebook.h"

#include <algorithm>
#include <utility>

namespace roworacle::optimized::proofs {

Allowance allowance_of(Term constructor, KeyClass keys) {
  const Row* row = row_of(constructor);
  if (row != nullptr && keys != kOtherKeys) {
    if (const Term type = row->find(kKeyDomains[keys])) return {type, false};
  }
  const Tail& tail = row != nullptr ? row->tail : constructor->as<Tuple>()->tail;
  return {tail.rest, tail.form == Tail::Form::Open || tail.form == Tail::Form::Variable};
}

Term Notebook::subject(Term term) {
  term = unfolded(term);
  if (const auto* variable = term->as<Variable>())
    return variables_.try_emplace({variable->sort, variable->name}, term).first->second;
  return term->is<Any>() ? any_ : term;
}

PlaceId Notebook::number(const proof::Place& place) {
  const auto [entry, is_new] =
      place_numbers_.try_emplace({place.form, place.label, place.index, place.arrow}, places_.size());
  if (is_new) places_.push_back(place);
  return entry->second;
}

const Demands& Notebook::demands_of(Term constructor) {
  if (const auto known = demands_.find(constructor); known != demands_.end()) return known->second;
  using Form = proof::Place::Form;
  Demands demands;
  const auto list = [&](const proof::Place& place, Term term) {
    meter().spend();
    demands.listed.push_back({number(place), subject(term), compiler_.compile(term)});
  };
  if (const auto* cell = constructor->as<Cons>()) {
    list({Form::Head}, cell->head);
    list({Form::Tail}, cell->tail);
  } else {
    if (const Row* row = row_of(constructor)) {
      for (const Field& field : row->fields) list({Form::Label, field.label}, field.type);
    } else {
      std::uint32_t index = 0;
      for (const Term component : constructor->as<Tuple>()->components) list({Form::Index, {}, index++}, component);
    }
    const auto [type, anything] = allowance_of(constructor, kLabels);
    if (!anything) demands.excess = type != nullptr ? terms_.complement(type) : any_;
  }
  std::ranges::sort(demands.listed, {}, &Demands::Listed::place);
  return demands_.emplace(constructor, std::move(demands)).first->second;
}

// The stock's conjectures that held while the inclusion was decided answer most of these questions.
std::variant<const Specimen*, LemmaId> Notebook::ask(absl::Span<const Fact> facts) {
  meter().spend(facts.size());
  Types literals;
  std::size_t anchor = facts.size();
  for (std::size_t i = 0; i < facts.size(); ++i) {
    literals.push_back(type_of(facts[i]));
    if (facts[i].inside && (anchor == facts.size() || store().is_recursive(literals[i]))) anchor = i;
  }
  if (facts.size() == 1) {
    if (const Specimen* found = emptiness_.find(literals[0])) return found;
    return state({facts[0]});
  }

  for (Stock& stock = emptiness_.stock_of(literals[anchor]);;) {
    stock.refresh();
    SampleSet live = SampleSet::all_of(stock.size());
    for (const Type literal : literals) live.keep(stock.inside(literal));
    if (!live.empty()) return stock[live.first()];
    const Stock::Conjecture conjecture = stock.explain(literals);
    if (emptiness_.inhabited(conjecture.type)) continue;

    Facts needed{facts[anchor]};
    absl::flat_hash_set<Type> wanted(conjecture.literals.begin(), conjecture.literals.end());
    wanted.erase(literals[anchor]);
    for (std::size_t i = 0; i < facts.size(); ++i) {
      if (wanted.erase(literals[i]) != 0) needed.push_back(facts[i]);
    }
    return state(std::move(needed));
  }
}

LemmaId Notebook::state(Facts facts) {
  decltype(stated_)::key_type key;
  for (Fact& fact : facts) {
    fact.place = proof::kWhole;
    key.emplace_back(fact.term, fact.inside);
  }
  // The order of addresses only makes the key the same for the same facts.
  std::ranges::sort(key);
  meter().retain(sizeof(proof::Lemma) + 2 * facts.size() * sizeof(Fact));
  const auto [entry, is_new] = stated_.try_emplace(std::move(key), lemmas_.size());
  if (is_new) lemmas_.push_back({{facts.begin(), facts.end()}, {}});
  return entry->second;
}

LemmaId Notebook::keep(proof::Lemma lemma) {
  const auto id = static_cast<LemmaId>(lemmas_.size());
  kept_[std::ranges::find_if(lemma.facts, &Fact::inside)->term].push_back(id);
  lemmas_.push_back(std::move(lemma));
  return id;
}

absl::Span<const LemmaId> Notebook::kept_about(Term constructor) const {
  const auto found = kept_.find(constructor);
  return found != kept_.end() ? absl::MakeConstSpan(found->second) : absl::Span<const LemmaId>();
}

}  // namespace roworacle::optimized::proofs
