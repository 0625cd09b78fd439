// The machine holds an expression and the evaluation context around it, as a stack of frames. It descends to the redex,
// contracts it, and goes on in the same context, which is the rule ctx.
#include "reference/calculus/evaluator.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

class Machine {
 public:
  explicit Machine(Budget& budget) : budget_(budget) {}

  Evaluation run(ExpressionPtr focus) {
    while (!is_value(focus) || !context_.empty()) {
      step();
      if (is_value(focus)) {
        focus = leave_frame(focus);
      } else if (ExpressionPtr operand = operand_to_evaluate(*focus)) {
        context_.push_back({focus, operand.get()});
        focus = std::move(operand);
      } else if (ExpressionPtr reduct = contract(focus)) {
        focus = std::move(reduct);
      } else {
        return {focus->as<Global>() != nullptr ? Evaluation::Outcome::Assumed : Evaluation::Outcome::Stuck, focus};
      }
    }
    return {Evaluation::Outcome::Value, focus};
  }

 private:
  struct Frame {
    ExpressionPtr expression;
    // The operand that is being evaluated.
    const Expression* hole;
  };

  // Evaluation contexts: E e, v E, {e with l = E}, {E with l = v}, E.l and E \ l. Null when there is no hole.
  ExpressionPtr operand_to_evaluate(const Expression& e) const {
    const auto unless_value = [&](const ExpressionPtr& operand) { return is_value(operand) ? nullptr : operand; };
    return match(
        e.form, [&](const Application& a) { return is_value(a.function) ? unless_value(a.argument) : a.function; },
        [&](const Extension& x) { return is_value(x.value) ? unless_value(x.record) : x.value; },
        [&](const Selection& s) { return unless_value(s.record); },
        [&](const Deletion& d) { return unless_value(d.record); },
        [&](const Global& g) {
          return definitions_.contains(g.declaration.get()) ? nullptr : g.declaration->definition;
        },
        [](const auto&) { return ExpressionPtr(); });
  }

  // Puts a value in the hole of the innermost frame.
  ExpressionPtr leave_frame(const ExpressionPtr& v) {
    ExpressionPtr frame = std::move(context_.back().expression);
    const Expression* hole = context_.back().hole;
    context_.pop_back();
    if (const auto* global = frame->as<Global>()) {
      definitions_.emplace(global->declaration.get(), v);
      return frame;
    }
    Expression::Form form = frame->form;
    match(
        form, [&](Application& a) { (a.function.get() == hole ? a.function : a.argument) = v; },
        [&](Extension& x) { (x.value.get() == hole ? x.value : x.record) = v; }, [&](Selection& s) { s.record = v; },
        [&](Deletion& d) { d.record = v; }, [](auto&) {});
    return form_changed(form, *frame) ? make_expression(std::move(form), frame->span) : frame;
  }

  // The reduction rules, on an expression whose operands are values. Null when none applies.
  ExpressionPtr contract(const ExpressionPtr& e) {
    const auto reduct = [&](Expression::Form form) { return make_expression(std::move(form), e->span); };
    return match(
        e->form,
        [&](const Application& a) -> ExpressionPtr {
          const auto* function = a.function->as<Abstraction>();
          return function == nullptr ? nullptr : replace(function->body, function->parameter, a.argument);  // app
        },
        [&](const Selection& s) -> ExpressionPtr {
          const auto* last = s.record->as<Extension>();
          if (last == nullptr) return nullptr;
          if (last->label == s.label) return last->value;   // sel=
          return reduct(Selection{last->record, s.label});  // sel≠
        },
        [&](const Deletion& d) -> ExpressionPtr {
          if (d.record->as<EmptyRecord>() != nullptr) return d.record;  // emp
          const auto* last = d.record->as<Extension>();
          if (last == nullptr) return nullptr;
          ExpressionPtr rest = reduct(Deletion{last->record, d.label});
          if (last->label == d.label) return rest;                              // del=
          return reduct(Extension{std::move(rest), last->label, last->value});  // del≠
        },
        // Extension is strict: it makes a value only of a record that lacks the label.
        [&](const Extension& x) { return lacks(x.record.get(), x.label) ? as_value(e) : nullptr; },
        [&](const Global& g) { return g.declaration->definition ? definitions_.at(g.declaration.get()) : nullptr; },
        [](const Parameter&) { return ExpressionPtr(); },
        // Constants, functions and the empty record.
        [&](const auto&) { return as_value(e); });
  }

