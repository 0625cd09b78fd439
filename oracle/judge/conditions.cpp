#include "oracle/judge/conditions.h"

#include <array>
#include <vector>

#include "reference/bounds.h"

namespace roworacle::judge {
namespace {

using reference::Bounds;

// What is said of a witness in the lower bounds, and of one in the upper bounds.
using Places = std::array<std::string_view, 2>;
constexpr Places kOnlyLeft{"in the lower bound of the left side, and not in that of the right",
                           "in the upper bound of the left side, and not in that of the right"};
constexpr Places kOnlyRight{"in the lower bound of the right side, and not in that of the left",
                            "in the upper bound of the right side, and not in that of the left"};
constexpr Places kInTheTerm{"in the lower bound", "in the upper bound"};

void require_below(Conditions& conditions, Bounds smaller, Bounds larger, const Places& places) {
  if (smaller.coincide() && larger.coincide()) {
    conditions.push_back({{smaller.lower, larger.lower}, ""});
    return;
  }
  conditions.push_back({{smaller.lower, larger.lower}, places.front()});
  conditions.push_back({{smaller.upper, larger.upper}, places.back()});
}

Meaning meaning_of_name(Terms& terms, RelationName name, Bounds left, Bounds right) {
  const bool is_static = left.coincide() && right.coincide();
  const Condition disjoint{{terms.intersection_of({left.upper, right.upper}), terms.none()},
                           is_static ? "in both sides" : "in the upper bounds of both sides"};
  const Condition assignable{{left.lower, right.upper},
                             is_static
                                 ? "in the left side only"
                                 : "in the lower bound of the left side, and not in the upper bound of the right"};
  if (name == RelationName::Disjoint) return {{disjoint}, {}};
  if (name == RelationName::Assignable) return {{assignable}, {}};
  const Condition nothing_is_certain{{left.lower, terms.none()},
                                     is_static ? "in the left side" : "in the lower bound of the left side"};
  return {{assignable}, {nothing_is_certain, disjoint}};
}

}  // namespace

Meaning meaning_of(const Query& query, Budget& budget) {
  Terms& terms = *query.terms;
  const std::vector<Bounds> sides = reference::bounds_of_all(terms, terms_of(query), budget);
  if (const auto* named = query.as<NamedRelation>()) return meaning_of_name(terms, named->name, sides[0], sides[1]);
  Meaning meaning;
  if (const auto* relation = query.as<Relation>()) {
    if (relation->comparison != Comparison::Supertype) require_below(meaning.required, sides[0], sides[1], kOnlyLeft);
    if (relation->comparison != Comparison::Subtype) require_below(meaning.required, sides[1], sides[0], kOnlyRight);
  } else {
    require_below(meaning.required, sides[0], {terms.none(), terms.none()}, kInTheTerm);
  }
  return meaning;
}

}  // namespace roworacle::judge
