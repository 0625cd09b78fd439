// The parts of the language that a case may use. Unions, `any`, `none` and the named basic types need no feature.
//
// Where a form could be read in two ways, it needs more rather than less: `s \ t` needs negation and intersection,
// `bool` needs atom literals, and `absent` and `any?` need optional fields. A tail needs the one feature of its form.
// The element of a `member` query needs a feature only for a tuple, a list, an arity or a key that is no label.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "fuzz/generators/enum_set.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

enum class Feature : std::uint8_t {
  Intersection,
  Negation,
  AtomLiterals,
  IntLiterals,
  StringLiterals,
  Intervals,
  Records,
  OpenRecords,
  OptionalFields,
  Arrows,
  Recursion,
  TypeVariables,
  FieldVariables,
  RowVariables,
  Rows,
  FieldTypes,
  Tuples,
  OpenTuples,
  TupleRests,
  Lists,
  ImproperLists,
  AnyListEnds,
  Cons,
  Arities,
  KeyDomains,
  RecordRests,
  Dynamic,
};
constexpr std::size_t kFeatureCount = static_cast<std::size_t>(Feature::Dynamic) + 1;
using Features = EnumSet<Feature, kFeatureCount>;

// Those of the paper's language. Whoever names no features gets these and no others, in every release.
constexpr Features kCoreFeatures = Features::up_to(Feature::FieldTypes);

// All but `dynamic`. An engine's core can take the terms that keep to them.
constexpr Features kStaticFeatures = Features::all().without({Feature::Dynamic});

constexpr Features kTupleFeatures = {Feature::Tuples, Feature::OpenTuples, Feature::TupleRests};
constexpr Features kListFeatures = {Feature::Lists, Feature::ImproperLists, Feature::AnyListEnds, Feature::Cons};
constexpr Features kKeyFeatures = {Feature::KeyDomains, Feature::RecordRests};

// The protocol's names, such as "open-records".
std::string_view name_of(Feature feature);
std::optional<Feature> feature_named(std::string_view name);

// What a record or a row needs for its tail, what a tuple does, and what a `nonempty_list` needs for its `last`.
Feature feature_of(Tail::Form tail);
Feature feature_of_tuple(Tail::Form tail);
Feature feature_of_list_end(Term last);
Features features_of(const Query& query);

// The names of the constructs that occur in a query, each once. They are finer than features: every form of term,
// tail, kind and query has one.
std::vector<std::string_view> constructs_of(const Query& query);
// Its constructs and its features, from one walk.
struct Makeup {
  std::vector<std::string_view> constructs;
  Features features;
};
Makeup makeup_of(const Query& query);
std::vector<std::string_view> all_constructs();
// For a construct beyond the core that is no kind of query: it occurs only with one of these. Otherwise none.
Features features_that_bring(std::string_view construct);

}  // namespace roworacle::fuzz
