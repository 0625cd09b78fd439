#include "optimized/typing/typer.h"

#include <absl/cleanup/cleanup.h>
#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <limits>
#include <ranges>
#include <utility>

#include "optimized/operators/operators.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/types/compiler.h"
#include "optimized/typing/constants.h"
#include "optimized/typing/explainer.h"
#include "optimized/typing/instances.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

constexpr std::size_t kAnyNesting = std::numeric_limits<std::size_t>::max();

// How many copies of a polymorphic operand are taken at least, and in applications nested how deep.
struct Effort {
  std::size_t copies = 1;
  std::size_t depth = kAnyNesting;

  Effort of_operands() const { return depth > 1 ? Effort{copies, depth - 1} : Effort{}; }
};

DerivationPtr shared(Derivation derivation) { return std::make_shared<const Derivation>(std::move(derivation)); }

class Typer {
 public:
  Typer(Workspace& workspace, Definitions& definitions, Terms& terms, std::size_t least_copies)
      : workspace_(workspace),
        store_(workspace.store),
        definitions_(definitions),
        terms_(terms),
        names_(store_),
        instances_(workspace, terms, names_, monomorphic_),
        effort_{least_copies} {}

  DerivationPtr run(const Expression& expression, Term wanted) {
    avoid_names_in(expression);
    if (wanted != nullptr) avoid_names_in(wanted);
    if (wanted == nullptr) return with_plain_names(instances_.restated(infer(expression))).derivation;
    const Judgement fitted = check(expression, wanted, "the expression does not have the type that was asked for");
    return shared({Derivation::Rule::Intersection, wanted, {fitted.derivation}, {}});
  }

 private:
  void avoid_names_in(Term term) {
    for (const auto& [variable, kind] : variables_of({&term, 1})) {
      names_.avoid(variable.name);
      written_names_.insert(variable.name);
    }
  }

  void avoid_names_in(const Expression& expression) {
    require_stack();
    store_.meter().spend();
    const auto visit = [&](const auto&... parts) { (avoid_names_in(*parts), ...); };
    match(
        expression.form, [&](const Application& e) { visit(e.function, e.argument); },
        [&](const Abstraction& e) {
          avoid_names_in(e.annotation);
          visit(e.body);
        },
        [&](const Extension& e) { visit(e.record, e.value); }, [&](const Selection& e) { visit(e.record); },
        [&](const Deletion& e) { visit(e.record); }, [](const auto&) {});
  }

  // `'a -> 'a` rather than `'a17 -> 'a17`. A variable that the expression wrote keeps its name.
  Judgement with_plain_names(const Judgement& judgement) {
    FreshNames plain(store_);
    Levels invented;
    for (const Level variable : instances_.polymorphic_in(judgement.type)) {
      const std::string& name = store_.info(variable).name;
      if (written_names_.contains(name)) {
        plain.avoid(name);
      } else {
        invented.push_back(variable);
      }
    }
    if (invented.empty()) return judgement;
    return instances_.restated(instances_.instance(judgement, instances_.renaming_of(invented, plain)));
  }

  Judgement infer(const Expression& expression) {
    require_stack();
    store_.meter().retain(sizeof(Derivation));
    store_.meter().spend();
    return with_enough_copies(expression.as<Application>() != nullptr ? 2 : 1, [&] {
      return match(expression.form, [&](const auto& form) { return rule(form, expression); });
    });
  }

  Judgement check(const Expression& expression, Term wanted, const std::string& message) {
    return with_enough_copies(1, [&] {
      const Judgement found = infer(expression);
      if (std::optional<Judgement> fitted = instances_.below_each(found, wanted)) return *fitted;
      throw rejection(
          [&] { return explainer().mismatch(expression, message, Compiler(store_).compile(wanted), found.type); });
    });
  }

  // The error that stays is the first, whose types are the plainest. `nearest` is the depth that takes in the
  // applications which give the premise its types.
  Judgement with_enough_copies(std::size_t nearest, absl::FunctionRef<Judgement()> premise) {
    if (effort_.copies > 1) return premise();
    try {
      return premise();
    } catch (IllTyped& failure) {
      if (std::exchange(failure.is_final, true) || !failure.error.expansion_exhausted) throw;
      if (std::optional<Judgement> met = with_more_copies(nearest, premise, failure.error)) return *met;
      throw;
    }
  }

  std::optional<Judgement> with_more_copies(std::size_t nearest, absl::FunctionRef<Judgement()> premise,
                                            TypeError& first) {
    std::optional<Judgement> met;
    try {
      first.out_of_steps =
          !workspace_.emptiness.attempt(kStepsAfterFailure, [&] { met = first_to_meet(nearest, premise); });
    } catch (const OutOfBudget& reason) {
      // This is no rejection, but the programmer will want to know what did not fit.
      throw OutOfBudget(std::string(reason.what()) + " while trying more instances; with fewer, " + first.message);
    }
    return met;
  }

