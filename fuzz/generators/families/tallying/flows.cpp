// A variable is bounded on both sides, by unions of constants and of the other variables. Setting its bounds against
// each other bounds those in turn, which is where a solver must see that it has met a constraint before.
#include "fuzz/generators/families/tallying/flows.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/drawing/workbench.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// Of a union.
using Members = std::vector<Term>;

void add_member(Members& members, Term member) {
  if (std::ranges::find(members, member) == members.end()) members.push_back(member);
}

class Flows {
 public:
  Flows(Workbench& bench, bool bare_fields)
      : bench_(bench), terms_(bench.terms), tail_(draw_plain_tail(bench)), bare_fields_(bare_fields) {
    for (const Term leaf : bench.vocabulary.leaves) {
      if (!leaf->is<Variable>() && constants_.size() < 4) constants_.push_back(leaf);
    }
    if (bench.has(Feature::OptionalFields) && bench.chance(40)) constants_.push_back(terms_.absent());
    const std::vector<Term>& fields = bench.vocabulary.field_variables;
    const std::vector<Term>& types = bench.vocabulary.type_variables;
    for (std::size_t i = 0; i < 3; ++i) {
      if (i < fields.size()) add_variable(fields[i]);
      if (i < types.size()) add_variable(types[i]);
    }
  }

  // With `planted`, the values of the variables solve it, unless it has row variables.
  Tally draw(bool planted) {
    Tally tally;
    const auto bound = [&](Term variable, bool from_above, bool linked) {
      Members left = draw_constants(variable == nullptr || bench_.chance(20) ? 1 : 0);
      if (variable != nullptr) left.push_back(variable);
      Members right = draw_constants(from_above ? 1 + bench_.weighted({2, 3}) : 1 + bench_.weighted({4, 1}));
      if (linked) link(right, variable);
      if (!from_above) std::swap(left, right);
      if (planted) make_room(left, right);
      tally.constraints.push_back(as_constraint(std::move(left), std::move(right)));
    };
    // With a variable in every bound, nearly every problem would have a solution.
    const Term first = variables_.empty() ? nullptr : variables_.front().term;
    const bool linked_below = !bench_.chance(30);
    bound(first, false, linked_below);
    bound(first, true, !linked_below || bench_.chance(15));
    for (std::size_t i = 1; i < variables_.size(); ++i) {
      for (const bool from_above : {false, true}) {
        if (bench_.chance(25)) bound(variables_[i].term, from_above, bench_.chance(30));
      }
    }
    bench_.shuffle(tally.constraints);
    return tally;
  }

  Substitution values_of(const VariableKinds& wanted) const {
    Substitution values;
    for (const auto& [term, value] : variables_) {
      if (wanted.contains(*term->as<Variable>())) values.push_back({*term->as<Variable>(), terms_.union_of(value)});
    }
    return values;
  }

 private:
  struct Unknown {
    Term term;
    // Some of the constants.
    Members value;
  };

  void add_variable(Term variable) {
    if (variables_.size() >= 3 || (variables_.size() == 2 && !bench_.chance(35))) return;
    Members value;
    for (const Term constant : constants_) {
      if (constant->sort <= variable->sort && bench_.chance(40)) value.push_back(constant);
    }
    // The first is the one that is always bounded on both sides.
    const bool first = bench_.chance(30);
    variables_.insert(first ? variables_.begin() : variables_.end(), {variable, std::move(value)});
  }

  Members draw_constants(std::size_t count) {
    Members members = constants_;
    bench_.shuffle(members);
    members.resize(std::min(count, members.size()));
    return members;
  }

  // Puts another variable in a bound of this one.
  void link(Members& bound, Term variable) {
    Members others;
    for (const Unknown& unknown : variables_) {
      if (unknown.term != variable) others.push_back(unknown.term);
    }
    if (others.empty()) return;
    if (bench_.chance(15)) bound.clear();
    bound.push_back(bench_.pick(others));
  }

  Members constants_in(const Members& members) const {
    Members constants;
    for (const Term member : members) {
      const auto unknown = std::ranges::find(variables_, member, &Unknown::term);
      for (const Term constant : unknown != variables_.end() ? unknown->value : Members{member})
        add_member(constants, constant);
    }
    return constants;
  }

  void make_room(const Members& left, Members& right) const {
    const Members held = constants_in(right);
    for (const Term constant : constants_in(left)) {
      if (std::ranges::find(held, constant) == held.end()) right.push_back(constant);
    }
  }

  // Every row variable lacks just the one label.
  Term in_record(Term field) {
    const std::vector<RowVariable>& rows = bench_.vocabulary.row_variables;
    const Tail tail = !rows.empty() && bench_.chance(60) ? Tail::of(bench_.pick(rows).name) : tail_;
    return terms_.record({{bench_.vocabulary.labels.front(), field}}, tail);
  }

  Relation as_constraint(Members left, Members right) {
    bench_.shuffle(left);
    bench_.shuffle(right);
    const Term lower = terms_.union_of(std::move(left));
    const Term upper = terms_.union_of(std::move(right));
    const bool can_be_bare = !bench_.has(Feature::RowVariables) && (bare_fields_ || kind_of(lower, upper) == kType);
    if (can_be_bare && bench_.chance(35)) return {lower, Comparison::Subtype, upper};
    return {in_record(lower), Comparison::Subtype, in_record(upper)};
  }

  Workbench& bench_;
  Terms& terms_;
  Tail tail_;
  // A constraint may be between field-types.
  bool bare_fields_;
  Members constants_;
  std::vector<Unknown> variables_;
};

}  // namespace

Case draw_flows(Choices& choices, const Features& allowed) {
  using F = Feature;
  Features sorts = allowed & Features{F::TypeVariables, F::FieldVariables};
  if (sorts.includes({F::TypeVariables, F::FieldVariables}) && choices.below(4) == 3)
    sorts.set(choices.below(2) == 0 ? F::FieldVariables : F::TypeVariables, false);
  sorts.set(F::RowVariables, allowed.has(F::RowVariables) && (sorts.empty() || choices.below(5) == 4));
  auto terms = std::make_shared<Terms>();
  Workbench bench(choices, *terms, allowed.without(kVariableFeatures) | sorts,
                  sorts | Features{F::Records, F::OpenRecords});
  Flows flows(bench, allowed.has(F::FieldTypes));
  const bool planted = !bench.chance(50);
  Case made = small_is_easy({flows.draw(planted), terms}, "tally-flows");
  if (planted && !sorts.has(F::RowVariables)) made.planted = flows.values_of(variables_of(terms_of(made.query)));
  return made;
}

}  // namespace roworacle::fuzz
