#include "fuzz/generators/features.h"

#include <algorithm>
#include <array>
#include <span>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/scope.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

constexpr std::array<std::string_view, kFeatureCount> kFeatureNames = {
    "intersection",    "negation",      "atom-literals", "int-literals",
    "string-literals", "intervals",     "records",       "open-records",
    "optional-fields", "arrows",        "recursion",     "type-variables",
    "field-variables", "row-variables", "rows",          "field-types",
    "tuples",          "open-tuples",   "tuple-rests",   "lists",
    "improper-lists",  "any-list-ends", "cons",          "arities",
    "key-domains",     "record-rests",  "dynamic"};

// The constructs beyond the core that are no kind of query. Each occurs only with one of its features.
constexpr auto kFurtherConstructs = std::to_array<std::pair<std::string_view, Features>>({
    {"closed-tuple", {Feature::Tuples}},
    {"open-tuple", {Feature::OpenTuples}},
    {"tuple-with-rest", {Feature::TupleRests}},
    {"tuple-element", kTupleFeatures},
    {"empty-list", {Feature::Lists}},
    {"list", {Feature::Lists}},
    {"nonempty-list", {Feature::Lists}},
    {"list-element", {Feature::Lists}},
    {"improper-list", {Feature::ImproperLists}},
    {"list-with-any-end", {Feature::AnyListEnds}},
    {"cons", {Feature::Cons}},
    {"improper-element", kListFeatures.without({Feature::Lists})},
    {"nullary-arrow", {Feature::Arities}},
    {"n-ary-arrow", {Feature::Arities}},
    {"n-ary-apply", {Feature::Arities}},
    {"n-ary-element", {Feature::Arities}},
    {"atom-keys", {Feature::KeyDomains}},
    {"int-keys", {Feature::KeyDomains}},
    {"float-keys", {Feature::KeyDomains}},
    {"string-keys", {Feature::KeyDomains}},
    {"record-with-rest", {Feature::RecordRests}},
    {"row-with-rest", {Feature::RecordRests}},
    {"keyed-element", kKeyFeatures},
    {"dynamic", {Feature::Dynamic}},
});

struct Construct {
  std::string_view name;
  Features needs;
};

Construct interval_construct(const Interval& interval) {
  if (!interval.low && !interval.high) return {"int", {}};
  if (interval.low == interval.high) return {"int-literal", {Feature::IntLiterals}};
  return {interval.low && interval.high ? "interval" : "half-bounded-interval", {Feature::Intervals}};
}

bool is_made_of_constants(Term term) {
  const auto is_union = [](Term part) { return part->is<Union>(); };
  return std::ranges::all_of(subterms({&term, 1}, is_union), [](Term part) {
    return match(
        part->form, [](const Is<Union, Basic, Interval, Atom, String, EmptyList> auto&) { return true; },
        [](const auto&) { return false; });
  });
}

Construct nonempty_list_construct(const NonemptyList& list) {
  const Feature feature = feature_of_list_end(list.last);
  if (feature == Feature::Lists) return {"nonempty-list", {feature}};
  return {feature == Feature::ImproperLists ? "improper-list" : "list-with-any-end", {feature}};
}

