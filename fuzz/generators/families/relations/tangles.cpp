// Large types that no tag takes apart. Each has a polynomial decision, and a natural one that is exponential.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

Label numbered_label(std::size_t number) { return "k" + std::to_string(number); }

// Half of the time, one member is lost or changed.
Term flawed_union(Workbench& bench, std::vector<Term> members) {
  bench.shuffle(members);
  const std::size_t flaw = bench.weighted({2, 1, 1});
  if (flaw == 1) members.pop_back();
  if (flaw == 2) members.back() = draw_slip(bench, members.back(), kType);
  bench.shuffle(members);
  return bench.terms.union_of(std::move(members));
}

// Closed records that differ in which labels they have, perhaps under a common field. On the right, some also allow
// the label of another.
Sides label_variants(Workbench& bench) {
  Terms& terms = bench.terms;
  const Vocabulary& names = bench.vocabulary;
  const std::size_t count = bench.between(12, 32);
  const Term payload = bench.pick(names.leaves);
  std::vector<Field> common;
  if (bench.chance(50)) common.push_back({names.labels[0], draw_field(bench, 2)});
  const std::size_t depth = bench.weighted({5, 3, 1});
  const Tail outer_tail = draw_plain_tail(bench);
  const auto nested = [&](Term inner) {
    for (std::size_t i = 0; i < depth; ++i) inner = terms.record({{names.labels[1], inner}}, outer_tail);
    return inner;
  };

  std::vector<Term> left;
  std::vector<Term> right;
  const std::size_t odd = bench.below(2 * count);
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<Field> fields = common;
    if (!bench.chance(4)) fields.push_back({numbered_label(i), payload});
    const Tail tail = i == odd && bench.chance(40) ? draw_plain_tail(bench) : Tail::closed();
    const auto member = [&] { return terms.record(fields, tail); };
    const Term beside = i == odd && bench.chance(60) ? draw_type(bench, 2) : nullptr;
    left.push_back(nested(beside != nullptr ? bench.either(member(), beside) : member()));
    if (bench.has(Feature::OptionalFields) && bench.chance(15)) {
      fields.push_back({numbered_label((i + bench.between(1, count - 1)) % count), terms.optional(payload)});
    }
    right.push_back(nested(beside != nullptr ? bench.either(member(), beside) : member()));
  }
  return {.left = terms.union_of(std::move(left)), .right = flawed_union(bench, std::move(right)), .easy = true};
}

// The records of a member that have some payload, or no further label, and perhaps a row variable too.
Term draw_condition(Workbench& bench, Term member) {
  Terms& terms = bench.terms;
  const Vocabulary& names = bench.vocabulary;
  Row row = *row_of(member);
  if (row.tail == Tail::open() && bench.chance(60)) {
    row.tail = Tail::closed();
  } else {
    std::ranges::find(row.fields, names.labels[1], &Field::label)->type = bench.pick(names.leaves);
  }
  const Term condition = terms.make(Record{std::move(row)});
  if (names.row_variables.empty() || !bench.has(Feature::OptionalFields) || !bench.chance(15)) return condition;
  const RowVariable& variable = bench.pick(names.row_variables);
  std::vector<Field> padding;
  for (const Label& label : variable.lacked) padding.push_back({label, terms.any_field()});
  return bench.both(condition, terms.record(std::move(padding), Tail::of(variable.name)));
}

// Each member of a union is split by a condition of its own. A decision diagram that asks about all members before
// any condition is exponential. Open members that are told apart by a label overlap, so there are few of those.
Sides split_members(Workbench& bench) {
  Terms& terms = bench.terms;
  const Vocabulary& names = bench.vocabulary;
  const Tail tail = draw_plain_tail(bench);
  const bool literals = bench.has(Feature::IntLiterals) && !bench.chance(tail == Tail::open() ? 60 : 10);
  const bool overlapping = !literals && tail == Tail::open();
  const Term leaf = bench.pick(names.leaves);
  std::vector<Term> whole(!overlapping && bench.chance(50) ? bench.between(20, 26) : bench.between(6, 12));
  std::vector<Term> outside;
  std::vector<Term> inside;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    const Field tag =
        literals ? Field{names.labels[0], terms.integer(static_cast<std::int64_t>(i))} : Field{numbered_label(i), leaf};
    whole[i] = terms.record({tag, {names.labels[1], terms.any()}}, tail);
    inside.push_back(draw_condition(bench, whole[i]));
    outside.push_back(bench.minus(whole[i], inside.back()));
  }
  Sides sides{
      .left = terms.union_of(outside), .nearly_equivalent = true, .easy = literals && names.row_variables.empty()};
  if (bench.chance(35)) {
    sides.right = flawed_union(bench, std::move(outside));
  } else {
    sides.right = bench.either(sides.left, flawed_union(bench, std::move(inside)));
    sides.left = terms.union_of(std::move(whole));
  }
  return sides;
}

// An intersection of unions, each of which says that two neighbouring fields are alike. Nearly all the clauses of its
// normal form are empty.
Sides chain(Workbench& bench) {
  Terms& terms = bench.terms;
  const std::size_t length = bench.between(8, 32);
  const auto all_of_type = [&](Term type, std::size_t first, std::size_t last) {
    std::vector<Field> fields;
    for (std::size_t i = first; i <= last; ++i) fields.push_back({numbered_label(i), type});
    return terms.record(std::move(fields), Tail::open());
  };
  const Term other = terms.make(static_cast<Basic>(bench.below(3)));
  const auto alike = [&](std::size_t first, std::size_t last) {
    return bench.either(all_of_type(terms.integers(), first, last), all_of_type(other, first, last));
  };
  std::vector<Term> links;
  links.reserve(length);
  for (std::size_t i = 0; i < length; ++i) links.push_back(alike(i, i + 1));
  if (bench.chance(40)) links.erase(links.begin() + static_cast<std::ptrdiff_t>(bench.below(length)));
  return {.left = terms.intersection_of(std::move(links)), .right = alike(0, length), .easy = true};
}

}  // namespace

Sides tangles(Workbench& bench) {
  const bool closed = bench.has(Feature::Records);
  const bool open = bench.has(Feature::OpenRecords);
  switch (bench.weighted({1, closed ? 10U : 0U, closed && bench.has_difference() ? 10U : 0U,
                          open && bench.has(Feature::Intersection) ? 4U : 0U})) {
    case 1: return label_variants(bench);
    case 2: return split_members(bench);
    case 3: return chain(bench);
    default: return large_records(bench);
  }
}

}  // namespace roworacle::fuzz
