#include "fuzz/generators/families/operators/operands.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A record that says something of the keys of `domain`: by that domain, by its rest, or by a label.
Term draw_view_of_keys(Workbench& bench, KeyDomain domain, Term type) {
  // An open tail allows anything at the other keys, which hides what an operator makes of them.
  Row row{{}, {}, bench.has(Feature::Records) && !bench.chance(55) ? Tail::closed() : draw_plain_tail(bench)};
  const bool domains = bench.has(Feature::KeyDomains);
  const bool rests = bench.has(Feature::RecordRests);
  const std::size_t way = bench.weighted({domains ? 5U : 0U, rests ? 2U : 0U, domain == KeyDomain::Atom ? 3U : 0U});
  if (way == 0) row.domains.push_back({domain, type});
  if (way == 1 || (rests && bench.chance(15))) row.tail = Tail::with_rest(way == 1 ? type : draw_part(bench));
  if (way == 2 || bench.chance(30)) {
    Term field = way == 2 ? type : draw_part(bench);
    if (bench.has(Feature::OptionalFields) && bench.chance(45)) field = bench.terms.optional(field);
    row.fields.push_back({bench.vocabulary.labels[bench.below(2)], field});
  }
  if (domains && bench.chance(15)) {
    const KeyDomain other = draw_key_domain(bench);
    if (row.find(other) == nullptr) row.domains.push_back({other, draw_part(bench)});
  }
  return bench.terms.record(std::move(row.fields), std::move(row.tail), std::move(row.domains));
}

}  // namespace

Term draw_overlapping_keys(Workbench& bench) {
  const KeyDomain domain = bench.chance(50) ? draw_key_domain(bench) : KeyDomain::Atom;
  std::vector<Term> values(2);
  for (Term& value : values) value = bench.pick(bench.vocabulary.leaves);
  Term made = draw_view_of_keys(bench, domain, bench.terms.union_of(values));
  for (std::size_t more = bench.weighted({2, 5, 3}); more > 0; --more) {
    const Term type = bench.chance(30) ? draw_part(bench) : bench.pick(values);
    const Term other = draw_view_of_keys(bench, domain, type);
    made =
        bench.has_difference() && bench.chance(40) ? bench.minus(made, other) : draw_combination(bench, {made, other});
  }
  return made;
}

Term draw_structured(Workbench& bench) {
  const bool tuples = bench.has_tuples();
  const bool cells = bench.has_lists();
  const bool keys = bench.has_keys();
  if (!tuples && !cells && !keys) return nullptr;
  switch (bench.weighted({tuples ? 1U : 0U, cells ? 1U : 0U, keys ? 1U : 0U})) {
    case 0: return draw_long_tuples(bench, bench.between(0, 2));
    case 1: return draw_nonempty_lists(bench);
    default: return draw_overlapping_keys(bench);
  }
}

Features draw_further_forms(Choices& choices, const Features& allowed) {
  struct Group {
    Features forms;
    std::uint32_t weight;
  };
  static constexpr auto kGroups = std::to_array<Group>(
      {{{}, 9}, {kTupleFeatures, 3}, {kListFeatures, 3}, {kKeyFeatures, 3}, {{Feature::Arities}, 1}});
  if (kCoreFeatures.includes(allowed)) return {};
  const auto weight_of = [&](const Group& one) {
    return one.forms.empty() || allowed.meets(one.forms) ? one.weight : 0;
  };
  return draw_by_weight(choices, kGroups, weight_of)->forms;
}

std::vector<std::vector<Term>> draw_long_match(Workbench& bench) {
  const Term leaf = bench.pick(bench.vocabulary.leaves);
  const auto pattern = [&](std::size_t style, std::size_t clause) {
    const auto number = static_cast<std::int64_t>(clause);
    switch (style) {
      case 0: return leaf;
      case 1: return draw_part(bench);
      case 2: return bench.terms.make(Interval{number, number});
      case 3: return bench.terms.make(Interval{number, number + 2});
      default: return bench.terms.record({{"j" + std::to_string(clause), leaf}}, Tail::open());
    }
  };
  std::vector<std::size_t> styles(bench.chance(25) ? 3 : 2);
  for (std::size_t& style : styles) {
    style = bench.weighted({2, 1, bench.has(Feature::IntLiterals) ? 1U : 0U, bench.has(Feature::Intervals) ? 1U : 0U,
                            bench.has(Feature::OpenRecords) ? 3U : 0U});
  }
  std::vector<std::vector<Term>> clauses(bench.between(12, 32));
  for (std::size_t clause = 0; clause < clauses.size(); ++clause) {
    for (const std::size_t style : styles) clauses[clause].push_back(pattern(style, clause));
  }
  return clauses;
}

Term draw_part(Workbench& bench) {
  const Term leaf = bench.pick(bench.vocabulary.leaves);
  switch (bench.weighted({9, 7, 2, 2})) {
    case 0: return leaf;
    case 1: {
      const Term other = bench.pick(bench.vocabulary.leaves);
      return other != leaf ? bench.either(leaf, other) : leaf;
    }
    case 2: return bench.terms.any();
    default: return draw_type(bench, 3);
  }
}

Term draw_new_value(Workbench& bench) {
  return bench.chance(6) ? draw_empty(bench, kType) : draw_type(bench, bench.between(1, 4));
}

}  // namespace roworacle::fuzz
