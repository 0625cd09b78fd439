#include "oracle/protocol/tree_writer.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "oracle/protocol/json.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::protocol {
namespace {

// Takes field-types apart into "may be absent" and a type.
class FieldSplitter {
 public:
  struct Parts {
    bool optional;
    Term type;
  };

  // Nothing when it depends on a field variable.
  std::optional<Parts> split(Term field) {
    if (field->sort == Sort::Type) return Parts{false, field};
    if (field->is<Variable>()) return std::nullopt;
    if (!terms_) terms_.emplace();
    if (field->is<Absent>()) return Parts{true, terms_->none()};
    if (const auto known = known_.find(field); known != known_.end()) return known->second;
    const std::optional<Parts> parts = split_combination(field);
    known_.emplace(field, parts);
    return parts;
  }

 private:
  std::optional<Parts> split_combination(Term field) {
    require_stack();
    std::vector<Term> types;
    std::vector<bool> optional;
    for (const Term operand : operands(field)) {
      const std::optional<Parts> parts = split(operand);
      if (!parts) return std::nullopt;
      optional.push_back(parts->optional);
      if (!field->is<Union>() || !operand->is<Absent>()) types.push_back(parts->type);
    }
    const auto count = std::count(optional.begin(), optional.end(), true);
    if (field->is<Union>()) return Parts{count > 0, terms_->union_of(std::move(types))};
    return Parts{field->is<Intersection>() ? count == std::ssize(optional) : optional.front() && count == 1,
                 with_operands(*terms_, field, types)};
  }

  std::optional<Terms> terms_;
  absl::flat_hash_map<Term, std::optional<Parts>> known_;
};

class TreeWriter {
 public:
  std::string take() { return std::move(out_); }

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
      out_ += fmt::format(R"({}"{}":)", done++ == 0 ? "" : ",", name_of(recursion));
      write(recursion->as<Recursion>()->body);
    }
    out_ += "}}";
    ++roots_;
  }

  void element(const Element& element) {
    check_room();
    match(
        element.value, [&](const Absent&) { open("absent"); }, [&](const Other&) { open("other"); },
        [&](std::int64_t value) { open("int").text("value", std::to_string(value)); },
        [&](double value) { open("float").key("value").out_ += fmt::format("{}", value); },
        [&](const String& string) { open("string").text("value", string.text); },
        [&](const Atom& atom) { open("atom").text("value", atom.name); },
        [&](const Entries& record) { open("record").list("fields", record.entries, &TreeWriter::entry); },
        [&](const Function& function) { open("function").list("pairs", function.pairs, &TreeWriter::pair); });
    if (!element.tags.empty()) list("tags", element.tags, &TreeWriter::variable);
    out_ += '}';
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
          open("apply").operand("function", apply.function).operand("argument", apply.arguments.front());
        }};
    match(
        query.form, [&](const Relation& relation) { open_relation(relation); },
        [&](const Emptiness& emptiness) { open("empty").operand("term", emptiness.term); },
        [&](const Membership& membership) {
          open("member").operand("term", membership.term).key("element").element(*membership.element);
        },
        [&](const Operation& form) { match(form, operation); },
        [&](const Tally& tally) {
          open("tally").list("constraints", tally.constraints, &TreeWriter::constraint);
          list("fixed", tally.fixed, &TreeWriter::variable);
        },
        [](const auto&) {});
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
        [&](const Absent&) { open("absent"); }, [&](Basic basic) { open(kBasics.at(static_cast<std::size_t>(basic))); },
        [&](const Interval& interval) { open_interval(interval); },
        [&](const Atom& atom) { open("atom-literal").text("value", atom.name); },
        [&](const String& string) { open("string-literal").text("value", string.text); },
        [&](const Variable& variable) { open("variable").text("name", print(variable)); },
        [&](const Arrow& arrow) {
          open("arrow").key("domain").write(arrow.domain);
          key("codomain").write(arrow.codomain);
        },
        [&](const Record& record) { open("record").fields_and_tail(record.row); },
        [&](const Row& row) { open("row").list("lacks", row.lacked, &TreeWriter::label).fields_and_tail(row); },
        [&](const Union&) { combination("union"); }, [&](const Intersection&) { combination("intersection"); },
        [&](const Difference&) { combination("difference"); },
        [&](const Complement& complement) { open("complement").key("operand").write(complement.operand); },
        [&](const Recursion&) { open("reference").text("name", name_of(term)); });
    out_ += '}';
  }

  // A name means one type throughout a query, and each root defines those that it uses.
  std::string name_of(Term recursion) {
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
    if (row.tail.form == Tail::Form::Variable) {
      text("tail", print(Variable{Sort::Row, row.tail.variable}));
    } else {
      text("tail", row.tail.form == Tail::Form::Open ? "open" : "closed");
    }
  }

  void field(const Field& field) {
    const auto parts = splitter_.split(field.type).value_or(FieldSplitter::Parts{false, field.type});
    out_ += fmt::format(R"({{"label":{},"optional":{},"type":)", quote(field.label), parts.optional);
    write(parts.type);
    out_ += '}';
  }

  void entry(const Entry& entry) {
    out_ += fmt::format(R"({{"label":{},"value":)", quote(entry.label));
    element(*entry.value);
    out_ += '}';
  }

  void pair(const Pair& pair) {
    out_ += R"({"argument":)";
    element(*pair.argument);
    key("result");
    if (pair.result) element(*pair.result);
    out_ += pair.result ? "}" : "null}";
  }

  void open_relation(const Relation& relation) {
    static constexpr std::array<std::string_view, 3> kKinds = {"subtype", "supertype", "equivalent"};
    open(kKinds.at(static_cast<std::size_t>(relation.comparison)));
    operand("left", relation.left).operand("right", relation.right);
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

  void variable(const Variable& variable) { out_ += quote(print(variable)); }
  void label(const Label& label) { out_ += quote(label); }

  TreeWriter& open(std::string_view kind) {
    out_.append(R"({"kind":")").append(kind) += '"';
    return *this;
  }
  TreeWriter& key(std::string_view name) {
    out_.append(",\"").append(name) += "\":";
    return *this;
  }
  TreeWriter& text(std::string_view name, std::string_view value) {
    key(name).out_ += quote(value);
    return *this;
  }
  TreeWriter& operand(std::string_view name, Term term) {
    key(name).root(term);
    return *this;
  }
  template <typename Items, typename Write>
  TreeWriter& list(std::string_view name, const Items& items, Write write_item) {
    key(name).array(items, write_item);
    return *this;
  }
  template <typename Items, typename Write>
  void array(const Items& items, Write write_item) {
    out_ += '[';
    for (const auto& item : items) {
      if (&item != items.data()) out_ += ',';
      (this->*write_item)(item);
    }
    out_ += ']';
  }

  void check_room() const {
    require_stack();
    if (out_.size() > kLineLimit) throw OutOfBudget(fmt::format("its tree takes over {} MiB", kLineLimit >> 20));
  }

  std::string out_;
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

std::string write_tree(const Element& element) {
  TreeWriter writer;
  writer.element(element);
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
