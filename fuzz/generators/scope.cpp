#include "fuzz/generators/scope.h"

#include <algorithm>
#include <array>

#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

constexpr std::array<std::string_view, kQueryKindCount> kQueryKindNames = {
    "subtype",  "member",   "subst",      "select",     "delete", "extend", "domain",     "apply",  "tally",
    "program",  "fetch",    "insert",     "remove",     "head",   "tail",   "put",        "lookup", "simplify",
    "solvable", "disjoint", "assignable", "compatible", "lower",  "upper",  "equivalent", "empty"};

QueryKind operation_kind(const Operation& operation) {
  return match(
      operation, [](const Subst&) { return QueryKind::Subst; }, [](const Select&) { return QueryKind::Select; },
      [](const Delete&) { return QueryKind::Delete; }, [](const Extend&) { return QueryKind::Extend; },
      [](const Domain&) { return QueryKind::Domain; }, [](const Apply&) { return QueryKind::Apply; },
      [](const Fetch&) { return QueryKind::Fetch; }, [](const Insert&) { return QueryKind::Insert; },
      [](const Remove&) { return QueryKind::Remove; }, [](const HeadOf&) { return QueryKind::Head; },
      [](const TailOf&) { return QueryKind::Tail; }, [](const Put&) { return QueryKind::Put; },
      [](const Lookup&) { return QueryKind::Lookup; }, [](const Simplify&) { return QueryKind::Simplify; },
      [](const BoundOf& bound) { return bound.side == BoundSide::Lower ? QueryKind::Lower : QueryKind::Upper; });
}

}  // namespace

std::string_view name_of(QueryKind kind) { return kQueryKindNames.at(static_cast<std::size_t>(kind)); }

std::optional<QueryKind> query_kind_named(std::string_view name) {
  const auto* const found = std::ranges::find(kQueryKindNames, name);
  if (found == kQueryKindNames.end()) return std::nullopt;
  return static_cast<QueryKind>(found - kQueryKindNames.begin());
}

QueryKind query_kind_of(const Query& query) {
  return match(
      query.form, [](const Relation&) { return QueryKind::Relation; },
      [](const Emptiness&) { return QueryKind::Relation; }, [](const Membership&) { return QueryKind::Member; },
      [](const Operation& operation) { return operation_kind(operation); },
      [](const Tally&) { return QueryKind::Tally; },
      [](const NamedRelation& relation) {
        if (relation.name == RelationName::Disjoint) return QueryKind::Disjoint;
        return relation.name == RelationName::Assignable ? QueryKind::Assignable : QueryKind::Compatible;
      },
      [](const Solvable&) { return QueryKind::Solvable; }, [](const auto&) { return QueryKind::Program; });
}

bool Scope::admits(Comparison comparison) const {
  if (comparison == Comparison::Equivalent && queries.has(QueryKind::Equivalent)) return true;
  return queries.has(QueryKind::Relation) && (!subtyping_only || comparison == Comparison::Subtype);
}

bool Scope::admits_emptiness() const {
  return queries.has(QueryKind::Empty) || (queries.has(QueryKind::Relation) && !subtyping_only);
}

bool Scope::admits(const Query& query) const {
  const bool has_the_form = match(
      query.form, [&](const Relation& relation) { return admits(relation.comparison); },
      [&](const Emptiness&) { return admits_emptiness(); },
      [&](const auto&) { return queries.has(query_kind_of(query)); });
  return has_the_form && features.includes(features_of(query));
}

QueryKind kind_as_asked(const Query& query, const Scope& scope) {
  if (!scope.subtyping_only) return query_kind_of(query);
  if (query.as<Emptiness>() != nullptr && scope.admits_emptiness()) return QueryKind::Empty;
  const auto* relation = query.as<Relation>();
  const bool is_equivalence = relation != nullptr && relation->comparison == Comparison::Equivalent;
  return is_equivalence && scope.admits(Comparison::Equivalent) ? QueryKind::Equivalent : query_kind_of(query);
}

}  // namespace roworacle::fuzz
