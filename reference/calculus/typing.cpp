// One case for each rule. Each ends in Sub, from the type that the rule yields to the one that the step states.
#include "reference/calculus/typing.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>
#include <span>
#include <tuple>
#include <utility>

#include "reference/operators/operators.h"
#include "reference/substitution.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

// Γ and Δ: the innermost function, and the domain of the arrow at which its body is typed. Null is the empty one.
struct Environment {
  const Environment* outer;
  const Abstraction* function;
  Term domain;
  VariableKinds monomorphic;
};

void require(bool condition, std::string_view rule, std::string_view otherwise) {
  if (!condition) throw BrokenDerivation(fmt::format("in the rule {}, {}", rule, otherwise));
}

Term type_of_constant(Terms& terms, const Constant& constant) {
  return match(
      constant.value, [&](double) { return terms.make(Basic::Float); },
      [&](std::int64_t n) {
        constexpr std::int64_t kLimit = Interval::kLiteralLimit;
        if (n > kLimit) return terms.make(Interval{kLimit, std::nullopt});
        return n < -kLimit ? terms.make(Interval{std::nullopt, -kLimit}) : terms.integer(n);
      },
      [&](const auto& singleton) { return terms.make(singleton); });
}

class DerivationChecker {
 public:
  DerivationChecker(Terms& terms, Budget& budget) : terms_(terms), budget_(budget) {}

  std::vector<Obligation> run(const Derivation& derivation, const Expression& expression, Term type) {
    rely_on({conclusion(derivation, expression, nullptr), type}, "Sub");
    return std::move(obligations_);
  }

 private:
  Term conclusion(const Derivation& step, const Expression& e, const Environment* environment) {
    budget_.spend();
    const auto key = std::tuple(&step, &e, environment);
    if (const auto known = concluded_.find(key); known != concluded_.end()) return known->second;
    require_stack();
    require(step.type == nullptr || step.type->sort == Sort::Type, "Sub", "the conclusion is no type");
    const auto [rule, yielded] = apply_rule(step, e, environment);
    if (step.type != nullptr) rely_on({yielded, step.type}, rule);
    return concluded_[key] = step.type != nullptr ? step.type : yielded;
  }

  struct Yield {
    std::string_view rule;
    Term type;
  };

  Yield apply_rule(const Derivation& step, const Expression& e, const Environment* environment) {
    require(std::ranges::find(step.premises, nullptr) == step.premises.end(), "of a step", "a premise is missing");
    if (step.rule == Derivation::Rule::Syntax) return apply_rule_of_form(step, e, environment);
    std::vector<Term> types;
    types.reserve(step.premises.size());
    for (const DerivationPtr& premise : step.premises) types.push_back(conclusion(*premise, e, environment));
    if (step.rule == Derivation::Rule::Intersection) {
      require(!types.empty(), "Inter", "there is no premise");
      return {"Inter", terms_.intersection_of(std::move(types))};
    }
    require(types.size() == 1, "Inst", "the number of premises is wrong");
    for (const Binding& binding : step.substitution) {
      if (environment == nullptr || !environment->monomorphic.contains(binding.variable)) continue;
      throw BrokenDerivation(fmt::format("in the rule Inst, {} is monomorphic", print(binding.variable)));
    }
    return {"Inst", instance(types.front(), step.substitution, "Inst")};
  }

