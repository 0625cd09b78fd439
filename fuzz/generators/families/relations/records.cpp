// Open against closed, optional against absent, and the default of a label that one side does not list.
//
// Shortcuts for these cases fire only when two records agree in nearly every field. So the records of a case are
// variations of one another, and their fields come from a handful of types.
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/slip.h"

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

}  // namespace roworacle::fuzz
