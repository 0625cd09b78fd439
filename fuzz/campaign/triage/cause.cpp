#include "fuzz/campaign/triage/cause.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>
#include <string_view>
#include <utility>

#include "fuzz/campaign/triage/form.h"

namespace roworacle::fuzz {
namespace {

constexpr std::string_view kGradualTrait = "dynamic";

// Coarser than features, since one fault is met in several spellings. Files of known failures hold these names.
constexpr std::array<std::pair<std::string_view, Features>, 13> kStructuralTraits = {{
    {"records",
     {Feature::Records, Feature::OpenRecords, Feature::Rows, Feature::RowVariables, Feature::KeyDomains,
      Feature::RecordRests}},
    {"open", {Feature::OpenRecords}},
    {"optional", {Feature::OptionalFields}},
    {"arrows", {Feature::Arrows, Feature::Arities}},
    {"recursion", {Feature::Recursion}},
    {"variables", {Feature::TypeVariables, Feature::FieldVariables, Feature::RowVariables}},
    {"negation", {Feature::Negation}},
    {"intersection", {Feature::Intersection}},
    {"tuples", kTupleFeatures},
    {"lists", kListFeatures},
    {"arities", {Feature::Arities}},
    {"keys", kKeyFeatures},
    {kGradualTrait, {Feature::Dynamic}},
}};

// Checkers have code of their own for these, so a failure of `<=` does not explain theirs.
constexpr std::array kOwnRelations = {QueryKind::Equivalent, QueryKind::Empty, QueryKind::Disjoint,
                                      QueryKind::Assignable, QueryKind::Compatible};

// Inside one of these, a basic type is usually just a filler.
constexpr std::array kConstructorTraits = {"records", "arrows", "tuples", "lists"};

// By construct.
constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kBasicTraits = {{
    {"int", "integers"},
    {"int-literal", "integers"},
    {"interval", "integers"},
    {"half-bounded-interval", "integers"},
    {"float", "floats"},
    {"string", "strings"},
    {"string-literal", "strings"},
    {"atom", "atoms"},
    {"atom-literal", "atoms"},
    {"boolean", "atoms"},
}};

}  // namespace

Traits traits_of(const Query& query, const Scope& scope) {
  Traits traits;
  const Features features = features_of(query);
  for (const auto& [trait, signs] : kStructuralTraits) {
    if (features.meets(signs)) traits.emplace(trait);
  }
  if (std::ranges::none_of(kConstructorTraits, [&](const char* trait) { return traits.contains(trait); })) {
    const std::vector<std::string_view> constructs = constructs_of(query);
    for (const auto& [construct, trait] : kBasicTraits) {
      if (std::ranges::find(constructs, construct) != constructs.end()) traits.emplace(trait);
    }
  }
  // Operators, tallying and typing rest on subtyping, so an inclusion may cover them.
  if (const QueryKind kind = kind_as_asked(query, scope); kind != QueryKind::Relation) traits.emplace(name_of(kind));
  return traits;
}

bool Cause::is_gradual() const { return traits.contains(std::string(kGradualTrait)); }

QueryKind Cause::kind() const {
  for (const std::string& trait : traits) {
    if (const auto named = query_kind_named(trait)) return *named;
  }
  return QueryKind::Relation;
}

bool Cause::covers(const Cause& other) const {
  const auto agrees_on = [&](QueryKind relation) {
    const std::string trait(name_of(relation));
    return traits.contains(trait) == other.traits.contains(trait);
  };
  return symptom == other.symptom && is_gradual() == other.is_gradual() &&
         std::ranges::all_of(kOwnRelations, agrees_on) && std::ranges::includes(other.traits, traits);
}

bool any_covers(const std::vector<Cause>& causes, const Cause& cause) {
  return std::ranges::any_of(causes, [&](const Cause& other) { return other.covers(cause); });
}

std::string describe(const Cause& cause) {
  std::string text = fmt::format("Cause: {} by {}", name_of(cause.symptom.fault), cause.symptom.culprit);
  if (!cause.traits.empty()) text += " with";
  for (const std::string& trait : cause.traits) text += " " + trait;
  return text;
}

std::optional<Cause> parse_cause(const std::string& line) {
  std::istringstream stream(line);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  if (words.size() < 5 || words[0] != "#" || words[1] != "Cause:" || words[3] != "by") return std::nullopt;
  const auto fault = fault_named(words[2]);
  if (!fault || (words.size() > 5 && words[5] != "with")) return std::nullopt;
  return Cause{{*fault, words[4]}, {words.size() > 5 ? words.begin() + 6 : words.end(), words.end()}};
}

}  // namespace roworacle::fuzz