  Yield apply_rule_of_form(const Derivation& step, const Expression& e, const Environment* environment) {
    const auto expect_premises = [&](std::size_t count, std::string_view rule) {
      require(step.premises.size() == count, rule, "the number of premises is wrong");
      require(step.type != nullptr, rule, "there is no conclusion");
    };
    const auto premise = [&](std::size_t i, const ExpressionPtr& operand) {
      return conclusion(*step.premises[i], *operand, environment);
    };
    return match(
        e.form, [&](const Constant& constant) { return Yield{"Const", type_of_constant(terms_, constant)}; },
        [&](const EmptyRecord&) { return Yield{"Emp", terms_.record({}, Tail::closed())}; },
        [&](const Parameter& x) {
          const Environment* binder = environment;
          while (binder != nullptr && binder->function->parameter != x.name) binder = binder->outer;
          require(binder != nullptr, "Var", "the name is not bound");
          return Yield{"Var", binder->domain};
        },
        [&](const Global& x) {
          const Declaration& declared = *x.declaration;
          expect_premises(declared.definition ? 1 : 0, "Var");
          const Term scheme =
              declared.definition ? conclusion(*step.premises[0], *declared.definition, nullptr) : declared.assumed;
          return Yield{"Var", instance(scheme, step.substitution, "Var")};
        },
        [&](const Abstraction& function) {
          const std::vector<Arrow> arrows = arrows_of(function.annotation);
          require(!arrows.empty(), "Abs", "the annotation is no intersection of arrows");
          expect_premises(arrows.size(), "Abs");
          for (std::size_t i = 0; i < arrows.size(); ++i) {
            const Environment* inner = enter(environment, function, arrows[i].domain);
            rely_on({conclusion(*step.premises[i], *function.body, inner), arrows[i].codomain}, "Abs");
          }
          return Yield{"Abs", function.annotation};
        },
        [&](const Application& a) {
          expect_premises(2, "App");
          const Term function = premise(0, a.function);
          rely_on({function, terms_.arrow(premise(1, a.argument), step.type)}, "App");
          return Yield{"App", step.type};
        },
        [&](const Selection& s) {
          expect_premises(1, "Sel");
          rely_on({premise(0, s.record), terms_.record({{s.label, step.type}}, Tail::open())}, "Sel");
          return Yield{"Sel", step.type};
        },
        [&](const Deletion& d) {
          expect_premises(1, "Del");
          return operated(Delete{premise(0, d.record), d.label}, "Del");
        },
        [&](const Extension& x) {
          expect_premises(2, "Ext");
          return operated(Extend{premise(0, x.record), x.label, premise(1, x.value)}, "Ext");
        });
  }

  Yield operated(const Operation& operation, std::string_view rule) {
    rely_on(*precondition(terms_, operation), rule);
    const Construction construction = construct(terms_, operation, budget_);
    rely_on(*construction.closure, rule);
    return {rule, construction.result};
  }

  Term instance(Term type, const Substitution& substitution, std::string_view rule) {
    const std::span root(&type, 1);
    budget_.spend(subterms(root).size());
    require(!variable_of_two_kinds(root), rule, "a row variable has two kinds");
    const VariableKinds kinds = variables_of(root);
    for (const auto& [variable, term] : substitution) {
      const auto kind = kinds.find(variable);
      require(kind == kinds.end() || has_kind(term, kind->second), rule, "the substitution changes a kind");
    }
    return substitute(terms_, type, substitution);
  }

  const Environment* enter(const Environment* outer, const Abstraction& function, Term domain) {
    Environment*& inner = entered_[{outer, &function, domain}];
    if (inner != nullptr) return inner;
    VariableKinds monomorphic = variables_of(std::span(&function.annotation, 1));
    if (outer != nullptr) monomorphic.insert(outer->monomorphic.begin(), outer->monomorphic.end());
    budget_.spend(1 + monomorphic.size());
    return inner = &environments_.emplace_back(Environment{outer, &function, domain, std::move(monomorphic)});
  }

  void rely_on(const Inclusion& inclusion, std::string_view rule) {
    if (inclusion.left == inclusion.right || !relied_on_.emplace(inclusion.left, inclusion.right).second) return;
    require(!variable_of_two_kinds(std::array{inclusion.left, inclusion.right}), rule, "a row variable has two kinds");
    obligations_.push_back({inclusion, rule});
  }

  Terms& terms_;
  Budget& budget_;
  std::deque<Environment> environments_;
  absl::flat_hash_map<std::tuple<const Environment*, const Abstraction*, Term>, Environment*> entered_;
  absl::flat_hash_map<std::tuple<const Derivation*, const Expression*, const Environment*>, Term> concluded_;
  absl::flat_hash_set<std::pair<Term, Term>> relied_on_;
  std::vector<Obligation> obligations_;
};

}  // namespace

std::vector<Obligation> obligations_of(Terms& terms, const Derivation& derivation, const Expression& expression,
                                       Term type, Budget& budget) {
  return DerivationChecker(terms, budget).run(derivation, expression, type);
}

}  // namespace roworacle::reference
