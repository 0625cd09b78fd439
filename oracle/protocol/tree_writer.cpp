#include "oracle/protocol/tree_writer.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "oracle/protocol/field_splitter.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/node_writer.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"

namespace roworacle::protocol {
namespace {

class TreeWriter : public NodeWriter<TreeWriter> {
 public:
  void root(Term term) {
    const std::size_t start = out_.size();
    used_.clear();
    write(term);
    if (used_.empty()) return;
    out_.insert(start, R"({"kind":"recursive","body":)");
    out_ += R"(,"definitions":{)";
    // The list grows while it is written.
    for (std::size_t done = 0; done < used_.size();) {
      const Term recursion = used_[done];
      out_ += fmt::format(R"({}"{}":)", done++ == 0 ? "" : ",", recursion_name(recursion));
      write(recursion->as<Recursion>()->body);
    }
    out_ += "}}";
    ++roots_;
  }

  // False for a program.
  bool query(const Query& query) {
    const auto operation = Overloaded{
        [&](const Subst& subst) {
          open("subst").operand("term", subst.term).key("bindings").substitution(subst.bindings);
        },
        [&](const Select& select) { open("select").operand("record", select.record).text("label", select.label); },
        [&](const Delete& remove) { open("delete").operand("record", remove.record).text("label", remove.label); },
        [&](const Extend& extend) {
          open("extend").operand("record", extend.record).text("label", extend.label).operand("value", extend.value);
        },
        [&](const Domain& domain) { open("domain").operand("function", domain.function); },
        [&](const Apply& apply) {
          open("apply").operand("function", apply.function);
          apply.arguments.size() == 1 ? operand("argument", apply.arguments.front())
                                      : list("arguments", apply.arguments, &TreeWriter::root);
        },
        [&](const Fetch& fetch) { open("fetch").operand("tuple", fetch.tuple).number("index", fetch.index); },
        [&](const Insert& insert) {
          open("insert").operand("tuple", insert.tuple).number("index", insert.index).operand("value", insert.value);
        },
        [&](const Remove& remove) { open("remove").operand("tuple", remove.tuple).number("index", remove.index); },
        [&](const HeadOf& head) { open("head").operand("cell", head.cell); },
        [&](const TailOf& tail) { open("tail").operand("cell", tail.cell); },
        [&](const Put& put) {
          open("put").operand("record", put.record).text("label", put.label).operand("value", put.value);
        },
        [&](const Lookup& lookup) {
          open("lookup").operand("record", lookup.record).text("key", name_of(lookup.domain));
        },
        [&](const Simplify& simplify) { open("simplify").operand("term", simplify.term); },
        [&](const BoundOf& bound) {
          open(bound.side == BoundSide::Lower ? "lower" : "upper").operand("term", bound.term);
        }};
    match(
        query.form, [&](const Is<Relation, NamedRelation> auto& relation) { open_relation(relation); },
        [&](const Emptiness& emptiness) { open("empty").operand("term", emptiness.term); },
        [&](const Membership& membership) {
          open("member").operand("term", membership.term).key("element").out_ += write_tree(*membership.element);
        },
        [&](const Operation& form) { match(form, operation); },
        [&](const Tally& tally) { open("tally").problem(tally); },
        [&](const Solvable& solvable) { open("solvable").problem(solvable.problem); },
        [](const Is<TypeOf, Typed, Eval> auto&) {});
    if (out_.empty()) return false;
    out_ += '}';
    return true;
  }

  void solutions(const Solutions& solutions) { array(solutions, &TreeWriter::substitution); }

 private:
  struct Name {
    std::size_t number;
    // The last root that used it.
    std::size_t root;
  };

  void write(Term term) {
    check_room();
    static constexpr std::array<std::string_view, 3> kBasics = {"float", "string", "atom"};
    const auto combination = [&](std::string_view kind) {
      open(kind).list("members", operands(term), &TreeWriter::write);
    };
    match(
        term->form, [&](const None&) { open("none"); }, [&](const Any&) { open("any"); },
        [&](const Dynamic&) { open("dynamic"); }, [&](const Absent&) { open("absent"); },
        [&](Basic basic) { open(kBasics.at(static_cast<std::size_t>(basic))); },
        [&](const Interval& interval) { open_interval(interval); },
        [&](const Atom& atom) { open("atom-literal").text("value", atom.name); },
        [&](const String& string) { open("string-literal").text("value", string.text); },
        [&](const Variable& variable) { open("variable").text("name", print(variable)); },
        [&](const Arrow& arrow) { open("arrow").part("domain", arrow.domain).part("codomain", arrow.codomain); },
        [&](const NaryArrow& arrow) {
          open("nary-arrow").list("parameters", arrow.parameters, &TreeWriter::write).part("codomain", arrow.codomain);
        },
        [&](const Tuple& tuple) {
          open("tuple").list("components", tuple.components, &TreeWriter::write).tail(tuple.tail);
        },
        [&](const EmptyList&) { open("empty-list"); },
        [&](const Cons& cell) { open("cons").part("head", cell.head).part("tail", cell.tail); },
        [&](const List& list) { open("list").part("item", list.item); },
        [&](const NonemptyList& list) { open("nonempty-list").part("item", list.item).part("last", list.last); },
        [&](const Record& record) { open(record.row.types_its_keys() ? "map" : "record").fields_and_tail(record.row); },
        [&](const Row& row) {
          open(row.types_its_keys() ? "map-row" : "row")
              .list("lacks", row.lacked, &TreeWriter::label)
              .fields_and_tail(row);
        },
        [&](const Union&) { combination("union"); }, [&](const Intersection&) { combination("intersection"); },
        [&](const Difference&) { combination("difference"); },
        [&](const Complement& complement) { open("complement").part("operand", complement.operand); },
        [&](const Recursion&) { open("reference").text("name", recursion_name(term)); });
    out_ += '}';
  }

