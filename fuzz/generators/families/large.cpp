// Implementations index, sort or split large unions, and blow up on them. Small cases never take those paths.
#include <algorithm>
#include <string>

#include "fuzz/generators/families/families.h"
#include "fuzz/generators/slip.h"
#include "fuzz/generators/types.h"

namespace roworacle::fuzz {
namespace {

std::size_t draw_count(Workbench& bench) { return bench.chance(25) ? bench.between(25, 60) : bench.between(12, 24); }

// What tells the members of a union apart.
struct Tags {
  std::vector<Term> terms;
  // They are literals, nearly all disjoint.
  bool distinct;
};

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

// They follow the numbers below `range`, round and round, with some out of turn.
Tags draw_tags(Workbench& bench, std::size_t count, std::size_t range) {
  const auto weight = [&](Feature feature, std::uint32_t share) { return bench.has(feature) ? share : 0; };
  const auto draw_style = [&] {
    return bench.weighted({1, weight(Feature::AtomLiterals, 10), weight(Feature::IntLiterals, 8),
                           weight(Feature::StringLiterals, 6), weight(Feature::Intervals, 6)});
  };
  const auto draw_tag = [&](std::size_t style, std::size_t position) {
    const auto number = static_cast<std::int64_t>(position);
    switch (style) {
      case 0: return bench.chance(15) ? draw_type(bench, bench.between(1, 2)) : spell_number(bench, position);
      case 1: return bench.terms.atom("k" + std::to_string(number));
      case 2: return bench.terms.integer(number);
      case 3: return bench.terms.make(String{"k" + std::to_string(number)});
      default: return interval(bench, 2 * number, 2 * number + (bench.chance(20) ? 2 : 1));
    }
  };
  const std::size_t usual = draw_style();
  Tags tags{{}, usual != 0};
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t style = bench.chance(4) ? draw_style() : usual;
    Term tag = draw_tag(style, bench.chance(8) ? bench.below(range) : i % range);
    if (bench.chance(4)) tag = bench.either(tag, draw_tag(style, bench.below(range)));
    tags.terms.push_back(tag);
  }
  return tags;
}

// Changes a few members: most of the changes keep `old <= new`, and one may not.
std::vector<Term> disturb(Workbench& bench, std::vector<Term> members) {
  bench.shuffle(members);
  for (std::size_t widened = bench.below(4); widened > 0; --widened) {
    members[widened] = draw_supertype(bench, members[widened], kType);
  }
  switch (bench.weighted({3, 3, 2, 3})) {
    case 1: members.pop_back(); break;
    case 2: members.back() = draw_slip(bench, members.back(), kType); break;
    case 3: members.back() = draw_subtype(bench, members.back(), kType); break;
    default: break;
  }
  bench.shuffle(members);
  return members;
}

// Puts a tag under the same few records each time, so that what tells members apart may lie deep.
class Nesting {
 public:
  Nesting(Workbench& bench, std::size_t depth) : terms_(bench.terms) {
    for (; depth > 0; --depth)
      path_.push_back(Row{{}, {{bench.pick(bench.vocabulary.labels), nullptr}}, draw_plain_tail(bench)});
  }

  Term around(Term tag) const {
    for (const Row& row : path_) tag = terms_.record({{row.fields[0].label, tag}}, row.tail);
    return tag;
  }

