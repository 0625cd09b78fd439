// A record against records that each keep only some of its entries. A procedure that goes entry by entry lets each of
// them pick its own member of the union, and one that goes member by member misses those that only together cover it.
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// Two or three entries, which are its fields and then its key domains.
Row draw_whole(Workbench& bench) {
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const bool has_domain = bench.has(Feature::KeyDomains) && bench.chance(50);
  const std::size_t entries = labels.size() > 2 && bench.chance(30) ? 3 : 2;
  const std::uint32_t optional = bench.has(Feature::OptionalFields) && bench.chance(50) ? 80 : 0;
  Row whole{.tail = draw_plain_tail(bench)};
  if (has_domain) whole.domains.push_back({draw_key_domain(bench), draw_type(bench, 1)});
  for (std::size_t i = whole.domains.size(); i < entries; ++i) {
    const Term type = draw_type(bench, 1);
    whole.fields.push_back({labels[i], bench.chance(optional) ? bench.terms.optional(type) : type});
  }
  return whole;
}

// Each bit of `kept` stands for an entry.
Term project(Workbench& bench, const Row& whole, std::size_t kept, bool required) {
  Row part{.tail = bench.chance(15) ? draw_plain_tail(bench) : whole.tail};
  for (Field field : whole.fields) {
    if (required && is_optional(field.type)) field.type = operands(field.type).front();
    if ((kept & 1) != 0) part.fields.push_back(std::move(field));
    kept >>= 1;
  }
  if (kept != 0) part.domains = whole.domains;
  return bench.terms.record(std::move(part.fields), part.tail, std::move(part.domains));
}

// Which entries each member keeps: one, all but one, or any.
std::vector<std::size_t> draw_subsets(Workbench& bench, std::size_t entries) {
  const std::size_t all = (std::size_t{1} << entries) - 1;
  std::vector<std::size_t> subsets;
  const std::size_t style = bench.weighted({4, 2, 3});
  if (style == 2) {
    subsets.resize(all + 1);
    std::iota(subsets.begin(), subsets.end(), 0);
  } else {
    for (std::size_t bit = 1; bit < all; bit <<= 1) subsets.push_back(style == 0 ? bit : all ^ bit);
  }
  bench.shuffle(subsets);
  if (style == 2 && bench.chance(60)) subsets.resize(bench.between(2, all));
  return subsets;
}

}  // namespace

Sides projections(Workbench& bench) {
  Terms& terms = bench.terms;
  const Row row = draw_whole(bench);
  const bool required = bench.chance(50);
  std::vector<Term> members;
  for (const std::size_t kept : draw_subsets(bench, row.fields.size() + row.domains.size()))
    members.push_back(project(bench, row, kept, required));
  const Term whole = terms.record(row.fields, row.tail, row.domains);
  Sides sides{whole, terms.union_of(members)};
  switch (bench.weighted({7, 2, bench.has(Feature::Intersection) ? 1U : 0U})) {
    case 1: std::swap(sides.left, sides.right); break;
    case 2: sides = {terms.intersection_of(members), whole, kType, true}; break;
    default: break;
  }
  return bench.chance(25) ? perhaps_slip(bench, sides) : sides;
}

}  // namespace roworacle::fuzz
