#include "reference/syntax/printer/expressions.h"

#include <absl/container/flat_hash_set.h>
#include <ranges>

#include <string_view>

#include "reference/syntax/match.h"
#include "reference/syntax/printer/spelling.h"
#include "reference/syntax/printer/terms.h"
#include "reference/syntax/stack.h"

namespace roworacle::printer {
namespace {

// Finds the declarations below an expression, and the names that cannot stay.
class Needs {
 public:
  Preamble of(const Expression& root) && {
    // A declaration is listed when it comes up for the second time: by then, all that it needs has been listed.
    visit(root);
    absl::flat_hash_map<const Declaration*, bool> listed;
    while (!pending_.empty()) {
      const Declaration* declaration = pending_.back();
      const auto [entry, is_new] = listed.emplace(declaration, false);
      if (is_new && declaration->definition) {
        visit(*declaration->definition);
        continue;
      }
      pending_.pop_back();
      if (!std::exchange(entry->second, true)) preamble_.declarations.push_back(declaration);
    }
    rename();
    return std::move(preamble_);
  }

 private:
  void visit(const Expression& start) {
    require_stack();
    // The loop follows the operand along which chains grow.
    for (const Expression* expression = &start; expression != nullptr;) {
      using Next = const Expression*;
      expression = match(
          expression->form,
          [&](const Global& global) -> Next {
            pending_.push_back(global.declaration.get());
            if (parameters_[global.declaration->name] > 0) captured_.insert(global.declaration.get());
            return nullptr;
          },
          [&](const Abstraction& function) -> Next {
            ++parameters_[function.parameter];
            visit(*function.body);
            --parameters_[function.parameter];
            return nullptr;
          },
          [&](const Application& call) -> Next { return visit(*call.argument), call.function.get(); },
          [&](const Extension& with) -> Next { return visit(*with.value), with.record.get(); },
          [](const Selection& selection) -> Next { return selection.record.get(); },
          [](const Deletion& deletion) -> Next { return deletion.record.get(); },
          [](const auto&) -> Next { return nullptr; });
    }
  }

  void rename() {
    absl::flat_hash_set<std::string_view> kept;
    std::size_t suffix = 1;
    for (const Declaration* declaration : preamble_.declarations) {
      if (!captured_.contains(declaration) && kept.insert(declaration->name).second) continue;
      std::string& name = preamble_.renamed[declaration];
      do {
        name = declaration->name + "_" + std::to_string(++suffix);
      } while (parameters_.contains(name));
    }
  }

  Preamble preamble_;
  std::vector<const Declaration*> pending_;
  // For every name that occurs, how many of the enclosing functions have it as their parameter.
  absl::flat_hash_map<std::string_view, std::size_t> parameters_;
  absl::flat_hash_set<const Declaration*> captured_;
};

class ExpressionWriter {
 public:
  enum class Binding : std::uint8_t { Function, Application, Postfix };

  ExpressionWriter(std::string& out, const Preamble& preamble, bool as_value)
      : out_(out), preamble_(preamble), as_value_(as_value) {}

  void write(const Expression& expression, Binding least = Binding::Function) {
    require_room(out_);
    const Binding binding = expression.as<Abstraction>() != nullptr   ? Binding::Function
                            : expression.as<Application>() != nullptr ? Binding::Application
                                                                      : Binding::Postfix;
    if (binding < least) out_ += '(';
    match(
        expression.form,
        [&](const Constant& constant) {
          match(constant.value, [&](const auto& value) { write_constant(out_, value); });
        },
        [&](const Parameter& parameter) { out_ += parameter.name; },
        [&](const Global& global) { out_ += preamble_.name_of(*global.declaration); },
        [&](const Application& call) {
          write(*call.function, Binding::Application);
          out_ += ' ';
          write(*call.argument, Binding::Postfix);
        },
        [&](const Abstraction& function) { write_function(function); }, [&](const EmptyRecord&) { out_ += "{}"; },
        [&](const Extension&) { write_record(expression); },
        [&](const Selection& selection) { write_postfix(*selection.record, ".", selection.label); },
        [&](const Deletion& deletion) { write_postfix(*deletion.record, " \\ ", deletion.label); });
    if (binding < least) out_ += ')';
  }

 private:
  void write_function(const Abstraction& function) {
    if (as_value_) {
      out_ += "<fun>";
      return;
    }
    out_ += "fun[";
    write_term(out_, function.annotation, Position::Alone);
    out_ += "] " + function.parameter + " => ";
    write(*function.body);
  }

  void write_postfix(const Expression& record, std::string_view sign, const Label& label) {
    write(record, Binding::Postfix);
    out_ += sign;
    write_label(out_, label);
  }

  // A chain of extensions shares one pair of braces for as long as its labels differ.
  void write_record(const Expression& expression) {
    std::vector<const Extension*> chain;
    absl::flat_hash_set<std::string_view> labels;
    const Expression* base = &expression;
    for (; base->as<Extension>() != nullptr && labels.insert(base->as<Extension>()->label).second;
         base = chain.back()->record.get()) {
      chain.push_back(base->as<Extension>());
    }
    out_ += '{';
    if (base->as<EmptyRecord>() == nullptr) {
      write(*base);
      out_ += " with ";
    }
    Separator separate(out_);
    for (const Extension* link : chain | std::views::reverse) {
      separate();
      write_label(out_, link->label);
      out_ += " = ";
      write(*link->value);
    }
    out_ += '}';
  }

  std::string& out_;
  const Preamble& preamble_;
  bool as_value_;
};

}  // namespace

const std::string& Preamble::name_of(const Declaration& declaration) const {
  const auto name = renamed.find(&declaration);
  return name == renamed.end() ? declaration.name : name->second;
}

Preamble preamble_of(const Expression& expression) { return Needs().of(expression); }

void write_expression(std::string& out, const Expression& expression, const Preamble& preamble) {
  ExpressionWriter(out, preamble, false).write(expression);
}

void write_value(std::string& out, const Expression& value) { ExpressionWriter(out, {}, true).write(value); }

}  // namespace roworacle::printer
