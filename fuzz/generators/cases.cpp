// Draws the kind of a case, and hands over to that kind's generator.
#include "fuzz/generators/cases.h"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/vocabulary.h"
#include "fuzz/generators/families/extremes.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/programs/programs.h"
#include "fuzz/generators/families/relations/relations.h"
#include "fuzz/generators/families/tallying/tally.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

struct Generator {
  QueryKind kind;
  std::uint32_t weight;
  Case (*draw)(Choices&, const Scope&);
  // Its queries are pointless without one of these, unless there are none.
  Features needs_one;

  bool has_a_point(const Scope& scope) const { return needs_one.empty() || scope.features.meets(needs_one); }
};

constexpr Features kRecordFeatures = {Feature::Records, Feature::OpenRecords, Feature::RowVariables};

template <QueryKind Kind>
constexpr Generator static_relation(std::uint32_t weight) {
  return {Kind,
          weight,
          [](Choices& choices, const Scope& scope) { return draw_static_relation(choices, scope, Kind); },
          {}};
}

// Its kind has a static generator too, which always has a point. So it never comes in a scope without `dynamic`.
template <QueryKind Kind>
constexpr Generator gradual_relation(std::uint32_t weight) {
  return {Kind,
          weight,
          [](Choices& choices, const Scope& scope) { return draw_gradual_relation(choices, scope, Kind); },
          {Feature::Dynamic}};
}

// A new kind goes last, so that a scope without it draws the same cases from a seed.
constexpr auto kGenerators = std::to_array<Generator>({
    {QueryKind::Relation, 60, draw_relation, {}},
    {QueryKind::Member, 3, draw_membership, {}},
    {QueryKind::Subst, 3, draw_subst, kVariableFeatures},
    {QueryKind::Select, 4, draw_select, kRecordFeatures},
    {QueryKind::Delete, 4, draw_delete, kRecordFeatures},
    {QueryKind::Extend, 3, draw_extend, kRecordFeatures},
    {QueryKind::Domain, 2, draw_domain, {Feature::Arrows}},
    {QueryKind::Apply, 4, draw_apply, {Feature::Arrows, Feature::Arities}},
    {QueryKind::Tally, 9, draw_tally, kVariableFeatures},
    {QueryKind::Program, 8, draw_program, {}},
    {QueryKind::Fetch, 3, draw_fetch, kTupleFeatures},
    {QueryKind::Insert, 2, draw_insert, kTupleFeatures},
    {QueryKind::Remove, 3, draw_remove, kTupleFeatures},
    {QueryKind::Head, 2, draw_head, kListFeatures},
    {QueryKind::Tail, 3, draw_tail, kListFeatures},
    {QueryKind::Put, 2, draw_put, kRecordFeatures},
    {QueryKind::Lookup, 3, draw_lookup, kRecordFeatures},
    {QueryKind::Simplify, 3, draw_simplify, {}},
    {QueryKind::Solvable, 3, draw_solvable, kVariableFeatures},
    static_relation<QueryKind::Equivalent>(4),
    static_relation<QueryKind::Empty>(4),
    static_relation<QueryKind::Disjoint>(3),
    static_relation<QueryKind::Assignable>(1),
    static_relation<QueryKind::Compatible>(2),
    gradual_relation<QueryKind::Relation>(12),
    gradual_relation<QueryKind::Equivalent>(1),
    gradual_relation<QueryKind::Empty>(1),
    gradual_relation<QueryKind::Disjoint>(3),
    gradual_relation<QueryKind::Assignable>(3),
    gradual_relation<QueryKind::Compatible>(3),
    {QueryKind::Lower, 2, draw_lower, {Feature::Dynamic}},
    {QueryKind::Upper, 2, draw_upper, {Feature::Dynamic}},
});

// The project's engines reduce nearly every query to an inclusion. Another implementation has code of its own for each,
// and most of all for printing.
std::uint32_t weight_within(const Scope& scope, const Generator& generator) {
  if (!scope.subtyping_only) return generator.weight;
  if (generator.draw == draw_relation) return generator.weight / 2;
  return generator.kind == QueryKind::Simplify ? 2 * generator.weight : generator.weight;
}

