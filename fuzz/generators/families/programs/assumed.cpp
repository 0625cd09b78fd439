// A function that has a body has a tame type. An assumed name may have any type, with variables under negations and in
// unions, and with the names of an enclosing function's variables. Whether such a program is well-typed is not known.
#include "fuzz/generators/families/programs/assumed.h"

#include <memory>
#include <string>
#include <utility>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/families/tallying/holes.h"
#include "fuzz/generators/rewriting/slip.h"
#include "fuzz/generators/rewriting/validity.h"

namespace roworacle::fuzz {
namespace {

class AssumingBuilder {
 public:
  AssumingBuilder(Workbench& bench, std::shared_ptr<Terms> store) : bench_(bench), store_(std::move(store)) {}

  Query::Form draw() {
    switch (bench_.weighted({3, 3, bench_.has_plain_tails() ? 3U : 0U, bench_.has_records() ? 2U : 0U, 4})) {
      case 0: {
        const Term type = pattern();
        return Typed{assume(type), near_instance(type)};
      }
      case 1: return TypeOf{call()};
      case 2: return TypeOf{pairing()};
      case 3: return TypeOf{record_operation()};
      default: return misfit();
    }
  }

 private:
  Term pattern() {
    const std::size_t layers = bench_.weighted({4, 3, 3});
    Term term = draw_polymorphic(bench_, kType, bench_.between(1, layers == 0 ? 5 : 3));
    for (std::size_t i = 0; i < layers; ++i) term = surround(term);
    return term;
  }

  // Instantiation goes by the polarity of a variable, so each way to keep or to reverse one is drawn often.
  Term surround(Term term) {
    const Term other = draw_type(bench_, 1);
    switch (bench_.weighted({3, 3, bench_.has_difference() ? 4U : 0U, bench_.has(Feature::Arrows) ? 1U : 0U,
                             can_draw_holes(bench_) ? 6U : 0U})) {
      case 0: return bench_.either(term, other);
      case 1: return draw_combination(bench_, {term, other});
      case 2: return bench_.minus(other, term);
      case 3: return store_->arrow(term, other);
      default: return draw_hole(bench_).filled_with(*store_, term);
    }
  }

  // One member has variables, and the error must blame an element that no instance can be rid of.
  Typed misfit() {
    const Term flexible = surround(draw_polymorphic(bench_, kType, bench_.between(1, 2)));
    const Term type = bench_.either(flexible, draw_type(bench_, 2));
    return {assume(type), draw_type(bench_, 1)};
  }

  Term near_instance(Term type) {
    // An error comes with evidence, which is checked too.
    if (bench_.chance(20)) return draw_type(bench_, 2);
    const VariableKinds variables = variables_of({&type, 1});
    if (!variables.empty()) type = instantiate(*store_, type, draw_substitution(bench_, variables));
    return bench_.chance(40) ? draw_slip(bench_, type, kType) : type;
  }

  ExpressionPtr assume(Term type) {
    Declaration declaration{.name = "v" + std::to_string(++declared_), .assumed = type, .terms = store_};
    return make_expression(Global{std::make_shared<const Declaration>(std::move(declaration))});
  }

  ExpressionPtr call() {
    const Term domain = pattern();
    Term function = store_->arrow(domain, pattern());
    if (bench_.chance(15)) function = draw_slip(bench_, function, kType);
    const ExpressionPtr callee = assume(function);
    return make_expression(Application{callee, assume(near_instance(domain))});
  }

  // The result holds a parameter, whose variables must not be instantiated, beside a name whose variables may be.
  ExpressionPtr pairing() {
    const Labels& labels = bench_.vocabulary.labels;
    const Term domain = pattern();
    const Term assumed = pattern();
    const Term first = bench_.chance(50) ? near_instance(domain) : domain;
    const Term second = near_instance(assumed);
    const Term codomain = store_->record({{labels[0], first}, {labels[1], second}}, draw_plain_tail(bench_));
    ExpressionPtr body = make_expression(EmptyRecord{});
    body = make_expression(Extension{body, labels[0], make_expression(Parameter{"x"})});
    body = make_expression(Extension{body, labels[1], assume(assumed)});
    return make_expression(Abstraction{store_->arrow(domain, codomain), "x", body});
  }

  Term records() {
    if (bench_.has_keys() && bench_.chance(50)) return draw_overlapping_keys(bench_);
    return draw_record_formula(bench_, bench_.between(1, 2));
  }

  ExpressionPtr record_operation() {
    const ExpressionPtr record = assume(bench_.chance(30) ? pattern() : records());
    const Label& label = bench_.pick(bench_.vocabulary.labels);
    switch (bench_.below(3)) {
      case 0: return make_expression(Selection{record, label});
      case 1: return make_expression(Deletion{record, label});
      default: return make_expression(Extension{record, label, assume(pattern())});
    }
  }

  Workbench& bench_;
  std::shared_ptr<Terms> store_;
  int declared_ = 0;
};

}  // namespace

std::optional<Case> draw_program_over_assumptions(Choices& choices, const Scope& scope) {
  const auto store = std::make_shared<Terms>();
  const Features sorts = draw_variable_sorts(choices, scope.features);
  const Features further = draw_further_forms(choices, scope.features);
  Workbench bench(choices, *store, scope.features, sorts | further | Features{Feature::Arrows, Feature::TypeVariables});
  favour_variables(bench);
  Query query{AssumingBuilder(bench, store).draw(), store};
  if (!is_valid(query) || !scope.admits(query)) return std::nullopt;
  return Case{.query = std::move(query), .origin = "assuming-program"};
}

}  // namespace roworacle::fuzz
