// Elements, queries and answers. Terms and expressions are in printer/.
#include "reference/syntax/printer.h"

#include <string_view>

#include "reference/syntax/match.h"
#include "reference/syntax/printer/expressions.h"
#include "reference/syntax/printer/spelling.h"
#include "reference/syntax/printer/terms.h"

namespace roworacle {
namespace printer {
namespace {

// Appends each part in its own way, so that a form is written down much as it reads.
class Text {
 public:
  explicit Text(Preamble preamble = {}) : preamble_(std::move(preamble)) {}

  template <typename... Parts>
  Text& operator()(const Parts&... parts) {
    (add(parts), ...);
    return *this;
  }

  std::string take() { return std::move(out_); }

  void add_declarations() {
    for (const Declaration* declaration : preamble_.declarations) {
      const char* name = preamble_.name_of(*declaration).c_str();
      if (declaration->definition) {
        (*this)("let ", name, " = ", *declaration->definition, ";\n");
      } else {
        (*this)("val ", name, " : ", declaration->assumed, ";\n");
      }
    }
  }

 private:
  void add(const char* text) { out_ += text; }
  void add(const Label& label) { write_label(out_, label); }
  void add(std::size_t count) { write_constant(out_, static_cast<std::int64_t>(count)); }
  void add(KeyDomain domain) { out_ += name_of(domain); }
  void add(Term term) { write_term(out_, term, Position::Inside); }
  void add(const Variable& variable) { write_variable(out_, variable); }
  void add(const Expression& expression) { write_expression(out_, expression, preamble_); }
  void add(const Binding& binding) { (*this)(binding.variable, " := ", binding.term); }

  template <typename Item>
  void add(const std::vector<Item>& items) {
    Separator separate(out_);
    for (const Item& item : items) {
      separate();
      add(item);
    }
  }

  void add(const Entry& entry) { (*this)(entry.label, " = ", *entry.value); }

  void add(const KeyedEntry& entry) { (*this)("[", *entry.key, "] = ", *entry.value); }
  void add(const ElementPtr& element) { add(*element); }

  void add(const Pair& pair) {
    (*this)(*pair.argument, " => ");
    pair.result ? add(*pair.result) : add("error");
  }

  void add(const Element& element) {
    require_room(out_);
    match(
        element.value, [&](const Absent&) { add("absent"); }, [&](const Other&) { add("other"); },
        [&](const Entries& record) {
          (*this)("{", record.entries, record.entries.empty() || record.keyed.empty() ? "" : ", ", record.keyed, "}");
        },
        [&](const Function& function) {
          add("fun");
          if (function.arity != 1) (*this)("/", function.arity);
          (*this)("{", function.pairs, "}");
        },
        [&](const Components& tuple) { (*this)("(", tuple.components, tuple.components.size() == 1 ? ",)" : ")"); },
        [&](const EmptyList&) { add("[]"); },
        [&](const ConsCell& cell) { (*this)("cons(", *cell.head, ", ", *cell.tail, ")"); },
        [&](const Is<std::int64_t, double, String, Atom> auto& constant) { write_constant(out_, constant); });
    if (!element.tags.empty()) (*this)("@[", element.tags, "]");
  }

  void add(const Relation& relation) {
    const char* sign = relation.comparison == Comparison::Subtype     ? " <= "
                       : relation.comparison == Comparison::Supertype ? " >= "
                                                                      : " == ";
    (*this)(relation.left, sign, relation.right);
  }

  void add(const NamedRelation& relation) {
    const char* name = relation.name == RelationName::Disjoint     ? "disjoint"
                       : relation.name == RelationName::Assignable ? "assignable"
                                                                   : "compatible";
    (*this)(name, "(", relation.left, ", ", relation.right, ")");
  }