  bool lacks(const Expression* record, const Label& label) {
    for (; const auto* last = record->as<Extension>(); record = last->record.get()) {
      budget_.spend();
      if (last->label == label) return false;
    }
    return record->as<EmptyRecord>() != nullptr;
  }

  // e{v/x}. Values are closed, so nothing is captured and nothing in one is replaced.
  ExpressionPtr replace(const ExpressionPtr& e, const std::string& x, const ExpressionPtr& v) {
    if (is_value(e)) return e;
    step();
    require_stack();
    if (const auto* parameter = e->as<Parameter>()) return parameter->name == x ? v : e;
    const auto visit = [&](ExpressionPtr& operand) { operand = replace(operand, x, v); };
    Expression::Form form = e->form;
    match(
        form,
        [&](Application& a) {
          visit(a.function);
          visit(a.argument);
        },
        [&](Extension& extension) {
          visit(extension.record);
          visit(extension.value);
        },
        [&](Abstraction& function) {
          if (function.parameter != x) visit(function.body);
        },
        [&](Selection& s) { visit(s.record); }, [&](Deletion& d) { visit(d.record); }, [](auto&) {});
    return form_changed(form, *e) ? make_expression(std::move(form), e->span) : e;
  }

  static bool form_changed(const Expression::Form& form, const Expression& original) {
    return operands_of(form) != operands_of(original.form);
  }

  static std::pair<const Expression*, const Expression*> operands_of(const Expression::Form& form) {
    using Both = std::pair<const Expression*, const Expression*>;
    return match(
        form, [](const Application& a) { return Both(a.function.get(), a.argument.get()); },
        [](const Extension& x) { return Both(x.record.get(), x.value.get()); },
        [](const Abstraction& function) { return Both(function.body.get(), nullptr); },
        [](const Selection& s) { return Both(s.record.get(), nullptr); },
        [](const Deletion& d) { return Both(d.record.get(), nullptr); }, [](const auto&) { return Both(); });
  }

  bool is_value(const ExpressionPtr& e) const { return values_.contains(e); }

  ExpressionPtr as_value(const ExpressionPtr& e) { return *values_.insert(e).first; }

  // The limit also bounds the memory, since a step makes at most two nodes.
  void step() {
    constexpr std::uint64_t kMostSteps = 1'000'000;
    constexpr std::uint64_t kCostOfAStep = 4;
    budget_.spend(kCostOfAStep);
    if (++steps_ > kMostSteps) throw OutOfBudget("no value after a million steps");
  }

  Budget& budget_;
  std::uint64_t steps_ = 0;
  std::vector<Frame> context_;
  absl::flat_hash_map<const Declaration*, ExpressionPtr> definitions_;
  // The expressions that were found to be values, so that none is walked twice.
  absl::flat_hash_set<ExpressionPtr> values_;
};

using FieldValues = std::map<std::string_view, const Expression*>;

std::optional<FieldValues> field_values(const Expression* value) {
  FieldValues fields;
  for (; const auto* last = value->as<Extension>(); value = last->record.get()) {
    if (!fields.emplace(last->label, last->value.get()).second) return std::nullopt;
  }
  if (value->as<EmptyRecord>() == nullptr) return std::nullopt;
  return fields;
}

}  // namespace

Evaluation evaluate(const ExpressionPtr& expression, Budget& budget) { return Machine(budget).run(expression); }

bool same_value(const Expression& left, const Expression& right, Budget& budget) {
  if (const auto* constant = left.as<Constant>()) {
    return right.as<Constant>() != nullptr && constant->value == right.as<Constant>()->value;
  }
  require_stack();
  const std::optional<FieldValues> ours = field_values(&left);
  const std::optional<FieldValues> theirs = field_values(&right);
  if (!ours || !theirs) return false;
  budget.spend(1 + ours->size() + theirs->size());
  return std::ranges::equal(*ours, *theirs, [&](const auto& one, const auto& other) {
    return one.first == other.first && same_value(*one.second, *other.second, budget);
  });
}

}  // namespace roworacle::reference