 private:
  Terms& terms_;
  std::vector<Row> path_;
};

Sides tagged_records(Workbench& bench, std::size_t count) {
  Terms& terms = bench.terms;
  const Tags tags = draw_tags(bench, count, count);
  const Nesting nesting(bench, bench.weighted({6, 3, 1}));
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Tail usual_tail = draw_plain_tail(bench);
  const Term usual_payload = draw_field(bench, 2);
  const bool uniform = bench.chance(40);
  // The members of a syntax tree, whose payloads are the whole union again.
  const Term self = !uniform && bench.has(Feature::Recursion) && bench.chance(60) ? terms.declare_recursion() : nullptr;
  std::vector<Term> members;
  for (const Term tag : tags.terms) {
    std::vector<Field> fields = {{labels[0], nesting.around(tag)}, {labels[1], usual_payload}};
    if (!uniform) {
      fields[1] = {labels[bench.between(1, labels.size() - 1)],
                   self != nullptr && bench.chance(40) ? self : draw_field(bench, 1)};
      // An index must not lose the members that have no tag, or an optional one.
      if (bench.has(Feature::OptionalFields) && bench.chance(4)) fields[0].type = terms.optional(fields[0].type);
      if (bench.chance(3)) fields.erase(fields.begin());
    }
    members.push_back(
        terms.record(std::move(fields), uniform || !bench.chance(15) ? usual_tail : draw_plain_tail(bench)));
  }
  if (self != nullptr) Terms::define_recursion(self, terms.union_of(members));
  const Term all_tags = nesting.around(terms.union_of(tags.terms));
  const Term whole =
      uniform ? terms.record({{labels[0], all_tags}, {labels[1], usual_payload}}, usual_tail) : terms.union_of(members);
  return {.left = whole, .right = terms.union_of(disturb(bench, members)), .easy = tags.distinct && self == nullptr};
}

// No one field tells the members apart: two do together.
Sides table(Workbench& bench, std::size_t count) {
  Terms& terms = bench.terms;
  const std::size_t width = bench.between(2, 6);
  const std::size_t height = (count + width - 1) / width;
  const Tags rows = draw_tags(bench, height, height);
  const Tags columns = draw_tags(bench, width, width);
  const Tail tail = draw_plain_tail(bench);
  const auto cell = [&](Term row, Term column) {
    return terms.record({{bench.vocabulary.labels[0], row}, {bench.vocabulary.labels[1], column}}, tail);
  };
  std::vector<Term> members;
  for (const Term row : rows.terms) {
    for (const Term column : columns.terms) members.push_back(cell(row, column));
  }
  return {.left = cell(terms.union_of(rows.terms), terms.union_of(columns.terms)),
          .right = terms.union_of(disturb(bench, members)),
          .easy = rows.distinct && columns.distinct};
}

// Members that are told apart by which label they have.
Sides keyed_records(Workbench& bench, std::size_t count) {
  const Tail tail = draw_plain_tail(bench);
  std::vector<Term> members;
  for (std::size_t i = 0; i < std::min<std::size_t>(count, 20); ++i) {
    members.push_back(bench.terms.record({{"k" + std::to_string(i), bench.pick(bench.vocabulary.leaves)}}, tail));
  }
  return {bench.terms.union_of(members), bench.terms.union_of(disturb(bench, members))};
}

Sides untagged_records(Workbench& bench, std::size_t count) {
  std::vector<Term> members(count);
  for (Term& member : members) member = draw_record(bench, 3);
  const Term left = bench.chance(50) ? bench.terms.union_of(members) : draw_record(bench, 6);
  return {left, bench.terms.union_of(disturb(bench, members))};
}

// What is left of a type after each clause of a match but the last.
Sides as_clause_list(Workbench& bench, Sides sides) {
  const auto* clauses = sides.right->as<Union>();
  if (clauses == nullptr || !bench.has_difference()) return sides;
  sides.left = bench.terms.make(Difference{sides.left, {clauses->members.begin(), clauses->members.end() - 1}});
  sides.right = clauses->members.back();
  return sides;
}

// Functions that are told apart by their results, or by their arguments.
Sides many_arrows(Workbench& bench) {
  const std::size_t count = bench.between(12, 20);
  const Term other = bench.pick(bench.vocabulary.leaves);
  const bool by_result = bench.chance(50);
  std::vector<Term> members = draw_tags(bench, count, count).terms;
  for (Term& member : members) member = by_result ? bench.terms.arrow(other, member) : bench.terms.arrow(member, other);
  return {bench.terms.union_of(members), bench.terms.union_of(disturb(bench, members))};
}

}  // namespace

Sides large_records(Workbench& bench) {
  const std::size_t count = draw_count(bench);
  switch (bench.weighted({8, 3, 1, 2, 2})) {
    case 0: return tagged_records(bench, count);
    case 1: return table(bench, count);
    case 2: return keyed_records(bench, count);
    case 3: return untagged_records(bench, count);
    default: return draw_cover(bench, 4, 3, count);
  }
}

Sides many_overloads(Workbench& bench) {
  Terms& terms = bench.terms;
  const std::size_t count = draw_count(bench);
  const Nesting nesting(bench, bench.has_plain_tails() ? bench.weighted({6, 3, 1}) : 0);
  const Tags tags = draw_tags(bench, count, count);
  const Tags results = draw_tags(bench, count, bench.chance(50) ? count : 3);
  const std::uint32_t share = bench.chance(50) ? 90 : 20;
  std::vector<Term> arrows;
  std::vector<Term> arguments;
  std::vector<Term> codomains;
  for (std::size_t i = 0; i < count; ++i) {
    arrows.push_back(terms.arrow(nesting.around(tags.terms[i]), results.terms[i]));
    if (!arguments.empty() && !bench.chance(share)) continue;
    arguments.push_back(tags.terms[i]);
    if (std::ranges::find(codomains, results.terms[i]) == codomains.end()) codomains.push_back(results.terms[i]);
  }
  bench.shuffle(arrows);
  if (bench.chance(25)) arrows.pop_back();
  if (bench.chance(35)) codomains.pop_back();
  return {.left = terms.intersection_of(arrows),
          .right = terms.arrow(nesting.around(terms.union_of(arguments)), terms.union_of(codomains)),
          .easy = tags.distinct};
}

Sides large(Workbench& bench) {
  const bool records = bench.has_plain_tails();
  const bool arrows = bench.has(Feature::Arrows);
  switch (bench.weighted({1, records ? 14U : 0U, records ? 2U : 0U,
                          arrows && bench.has(Feature::Intersection) ? 4U : 0U, arrows ? 1U : 0U})) {
    case 1: {
      const Sides sides = large_records(bench);
      return bench.chance(30) ? as_clause_list(bench, sides) : sides;
    }
    case 2: return wide_records(bench);
    case 3: return many_overloads(bench);
    case 4: return many_arrows(bench);
    default: break;
  }
  const std::size_t count = draw_count(bench);
  const std::vector<Term> tags = draw_tags(bench, count, count).terms;
  return {.left = bench.terms.union_of(tags), .right = bench.terms.union_of(disturb(bench, tags)), .easy = true};
}

}  // namespace roworacle::fuzz
