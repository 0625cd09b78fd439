// Instantiation and expansion: def:c1 and def:c2, by tallying on renamed copies of a type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "optimized/operators/substitution.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/types/compiler.h"
#include "optimized/types/fresh_names.h"
#include "reference/syntax/derivation.h"

namespace roworacle::optimized {

// The bound on expansion: a type is intersected with itself up to so many times, and a function and its argument
// together have one copy more.
constexpr std::size_t kMostCopies = 3;
// What a premise that has failed may spend on its lower bound, and again on more copies. The work grows so fast with
// the copies that a program of one line could otherwise take all the time there is.
constexpr std::uint64_t kStepsAfterFailure = 1'000'000;

// An expression has this type, by this derivation.
struct Judgement {
  Type type;
  DerivationPtr derivation;
};

class Instances {
 public:
  // `monomorphic` is the paper's Δ, which changes as typing enters and leaves functions.
  Instances(Workspace& workspace, Terms& terms, FreshNames& names, const Levels& monomorphic)
      : workspace_(workspace),
        store_(workspace.store),
        simplifier_(workspace, terms),
        compiler_(store_),
        names_(names),
        monomorphic_(monomorphic) {}

  Levels polymorphic_in(Type type) const;
  Assignments renaming_of(const Levels& variables, FreshNames& names);
  Judgement instance(const Judgement& general, const Assignments& assignments);
  Judgement intersection(const std::vector<Judgement>& parts);
  // The conclusion of a rule for some form of expression.
  Judgement conclude(Type type, const std::vector<Judgement>& premises,
                     Derivation::Rule rule = Derivation::Rule::Syntax);
  // The same judgement, with its type written out and simplified.
  Judgement restated(const Judgement& judgement) {
    return conclude(judgement.type, {judgement}, Derivation::Rule::Intersection);
  }

  Term written(Type type) { return simplifier_.renewed().term_of(type); }
  Type arrow(Type domain, Type codomain) {
    return store_.of_functions(store_.arrow(Link::to(domain), Link::to(codomain)));
  }

  // A type below every instance, and so below every expansion. What it does not fit, no expansion fits.
  Type floor_of(Type type);
  // def:c1: instances that meet below `wanted`, whose variables are fixed.
  std::optional<Judgement> below(const Judgement& general, Type wanted);
  // The same, with instances of its own for each member of an intersection, so that they do not count against the
  // bound.
  std::optional<Judgement> below_each(const Judgement& general, Term wanted);
  // The instances below `pattern` that make `part` least, at the first expansion that has any. The two share
  // a fresh variable.
  std::optional<Judgement> matched(const Judgement& general, Type pattern, Type part);
  // def:c2: the intersection of the cleaned results of all solutions, at the first expansion that has any. Beyond one
  // copy, `least_copies` is shared between the function and the argument in each way, which gives a smaller result.
  std::optional<Judgement> apply(const Judgement& function, const Judgement& argument, std::size_t least_copies);

  // See additivity.h.
  bool is_additive(Type function);
  // The floor in the variables that only the domain of an arrow has. Each instance is above one of this type.
  Type with_widest_domain(Type function);
  // Each result of one instance of the function is above an instance of this type, which is above every type if there
  // is no result. Nothing if tallying may have missed one. The argument has no polymorphic variable.
  std::optional<Type> least_result(Type function, Type argument);
  // Holds the arguments that some instance of the function takes into `wanted`, as far as tallying finds them.
  Type reach_of(Type function, Type wanted);

 private:
  // An intersection of copies of a type, each with variables of its own.
  struct Expansion {
    Type type;
    std::vector<Assignments> renamings;
  };
  struct Outcome {
    Assignments assignments;
    Type result;
  };
  struct Outcomes {
    std::vector<Outcome> best;
    bool complete = true;
  };

  bool is_polymorphic(Level variable) const;
  bool is_polymorphic(const Variable& variable) const;
  Type fresh_type(const char* stem) { return store_.of_variable(names_.like({Sort::Type, stem, {}})); }
  Expansion expand(Type type, std::size_t copies);
  std::optional<Assignments> fit(const Expansion& expansion, Type wanted);
  bool may_apply(Type function, Type argument);
  Assignments compose(const Assignments& first, const Assignments& second);
  void add_instances(const Judgement& general, const Expansion& expansion, const Assignments& solution,
                     std::vector<Judgement>& parts);
  void refine(Outcome& outcome, const Assignments& more);
  Outcomes outcomes_of(Type excess, Type result);
  Outcomes results_of(Type function, Type argument);
  void add_uses(const Judgement& function, std::size_t of_function, const Judgement& argument, std::size_t of_argument,
                std::vector<Judgement>& uses);

  Workspace& workspace_;
  Store& store_;
  // Shared, since the type of an expression mostly consists of those of its parts.
  Simplifier simplifier_;
  Compiler compiler_;
  FreshNames& names_;
  const Levels& monomorphic_;
};

}  // namespace roworacle::optimized