// The families of inclusions reach `any` and `none` by themselves.
std::uint32_t percent_of_extremes(QueryKind kind) {
  using K = QueryKind;
  constexpr QueryKinds kNever = {K::Relation, K::Member, K::Subst, K::Tally, K::Solvable, K::Program};
  constexpr QueryKinds kNamedRelations = {K::Disjoint, K::Assignable, K::Compatible};
  if (kNever.has(kind)) return 0;
  return kNamedRelations.has(kind) ? 20 : 6;
}

const Generator* draw_generator(Choices& choices, const Scope& scope, bool even_pointless) {
  const auto weight_of = [&](const Generator& generator) {
    const bool wanted = scope.queries.has(generator.kind) && (generator.has_a_point(scope) || even_pointless);
    return wanted ? weight_within(scope, generator) : 0;
  };
  return draw_by_weight(choices, kGenerators, weight_of);
}

}  // namespace

bool is_denial(const std::optional<Answer>& answer) {
  if (!answer) return false;
  return match(
      *answer, [](bool holds) { return !holds; }, [](Failure) { return true; },
      [](const Solutions& solutions) { return solutions.empty(); }, [](const auto&) { return false; });
}

bool is_wrong_to_reject(const Case& program, const std::optional<TypeError>& error) {
  const bool is_excused = error && error->expansion_exhausted && (program.beyond_bound || error->out_of_steps);
  return program.well_typed && !is_excused;
}

Case small_is_easy(Query query, std::string_view origin) {
  // Even an exponential algorithm is soon done with so few nodes. Tallying is exponential twice over.
  const std::size_t limit = problem_of(query) != nullptr ? 16 : 40;
  std::size_t nodes = 0;
  for (const Term root : terms_of(query)) nodes += printed_size(root);
  return {.query = std::move(query), .origin = origin, .easy = nodes <= limit};
}

Case generate_case(Choices& choices, const Scope& scope) {
  const Generator* generator = draw_generator(choices, scope, false);
  if (generator == nullptr) generator = draw_generator(choices, scope, true);
  if (generator == nullptr) throw std::invalid_argument("there is no kind of query to generate");
  return perhaps_extreme(choices, scope, generator->draw(choices, scope), percent_of_extremes(generator->kind));
}

std::vector<std::string> untested_parts(const Scope& scope, bool wants_each_query) {
  std::vector<std::string> parts;
  const Features idle = scope.features.without(usable_among(scope.features));
  for (const Feature feature : {Feature::AnyListEnds, Feature::KeyDomains, Feature::RecordRests}) {
    if (!idle.has(feature)) continue;
    const char* lacked = feature == Feature::AnyListEnds ? "`improper-lists`" : "`records` or `open-records`";
    parts.push_back("no case has `" + std::string(name_of(feature)) + "`, which needs " + lacked);
  }
  constexpr QueryKinds kNeverGradual = {QueryKind::Member, QueryKind::Subst,    QueryKind::Domain, QueryKind::Apply,
                                        QueryKind::Tally,  QueryKind::Solvable, QueryKind::Program};
  if (scope.features.has(Feature::Dynamic) && scope.features != Features::all() &&
      kNeverGradual.includes(scope.queries)) {
    parts.emplace_back("no case has `dynamic`, which has no meaning in these queries");
  }
  if (!wants_each_query) return parts;
  std::string pointless;
  for (const Generator& generator : kGenerators) {
    const auto serves = [&](const Generator& other) {
      return other.kind == generator.kind && other.has_a_point(scope);
    };
    if (!scope.queries.has(generator.kind) || std::ranges::any_of(kGenerators, serves)) continue;
    pointless += (pointless.empty() ? "`" : ", `") + std::string(name_of(generator.kind)) + "`";
  }
  if (!pointless.empty())
    parts.push_back("these queries get trivial cases or none, for lack of the features that they are about: " +
                    pointless);
  return parts;
}

}  // namespace roworacle::fuzz
