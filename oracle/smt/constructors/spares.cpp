#include "oracle/smt/constructors/spares.h"

#include <memory>
#include <span>
#include <utility>

namespace roworacle::smt {

void Spares::expect(Allowed allowed, Polarity polarity) {
  some_allow_nothing_ |= allowed.nothing;
  if (allowed.type == nullptr) return;
  const auto [known, is_new] = demands_.try_emplace(allowed.type, Demand{polarity});
  if (is_new) types_.push_back(allowed.type);
  if (known->second.polarity != polarity) known->second.polarity = Polarity::Both;
}

std::vector<SymbolicSpare> Spares::make(Position& at) {
  FewTerms owners;
  FewTerms positive;
  for (const Term type : types_) {
    if (demands_.at(type).polarity != Polarity::Positive) owners.push_back(type);
    if (demands_.at(type).polarity != Polarity::Negative) positive.push_back(type);
  }
  // Any spare shows that there is one. Where no type owns any, one that nobody owns does.
  if (owners.empty() && some_allow_nothing_) owners.push_back(nullptr);

  std::vector<SymbolicSpare> spares;
  std::vector<Formula> missing;
  spares.reserve(owners.size());
  for (const Term owner : owners) {
    Scrutiny scrutiny;
    const auto look = [&](Term type) { at.encoder.scrutinize(scrutiny, type, demands_.at(type).polarity); };
    if (owner != nullptr) look(owner);
    for (const Term type : positive) look(type);
    SymbolicSpare& spare = spares.emplace_back();
    spare.present = at.circuit.input();
    if (scrutiny.visits() > 0) spare.value = std::make_unique<SymbolicElement>(at.part(scrutiny));
    missing.push_back(!spare.present);
  }
  if (some_allow_nothing_) none_ = at.circuit.all(std::move(missing));

  const auto all_in = [&](std::span<SymbolicSpare> some, Term type) {
    std::vector<Formula> conditions;
    for (SymbolicSpare& spare : some) {
      conditions.push_back(at.circuit.any({!spare.present, at.encoder.in(*spare.value, type)}));
    }
    return at.circuit.all(std::move(conditions));
  };
  for (const Term type : positive) demands_.at(type).met = all_in(spares, type);
  for (std::size_t i = 0; i < owners.size(); ++i) {
    if (owners[i] == nullptr || demands_.at(owners[i]).polarity != Polarity::Negative) continue;
    demands_.at(owners[i]).met = all_in(std::span(spares).subspan(i, 1), owners[i]);
  }
  return spares;
}

Formula Spares::are(Allowed allowed) const {
  if (allowed.nothing) return none_;
  return allowed.type != nullptr ? demands_.at(allowed.type).met : kTrue;
}

}  // namespace roworacle::smt
