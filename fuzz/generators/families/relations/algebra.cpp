// Open against closed, optional against absent, and the default of a label that one side does not list.
//
// Shortcuts for these cases fire only when two records agree in nearly every field. So the records of a case are
// variations of one another, and their fields come from a handful of types. The same goes for the other constructors.
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/edit.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// Draws a constructor of about that size.
using DrawConstructor = Term (*)(Workbench&, std::size_t);

class Variations {
 public:
  Variations(Workbench& bench, DrawConstructor draw)
      : bench_(bench), draw_(draw), independence_(bench.chance(35) ? 90 : 25) {}

  Term next() {
    if (made_.empty() || bench_.chance(independence_)) return made_.emplace_back(fresh());
    const Term model = bench_.pick(made_);
    if (bench_.chance(10)) return model;
    const Term variation = vary(model);
    return made_.emplace_back(variation != nullptr && is_constructor(variation) ? variation : fresh());
  }

  Term formula(std::size_t count) {
    if (count == 1) {
      const Term one = next();
      return bench_.has(Feature::Negation) && bench_.chance(5) ? bench_.terms.complement(one) : one;
    }
    const std::size_t on_the_left = bench_.between(1, count - 1);
    return draw_combination(bench_, {formula(on_the_left), formula(count - on_the_left)});
  }

 private:
  Term operand(const Kind& kind) {
    Term type = draw_term(bench_, kind, 1);
    if (type->sort == Sort::Type && bench_.chance(35)) {
      const Term other = bench_.pick(bench_.vocabulary.leaves);
      if (other != type) type = bench_.terms.union_of({type, other});
      if (kind == kField && bench_.has(Feature::OptionalFields) && bench_.chance(30))
        type = bench_.terms.optional(type);
    }
    return bench_.chance(4) ? draw_(bench_, 2) : type;
  }

  // Null where that would be an end of a list that the case does not allow.
  Term with_other_operand(Term term, std::size_t position) {
    return bench_.checked(with_operand(bench_.terms, term, position, operand(operand_kind(term, position, kType))));
  }

  Term fresh() {
    Term made = draw_(bench_, bench_.between(2, 3));
    for (std::size_t i = 0; i < operands(made).size(); ++i) {
      const Term changed = bench_.chance(60) ? with_other_operand(made, i) : nullptr;
      if (changed != nullptr) made = changed;
    }
    return made;
  }

  Term vary(Term model) {
    const std::size_t count = operands(model).size();
    switch (bench_.weighted({3, 3, 1, count == 0 ? 0U : 3U})) {
      case 0: return draw_supertype(bench_, model, kType);
      case 1: return draw_slip(bench_, model, kType);
      case 2: return draw_subtype(bench_, model, kType);
      default: return with_other_operand(model, bench_.below(count));
    }
  }

  Workbench& bench_;
  DrawConstructor draw_;
  // The chance that a term owes nothing to the earlier ones.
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

Sides algebra(Workbench& bench, DrawConstructor draw) {
  Variations terms(bench, draw);
  switch (bench.weighted({4, 4, 3, 3})) {
    case 0: {
      const Term left = terms.formula(bench.between(1, 3));
      std::vector<Term> members(bench.between(1, 3));
      for (Term& member : members) member = terms.next();
      return {left, bench.terms.union_of(std::move(members))};
    }
    case 1: return {terms.formula(bench.between(1, 3)), terms.formula(bench.between(1, 3))};
    case 2: return near_border(bench, terms.formula(bench.between(2, 3)), kType);
    default: break;
  }
  const Term a = terms.formula(bench.between(1, 2));
  const Term b = terms.next();
  const Sides law = boolean_law(bench, a, b, terms.next());
  return perhaps_slip(bench, law.left != nullptr && law.right != nullptr ? law : Sides{a, bench.either(b, a)});
}

}  // namespace

Term draw_record_formula(Workbench& bench, std::size_t records) {
  return Variations(bench, draw_record).formula(records);
}

Term draw_further_formula(Workbench& bench, std::size_t count) {
  std::vector<DrawConstructor> forms;
  if (bench.has_tuples()) forms.push_back(draw_tuple);
  if (bench.has_lists()) forms.push_back(draw_list);
  if (bench.has_keys()) forms.push_back(draw_keyed_record);
  return forms.empty() ? nullptr : Variations(bench, bench.pick(forms)).formula(count);
}

Sides record_algebra(Workbench& bench) { return algebra(bench, draw_record); }

Sides tuple_algebra(Workbench& bench) { return algebra(bench, draw_tuple); }

Sides list_algebra(Workbench& bench) { return algebra(bench, draw_list); }

Sides key_algebra(Workbench& bench) { return algebra(bench, draw_keyed_record); }

}  // namespace roworacle::fuzz