  // The copies of nested applications multiply, and mostly it is the nearest that need them.
  std::optional<Judgement> first_to_meet(std::size_t nearest, absl::FunctionRef<Judgement()> premise) {
    for (std::size_t copies = 2; copies <= kMostCopies; ++copies) {
      for (const std::size_t depth : {nearest, kAnyNesting}) {
        try {
          return with_effort({copies, depth}, premise);
        } catch (const IllTyped&) {
          continue;
        }
      }
    }
    return std::nullopt;
  }

  // Nobody reads the error of a try with more copies.
  IllTyped rejection(absl::FunctionRef<TypeError()> explain) const {
    return IllTyped(effort_.copies == 1 ? explain() : TypeError{.expansion_exhausted = true});
  }

  Judgement with_effort(Effort effort, absl::FunctionRef<Judgement()> work) {
    const absl::Cleanup restore = [this, outer = std::exchange(effort_, effort)] { effort_ = outer; };
    return work();
  }

  Judgement axiom(Term type, std::vector<DerivationPtr> premises = {}) {
    return {Compiler(store_).compile(type), shared({Derivation::Rule::Syntax, type, std::move(premises), {}})};
  }

  Judgement rule(const Constant& constant, const Expression& /*whole*/) {
    return axiom(type_of_constant(terms_, constant));
  }

  Judgement rule(const EmptyRecord& /*record*/, const Expression& /*whole*/) {
    return axiom(terms_.record({}, Tail::closed()));
  }

  Judgement rule(const Parameter& parameter, const Expression& /*whole*/) {
    const auto scope = parameters_ | std::views::reverse;
    return std::ranges::find(scope, parameter.name, &Scoped::name)->judgement;
  }

  Judgement rule(const Global& global, const Expression& /*whole*/) {
    const Declaration& declaration = *global.declaration;
    std::vector<DerivationPtr> premises;
    if (declaration.definition) premises.push_back(definition_of(global.declaration));
    Compiler compiler(store_);
    const Type general = compiler.compile(premises.empty() ? declaration.assumed : premises.front()->type);
    const Assignments renaming = instances_.renaming_of(compiler.variables(), names_);
    const Judgement renamed = instances_.conclude(Substituter(workspace_, renaming).apply(general), {});
    return {renamed.type, shared({Derivation::Rule::Syntax, renamed.derivation->type, std::move(premises),
                                  Simplifier(workspace_, terms_).substitution_of(renaming)})};
  }

  DerivationPtr definition_of(const DeclarationPtr& declaration) {
    const Expression& definition = *declaration->definition;
    const std::size_t copies = definition.as<Abstraction>() != nullptr ? 1 : effort_.copies;
    if (DerivationPtr known = definitions_.find(declaration, copies)) return known;
    DerivationPtr derivation = Typer(workspace_, definitions_, *declaration->terms, copies).run(definition, nullptr);
    definitions_.add(declaration, copies, derivation);
    return derivation;
  }

  // The type of a function is its annotation, so its body is typed once, however often the premise around it is tried.
  Judgement rule(const Abstraction& function, const Expression& /*whole*/) {
    if (const auto known = functions_.find(&function); known != functions_.end()) return known->second;
    Functions neighbours = std::move(functions_);
    const Judgement judgement = with_effort({}, [&] { return annotated(function); });
    functions_ = std::move(neighbours);
    return functions_[&function] = judgement;
  }

  Judgement annotated(const Abstraction& function) {
    const std::size_t outer = monomorphic_.size();
    Compiler compiler(store_);
    compiler.compile(function.annotation);
    monomorphic_.insert(monomorphic_.end(), compiler.variables().begin(), compiler.variables().end());
    std::vector<DerivationPtr> premises;
    const std::vector<Arrow> arrows = arrows_of(function.annotation);
    for (const Arrow& arrow : arrows) {
      parameters_.push_back({function.parameter, axiom(arrow.domain)});
      functions_ = {};
      try {
        premises.push_back(
            check(*function.body, arrow.codomain, "the body does not have the annotated result type").derivation);
      } catch (IllTyped& failure) {
        // The same place may be well-typed under another arrow.
        if (arrows.size() > 1)
          failure.error.message += ", when " + function.parameter + " has the type " + print(arrow.domain);
        throw;
      }
      parameters_.pop_back();
    }
    monomorphic_.resize(outer);
    return axiom(function.annotation, std::move(premises));
  }

  Judgement rule(const Application& application, const Expression& /*whole*/) {
    const Judgement function = with_effort(effort_.of_operands(), [&] { return infer(*application.function); });
    const Judgement argument = with_effort(effort_.of_operands(), [&] { return infer(*application.argument); });
    if (std::optional<Judgement> result = instances_.apply(function, argument, effort_.copies)) return *result;
    throw rejection([&] { return explainer().bad_application(application, function.type, argument.type); });
  }

