// A record whose fields are unions is a box. Smaller boxes can cover it together although none does alone.
#include <algorithm>
#include <numeric>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// For each label, the parts that its field is the union of.
using Box = std::vector<std::vector<Term>>;

std::vector<Term> draw_parts(Workbench& bench, std::size_t count) {
  std::vector<Term> parts = bench.vocabulary.leaves;
  if (bench.has(Feature::OptionalFields)) parts.push_back(bench.terms.absent());
  parts.insert(parts.end(), bench.vocabulary.field_variables.begin(), bench.vocabulary.field_variables.end());
  bench.shuffle(parts);
  parts.resize(std::min(count, parts.size()));
  // So that `t | absent` is written `t?`.
  const auto absent = std::ranges::find_if(parts, &Node::is<Absent>);
  if (absent != parts.end()) std::iter_swap(absent, parts.end() - 1);
  return parts;
}

// Cuts a random box in two along a random label, as long as that makes no more than `pieces`.
std::vector<Box> cut_up(Workbench& bench, const Box& whole, std::size_t pieces) {
  std::vector<Box> boxes = {whole};
  for (std::size_t tries = 0; boxes.size() < pieces && tries < 6 * pieces; ++tries) {
    Box& box = boxes[bench.below(boxes.size())];
    const std::size_t axis = bench.below(box.size());
    if (box[axis].size() < 2) continue;
    const auto cut = static_cast<std::ptrdiff_t>(bench.between(1, box[axis].size() - 1));
    Box other = box;
    box[axis].erase(box[axis].begin() + cut, box[axis].end());
    other[axis].erase(other[axis].begin(), other[axis].begin() + cut);
    boxes.push_back(std::move(other));
  }
  bench.shuffle(boxes);
  return boxes;
}

// Cutting always leaves a piece that differs from the whole in one field, and taking that away first decides the cover
// without a search. Here each label has two halves, and nearly every piece picks a half of three labels: a clause of a
// formula that is only just unsatisfiable. There may be more than `pieces` of them, up to one for each cell.
std::vector<Box> tile(Workbench& bench, const Box& whole, std::size_t pieces) {
  std::vector<std::size_t> cells(std::size_t{1} << whole.size());
  std::iota(cells.begin(), cells.end(), 0);
  bench.shuffle(cells);
  std::vector<Box> boxes;
  while (!cells.empty()) {
    const std::size_t cell = cells.back();
    // The label that this piece takes whole, if any.
    const bool wide = whole.size() > 3 ? pieces < 16 || bench.chance(50) : bench.chance(15);
    const std::size_t free = wide ? std::size_t{1} << bench.below(whole.size()) : 0;
    Box& box = boxes.emplace_back(whole);
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
      std::vector<Term>& parts = box[axis];
      if (((free >> axis) & 1) != 0) continue;
      const bool first_half = ((cell >> axis) & 1) == 0;
      parts.erase(first_half ? parts.begin() + 1 : parts.begin(), first_half ? parts.end() : parts.begin() + 1);
    }
    std::erase_if(cells, [&](std::size_t other) { return (other | free) == (cell | free); });
  }
  return boxes;
}

}  // namespace

Sides draw_cover(Workbench& bench, std::size_t labels, std::size_t parts, std::size_t pieces) {
  std::vector<Label> names = bench.vocabulary.labels;
  names.push_back(bench.vocabulary.spare_label);
  names.resize(std::min(labels, names.size()));
  Box whole;
  for (std::size_t i = 0; i < names.size(); ++i)
    whole.push_back(draw_parts(bench, bench.between(parts - 1, parts) + 1));

  const Tail tail = draw_plain_tail(bench);
  const auto record = [&](const Box& box) {
    std::vector<Field> fields;
    fields.reserve(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) fields.push_back({names[i], bench.terms.union_of(box[i])});
    return bench.terms.record(std::move(fields), tail);
  };
  std::vector<Term> members;
  const bool tiled = whole.size() > 2 && pieces > 4 && bench.chance(60);
  for (const Box& box : tiled ? tile(bench, whole, pieces) : cut_up(bench, whole, pieces))
    members.push_back(record(box));

  const std::size_t flaw = bench.weighted({4, members.size() > 1 ? 2U : 0U, 2, 2});
  Term& flawed = members[bench.below(members.size())];
  if (flaw == 2) flawed = draw_slip(bench, flawed, kType);
  if (flaw == 3) flawed = draw_subtype(bench, flawed, kType);
  if (flaw == 1) members.pop_back();
  const bool overlapping = bench.chance(40);
  for (Term& member : members) {
    if (overlapping && bench.chance(50)) member = draw_supertype(bench, member, kType);
  }
  return {record(whole), bench.terms.union_of(std::move(members)), kType, !overlapping};
}

Sides product_cover(Workbench& bench) {
  const std::size_t labels = 2 + bench.weighted({4, 5, 1});
  Sides sides = draw_cover(bench, labels, 2, bench.between(3, 2 * labels + 1));
  if (bench.chance(20)) sides.left = draw_equivalent(bench, sides.left, kType, 1);
  return sides;
}

}  // namespace roworacle::fuzz