  // A name means one type throughout a query, and each root defines those that it uses.
  std::string recursion_name(Term recursion) {
    const auto [entry, is_new] = names_.try_emplace(recursion, Name{names_.size() + 1, roots_});
    if (std::exchange(entry->second.root, roots_) != roots_ || is_new) used_.push_back(recursion);
    return fmt::format("X{}", entry->second.number);
  }

  void open_interval(const Interval& interval) {
    const auto end = [&](std::string_view name, std::optional<std::int64_t> value) {
      key(name).out_ += value ? fmt::format("\"{}\"", *value) : "null";
    };
    if (interval.low != interval.high) {
      open("interval");
      end("low", interval.low);
      end("high", interval.high);
    } else if (interval.low) {
      open("int-literal");
      end("value", interval.low);
    } else {
      open("int");
    }
  }

  void fields_and_tail(const Row& row) {
    list("fields", row.fields, &TreeWriter::field);
    if (row.types_its_keys()) list("domains", row.domains, &TreeWriter::domain);
    tail(row.tail);
  }

  void tail(const Tail& tail) {
    switch (tail.form) {
      case Tail::Form::Closed: text("tail", "closed"); break;
      case Tail::Form::Open: text("tail", "open"); break;
      case Tail::Form::Variable: text("tail", print(Variable{Sort::Row, tail.variable})); break;
      case Tail::Form::Rest: text("tail", "rest").part("rest", tail.rest); break;
    }
  }

  void domain(const DomainField& field) {
    out_ += R"({"key":)" + quote(name_of(field.domain));
    part("type", field.type).out_ += '}';
  }

  void field(const Field& field) {
    const auto parts = splitter_.split(field.type).value_or(FieldSplitter::Parts{false, field.type});
    out_ += fmt::format(R"({{"label":{},"optional":{},"type":)", quote(field.label), parts.optional);
    write(parts.type);
    out_ += '}';
  }

  void open_relation(const Relation& relation) {
    static constexpr std::array<std::string_view, 3> kKinds = {"subtype", "supertype", "equivalent"};
    open(kKinds.at(static_cast<std::size_t>(relation.comparison)));
    operand("left", relation.left).operand("right", relation.right);
  }

  void open_relation(const NamedRelation& relation) {
    static constexpr std::array<std::string_view, 3> kKinds = {"disjoint", "assignable", "compatible"};
    open(kKinds.at(static_cast<std::size_t>(relation.name)));
    operand("left", relation.left).operand("right", relation.right);
  }

  void problem(const Tally& tally) {
    list("constraints", tally.constraints, &TreeWriter::constraint).list("fixed", tally.fixed, &TreeWriter::variable);
  }

  void constraint(const Relation& relation) {
    open_relation(relation);
    out_ += '}';
  }

  void substitution(const Substitution& bindings) {
    out_ += '{';
    for (const Binding& binding : bindings) {
      out_ += fmt::format("{}{}:", &binding == bindings.data() ? "" : ",", quote(print(binding.variable)));
      root(binding.term);
    }
    out_ += '}';
  }

  void label(const Label& label) { out_ += quote(label); }

  TreeWriter& operand(std::string_view name, Term term) {
    key(name).root(term);
    return *this;
  }
  TreeWriter& part(std::string_view name, Term term) {
    key(name).write(term);
    return *this;
  }

  FieldSplitter splitter_;
  absl::flat_hash_map<Term, Name> names_;
  // The recursive types of the root that is being written, and the number of earlier roots that had any.
  std::vector<Term> used_;
  std::size_t roots_ = 0;
};

}  // namespace

std::string write_tree(Term term) {
  TreeWriter writer;
  writer.root(term);
  return writer.take();
}

std::optional<std::string> write_tree(const Query& query) {
  TreeWriter writer;
  if (!writer.query(query)) return std::nullopt;
  return writer.take();
}

std::optional<std::string> write_tree(const Answer& answer) {
  using Tree = std::optional<std::string>;
  return match(
      answer, [](bool holds) -> Tree { return holds ? "true" : "false"; },
      [](Term term) -> Tree { return write_tree(term); }, [](Failure) -> Tree { return "null"; },
      [](const Solutions& solutions) -> Tree {
        TreeWriter writer;
        writer.solutions(solutions);
        return writer.take();
      },
      [](const ExpressionPtr&) -> Tree { return std::nullopt; });
}

}  // namespace roworacle::protocol
