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
    "key-domains",     "record-rests"};

struct Construct {
  std::string_view name;
  Features needs;
};

Construct interval_construct(const Interval& interval) {
  if (!interval.low && !interval.high) return {"int", {}};
  if (interval.low == interval.high) return {"int-literal", {Feature::IntLiterals}};
  return {interval.low && interval.high ? "interval" : "half-bounded-interval", {Feature::Intervals}};
}

Construct construct_of(Term term) {
  static constexpr std::array<std::string_view, 3> kBasics = {"float", "string", "atom"};
  static constexpr std::array<std::string_view, 3> kRecords = {"closed-record", "open-record", "polymorphic-record"};
  static constexpr std::array<std::string_view, 3> kRows = {"closed-row", "open-row", "polymorphic-row"};
  return match(
      term->form, [](const None&) { return Construct{"none", {}}; }, [](const Any&) { return Construct{"any", {}}; },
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
      [](const Recursion&) { return Construct{"recursion", {Feature::Recursion}}; });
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
  if (const auto* relation = query.as<Relation>()) {
    found.push_back({kComparisons.at(static_cast<std::size_t>(relation->comparison)), {}});
  }
  if (query.as<Emptiness>() != nullptr) found.push_back({"empty", {}});
  const QueryKind kind = query_kind_of(query);
  if (kind != QueryKind::Relation && kind != QueryKind::Program) found.push_back({name_of(kind), {}});
  if (const auto* tally = query.as<Tally>(); tally != nullptr && !tally->fixed.empty()) found.push_back({"fixed", {}});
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
  for (const Term term : subterms(roots)) found.push_back(construct_of(term));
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
  return tail == Tail::Form::Open ? Feature::OpenRecords : Feature::RowVariables;
}

Features features_of(const Query& query) {
  Features features;
  for (const Construct& construct : constructs(query)) features = features | construct.needs;
  return features;
}

std::vector<std::string_view> constructs_of(const Query& query) {
  std::vector<std::string_view> names;
  for (const Construct& construct : constructs(query)) {
    if (std::ranges::find(names, construct.name) == names.end()) names.push_back(construct.name);
  }
  return names;
}

const std::vector<std::string_view>& all_constructs() {
  static const std::vector<std::string_view> names = {"subtype",
                                                      "supertype",
                                                      "equivalent",
                                                      "empty",
                                                      "member",
                                                      "subst",
                                                      "select",
                                                      "delete",
                                                      "extend",
                                                      "domain",
                                                      "apply",
                                                      "tally",
                                                      "fixed",
                                                      "of-types",
                                                      "of-field-types",
                                                      "of-rows",
                                                      "none",
                                                      "any",
                                                      "absent",
                                                      "int",
                                                      "int-literal",
                                                      "interval",
                                                      "half-bounded-interval",
                                                      "float",
                                                      "string",
                                                      "string-literal",
                                                      "atom",
                                                      "atom-literal",
                                                      "boolean",
                                                      "type-variable",
                                                      "field-variable",
                                                      "arrow",
                                                      "closed-record",
                                                      "open-record",
                                                      "polymorphic-record",
                                                      "closed-row",
                                                      "open-row",
                                                      "polymorphic-row",
                                                      "optional",
                                                      "union",
                                                      "intersection",
                                                      "difference",
                                                      "complement",
                                                      "recursion",
                                                      "typeof",
                                                      "typed",
                                                      "constant",
                                                      "parameter",
                                                      "let",
                                                      "val",
                                                      "application",
                                                      "function",
                                                      "empty-record",
                                                      "extension",
                                                      "selection",
                                                      "deletion"};
  return names;
}

}  // namespace roworacle::fuzz
