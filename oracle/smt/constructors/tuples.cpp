#include "oracle/smt/constructors/tuples.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace roworacle::smt {

void AsTuple::add_parts() {
  if (is_tuple_ == kFalse) return;
  std::size_t longest = 0;
  for (const Term atom : at_.scrutiny.atoms()) {
    if (const auto* tuple = atom->as<Tuple>()) longest = std::max(longest, tuple->components.size());
  }
  std::vector<Scrutiny> scrutinies(longest);
  for (const Term atom : at_.scrutiny.atoms()) {
    const auto* tuple = atom->as<Tuple>();
    if (tuple == nullptr) continue;
    const Polarity polarity = at_.scrutiny.polarity(atom);
    const std::size_t listed = tuple->components.size();
    const Allowed allowed = Allowed::by(tuple->tail);
    for (std::size_t i = 0; i < (allowed.type != nullptr ? longest : listed); ++i) {
      at_.encoder.scrutinize(scrutinies[i], i < listed ? tuple->components[i] : allowed.type, polarity);
    }
    // The length alone tells a shorter closed type that the tuple goes on.
    if (!allowed.nothing || listed == longest) further_.expect(allowed, polarity);
  }
  at_.element.tuple = std::make_unique<SymbolicTuple>();
  SymbolicTuple& parts = *at_.element.tuple;
  parts.has_component = at_.circuit.ladder(longest);
  parts.components.reserve(longest);
  for (const Scrutiny& scrutiny : scrutinies) parts.components.push_back(at_.part(scrutiny));
  parts.further = further_.make(at_);
}

// The tuple has each listed component, in its type, and beyond them what the tail allows.
Formula AsTuple::in(const Tuple& tuple) {
  if (is_tuple_ == kFalse) return kFalse;
  std::vector<SymbolicElement>& components = at_.element.tuple->components;
  const std::size_t listed = tuple.components.size();
  const std::size_t longest = components.size();
  const Allowed allowed = Allowed::by(tuple.tail);
  std::vector<Formula> conditions{is_tuple_, has_at_least(listed)};
  for (std::size_t i = 0; i < listed; ++i) conditions.push_back(at_.encoder.in(components[i], tuple.components[i]));
  if (allowed.nothing) {
    conditions.push_back(listed < longest ? !has_at_least(listed + 1) : further_.are(allowed));
  } else if (allowed.type != nullptr) {
    for (std::size_t i = listed; i < longest; ++i) {
      conditions.push_back(at_.circuit.any({!has_at_least(i + 1), at_.encoder.in(components[i], allowed.type)}));
    }
    conditions.push_back(at_.circuit.any({!has_at_least(longest), further_.are(allowed)}));
  }
  return at_.circuit.all(std::move(conditions));
}

}  // namespace roworacle::smt