  void add(const Operation& operation) {
    match(
        operation,
        [&](const Subst& subst) { (*this)("subst(", subst.term, subst.bindings.empty() ? "" : ", ", subst.bindings); },
        [&](const Select& select) { (*this)("select(", select.record, ", ", select.label); },
        [&](const Delete& deletion) { (*this)("delete(", deletion.record, ", ", deletion.label); },
        [&](const Extend& extend) { (*this)("extend(", extend.record, ", ", extend.label, ", ", extend.value); },
        [&](const Domain& domain) { (*this)("domain(", domain.function); },
        [&](const Apply& apply) {
          (*this)("apply(", apply.function, apply.arguments.empty() ? "" : ", ", apply.arguments);
        },
        [&](const Fetch& fetch) { (*this)("fetch(", fetch.tuple, ", ", fetch.index); },
        [&](const Insert& insert) { (*this)("insert(", insert.tuple, ", ", insert.index, ", ", insert.value); },
        [&](const Remove& remove) { (*this)("remove(", remove.tuple, ", ", remove.index); },
        [&](const HeadOf& head) { (*this)("head(", head.cell); },
        [&](const TailOf& tail) { (*this)("tail(", tail.cell); },
        [&](const Put& put) { (*this)("put(", put.record, ", ", put.label, ", ", put.value); },
        [&](const Lookup& lookup) { (*this)("lookup(", lookup.record, ", ", lookup.domain); },
        [&](const Simplify& simplify) { (*this)("simplify(", simplify.term); },
        [&](const BoundOf& bound) { (*this)(bound.side == BoundSide::Lower ? "lower(" : "upper(", bound.term); });
    add(")");
  }

  void add(const Tally& problem) {
    (*this)(problem.constraints, problem.fixed.empty() ? "" : " fixed ", problem.fixed);
  }

  void add(const Query& query) {
    match(
        query.form, [&](const Is<Relation, NamedRelation> auto& relation) { add(relation); },
        [&](const Emptiness& emptiness) { (*this)("empty ", emptiness.term); },
        [&](const Membership& membership) { (*this)("member ", *membership.element, " of ", membership.term); },
        [&](const Operation& operation) { add(operation); }, [&](const Tally& tally) { (*this)("tally ", tally); },
        [&](const Solvable& solvable) { (*this)("solvable ", solvable.problem); },
        [&](const TypeOf& type_of) { (*this)("typeof ", *type_of.expression); },
        [&](const Typed& typed) { (*this)("typed ", *typed.expression, " as ", typed.type); },
        [&](const Eval& eval) { (*this)("eval ", *eval.expression); });
  }

  Preamble preamble_;
  std::string out_;
};

Preamble preamble_of_query(const Query& query) {
  return match(query.form, [](const auto& form) {
    if constexpr (requires { form.expression; }) return preamble_of(*form.expression);
    return Preamble{};
  });
}

std::string print_outcome(bool truth) { return truth ? "true" : "false"; }
std::string print_outcome(Term term) { return print(term); }
std::string print_outcome(Solvability solvability) {
  return solvability == Solvability::Solvable ? "solvable" : "unsolvable";
}

std::string print_outcome(Failure failure) {
  return failure == Failure::Undefined ? "undefined" : failure == Failure::IllTyped ? "illtyped" : "stuck";
}

std::string print_outcome(const ExpressionPtr& value) {
  std::string out;
  write_value(out, *value);
  return out;
}

std::string print_outcome(const Solutions& solutions) {
  std::string out = "[";
  Separator separate(out);
  for (const Substitution& solution : solutions) {
    separate();
    out += print(solution);
  }
  return out + "]";
}

}  // namespace
}  // namespace printer

std::string print(Term term) {
  std::string out;
  printer::write_term(out, term, printer::Position::Alone);
  return out;
}

std::string print(const Variable& variable) { return printer::Text()(variable).take(); }
std::string print(const Element& element) { return printer::Text()(element).take(); }
std::string print(const Expression& expression) { return printer::Text()(expression).take(); }
std::string print(const Substitution& substitution) { return printer::Text()("{", substitution, "}").take(); }
std::string print_label(const Label& label) { return printer::Text()(label).take(); }
std::string print(const Query& query) { return printer::Text()(query).take(); }

std::string print(const Answer& answer) {
  return match(answer, [](const auto& outcome) { return printer::print_outcome(outcome); });
}

std::string print(const Expectation& expectation) {
  return match(expectation, [](const auto& outcome) { return printer::print_outcome(outcome); });
}

std::string print_statements(const Query& query, const std::optional<Expectation>& expectation) {
  printer::Text text(printer::preamble_of_query(query));
  text.add_declarations();
  std::string out = text(query).take();
  if (expectation) out += " expect " + print(*expectation);
  return out + ";\n";
}

}  // namespace roworacle