Construct construct_of(Term term) {
  static constexpr std::array<std::string_view, 3> kBasics = {"float", "string", "atom"};
  static constexpr std::array<std::string_view, 4> kRecords = {"closed-record", "open-record", "polymorphic-record",
                                                               "record-with-rest"};
  static constexpr std::array<std::string_view, 4> kRows = {"closed-row", "open-row", "polymorphic-row",
                                                            "row-with-rest"};
  static constexpr std::array<std::string_view, 4> kTuples = {"closed-tuple", "open-tuple", "", "tuple-with-rest"};
  return match(
      term->form, [](const None&) { return Construct{"none", {}}; }, [](const Any&) { return Construct{"any", {}}; },
      [](const Dynamic&) { return Construct{"dynamic", {Feature::Dynamic}}; },
      [](const Absent&) { return Construct{"absent", {Feature::OptionalFields}}; },
      [](Basic basic) { return Construct{kBasics.at(static_cast<std::size_t>(basic)), {}}; },
      [](const Interval& interval) { return interval_construct(interval); },
      [](const Atom& atom) {
        return Construct{atom.name == "true" || atom.name == "false" ? "boolean" : "atom-literal",
                         {Feature::AtomLiterals}};
      },
      [](const String&) { return Construct{"string-literal", {Feature::StringLiterals}}; },
      [](const Variable& variable) {
        return variable.sort == Sort::Type ? Construct{"type-variable", {Feature::TypeVariables}}
                                           : Construct{"field-variable", {Feature::FieldVariables}};
      },
      [](const Arrow&) { return Construct{"arrow", {Feature::Arrows}}; },
      [](const Record& record) {
        const Tail::Form tail = record.row.tail.form;
        return Construct{kRecords.at(static_cast<std::size_t>(tail)), {feature_of(tail)}};
      },
      [](const Row& row) {
        return Construct{kRows.at(static_cast<std::size_t>(row.tail.form)), {feature_of(row.tail.form)}};
      },
      [&](const Union&) { return Construct{is_optional(term) ? "optional" : "union", {}}; },
      [](const Intersection&) { return Construct{"intersection", {Feature::Intersection}}; },
      [](const Difference&) { return Construct{"difference", {Feature::Intersection, Feature::Negation}}; },
      [](const Complement&) { return Construct{"complement", {Feature::Negation}}; },
      [](const Recursion&) { return Construct{"recursion", {Feature::Recursion}}; },
      [](const Tuple& tuple) {
        return Construct{kTuples.at(static_cast<std::size_t>(tuple.tail.form)), {feature_of_tuple(tuple.tail.form)}};
      },
      [](const EmptyList&) { return Construct{"empty-list", {Feature::Lists}}; },
      [](const Cons&) { return Construct{"cons", {Feature::Cons}}; },
      [](const List&) { return Construct{"list", {Feature::Lists}}; },
      [](const NonemptyList& list) { return nonempty_list_construct(list); },
      [](const NaryArrow& arrow) {
        return Construct{arrow.parameters.empty() ? "nullary-arrow" : "n-ary-arrow", {Feature::Arities}};
      });
}

Construct construct_of(KeyDomain domain) {
  static constexpr std::array<std::string_view, kKeyDomains.size()> kNames = {"atom-keys", "int-keys", "float-keys",
                                                                              "string-keys"};
  return {kNames.at(static_cast<std::size_t>(domain)), {Feature::KeyDomains}};
}

// Several features can bring one form of element. It needs the first of them, unless the terms have one already.
void add_element_constructs(const Element& whole, std::vector<Construct>& found) {
  using F = Feature;
  Features of_terms;
  for (const Construct& construct : found) of_terms = of_terms | construct.needs;
  const auto add = [&](std::string_view name, Feature first, const Features& others) {
    found.push_back({name, of_terms.meets(others) ? Features{} : Features{first}});
  };
  for (const Element* element : subelements(whole)) {
    match(
        element->value, [&](const Components&) { add("tuple-element", F::Tuples, kTupleFeatures); },
        [&](const EmptyList&) { add("list-element", F::Lists, {}); },
        [&](const ConsCell& cell) {
          // The last cell of a chain decides what the chain needs.
          if (cell.tail->is<ConsCell>() || cell.tail->is<EmptyList>()) return;
          add("improper-element", F::Cons, {F::ImproperLists, F::AnyListEnds});
        },
        [&](const Entries& record) {
          if (!record.keyed.empty()) add("keyed-element", F::KeyDomains, kKeyFeatures);
        },
        [&](const Function& function) {
          if (function.arity != 1) add("n-ary-element", F::Arities, {});
        },
        [](const auto&) {});
  }
}

Construct construct_of(Sort sort) {
  if (sort == Sort::Type) return {"of-types", {}};
  return sort == Sort::Field ? Construct{"of-field-types", {Feature::FieldTypes}}
                             : Construct{"of-rows", {Feature::Rows}};
}

Construct construct_of(const Expression& expression) {
  const auto* global = expression.as<Global>();
  if (global != nullptr && !global->declaration->definition) return {"val", {}};
  static constexpr std::array<std::string_view, std::variant_size_v<Expression::Form>> kForms = {
      "constant", "parameter", "let", "application", "function", "empty-record", "extension", "selection", "deletion"};
  return {kForms.at(expression.form.index()), {}};
}

