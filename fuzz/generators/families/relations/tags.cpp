#include "fuzz/generators/families/relations/tags.h"

#include <algorithm>
#include <string>

#include "fuzz/generators/drawing/types.h"

namespace roworacle::fuzz {
namespace {

// A number below 64 without literals: its three digits are basic types, in a record or else along arrows.
Term spell_number(Workbench& bench, std::size_t number) {
  Terms& terms = bench.terms;
  const auto digit = [&](std::size_t unit) {
    const std::size_t value = number / unit % 4;
    return value == 0 ? terms.integers() : terms.make(static_cast<Basic>(value - 1));
  };
  if (bench.has_plain_tails()) {
    const Vocabulary& names = bench.vocabulary;
    return terms.record({{names.labels[0], digit(1)}, {names.labels[1], digit(4)}, {names.spare_label, digit(16)}},
                        bench.has(Feature::Records) ? Tail::closed() : Tail::open());
  }
  return bench.has(Feature::Arrows) ? terms.arrow(digit(16), terms.arrow(digit(4), digit(1))) : digit(1);
}

enum class TagStyle : std::uint8_t { Spelled, Atom, Integer, String, Interval };

TagStyle draw_tag_style(Workbench& bench) {
  const auto weight = [&](Feature feature, std::uint32_t share) { return bench.has(feature) ? share : 0; };
  return static_cast<TagStyle>(bench.weighted({2, weight(Feature::AtomLiterals, 10), weight(Feature::IntLiterals, 8),
                                               weight(Feature::StringLiterals, 6), weight(Feature::Intervals, 6)}));
}

Term draw_tag(Workbench& bench, TagStyle style, std::size_t position) {
  const auto number = static_cast<std::int64_t>(position);
  switch (style) {
    case TagStyle::Atom: return bench.terms.atom("k" + std::to_string(number));
    case TagStyle::Integer: return bench.terms.integer(number);
    case TagStyle::String: return bench.terms.make(String{"k" + std::to_string(number)});
    case TagStyle::Interval: return interval(bench, 2 * number, 2 * number + (bench.chance(20) ? 2 : 1));
    default: return spell_number(bench, position);
  }
}

// The tag among several records, or under several variables.
Term in_a_crowd(Workbench& bench, Term tag) {
  const bool variables = bench.has(Feature::TypeVariables) && bench.has(Feature::Intersection) && bench.chance(50);
  std::vector<Term> members = {tag};
  for (std::size_t count = bench.between(1, 6); count > 0; --count) {
    members.push_back(variables ? bench.terms.variable(Sort::Type, "v" + std::to_string(count))
                                : spell_number(bench, bench.below(64)));
  }
  bench.shuffle(members);
  return variables ? bench.terms.intersection_of(std::move(members)) : bench.terms.union_of(std::move(members));
}

Term make_odd(Workbench& bench, Term tag) {
  if (bench.chance(30)) return in_a_crowd(bench, tag);
  const bool function = bench.has(Feature::Arrows) && bench.chance(25);
  const Term other = function ? bench.terms.make(Arrow{draw_type(bench, 1), draw_type(bench, 1)})
                              : draw_type(bench, bench.between(1, 3));
  return bench.chance(40) ? other : draw_combination(bench, {tag, other});
}

}  // namespace

Tags draw_tags(Workbench& bench, std::size_t count, std::size_t range) {
  Terms& terms = bench.terms;
  std::vector<Row> nesting(bench.has_plain_tails() ? bench.weighted({6, 3, 1}) : 0);
  for (Row& row : nesting) row = {{}, {{bench.pick(bench.vocabulary.labels), nullptr}}, draw_plain_tail(bench)};
  const auto nest = [&](const Row& row, Term inner) { return terms.record({{row.fields[0].label, inner}}, row.tail); };

  const TagStyle usual = draw_tag_style(bench);
  Tags tags;
  for (std::size_t i = 0; i < count; ++i) {
    const TagStyle style = bench.chance(4) ? draw_tag_style(bench) : usual;
    Term tag = draw_tag(bench, style, bench.chance(8) ? bench.below(range) : i % range);
    if (bench.chance(4)) tag = bench.either(tag, draw_tag(bench, style, bench.below(range)));
    tags.terms.push_back(tag);
  }
  tags.whole = terms.union_of(tags.terms);

  const std::size_t odd = bench.weighted({5, 3, 2});
  const std::size_t odd_depth = bench.below(nesting.size() + 1);
  for (std::size_t depth = 0; depth <= nesting.size(); ++depth) {
    if (depth == odd_depth && odd > 0) {
      for (std::size_t i = 0; i < odd; ++i) {
        Term& tag = tags.terms[bench.below(count)];
        tag = make_odd(bench, tag);
      }
      tags.whole = terms.union_of(tags.terms);
    }
    if (depth == nesting.size()) break;
    for (Term& tag : tags.terms) tag = nest(nesting[depth], tag);
    tags.whole = nest(nesting[depth], tags.whole);
  }
  tags.plain = usual != TagStyle::Spelled && odd == 0;
  return tags;
}

}  // namespace roworacle::fuzz
