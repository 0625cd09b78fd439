#include "optimized/typing/typer.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <ranges>

#include "optimized/operators/operators.h"
#include "optimized/simplifier/simplifier.h"
#include "optimized/types/compiler.h"
#include "optimized/typing/explainer.h"
#include "optimized/typing/instances.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

DerivationPtr shared(Derivation derivation) { return std::make_shared<const Derivation>(std::move(derivation)); }

class Typer {
 public:
  Typer(Workspace& workspace, Definitions& definitions, Terms& terms)
      : workspace_(workspace),
        store_(workspace.store),
        definitions_(definitions),
        terms_(terms),
        names_(store_),
        instances_(workspace, terms, names_, monomorphic_) {}

  DerivationPtr run(const Expression& expression, Term wanted) {
    avoid_names_in(expression);
    if (wanted != nullptr) avoid_names_in(wanted);
    const Judgement found = infer(expression);
    if (wanted == nullptr) return with_plain_names(instances_.restated(found)).derivation;
    const Judgement fitted =
        subsume(found, wanted, expression, "the expression does not have the type that was asked for");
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
    return match(expression.form, [&](const auto& form) { return rule(form, expression); });
  }

  Judgement axiom(Term type, std::vector<DerivationPtr> premises = {}) {
    return {Compiler(store_).compile(type), shared({Derivation::Rule::Syntax, type, std::move(premises), {}})};
  }

  Judgement rule(const Constant& constant, const Expression& /*whole*/) {
    return axiom(match(
        constant.value, [&](std::int64_t value) { return singleton(value); },
        [&](double) { return terms_.make(Basic::Float); }, [&](const auto& name) { return terms_.make(name); }));
  }

  // An integer beyond the last literal of types has no singleton.
  Term singleton(std::int64_t value) {
    constexpr std::int64_t kLimit = Interval::kLiteralLimit;
    return value < -kLimit || value > kLimit ? terms_.integers() : terms_.integer(value);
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
    if (DerivationPtr known = definitions_.find(declaration)) return known;
    DerivationPtr derivation = derive(workspace_, definitions_, *declaration->terms, *declaration->definition, nullptr);
    definitions_.add(declaration, derivation);
    return derivation;
  }

  Judgement rule(const Abstraction& function, const Expression& /*whole*/) {
    const std::size_t outer = monomorphic_.size();
    Compiler compiler(store_);
    compiler.compile(function.annotation);
    monomorphic_.insert(monomorphic_.end(), compiler.variables().begin(), compiler.variables().end());
    std::vector<DerivationPtr> premises;
    const std::vector<Arrow> arrows = arrows_of(function.annotation);
    for (const Arrow& arrow : arrows) {
      parameters_.push_back({function.parameter, axiom(arrow.domain)});
      try {
        const Judgement body = infer(*function.body);
        premises.push_back(
            subsume(body, arrow.codomain, *function.body, "the body does not have the annotated result type")
                .derivation);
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
    const Judgement function = infer(*application.function);
    const Judgement argument = infer(*application.argument);
    if (std::optional<Judgement> result = instances_.apply(function, argument)) return *result;
    throw IllTyped(explainer().bad_application(application, function.type, argument.type));
  }

  Judgement rule(const Selection& selection, const Expression& whole) {
    const LabelId label = store_.labels().number(selection.label);
    const Judgement record = record_with(whole, *selection.record, label, store_.any());
    return instances_.conclude(select_field(workspace_.emptiness, record.type, label).value(), {record});
  }

  Judgement rule(const Deletion& deletion, const Expression& whole) {
    const LabelId label = store_.labels().number(deletion.label);
    const Judgement record = record_with(whole, *deletion.record, label, kEverything);
    return instances_.conclude(delete_field(workspace_.emptiness, record.type, label).value(), {record});
  }

  Judgement rule(const Extension& extension, const Expression& whole) {
    const LabelId label = store_.labels().number(extension.label);
    const Judgement record = record_with(whole, *extension.record, label, store_.absent());
    const Judgement value = infer(*extension.value);
    return instances_.conclude(extend_record(workspace_.emptiness, record.type, label, value.type).value(),
                               {record, value});
  }

  Judgement record_with(const Expression& operation, const Expression& record, LabelId label, Type field) {
    const Judgement found = infer(record);
    const Type wanted = store_.of_records(store_.field(label, field));
    if (std::optional<Judgement> fitted = instances_.below(found, wanted)) return *fitted;
    throw IllTyped(explainer().bad_record(operation, record, wanted, found.type));
  }

  Judgement subsume(const Judgement& found, Term wanted, const Expression& expression, const std::string& message) {
    if (std::optional<Judgement> fitted = instances_.below_each(found, wanted)) return *fitted;
    throw IllTyped(explainer().mismatch(expression, message, Compiler(store_).compile(wanted), found.type));
  }

  Explainer explainer() { return {workspace_, terms_, instances_}; }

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
  std::vector<Scoped> parameters_;
};

}  // namespace

DerivationPtr Definitions::find(const DeclarationPtr& declaration) const {
  const auto entry = entries_.find(declaration.get());
  // Another declaration may have had this address.
  return entry == entries_.end() || entry->second.declaration.expired() ? nullptr : entry->second.derivation;
}

void Definitions::add(const DeclarationPtr& declaration, DerivationPtr derivation) {
  if (entries_.size() >= next_sweep_) {
    for (auto entry = entries_.begin(); entry != entries_.end();) {
      const auto current = entry++;
      if (current->second.declaration.expired()) entries_.erase(current);
    }
    next_sweep_ = 2 * entries_.size() + 1;
  }
  entries_[declaration.get()] = {declaration, std::move(derivation)};
}

DerivationPtr derive(Workspace& workspace, Definitions& definitions, Terms& terms, const Expression& expression,
                     Term wanted) {
  return Typer(workspace, definitions, terms).run(expression, wanted);
}

}  // namespace roworacle::optimized
