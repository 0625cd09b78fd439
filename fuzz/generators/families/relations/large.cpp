// Implementations index, sort or split large unions, and blow up on them. Small cases never take those paths.
#include <algorithm>
#include <string>
#include <utility>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/relations/tags.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

std::size_t draw_count(Workbench& bench) { return bench.chance(25) ? bench.between(25, 60) : bench.between(12, 24); }

// The variables that can stand beside a member: at the top, or as a tail.
std::vector<Term> marks_of(Workbench& bench) {
  std::vector<Term> marks = bench.vocabulary.type_variables;
  for (const RowVariable& variable : bench.vocabulary.row_variables) {
    if (!bench.has(Feature::OptionalFields)) break;
    std::vector<Field> padding;
    for (const Label& label : variable.lacked) padding.push_back({label, bench.terms.any_field()});
    marks.push_back(bench.terms.record(std::move(padding), Tail::of(variable.name)));
  }
  return marks;
}

// Puts a variable beside a few members.
void add_variables(Workbench& bench, std::vector<Term>& members) {
  const std::vector<Term> marks = marks_of(bench);
  if (marks.empty() || !bench.has_difference()) return;
  // A member is split in two, so the union stays the same.
  for (std::size_t count = bench.between(1, 3); count > 0; --count) {
    const Term mark = bench.pick(marks);
    const Term member = std::exchange(members[bench.below(members.size())], members.back());
    members.back() = bench.both(member, mark);
    members.push_back(bench.minus(member, mark));
  }
}

// Changes a few members: most of the changes keep `old <= new`, and one may not.
std::vector<Term> disturb(Workbench& bench, std::vector<Term> members) {
  if (bench.chance(50)) add_variables(bench, members);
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

Sides tagged_records(Workbench& bench, std::size_t count) {
  Terms& terms = bench.terms;
  const Tags tags = draw_tags(bench, count, count);
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Tail usual_tail = draw_plain_tail(bench);
  const Term usual_payload = draw_field(bench, 2);
  const bool uniform = bench.chance(40);
  // The members of a syntax tree, whose payloads are the whole union again.
  const Term self = !uniform && bench.has(Feature::Recursion) && bench.chance(60) ? terms.declare_recursion() : nullptr;
  std::vector<Term> members;
  for (const Term tag : tags.terms) {
    std::vector<Field> fields = {{labels[0], tag}, {labels[1], usual_payload}};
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
  const Term whole = uniform ? terms.record({{labels[0], tags.whole}, {labels[1], usual_payload}}, usual_tail)
                             : terms.union_of(members);
  return {.left = whole, .right = terms.union_of(disturb(bench, members)), .easy = tags.plain && self == nullptr};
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
  return {.left = bench.chance(35) ? terms.union_of(members) : cell(rows.whole, columns.whole),
          .right = terms.union_of(disturb(bench, members)),
          .easy = rows.plain && columns.plain};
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

// Every member on the left, and perhaps on the right, has the same variable.
Sides under_a_variable(Workbench& bench, Sides sides) {
  const std::vector<Term> marks = marks_of(bench);
  if (marks.empty() || !bench.has(Feature::Intersection)) return sides;
  const Term mark = bench.pick(marks);
  sides.left = bench.both(sides.left, mark);
  if (bench.chance(50)) sides.right = bench.both(sides.right, mark);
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
  switch (bench.weighted({7, 6, 1, 2, 2})) {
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
  const Tags tags = draw_tags(bench, count, count);
  const Tags results = draw_tags(bench, count, bench.chance(50) ? count : 3);
  const std::uint32_t share = bench.chance(50) ? 95 : 20;
  std::vector<Term> arrows;
  std::vector<Term> arguments;
  std::vector<Term> codomains;
  for (std::size_t i = 0; i < count; ++i) {
    arrows.push_back(terms.arrow(tags.terms[i], results.terms[i]));
    if (!arguments.empty() && !bench.chance(share)) continue;
    arguments.push_back(tags.terms[i]);
    if (std::ranges::find(codomains, results.terms[i]) == codomains.end()) codomains.push_back(results.terms[i]);
  }
  bench.shuffle(arrows);
  if (bench.chance(25)) arrows.pop_back();
  if (bench.chance(35)) codomains.pop_back();
  return {.left = terms.intersection_of(arrows),
          .right = terms.arrow(arguments.size() == count ? tags.whole : terms.union_of(arguments),
                               terms.union_of(codomains)),
          .easy = tags.plain};
}

Sides large(Workbench& bench) {
  const bool records = bench.has_plain_tails();
  const bool arrows = bench.has(Feature::Arrows);
  switch (bench.weighted({1, records ? 14U : 0U, records ? 2U : 0U,
                          arrows && bench.has(Feature::Intersection) ? 4U : 0U, arrows ? 1U : 0U})) {
    case 1: {
      Sides sides = large_records(bench);
      if (bench.chance(40)) sides = under_a_variable(bench, sides);
      return bench.chance(30) ? as_clause_list(bench, sides) : sides;
    }
    case 2: return wide_records(bench);
    case 3: return many_overloads(bench);
    case 4: return many_arrows(bench);
    default: break;
  }
  const std::size_t count = draw_count(bench);
  const Tags tags = draw_tags(bench, count, count);
  return {.left = tags.whole, .right = bench.terms.union_of(disturb(bench, tags.terms)), .easy = tags.plain};
}

}  // namespace roworacle::fuzz
