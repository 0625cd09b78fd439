// Values carry no tags, so the type's variables are first replaced by ground terms. A closure is then seen as the pairs
// that it gives on some arguments, with the error Ω where it is stuck. Annotations are intersections of arrows, which
// hold every part of a relation that they hold, so a well-typed closure passes whatever arguments are left out.
#include "reference/calculus/soundness.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "reference/attempt.h"
#include "reference/calculus/evaluator.h"
#include "reference/calculus/samples.h"
#include "reference/membership.h"
#include "reference/substitution.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

constexpr std::uint64_t kStepsOfTheProgram = 200'000;
constexpr std::uint64_t kStepsOfAnInstance = 200'000;
constexpr std::uint64_t kStepsOfACall = 10'000;
constexpr int kMostCalls = 64;
constexpr int kMostNestedCalls = 4;

// A term of the kind that no other variable gets, so that a result shows where each part came from.
Term marker(Terms& terms, const Kind& kind, std::size_t number) {
  Label name = fmt::format("marker{}", number);
  if (kind.sort != Sort::Row) return terms.atom(name);
  while (std::ranges::binary_search(kind.lacked, name)) name += '_';
  return terms.row(kind.lacked, {{name, terms.atom(name)}}, Tail::closed());
}

// Markers make a domain such as `'a & int` empty, and the greatest terms do that to `~'a`. Each finds what the other
// cannot.
std::vector<Term> ground_instances(Terms& terms, Term type) {
  const VariableKinds variables = variables_of(std::span(&type, 1));
  if (variables.empty()) return {type};
  Substitution markers;
  Substitution greatest;
  for (const auto& [variable, kind] : variables) {
    markers.push_back({variable, marker(terms, kind, markers.size())});
    greatest.push_back({variable, terms.top(kind)});
  }
  return {substitute(terms, type, markers), substitute(terms, type, greatest)};
}

class Observer {
 public:
  Observer(Terms& terms, Term type, Budget& budget) : samples_(terms, type, budget), budget_(budget) {}

  // `expected` holds what the type asks at this place, which tells on what to try a function.
  ElementPtr observe(const ExpressionPtr& value, std::span<const Term> expected, int nesting) {
    budget_.spend();
    require_stack();
    if (const auto* constant = value->as<Constant>()) {
      return std::visit([](const auto& literal) { return make_element(literal); }, constant->value);
    }
    if (value->as<Abstraction>() != nullptr) {
      const ElementPtr sampled = samples_.element_of(*value);
      return sampled != nullptr ? sampled : make_element(try_out(value, expected, nesting));
    }
    Entries record;
    for (const auto* last = value->as<Extension>(); last != nullptr; last = last->record->as<Extension>()) {
      record.entries.push_back({last->label, observe(last->value, field_types_at(expected, last->label), nesting)});
    }
    return make_element(std::move(record));
  }

 private:
  Function try_out(const ExpressionPtr& closure, std::span<const Term> expected, int nesting) {
    Function relation;
    if (nesting == kMostNestedCalls) return relation;
    const std::vector<Arrow> arrows = arrows_among(expected);
    std::vector<Term> codomains;
    std::vector<Sample> arguments;
    for (const Arrow& arrow : arrows) {
      codomains.push_back(arrow.codomain);
      const std::vector<Sample>& samples = samples_.of(arrow.domain);
      arguments.insert(arguments.end(), samples.begin(), samples.end());
    }
    for (const Sample& argument : arguments) {
      if (++calls_ > kMostCalls) break;
      std::optional<Evaluation> call;
      attempt(budget_, kStepsOfACall,
              [&](Budget& share) { call = evaluate(make_expression(Application{closure, argument.value}), share); });
      if (!call || call->outcome == Evaluation::Outcome::Assumed) continue;
      const bool stuck = call->outcome == Evaluation::Outcome::Stuck;
      relation.pairs.push_back({argument.element, stuck ? nullptr : observe(call->expression, codomains, nesting + 1)});
    }
    return relation;
  }

  Samples samples_;
  Budget& budget_;
  int calls_ = 0;
};

}  // namespace

std::optional<Violation> find_violation(Terms& terms, const ExpressionPtr& expression, Term type, Budget& budget) {
  std::optional<Evaluation> run;
  attempt(budget, kStepsOfTheProgram, [&](Budget& share) { run = evaluate(expression, share); });
  if (!run || run->outcome == Evaluation::Outcome::Assumed) return std::nullopt;
  if (run->outcome == Evaluation::Outcome::Stuck) return Violation{run->expression};

  std::optional<Violation> violation;
  for (const Term instance : ground_instances(terms, type)) {
    attempt(budget, kStepsOfAnInstance, [&](Budget& share) {
      ElementPtr result = Observer(terms, instance, share).observe(run->expression, std::span(&instance, 1), 0);
      if (!belongs(*result, instance, share)) violation = {nullptr, std::move(result), instance};
    });
    if (violation) break;
  }
  return violation;
}

}  // namespace roworacle::reference
