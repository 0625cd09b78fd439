#include "oracle/smt/constructors/functions.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <span>
#include <utility>

namespace roworacle::smt {
namespace {

struct Signature {
  std::span<const Term> parameters;
  Term codomain;
};

Signature signature_of(Term arrow) {
  if (const auto* unary = arrow->as<Arrow>()) return {{&unary->domain, 1}, unary->codomain};
  return {arrow->as<NaryArrow>()->parameters, arrow->as<NaryArrow>()->codomain};
}

}  // namespace

AsFunction::AsFunction(Position& at) : at_(at) {
  const Shape& shape = at.element.shape;
  for (const std::size_t arity : shape.arities()) arities_[arity].is_function = shape.is_function(at.circuit, arity);
}

void AsFunction::add_parts() {
  if (arities_.empty()) return;
  for (const Term atom : at_.scrutiny.atoms()) {
    if (!atom->is<Arrow>() && !atom->is<NaryArrow>()) continue;
    OfArity& arrows = arities_.at(signature_of(atom).parameters.size());
    if (at_.scrutiny.polarity(atom) != Polarity::Positive) arrows.negative.push_back(atom);
    if (at_.scrutiny.polarity(atom) != Polarity::Negative) arrows.positive.push_back(atom);
  }
  for (auto& [arity, arrows] : arities_) {
    arrows.first_pair = at_.element.pairs.size();
    for (const Term owner : arrows.negative) add_pair(owner, arrows.positive);
  }
}

void AsFunction::add_pair(Term owner, const FewTerms& positive) {
  absl::InlinedVector<Scrutiny, 1> arguments(signature_of(owner).parameters.size());
  Scrutiny result;
  const auto look = [&](Term arrow) {
    const auto [parameters, codomain] = signature_of(arrow);
    const Polarity polarity = at_.scrutiny.polarity(arrow);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      at_.encoder.scrutinize(arguments[i], parameters[i], opposite(polarity));
    }
    at_.encoder.scrutinize(result, codomain, polarity);
  };
  look(owner);
  std::ranges::for_each(positive, look);

  own_pair_.emplace(owner, at_.element.pairs.size());
  SymbolicPair& pair = at_.element.pairs.emplace_back(SymbolicPair{owner, at_.circuit.input(), at_.circuit.input()});
  for (const Scrutiny& argument : arguments) pair.arguments.push_back(at_.part(argument));
  pair.result = at_.part(result);
}

// def:indint, arrows: each pair whose arguments are in the parameters has a result in the codomain.
Formula AsFunction::in(Term arrow) {
  if (arities_.empty()) return kFalse;
  const auto [parameters, codomain] = signature_of(arrow);
  const OfArity& arrows = arities_.at(parameters.size());
  const std::span<SymbolicPair> all = at_.element.pairs;
  const std::span<SymbolicPair> pairs = at_.scrutiny.polarity(arrow) == Polarity::Negative
                                            ? all.subspan(own_pair_.at(arrow), 1)
                                            : all.subspan(arrows.first_pair, arrows.negative.size());
  std::vector<Formula> conditions{arrows.is_function};
  for (SymbolicPair& pair : pairs) {
    const Formula good_result = at_.circuit.all({pair.returns, at_.encoder.in(pair.result, codomain)});
    std::vector<Formula> excuses;
    excuses.reserve(parameters.size() + 2);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      excuses.push_back(!at_.encoder.in(pair.arguments[i], parameters[i]));
    }
    excuses.insert(excuses.end(), {!pair.present, good_result});
    conditions.push_back(at_.circuit.any(std::move(excuses)));
  }
  return at_.circuit.all(std::move(conditions));
}

}  // namespace roworacle::smt
