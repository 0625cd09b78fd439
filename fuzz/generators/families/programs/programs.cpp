#include "fuzz/generators/families/programs/programs.h"

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/polymorphism.h"
#include "fuzz/generators/families/programs/assumed.h"
#include "fuzz/generators/families/programs/builder.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "fuzz/generators/rewriting/validity.h"
#include "reference/syntax/match.h"

namespace roworacle::fuzz {
namespace {

// The documented bound on expansion. It is not the typer's constant, so that lowering that one is a finding.
constexpr std::size_t kPromisedInstances = 3;

// The node with another label or annotation, or one of its parts in its place.
ExpressionPtr draw_changed_node(Workbench& bench, const ExpressionPtr& node) {
  const std::vector<ExpressionPtr> parts = subexpressions(*node);
  if (parts.empty()) return make_expression(EmptyRecord{});
  Expression::Form form = node->form;
  if (auto* function = std::get_if<Abstraction>(&form)) {
    function->annotation = draw_slip(bench, function->annotation, kType);
  } else if (node->as<Application>() != nullptr || bench.chance(50)) {
    return bench.pick(parts);
  }
  match(form, [&](auto& one) {
    if constexpr (requires { one.label; }) one.label = bench.pick(bench.vocabulary.labels);
  });
  return make_expression(std::move(form));
}

// A change that takes no account of types. It leaves the declarations alone.
Query draw_mutant(Workbench& bench, const Query& query, const Scope& scope) {
  const std::vector<ExpressionPtr> nodes = nodes_of(expression_of(query));
  const ExpressionPtr& target = nodes[nodes.size() > 1 ? bench.between(1, nodes.size() - 1) : 0];
  const Query mutant = replace_node(query, target, draw_changed_node(bench, target));
  return is_valid(mutant) && scope.admits(mutant) ? mutant : query;
}

// A few nodes already let tallying meet three copies of a type.
bool is_easy_program(const Query& query) {
  constexpr std::size_t kFewNodes = 12;
  std::size_t nodes = 0;
  for (const Term root : all_terms_of(query)) nodes += printed_size(root);
  return nodes <= kFewNodes;
}

Case draw_untaped_program(Choices& choices, const Scope& scope) {
  if (choices.below(4) == 3) {
    if (std::optional<Case> drawn = draw_program_over_assumptions(choices, scope)) return std::move(*drawn);
  }
  using F = Feature;
  const auto store = std::make_shared<Terms>();
  // The builder knows the paper's types alone, since no expression makes or takes apart any other.
  const Features core = scope.features & kCoreFeatures;
  // Variables come from schemes, which know where each may stand.
  Features ground = core;
  for (const F feature : {F::TypeVariables, F::FieldVariables, F::RowVariables}) ground.set(feature, false);
  Workbench bench(choices, *store, ground, {F::Arrows, F::Records, F::OpenRecords, F::OptionalFields});
  ProgramBuilder builder(bench, store, core);

  const bool near_miss = bench.chance(35);
  if (near_miss && !bench.chance(20)) builder.request_slip();
  Term goal = draw_goal(bench, bench.between(1, 6));
  const std::size_t size = bench.weighted({1, 12, 16, 14, 8, 4});
  if (bench.has(F::Arrows) && bench.chance(12)) {
    const Scheme scheme = builder.schemes().draw_for(goal);
    goal = store->arrow(scheme.domain, scheme.codomain);
  }
  ExpressionPtr expression = builder.build(goal, size);
  const bool has_slipped = expression && builder.has_slipped();
  if (!expression) {
    expression = make_expression(EmptyRecord{});
    goal = store->any();
  }

  const Term asked = bench.chance(65) ? draw_restatement(bench, goal) : nullptr;
  Query query{TypeOf{expression}, store};
  if (asked != nullptr && builder.may_write(asked)) query.form = Typed{expression, asked};
  if (near_miss && !has_slipped) query = draw_mutant(bench, query, scope);
  const bool easy = is_easy_program(query);
  return {.query = std::move(query),
          .origin = near_miss ? "near-miss-program" : "well-typed-program",
          .well_typed = !near_miss,
          .beyond_bound = builder.most_instances() > kPromisedInstances,
          .easy = easy};
}

}  // namespace

Case draw_program(Choices& choices, const Scope& scope) {
  Case drawn;
  Tape tape = record_tape([&](Choices& recorded) { drawn = draw_untaped_program(recorded, scope); }, choices);
  drawn.tape = std::move(tape);
  return drawn;
}

}  // namespace roworacle::fuzz
