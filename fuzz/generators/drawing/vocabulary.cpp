#include "fuzz/generators/drawing/vocabulary.h"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

#include "fuzz/generators/drawing/workbench.h"

namespace roworacle::fuzz {
namespace {

using Spellings = std::span<const std::string_view>;

// How often a case has each feature, in the order of their declaration.
constexpr std::array<std::uint32_t, kFeatureCount> kFeaturePercent = {
    // The core. Only a family asks for the last two.
    85, 80, 70, 40, 25, 30, 88, 88, 80, 45, 25, 20, 15, 25, 0, 0,
    // The others, in a case that has their group.
    90, 60, 45, 90, 50, 45, 50, 100, 85, 50,
    // No vocabulary has `dynamic`, which is put into finished terms.
    0};
constexpr auto kFeatureGroups =
    std::to_array<Features>({kTupleFeatures, kListFeatures, kKeyFeatures, {Feature::Arities}});

constexpr Features kPlainTails = {Feature::Records, Feature::OpenRecords};

constexpr auto kLabels = std::to_array<std::string_view>({"a", "b", "c", "d", "e"});
// What an implementation may pick when it needs a label that a query does not use.
constexpr auto kSpareLabels = std::to_array<std::string_view>({"z", "x", "_", "z1", "y"});
constexpr auto kAtoms = std::to_array<std::string_view>({"x", "y", "z"});
constexpr auto kStrings = std::to_array<std::string_view>({"s", "t"});
// Names that sort in unusual ways, that begin one another, or that some implementation treats specially.
constexpr auto kWords = std::to_array<std::string_view>(
    {"true", "false", "nil", "ok", "error", "z", "a", "A", "aa", "a10", "a2", "_", "__struct__", "x", "name", "Z"});
// Names that need care wherever they are written. All are in NFC.
constexpr auto kAwkward = std::to_array<std::string_view>(
    {"int",  "two words", "mu",   "größe", "where", "</script>", "expect", "",      "row",
     "ключ", "absent",    "a\"b", "Int",   "名",    "type",      "a\\b",   "other", "0",
     "fun",  "a\nb",      "none", "#;",    "|é|",   "]]>&",      "$(a)'",  "μ",     "🙂"});
constexpr auto kVariables = std::to_array<std::string_view>({"a", "α", "T", "x1", "ρ"});

constexpr std::int64_t kLimit = Interval::kLiteralLimit;
constexpr std::uint32_t kIntegerSpan = 7;
// Around zero, around the ends of machine integers and of exact floats, and at the ends of the literals.
constexpr auto kLeastIntegers =
    std::to_array<std::int64_t>({-3, 252, (1LL << 31) - 4, -(1LL << 31) - 3, (1LL << 32) - 3, (1LL << 53) - 2,
                                 (1LL << 59) - 3, kLimit - kIntegerSpan + 1, -kLimit});

// Neighbours in the list, so that they differ.
std::vector<std::string> run_of(Spellings spellings, std::size_t first, std::size_t count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (std::size_t i = 0; i < count; ++i) names.emplace_back(spellings[(first + i) % spellings.size()]);
  return names;
}

std::vector<std::string> draw_names(Workbench& bench, Spellings plain, std::size_t count) {
  if (!bench.chance(18)) return run_of(plain, 0, count);
  const Spellings spellings = bench.chance(35) ? Spellings(kAwkward) : Spellings(kWords);
  return run_of(spellings, bench.below(spellings.size()), count);
}

// Variables of different sorts may share a name.
std::vector<std::string> draw_variables(Workbench& bench, Feature feature, std::array<std::string_view, 3> plain) {
  if (!bench.has(feature)) return {};
  const std::size_t count = 1 + bench.weighted({9, 8, 3});
  return bench.chance(12) ? run_of(kVariables, bench.below(kVariables.size()), count) : run_of(plain, 0, count);
}

Features draw_among(Workbench& bench, const Features& group, const Features& allowed, const Features& wanted) {
  Features features;
  for (std::size_t i = 0; i < kFeatureCount; ++i) {
    const auto feature = static_cast<Feature>(i);
    if (!group.has(feature)) continue;
    const bool drawn = bench.chance(kFeaturePercent.at(i));
    features.set(feature, allowed.has(feature) && (drawn || wanted.has(feature)));
  }
  return features;
}

// Adds the groups beyond the core that are wanted, and perhaps others.
Features with_groups(Workbench& bench, Features features, const Features& allowed, const Features& wanted) {
  using F = Feature;
  std::vector<Features> groups;
  for (const Features& group : kFeatureGroups) {
    if (allowed.meets(group)) groups.push_back(group);
  }
  if (groups.empty()) return features;
  const bool one_is_wanted = !kCoreFeatures.includes(wanted & allowed);
  const bool only_constructors = !allowed.meets({F::Records, F::OpenRecords, F::RowVariables, F::Arrows});
  if (!one_is_wanted && !only_constructors && !bench.chance(35)) return features;
  const Features chosen = one_is_wanted ? wanted & allowed : bench.pick(groups);
  for (const Features& group : groups) {
    if (!chosen.meets(group) && !bench.chance(20)) continue;
    const Features drawn = draw_among(bench, group, allowed, wanted);
    features = features | (drawn.empty() ? group & allowed : drawn);
  }
  if (features.has(F::AnyListEnds)) features = features | (allowed & Features{F::Lists, F::ImproperLists});
  if (features.meets(kKeyFeatures) && !features.meets(kPlainTails)) features = features | (allowed & kPlainTails);
  return features;
}

Features draw_features(Workbench& bench, const Features& allowed, const Features& wanted) {
  Features features = draw_among(bench, kCoreFeatures, allowed, wanted);
  // Basic types alone make a poor case.
  constexpr Features kConstructors = {Feature::Records, Feature::OpenRecords, Feature::RowVariables, Feature::Arrows};
  for (const Feature constructor : {Feature::Records, Feature::OpenRecords, Feature::RowVariables, Feature::Arrows}) {
    if (!features.meets(kConstructors)) features.set(constructor, allowed.has(constructor));
  }
  return with_groups(bench, features, allowed, wanted);
}

Term draw_basic(Workbench& bench) {
  Terms& terms = bench.terms;
  const auto if_has = [&](Feature feature, std::uint32_t weight) { return bench.has(feature) ? weight : 0; };
  const std::uint32_t numbers = if_has(Feature::IntLiterals, 4) + if_has(Feature::Intervals, 5);
  switch (bench.weighted({4, 3, 2, 2, if_has(Feature::AtomLiterals, 8), if_has(Feature::AtomLiterals, 2),
                          if_has(Feature::StringLiterals, 5), numbers})) {
    case 0: return terms.integers();
    case 1: return terms.make(Basic::Atom);
    case 2: return terms.make(Basic::String);
    case 3: return terms.make(Basic::Float);
    case 4: return terms.atom(bench.pick(bench.vocabulary.atoms));
    case 5: return bench.chance(40) ? terms.atom(bench.chance(50) ? "true" : "false") : terms.boolean();
    case 6: return terms.make(String{bench.pick(bench.vocabulary.strings)});
    default: return draw_interval(bench);
  }
}

void draw_leaves(Workbench& bench) {
  std::vector<Term>& leaves = bench.vocabulary.leaves;
  const auto add = [&](Term leaf) {
    if (std::ranges::find(leaves, leaf) == leaves.end()) leaves.push_back(leaf);
  };
  for (std::size_t count = bench.between(3, 5); count > 0; --count) add(draw_basic(bench));
  if (leaves.size() < 2) add(bench.terms.integers());
  if (leaves.size() < 2) add(bench.terms.make(Basic::Atom));
  for (std::string& name : draw_variables(bench, Feature::TypeVariables, {"a", "b", "c"})) {
    add(bench.vocabulary.type_variables.emplace_back(bench.terms.variable(Sort::Type, std::move(name))));
  }
}

// Their kinds may be unrelated, or all alike, or such that each variable sees the label that the others lack.
void draw_row_variables(Workbench& bench) {
  std::vector<RowVariable>& variables = bench.vocabulary.row_variables;
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const std::size_t style = bench.has(Feature::RowVariables) ? bench.weighted({5, 2, 3}) : 0;
  for (std::string& name : draw_variables(bench, Feature::RowVariables, {"r", "s", "t"})) {
    Labels lacked = style == 2 ? Labels{labels[variables.size() % labels.size()]} : bench.some_labels(60);
    if (style == 1 && !variables.empty()) lacked = variables.front().lacked;
    variables.push_back({std::move(name), std::move(lacked)});
  }
}

}  // namespace

Features usable_among(Features features) {
  if (!features.has(Feature::ImproperLists)) features.set(Feature::AnyListEnds, false);
  return features.meets(kPlainTails) ? features : features.without(kKeyFeatures);
}

void draw_vocabulary(Workbench& bench, const Features& allowed, const Features& wanted) {
  Vocabulary& vocabulary = bench.vocabulary;
  vocabulary.features = draw_features(bench, usable_among(allowed), wanted);
  const Spellings plain_labels = bench.chance(15) ? kSpareLabels : kLabels;
  vocabulary.labels = draw_names(bench, plain_labels, 3 + bench.weighted({11, 8, 1}));
  bench.shuffle(vocabulary.labels);
  vocabulary.spare_label = std::move(vocabulary.labels.back());
  vocabulary.labels.pop_back();
  vocabulary.atoms = draw_names(bench, kAtoms, bench.between(2, 3));
  vocabulary.strings = draw_names(bench, kStrings, 2);
  vocabulary.least_integer = bench.chance(30) ? bench.pick(kLeastIntegers) : 0;
  draw_leaves(bench);
  for (std::string& name : draw_variables(bench, Feature::FieldVariables, {"f", "g", "h"})) {
    vocabulary.field_variables.push_back(bench.terms.variable(Sort::Field, std::move(name)));
  }
  draw_row_variables(bench);
  if (!bench.has_keys()) return;
  // `[atom]` is the domain that meets the labels, so half of the cases favour it.
  vocabulary.key_domains.assign(kKeyDomains.begin(), kKeyDomains.end());
  std::span<KeyDomain> free = std::span(vocabulary.key_domains).subspan(bench.chance(65) ? 0 : 1);
  bench.shuffle(free);
}

std::int64_t draw_integer(Workbench& bench) {
  return bench.vocabulary.least_integer + static_cast<std::int64_t>(bench.below(kIntegerSpan));
}

Term interval(Workbench& bench, std::optional<std::int64_t> low, std::optional<std::int64_t> high) {
  const auto is_literal = [](std::optional<std::int64_t> end) { return !end || (-kLimit <= *end && *end <= kLimit); };
  if (!is_literal(low) || !is_literal(high) || (low && high && *low > *high)) return nullptr;
  if ((low || high) && !bench.has(low == high ? Feature::IntLiterals : Feature::Intervals)) return nullptr;
  return bench.terms.make(Interval{low, high});
}

Term draw_interval(Workbench& bench) {
  const std::int64_t first = draw_integer(bench);
  const std::int64_t second = draw_integer(bench);
  Term drawn = nullptr;
  switch (bench.weighted({3, 5, 1, 1})) {
    case 1: drawn = interval(bench, std::min(first, second), std::max(first, second)); break;
    case 2: drawn = interval(bench, first, std::nullopt); break;
    case 3: drawn = interval(bench, std::nullopt, first); break;
    default: break;
  }
  if (drawn == nullptr) drawn = interval(bench, first, first);
  if (drawn == nullptr) drawn = interval(bench, first, first + 1);
  return drawn != nullptr ? drawn : bench.terms.integers();
}

}  // namespace roworacle::fuzz
