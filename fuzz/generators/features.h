// The parts of the language that a case may use. Unions and the named basic types need no feature.
#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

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
};
constexpr std::size_t kFeatureCount = static_cast<std::size_t>(Feature::FieldTypes) + 1;

class Features {
 public:
  static Features all() { return Features(std::bitset<kFeatureCount>().set()); }
  Features() = default;

  bool has(Feature feature) const { return bits_.test(static_cast<std::size_t>(feature)); }
  void set(Feature feature, bool present = true) { bits_.set(static_cast<std::size_t>(feature), present); }
  bool includes(const Features& other) const { return (other.bits_ & ~bits_).none(); }
  bool operator==(const Features&) const = default;

 private:
  explicit Features(std::bitset<kFeatureCount> bits) : bits_(bits) {}
  std::bitset<kFeatureCount> bits_;
};

// The protocol's names, such as "open-records".
std::string_view name_of(Feature feature);
std::optional<Feature> feature_named(std::string_view name);

Features features_of(const Query& query);

// The names of the constructs that occur in a query, each once. They are finer than features: every form of term,
// tail, kind and query has one.
std::vector<std::string_view> constructs_of(const Query& query);
const std::vector<std::string_view>& all_constructs();

}  // namespace roworacle::fuzz
