#include "fuzz/generators/rewriting/renaming.h"

#include <set>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

using Space = Name::Space;

// Renames in place, and notes what it meets.
class Renamer {
 public:
  explicit Renamer(const Renaming& renaming) : renaming_(renaming) {}

  Query run(const Query& query) {
    std::vector<Term> roots = all_terms_of(query);
    for (Term& root : roots) root = rewrite(*terms_, root, [&](Term, Term rebuilt) { return renamed(rebuilt); });
    Query result = with_all_terms({query.form, terms_}, roots);
    if (const ExpressionPtr program = expression_of(result)) {
      const auto step = [&](const ExpressionPtr&, const ExpressionPtr& rebuilt) { return renamed(*rebuilt); };
      const auto declare = [&](Declaration& declaration) { update(Space::Declared, declaration.name); };
      return with_expression(result, rewrite_program(program, terms_, step, declare));
    }
    match(
        result.form, [&](Membership& membership) { membership.element = renamed(membership.element); },
        [&](Operation& operation) { update(operation); }, [&](Tally& tally) { update(tally); },
        [&](Solvable& solvable) { update(solvable.problem); }, [](auto&) {});
    return result;
  }

  Mentions mentions() const { return {names_, {numbers_.begin(), numbers_.end()}}; }

 private:
  void update(Space space, std::string& text) {
    Name name{space, text};
    if (const auto found = renaming_.names.find(name); found != renaming_.names.end()) text = found->second;
    if (seen_.insert(name).second) names_.push_back(std::move(name));
  }

  void update(std::int64_t& number) {
    numbers_.insert(number);
    if (const auto found = renaming_.numbers.find(number); found != renaming_.numbers.end()) number = found->second;
  }

  void update(Variable& variable) {
    const Space other = variable.sort == Sort::Field ? Space::FieldVariable : Space::RowVariable;
    update(variable.sort == Sort::Type ? Space::TypeVariable : other, variable.name);
  }

  void update(Tally& tally) {
    for (Variable& variable : tally.fixed) update(variable);
  }

  void update(Operation& operation) {
    std::visit(
        [&](auto& form) {
          if constexpr (requires { form.label; }) update(Space::Label, form.label);
          if constexpr (requires { form.bindings; }) {
            for (Binding& binding : form.bindings) update(binding.variable);
          }
        },
        operation);
  }

  Term renamed(Term term) {
    if (const Row* old = row_of(term)) {
      Row row = *old;
      for (Label& label : row.lacked) update(Space::Label, label);
      for (Field& field : row.fields) update(Space::Label, field.label);
      if (row.tail.form == Tail::Form::Variable) update(Space::RowVariable, row.tail.variable);
      return with_row(*terms_, term, std::move(row));
    }
    Form form = term->form;
    match(
        form, [&](Atom& atom) { update(Space::Atom, atom.name); },
        [&](String& string) { update(Space::String, string.text); }, [&](Variable& variable) { update(variable); },
        [&](Interval& interval) {
          if (interval.low) update(*interval.low);
          if (interval.high) update(*interval.high);
        },
        [](auto&) {});
    return terms_->make(std::move(form));
  }

  ExpressionPtr renamed(const Expression& expression) {
    Expression::Form form = expression.form;
    match(
        form,
        [&](Constant& constant) {
          match(
              constant.value, [&](Atom& atom) { update(Space::Atom, atom.name); },
              [&](String& string) { update(Space::String, string.text); },
              [&](std::int64_t& number) { update(number); }, [](double) {});
        },
        [&](Parameter& parameter) { update(Space::Parameter, parameter.name); },
        [&](Abstraction& function) { update(Space::Parameter, function.parameter); },
        [&](auto& other) {
          if constexpr (requires { other.label; }) update(Space::Label, other.label);
        });
    return make_expression(std::move(form));
  }

  ElementPtr renamed(const ElementPtr& old) {
    if (old == nullptr) return nullptr;
    require_stack();
    Element element = *old;
    match(
        element.value, [&](Atom& atom) { update(Space::Atom, atom.name); },
        [&](String& string) { update(Space::String, string.text); }, [&](std::int64_t& number) { update(number); },
        [&](Entries& record) {
          for (Entry& entry : record.entries) {
            update(Space::Label, entry.label);
            entry.value = renamed(entry.value);
          }
          for (KeyedEntry& entry : record.keyed) entry = {renamed(entry.key), renamed(entry.value)};
        },
        [&](Components& tuple) {
          for (ElementPtr& component : tuple.components) component = renamed(component);
        },
        [&](ConsCell& cell) { cell = {renamed(cell.head), renamed(cell.tail)}; },
        [&](Function& function) {
          for (Pair& pair : function.pairs) pair = {renamed(pair.argument), renamed(pair.result)};
        },
        [](auto&) {});
    for (Variable& tag : element.tags) update(tag);
    return make_element(std::move(element.value), std::move(element.tags));
  }

  const Renaming& renaming_;
  std::shared_ptr<Terms> terms_ = std::make_shared<Terms>();
  std::set<Name> seen_;
  std::vector<Name> names_;
  std::set<std::int64_t> numbers_;
};

}  // namespace

Mentions mentions_of(const Query& query) {
  const Renaming identity;
  Renamer renamer(identity);
  renamer.run(query);
  return renamer.mentions();
}

Query rename(const Query& query, const Renaming& renaming) { return Renamer(renaming).run(query); }

}  // namespace roworacle::fuzz
