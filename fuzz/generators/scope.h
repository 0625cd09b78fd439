// What generated and shrunk cases may be made of.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "fuzz/generators/enum_set.h"
#include "fuzz/generators/features.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// A relation is `<=`, `>=`, `==` or `empty`, and a program is `typeof`, `typed` or `eval`.
enum class QueryKind : std::uint8_t {
  Relation,
  Member,
  Subst,
  Select,
  Delete,
  Extend,
  Domain,
  Apply,
  Tally,
  Program,
  Fetch,
  Insert,
  Remove,
  Head,
  Tail,
  Put,
  Lookup,
  Simplify,
  Solvable,
  Disjoint,
  Assignable,
  Compatible,
  Lower,
  Upper,
  // These two let a scope have `==` or `empty` although it is `subtyping_only`, or has no other relation.
  Equivalent,
  Empty,
};
constexpr std::size_t kQueryKindCount = static_cast<std::size_t>(QueryKind::Empty) + 1;
using QueryKinds = EnumSet<QueryKind, kQueryKindCount>;

// The counterpart of kCoreFeatures.
constexpr QueryKinds kCoreQueries = QueryKinds::up_to(QueryKind::Program);

// "subtype" for a relation, "program", and otherwise the query's keyword.
std::string_view name_of(QueryKind kind);
std::optional<QueryKind> query_kind_named(std::string_view name);
// Never Equivalent or Empty: each `==` and each `empty` is a Relation.
QueryKind query_kind_of(const Query& query);

struct Scope {
  Features features = Features::all();
  QueryKinds queries = QueryKinds::all();
  // QueryKind::Relation stands for `s <= t` alone, with no `>=`, `==` or `empty`.
  bool subtyping_only = false;

  // Whether it has this form of relation, by whichever kind of query.
  bool admits(Comparison comparison) const;
  bool admits_emptiness() const;

  bool admits(const Query& query) const;
};

// As query_kind_of, but `==` and `empty` are kinds of their own for an implementation that declared them. It has other
// code for them, with other bugs.
QueryKind kind_as_asked(const Query& query, const Scope& scope);

}  // namespace roworacle::fuzz