  Judgement rule(const Selection& selection, const Expression& whole) {
    const LabelId label = store_.labels().number(selection.label);
    const Judgement record = record_with(whole, *selection.record, infer(*selection.record), label, store_.any());
    return instances_.conclude(select_field(workspace_.emptiness, record.type, label).value(), {record});
  }

  Judgement rule(const Deletion& deletion, const Expression& whole) {
    const LabelId label = store_.labels().number(deletion.label);
    const Judgement record = record_with(whole, *deletion.record, infer(*deletion.record), label, kEverything);
    return instances_.conclude(delete_field(workspace_.emptiness, record.type, label).value(), {record});
  }

  Judgement rule(const Extension& extension, const Expression& whole) {
    const LabelId label = store_.labels().number(extension.label);
    const Judgement found = infer(*extension.record);
    // Before the record can fail to fit, so that a second try never meets an error of another premise.
    Judgement value = infer(*extension.value);
    const Judgement record = record_with(whole, *extension.record, found, label, store_.absent());
    // Two fields that share a variable would need a copy of the whole record for each of its instances.
    Levels common;
    std::ranges::set_intersection(instances_.polymorphic_in(record.type), instances_.polymorphic_in(value.type),
                                  std::back_inserter(common));
    value = instances_.instance(value, instances_.renaming_of(common, names_));
    return instances_.conclude(extend_record(workspace_.emptiness, record.type, label, value.type).value(),
                               {record, value});
  }

  Judgement record_with(const Expression& operation, const Expression& record, const Judgement& found, LabelId label,
                        Type field) {
    const Type wanted = store_.of_records(store_.field(label, field));
    const bool selects = operation.as<Selection>() != nullptr;
    const bool fits = workspace_.emptiness.subtype(found.type, wanted);
    if (fits && (effort_.copies == 1 || !forgets_a_variable(found.type, label, selects))) return found;
    if (workspace_.emptiness.subtype(instances_.floor_of(found.type), wanted)) {
      // What the operation keeps becomes a variable: the field that is selected, or else the other fields.
      const VariableInfo model = selects ? VariableInfo{Sort::Type, "r", {}} : VariableInfo{Sort::Row, "r", {label}};
      const Type kept = store_.of_variable(names_.like(model));
      const Type pattern = selects ? store_.of_records(store_.field(label, kept)) : store_.meet(wanted, kept);
      if (std::optional<Judgement> fitted = instances_.matched(found, pattern, kept)) return *fitted;
    }
    if (fits) return found;
    throw rejection([&] { return explainer().bad_record(operation, record, wanted, found.type); });
  }

  // A variable that the result of an operation lacks can only be instantiated before it.
  bool forgets_a_variable(Type record, LabelId label, bool selects) {
    const Type kept = (selects ? select_field : delete_field)(workspace_.emptiness, record, label).value();
    return !std::ranges::includes(instances_.polymorphic_in(kept), instances_.polymorphic_in(record));
  }

  Explainer explainer() { return {workspace_, terms_, instances_, names_, monomorphic_, environment_}; }

  using Functions = absl::flat_hash_map<const Abstraction*, Judgement>;
  struct Scoped {
    std::string name;
    Judgement judgement;
  };

  Workspace& workspace_;
  Store& store_;
  Definitions& definitions_;
  Terms& terms_;
  FreshNames names_;
  absl::flat_hash_set<std::string> written_names_;
  Levels monomorphic_;
  Instances instances_;
  Effort effort_;
  std::vector<Scoped> parameters_;
  // Those that have been typed in the present environment.
  Functions functions_;
  const std::function<Type(const Parameter&)> environment_ = [this](const Parameter& parameter) {
    return rule(parameter, {}).type;
  };
};

}  // namespace

DerivationPtr Definitions::find(const DeclarationPtr& declaration, std::size_t least_copies) const {
  const auto entry = entries_.find({declaration.get(), least_copies});
  // Another declaration may have had this address.
  return entry == entries_.end() || entry->second.declaration.expired() ? nullptr : entry->second.derivation;
}

void Definitions::add(const DeclarationPtr& declaration, std::size_t least_copies, DerivationPtr derivation) {
  if (entries_.size() >= next_sweep_) {
    for (auto entry = entries_.begin(); entry != entries_.end();) {
      const auto current = entry++;
      if (current->second.declaration.expired()) entries_.erase(current);
    }
    next_sweep_ = 2 * entries_.size() + 1;
  }
  entries_[{declaration.get(), least_copies}] = {declaration, std::move(derivation)};
}

DerivationPtr derive(Workspace& workspace, Definitions& definitions, Terms& terms, const Expression& expression,
                     Term wanted) {
  return Typer(workspace, definitions, terms, 1).run(expression, wanted);
}

}  // namespace roworacle::optimized
