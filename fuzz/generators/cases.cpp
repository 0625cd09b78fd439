// Draws the kind of a case, and hands over to that kind's generator.
#include "fuzz/generators/cases.h"

#include <array>
#include <stdexcept>

#include "fuzz/generators/relations.h"

namespace roworacle::fuzz {
namespace {

struct Generator {
  QueryKind kind;
  std::uint32_t weight;
  Case (*draw)(Choices&, const Scope&);
  // Its queries are pointless without one of these, unless there are none.
  Features needs_one;
};

constexpr auto kGenerators = std::to_array<Generator>({
    {QueryKind::Relation, 60, draw_relation, {}},
    {QueryKind::Member, 3, draw_membership, {}},
});

const Generator* draw_generator(Choices& choices, const Scope& scope, bool even_pointless) {
  const auto weight_of = [&](const Generator& generator) {
    const bool has_a_point = generator.needs_one.empty() || scope.features.meets(generator.needs_one);
    return scope.queries.has(generator.kind) && (has_a_point || even_pointless) ? generator.weight : 0;
  };
  return draw_by_weight(choices, kGenerators, weight_of);
}

}  // namespace

Case generate_case(Choices& choices, const Scope& scope) {
  const Generator* generator = draw_generator(choices, scope, false);
  if (generator == nullptr) generator = draw_generator(choices, scope, true);
  if (generator == nullptr) throw std::invalid_argument("there is no kind of query to generate");
  return generator->draw(choices, scope);
}

}  // namespace roworacle::fuzz
