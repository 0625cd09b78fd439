// A function is outside an arrow by one pair, which every arrow that it is inside must allow. Pairs do not constrain
// each other, so each negated arrow is tried alone.
#include <algorithm>
#include <array>

#include "optimized/proofs/constructors.h"
#include "optimized/proofs/part_search.h"

namespace roworacle::optimized::proofs {
namespace {

Term codomain_of(Term arrow) {
  return arrow->is<Arrow>() ? arrow->as<Arrow>()->codomain : arrow->as<NaryArrow>()->codomain;
}

std::optional<LemmaId> refute_pair(Notebook& notebook, absl::Span<const Term> inside, Term broken) {
  using Form = proof::Place::Form;
  const auto argument = [&](Term arrow, std::uint32_t index, bool holds) {
    return Fact{notebook.subject(parameters_of(arrow)[index]), holds,
                notebook.number({Form::Argument, {}, index, broken})};
  };
  const auto result = [&, place = notebook.number({Form::Result, {}, 0, broken})](Term arrow, bool holds) {
    return Fact{notebook.subject(codomain_of(arrow)), holds, place};
  };
  const auto supposed = [&](Term kept) { return Facts{{kept, true}, {broken, false}}; };
  const auto arity = static_cast<std::uint32_t>(parameters_of(broken).size());

  PartSearch search(notebook);
  for (std::uint32_t i = 0; i < arity; ++i) {
    search.require(proof::rule::Argument{broken, inside[0], i}, supposed(inside[0]), {argument(broken, i, true)},
                   Watch::Always);
  }
  search.require(proof::rule::Result{broken}, {}, {result(broken, false)}, Watch::Always);

  const auto forbids_the_pair = [&](Term kept) {
    notebook.meter().spend(1 + arity);
    Facts ways{result(kept, true)};
    for (std::uint32_t i = 0; i < arity; ++i) ways.push_back(argument(kept, i, false));
    const auto holds = [&](const Fact& way) { return search.has(way, notebook.type_of({way.term, true})); };
    if (std::ranges::any_of(ways, holds)) return false;
    search.require(proof::rule::Pair{broken, kept}, supposed(kept), ways, Watch::ForAWhile);
    return true;
  };
  return search.run([&] { return std::ranges::any_of(inside, forbids_the_pair); });
}

}  // namespace

absl::Span<const Term> parameters_of(Term arrow) {
  if (const auto* unary = arrow->as<Arrow>()) return {&unary->domain, 1};
  return arrow->as<NaryArrow>()->parameters;
}

std::optional<LemmaId> refute_arrows(Notebook& notebook, absl::Span<const Term> inside,
                                     absl::Span<const Negated> outside, IsRequired is_required) {
  notebook.meter().spend(outside.size() / 8);
  for (const auto [broken, literal] : outside) {
    if (!is_required(literal) || parameters_of(broken).size() != parameters_of(inside[0]).size()) continue;
    if (const std::optional<LemmaId> lemma = refute_pair(notebook, inside, broken)) return lemma;
  }
  return std::nullopt;
}

}  // namespace roworacle::optimized::proofs
