// Open against closed, optional against absent, and the default of a label that one side does not list.
//
// Shortcuts for these cases fire only when two records agree in nearly every field. So the records of a case are
// variations of one another, and their fields come from a handful of types.
#include <algorithm>

#include "fuzz/generators/equivalence.h"
#include "fuzz/generators/families/families.h"
#include "fuzz/generators/slip.h"
#include "fuzz/generators/types.h"

namespace roworacle::fuzz {
namespace {

class SmallRecords {
 public:
  explicit SmallRecords(Workbench& bench) : bench_(bench), independence_(bench.chance(35) ? 90 : 25) {}

  Term record() {
    if (made_.empty() || bench_.chance(independence_)) return made_.emplace_back(fresh());
    const Term model = bench_.pick(made_);
    if (bench_.chance(10)) return model;
    const Term variation = vary(model);
    return made_.emplace_back(variation->is<Record>() ? variation : fresh());
  }

  Term formula(std::size_t records) {
    if (records == 1) {
      const Term one = record();
      return bench_.has(Feature::Negation) && bench_.chance(5) ? bench_.terms.complement(one) : one;
    }
    const std::size_t on_the_left = bench_.between(1, records - 1);
    return draw_combination(bench_, {formula(on_the_left), formula(records - on_the_left)});
  }

 private:
  Term field() {
    Term type = draw_field(bench_, 1);
    if (type->sort == Sort::Type && bench_.chance(35)) {
      const Term other = bench_.pick(bench_.vocabulary.leaves);
      if (other != type) type = bench_.terms.union_of({type, other});
      if (bench_.has(Feature::OptionalFields) && bench_.chance(30)) type = bench_.terms.optional(type);
    }
    return bench_.chance(4) ? draw_record(bench_, 2) : type;
  }

  Term fresh() {
    Row row = draw_record(bench_, bench_.between(2, 3))->as<Record>()->row;
    for (Field& listed : row.fields) {
      if (bench_.chance(60)) listed.type = field();
    }
    return bench_.terms.make(Record{std::move(row)});
  }

  Term vary(Term model) {
    Row row = model->as<Record>()->row;
    switch (bench_.weighted({3, 3, 1, row.fields.empty() ? 0U : 3U})) {
      case 0: return draw_supertype(bench_, model, kType);
      case 1: return draw_slip(bench_, model, kType);
      case 2: return draw_subtype(bench_, model, kType);
      default: {
        Field& changed = row.fields[bench_.below(row.fields.size())];
        changed.type = field();
        return bench_.terms.make(Record{std::move(row)});
      }
    }
  }

  Workbench& bench_;
  // The chance that a record owes nothing to the earlier ones.
  std::uint32_t independence_;
  std::vector<Term> made_;
};

// An inclusion that holds in every Boolean algebra. An operation that loses or gains elements breaks it.
Sides boolean_law(Workbench& bench, Term a, Term b, Term c) {
  const Term sum = bench.chance(50) ? bench.either(a, b) : bench.either(b, a);
  switch (bench.weighted({3, 2, 2, 2, 2, 2, 2})) {
    case 1: return {bench.minus(sum, a), b};
    case 2: return {a, bench.either(bench.minus(a, b), bench.both(b, a))};
    case 3: return {bench.both(sum, c), bench.either(bench.both(a, c), bench.both(c, b)), kType, true};
    case 4: return {bench.minus(bench.minus(c, a), b), bench.minus(c, sum), kType, true};
    case 5: return {bench.both(bench.minus(a, b), c), bench.minus(bench.both(c, a), b), kType, true};
    case 6: return {bench.minus(a, bench.minus(b, c)), bench.either(bench.minus(a, b), c)};
    default: return {a, bench.chance(50) ? sum : bench.either(sum, c)};
  }
}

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

}  // namespace

Term draw_record_formula(Workbench& bench, std::size_t records) { return SmallRecords(bench).formula(records); }

Sides record_algebra(Workbench& bench) {
  SmallRecords records(bench);
  switch (bench.weighted({4, 4, 3, 3})) {
    case 0: {
      const Term left = records.formula(bench.between(1, 3));
      std::vector<Term> members(bench.between(1, 3));
      for (Term& member : members) member = records.record();
      return {left, bench.terms.union_of(std::move(members))};
    }
    case 1: return {records.formula(bench.between(1, 3)), records.formula(bench.between(1, 3))};
    case 2: return near_border(bench, records.formula(bench.between(2, 3)), kType);
    default: break;
  }
  const Term a = records.formula(bench.between(1, 2));
  const Term b = records.record();
  const Sides law = boolean_law(bench, a, b, records.record());
  return perhaps_slip(bench, law.left != nullptr && law.right != nullptr ? law : Sides{a, bench.either(b, a)});
}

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
  for (const Box& box : cut_up(bench, whole, pieces)) members.push_back(record(box));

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
  const std::size_t labels = bench.between(2, 3);
  Sides sides = draw_cover(bench, labels, 2, bench.between(3, 5));
  if (bench.chance(20)) sides.left = draw_equivalent(bench, sides.left, kType, 1);
  return sides;
}

}  // namespace roworacle::fuzz
