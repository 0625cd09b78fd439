// Draws a family, and puts the family's question in one of the forms that a query can take.
#include "fuzz/generators/families/relations/relations.h"

#include <algorithm>
#include <array>
#include <memory>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/elements.h"
#include "fuzz/generators/families/relations/automata.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/relations/gradual.h"
#include "fuzz/generators/families/relations/junctions.h"
#include "fuzz/generators/families/relations/questions.h"
#include "fuzz/generators/families/relations/respelling.h"
#include "fuzz/generators/rewriting/graph.h"

namespace roworacle::fuzz {
namespace {

struct Family {
  std::string_view name;
  std::uint32_t weight;
  Sides (*draw)(Workbench&);
  // It needs all of the first, and one of the second unless that is empty.
  Features needs_all;
  Features needs_one;
  // What it has whenever the scope allows.
  Features wants;
  // The three above speak of the question as it is drawn, before it is respelled.
  Spelling spelling = Spelling::AsDrawn;

  bool works_with(const Features& scope) const {
    const Features allowed = usable_among(features_before(spelling, scope));
    return allowed.includes(needs_all) && (needs_one.empty() || allowed.meets(needs_one));
  }
};

const std::vector<Family>& families() {
  using F = Feature;
  constexpr Features kProducts = {F::Records, F::OpenRecords};
  constexpr Features kConnectives = {F::Intersection, F::Negation};
  constexpr Features kBeyondCore = kStaticFeatures.without(kCoreFeatures);
  static const std::vector<Family> table = {
      {"border", 22, border, {}, {}, {}},
      {"record-algebra",
       27,
       record_algebra,
       {},
       {F::Records, F::OpenRecords},
       {F::Intersection, F::Negation, F::OptionalFields}},
      {"product-cover", 7, product_cover, {}, {F::Records, F::OpenRecords}, {}},
      {"projections", 5, projections, {}, kProducts, {F::OptionalFields}},
      {"complements", 6, complements, {F::Negation}, {}, {F::OptionalFields}},
      {"overloads", 7, overloads, {F::Arrows, F::Intersection}, {}, {}},
      {"recursive-system", 10, recursive_system, {F::Recursion}, {F::Records, F::OpenRecords, F::Arrows}, {}},
      {"intervals", 4, intervals, {}, {F::Intervals, F::IntLiterals}, {}},
      {"rows", 5, rows, {F::Rows}, {F::Records, F::OpenRecords, F::RowVariables}, {}},
      {"field-types", 3, field_types, {F::FieldTypes}, {F::OptionalFields, F::FieldVariables}, {}},
      {"variables", 5, border, {}, {F::TypeVariables, F::FieldVariables, F::RowVariables}, {}},
      {"polymorphic-records", 6, record_algebra, {F::RowVariables}, {}, {F::Intersection, F::Negation}},
      {"unrelated", 2, unrelated, {}, {}, {}},
      {"long-cycles", 1, long_cycles, {F::Recursion}, {F::Records, F::OpenRecords}, {}},
      {"tangles", 2, tangles, {}, {F::Records, F::OpenRecords}, {F::Intersection, F::Negation, F::IntLiterals}},
      {"large", 3, large, {}, {}, {F::Records, F::Arrows, F::AtomLiterals}},
      {"automata", 1, automata, {F::Recursion}, kProducts, {}},
      {"junctions", 1, junctions, {F::Intersection}, kProducts, {F::Negation}},
      // None of these works within the core features.
      {"tuple-algebra", 6, tuple_algebra, {}, kTupleFeatures, kConnectives},
      {"list-algebra", 7, list_algebra, {}, kListFeatures, kConnectives},
      {"key-algebra", 6, key_algebra, {}, kKeyFeatures, kConnectives},
      {"mixtures", 7, mixtures, {}, {F::Lists, F::ImproperLists, F::TupleRests, F::KeyDomains, F::RecordRests}, {}},
      {"tuple-lengths", 3, lengths, {F::Tuples}, {F::OpenTuples, F::TupleRests}, kConnectives},
      {"list-lengths", 1, lengths, {F::Lists, F::Cons}, {}, kConnectives},
      {"label-or-domain", 3, label_or_domain, {}, kKeyFeatures, {F::OptionalFields}},
      {"arities", 4, arities, {F::Arities, F::Intersection}, {}, {}},
      {"hidden-emptiness", 3, hidden_emptiness, {}, kBeyondCore, kConnectives},
      {"recursive-collections", 3, recursive_system, {F::Recursion}, kBeyondCore, {}},
      {"tuple-cover", 3, product_cover, {}, kProducts, {}, Spelling::Tuples},
      {"tuple-projections", 1, projections, {}, kProducts, {}, Spelling::Tuples},
      {"cell-cover", 1, product_cover, {}, kProducts, {}, Spelling::Cells},
      {"recursive-tuples", 2, recursive_system, {F::Recursion}, kProducts, {}, Spelling::Tuples},
      {"recursive-cells", 1, recursive_system, {F::Recursion}, kProducts, {}, Spelling::Cells},
      {"long-tuple-cycles", 1, long_cycles, {F::Recursion}, kProducts, {}, Spelling::Tuples},
      {"tuple-tangles", 1, tangles, {}, kProducts, kConnectives | Features{F::IntLiterals}, Spelling::Tuples},
      {"large-tuples", 2, large, {}, kProducts, {F::AtomLiterals}, Spelling::Tuples},
      {"large-arities", 1, many_overloads, {F::Arrows, F::Intersection}, {}, {F::AtomLiterals}, Spelling::Arities},
  };
  return table;
}

const Family& draw_family(Choices& choices, const Features& allowed) {
  const auto weight_of = [&](const Family& family) { return family.works_with(allowed) ? family.weight : 0; };
  return *draw_by_weight(choices, families(), weight_of);
}

Query::Form as_relation(Workbench& bench, const Sides& sides) {
  const auto [left, right] = std::pair(sides.left, sides.right);
  if (right->is<None>() && bench.chance(80)) return Emptiness{left};
  switch (bench.weighted({11, 3, sides.nearly_equivalent ? 10U : 0U, bench.has_difference() ? 3U : 0U})) {
    case 0: return Relation{left, Comparison::Subtype, right};
    case 1: return Relation{right, Comparison::Supertype, left};
    case 2: return Relation{left, Comparison::Equivalent, right};
    default: return Emptiness{bench.minus(left, right)};
  }
}

// An element with the shape of one side lies at the edge of the other.
Query::Form as_membership(Workbench& bench, const Sides& sides, const Scope& scope) {
  const Term term = sides.right->is<None>() ? sides.left : sides.right;
  const Term model = bench.chance(50) && sides.left->sort <= term->sort ? sides.left : term;
  const std::uint32_t miss = bench.chance(50) ? 15 : 0;
  const Membership drawn{draw_element(bench, model, kind_of(term), miss), term};
  // An element of the other side may need a feature that this side does not bring.
  return scope.features.includes(features_of({drawn, nullptr})) ? drawn : Membership{make_element(Entries{}), term};
}

Case draw_question(Choices& choices, const Scope& scope, bool membership) {
  const Family& family = draw_family(choices, scope.features);
  auto terms = std::make_shared<Terms>();
  Workbench bench(choices, *terms, features_before(family.spelling, scope.features),
                  family.needs_all | family.needs_one | family.wants);
  Sides sides = family.draw(bench);
  // A term against itself asks nothing.
  if (sides.left == sides.right) sides = near_border(bench, sides.left, sides.kind);
  sides = respell(bench, sides, family.spelling, scope.features);
  if (membership) return {.query = {as_membership(bench, sides, scope), terms}, .origin = "member", .easy = true};
  Query::Form form =
      scope.subtyping_only ? Relation{sides.left, Comparison::Subtype, sides.right} : as_relation(bench, sides);
  Case made = small_is_easy({std::move(form), terms}, family.name);
  made.easy = made.easy || sides.easy;
  return made;
}

using Adapt = Sides (*)(Workbench&, const Sides&);

// A relation that takes its sides from any family.
struct Question {
  QueryKind kind;
  std::string_view static_name;
  Adapt static_sides;
  std::string_view gradual_name;
  Adapt gradual_sides;
};

constexpr Adapt kAsDrawn = [](Workbench& /*bench*/, const Sides& sides) { return sides; };

constexpr auto kQuestions = std::to_array<Question>({
    {QueryKind::Relation, "inclusion", kAsDrawn, "gradual-inclusion", gradual_inclusion},
    {QueryKind::Equivalent, "equivalence", for_equivalence, "gradual-equivalence", gradual_equivalence},
    {QueryKind::Empty, "emptiness", for_emptiness, "gradual-emptiness", gradual_emptiness},
    {QueryKind::Disjoint, "disjointness", for_disjointness, "gradual-disjointness", gradual_disjointness},
    {QueryKind::Assignable, "assignability", kAsDrawn, "gradual-assignability", gradual_assignability},
    {QueryKind::Compatible, "compatibility", for_compatibility, "gradual-compatibility", gradual_compatibility},
});

Query::Form as_question(Workbench& bench, const Sides& sides, const Scope& scope, QueryKind kind) {
  const auto [left, right] = std::pair(sides.left, sides.right);
  switch (kind) {
    case QueryKind::Equivalent: return Relation{left, Comparison::Equivalent, right};
    case QueryKind::Empty: return Emptiness{left};
    case QueryKind::Disjoint: return NamedRelation{RelationName::Disjoint, left, right};
    case QueryKind::Assignable: return NamedRelation{RelationName::Assignable, left, right};
    case QueryKind::Compatible: return NamedRelation{RelationName::Compatible, left, right};
    default: break;
  }
  if (scope.admits(Comparison::Supertype) && bench.chance(20)) return Relation{right, Comparison::Supertype, left};
  return Relation{left, Comparison::Subtype, right};
}

Case draw_adapted(Choices& choices, const Scope& scope, QueryKind kind, bool gradual) {
  // What makes a large question easy does not survive being adapted.
  constexpr std::size_t kMostNodes = 60;
  const Family& family = draw_family(choices, scope.features);
  auto terms = std::make_shared<Terms>();
  // Only an intersection can lower a bound and leave something of the type.
  const Features wanted = family.needs_all | family.needs_one | family.wants | Features{Feature::Intersection};
  Workbench bench(choices, *terms, features_before(family.spelling, scope.features), wanted);
  Sides sides = family.draw(bench);
  if (printed_size(sides.left) + printed_size(sides.right) > kMostNodes) sides = border(bench);
  const Question& question = *std::ranges::find(kQuestions, kind, &Question::kind);
  sides = (gradual ? question.gradual_sides : question.static_sides)(bench, sides);
  sides = respell(bench, sides, family.spelling, scope.features);
  return small_is_easy({as_question(bench, sides, scope, kind), terms},
                       gradual ? question.gradual_name : question.static_name);
}

}  // namespace

Case draw_static_relation(Choices& choices, const Scope& scope, QueryKind kind) {
  return draw_adapted(choices, scope, kind, false);
}

Case draw_gradual_relation(Choices& choices, const Scope& scope, QueryKind kind) {
  if (kind == QueryKind::Relation && !scope.subtyping_only) {
    constexpr std::array kForms = {QueryKind::Relation, QueryKind::Relation,   QueryKind::Relation,
                                   QueryKind::Relation, QueryKind::Equivalent, QueryKind::Empty};
    kind = kForms.at(choices.below(kForms.size()));
  }
  return draw_adapted(choices, scope, kind, true);
}

Case draw_relation(Choices& choices, const Scope& scope) { return draw_question(choices, scope, false); }

Case draw_membership(Choices& choices, const Scope& scope) { return draw_question(choices, scope, true); }

}  // namespace roworacle::fuzz