std::vector<Construct> constructs(const Query& query) {
  static constexpr std::array<std::string_view, 3> kComparisons = {"subtype", "supertype", "equivalent"};
  std::vector<Construct> found;
  found.reserve(kNodesOfASmallTerm);
  if (const auto* relation = query.as<Relation>()) {
    found.push_back({kComparisons.at(static_cast<std::size_t>(relation->comparison)), {}});
  }
  if (query.as<Emptiness>() != nullptr) found.push_back({"empty", {}});
  const QueryKind kind = query_kind_of(query);
  if (kind != QueryKind::Relation && kind != QueryKind::Program) found.push_back({name_of(kind), {}});
  if (const auto* operation = query.as<Operation>()) {
    const auto* call = std::get_if<Apply>(operation);
    if (call != nullptr && call->arguments.size() != 1) found.push_back({"n-ary-apply", {Feature::Arities}});
  }
  if (const Tally* tally = problem_of(query); tally != nullptr && !tally->fixed.empty()) found.push_back({"fixed", {}});
  if (query.as<TypeOf>() != nullptr) found.push_back({"typeof", {}});
  if (query.as<Typed>() != nullptr) found.push_back({"typed", {}});
  if (kind == QueryKind::Program) {
    for (const ExpressionPtr& node : all_nodes_of(expression_of(query))) found.push_back(construct_of(*node));
  }

  const std::vector<Term> roots = all_terms_of(query);
  Sort sort = Sort::Type;
  // The kind of a binding follows from its variable, and needs no feature of its own.
  for (const Term root : std::span(roots).first(kind == QueryKind::Subst ? 1 : roots.size())) {
    if (root->sort != Sort::Type) found.push_back(construct_of(sort = root->sort));
  }
  if (sort == Sort::Type) found.push_back(construct_of(sort));
  for (const Term term : subterms(roots)) {
    found.push_back(construct_of(term));
    if (const Row* row = row_of(term)) {
      for (const DomainField& field : row->domains) found.push_back(construct_of(field.domain));
    }
  }
  if (const auto* membership = query.as<Membership>()) add_element_constructs(*membership->element, found);
  return found;
}

}  // namespace

std::string_view name_of(Feature feature) { return kFeatureNames.at(static_cast<std::size_t>(feature)); }

std::optional<Feature> feature_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFeatureNames, name);
  if (found == kFeatureNames.end()) return std::nullopt;
  return static_cast<Feature>(found - kFeatureNames.begin());
}

Feature feature_of(Tail::Form tail) {
  if (tail == Tail::Form::Closed) return Feature::Records;
  if (tail == Tail::Form::Rest) return Feature::RecordRests;
  return tail == Tail::Form::Open ? Feature::OpenRecords : Feature::RowVariables;
}

Feature feature_of_tuple(Tail::Form tail) {
  if (tail == Tail::Form::Closed) return Feature::Tuples;
  return tail == Tail::Form::Open ? Feature::OpenTuples : Feature::TupleRests;
}

Feature feature_of_list_end(Term last) {
  if (last->is<EmptyList>()) return Feature::Lists;
  return is_made_of_constants(last) ? Feature::ImproperLists : Feature::AnyListEnds;
}

Features features_of(const Query& query) {
  Features features;
  for (const Construct& construct : constructs(query)) features = features | construct.needs;
  return features;
}

std::vector<std::string_view> constructs_of(const Query& query) { return makeup_of(query).constructs; }

Makeup makeup_of(const Query& query) {
  const std::vector<Construct> found = constructs(query);
  Makeup makeup;
  std::vector<std::string_view>& names = makeup.constructs;
  names.reserve(found.size());
  for (const Construct& construct : found) {
    makeup.features = makeup.features | construct.needs;
    if (std::ranges::find(names, construct.name) == names.end()) names.push_back(construct.name);
  }
  return makeup;
}

Features features_that_bring(std::string_view construct) {
  const auto* const found =
      std::ranges::find(kFurtherConstructs, construct, [](const auto& entry) { return entry.first; });
  return found != kFurtherConstructs.end() ? found->second : Features{};
}

std::vector<std::string_view> all_constructs() {
  std::vector<std::string_view> names = {
      // Queries, and the kinds of their terms.
      "subtype", "supertype", "equivalent", "empty", "member", "subst", "select", "delete", "extend", "domain", "apply",
      "fetch", "insert", "remove", "head", "tail", "put", "lookup", "simplify", "tally", "solvable", "fixed",
      "disjoint", "assignable", "compatible", "lower", "upper", "of-types", "of-field-types", "of-rows",
      // The paper's terms.
      "none", "any", "absent", "int", "int-literal", "interval", "half-bounded-interval", "float", "string",
      "string-literal", "atom", "atom-literal", "boolean", "type-variable", "field-variable", "arrow", "closed-record",
      "open-record", "polymorphic-record", "closed-row", "open-row", "polymorphic-row", "optional", "union",
      "intersection", "difference", "complement", "recursion",
      // Programs.
      "typeof", "typed", "constant", "parameter", "let", "val", "application", "function", "empty-record", "extension",
      "selection", "deletion"};
  for (const auto& [name, features] : kFurtherConstructs) names.push_back(name);
  return names;
}

}  // namespace roworacle::fuzz
