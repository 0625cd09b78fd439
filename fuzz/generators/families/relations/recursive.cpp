// Results that were cached under an assumption which later fell.
//
// While an implementation explores X it assumes that X is empty, and what it meets on the way back to X looks empty
// too. A base case that comes last then refutes the assumption. The fault shows only when one of those inner types is
// asked about again, so the query reaches the system along several paths, which share their nodes with the equations.
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

class System {
 public:
  // In a dense system most equations have two steps, and most steps need two of its types.
  System(Workbench& bench, bool dense)
      : bench_(bench), density_(dense ? 45 : 0), unknowns_(bench.between(dense ? 2 : 1, 3)) {
    const bool records = bench.has_plain_tails();
    arrow_percent_ = !records ? 100 : bench.has(Feature::Arrows) && bench.chance(30) ? 30 : 0;
    connective_percent_ = !dense && bench.chance(35) ? 45 : 0;
    for (Term& unknown : unknowns_) unknown = bench.terms.declare_recursion();
    paths_ = unknowns_;
  }

  // The unknowns form a ring, with further edges across it. Returns the base case, which one equation has last. Where
  // the others have one too, what holds of an unknown is gathered from all round the ring.
  Term define(bool all_grounded) {
    const Term base = wrap(draw_type(bench_, 1), nullptr);
    const std::size_t grounded = bench_.below(unknowns_.size());
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
      std::vector<Term> members = {step_to(unknowns_[(i + 1) % unknowns_.size()])};
      if (bench_.chance(45 + density_)) members.push_back(step_to(bench_.pick(paths_)));
      if (i == grounded || all_grounded) members.push_back(i == grounded ? base : wrap(draw_type(bench_, 1), nullptr));
      if (bench_.chance(20)) bench_.shuffle(members);
      Terms::define_recursion(unknowns_[i], bench_.terms.union_of(std::move(members)));
    }
    return base;
  }

  // A type that needs an element of an unknown, and one of another type on its cycles.
  Term probe() {
    const Term unknown = bench_.pick(unknowns_);
    const Term path = bench_.pick(paths_);
    switch (bench_.weighted({7, 2, 1})) {
      case 0: return wrap(unknown, path);
      case 1: return unknown;
      default: return draw_combination(bench_, {unknown, path});
    }
  }

 private:
  Term step_to(Term target) {
    // A way out within the field, as in `{next: X | nil}`. Through a variable it is open or not as that is bound.
    if (bench_.chance(bench_.has(Feature::TypeVariables) ? 40 : 5)) {
      const std::vector<Term>& variables = bench_.vocabulary.type_variables;
      const Term exit = variables.empty() ? draw_type(bench_, 1) : bench_.pick(variables);
      target = paths_.emplace_back(bench_.either(target, exit));
    }
    if (bench_.chance(45)) target = paths_.emplace_back(wrap(target, nullptr));
    const Term second = bench_.chance(25 + density_ + connective_percent_) ? bench_.pick(paths_) : nullptr;
    const Term step = wrap(target, second);
    return paths_.emplace_back(bench_.chance(connective_percent_) ? through_connective(step) : step);
  }

  // An assumption is then also used to show that two records are disjoint, or that one holds another.
  Term through_connective(Term step) {
    Operands wider = operands(step);
    for (Term& operand : wider) {
      if (bench_.chance(70))
        operand = bench_.chance(50) ? bench_.terms.any() : bench_.either(bench_.pick(paths_), draw_type(bench_, 1));
    }
    const Term other = bench_.checked(with_operands(bench_.terms, step, wider));
    const Term combined = bench_.chance(65) ? bench_.minus(other, step) : bench_.both(other, step);
    return combined != nullptr ? combined : step;
  }

  // A constructor on one operand or two.
  Term wrap(Term first, Term second) {
    const bool has_no_other = !bench_.has_plain_tails() && !bench_.has(Feature::Arrows);
    if (!bench_.keeps_to_core() && (has_no_other || bench_.chance(60))) return draw_around(bench_, first, second);
    if (arrow_percent_ == 100 || bench_.chance(arrow_percent_)) {
      if (second == nullptr) second = draw_type(bench_, 1);
      return bench_.chance(50) ? bench_.terms.arrow(first, second) : bench_.terms.arrow(second, first);
    }
    const std::vector<Label>& labels = bench_.vocabulary.labels;
    const std::size_t position = bench_.below(labels.size());
    std::vector<Field> fields = {{labels[position], first}};
    if (second != nullptr) fields.push_back({labels[(position + 1) % labels.size()], second});
    return bench_.terms.record(std::move(fields), draw_plain_tail(bench_));
  }

  Workbench& bench_;
  std::uint32_t density_;
  std::uint32_t arrow_percent_ = 0;
  std::uint32_t connective_percent_ = 0;
  std::vector<Term> unknowns_;
  // The unknowns, and the types in their equations that lead to one.
  std::vector<Term> paths_;
};

}  // namespace

Term draw_conditional_system(Workbench& bench) {
  System system(bench, true);
  const Term base = system.define(false);
  return replace_everywhere(bench.terms, system.probe(), base, bench.pick(bench.vocabulary.type_variables));
}

Sides recursive_system(Workbench& bench) {
  System system(bench, false);
  const Term base = system.define(bench.chance(bench.has(Feature::TypeVariables) ? 50 : 15));
  const Term probe = system.probe();
  const auto with_base = [&](Term other) {
    const Term changed = bench.checked(replace_everywhere(bench.terms, probe, base, other));
    return changed != nullptr ? changed : probe;
  };
  switch (bench.weighted({3, 3, 2, 2, 3})) {
    case 0: return {probe, bench.terms.none()};
    case 1: return {with_base(draw_empty(bench, kType)), bench.terms.none()};
    // Whether two systems that differ only in their base case are related shows only at the end of each path.
    case 2: return {probe, with_base(draw_supertype(bench, base, kType))};
    case 3: return {probe, with_base(draw_slip(bench, base, kType))};
    default: return near_border(bench, probe, kType);
  }
}

}  // namespace roworacle::fuzz
