#include "oracle/protocol/spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <string_view>
#include <utility>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::protocol {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// A JSON number is welcome too, if it is exact.
std::string spell_integer(const Json& value) {
  constexpr double kExactBelow = 0x1p53;
  if (value.is_number_integer()) return value.dump();
  if (value.is_number_float()) {
    const auto number = value.get<double>();
    if (std::abs(number) < kExactBelow && std::trunc(number) == number) return fmt::format("{:.0f}", number);
  }
  const std::string& text = as_string(value, "an integer");
  const std::size_t digits = text.starts_with('-') ? 1 : 0;
  if (text.size() == digits || text.find_first_not_of("0123456789", digits) != std::string::npos) {
    throw ProtocolError(excerpt(text) + " is not an integer in decimal");
  }
  return text;
}

bool is_chain(std::string_view kind) { return is_one_of(kind, {"union", "intersection", "difference"}); }

// Whether the tree shows by one of its members that it is a field-type, and no plain type.
bool has_field_member(const Json& tree) {
  require_stack();
  const std::string& kind = string_member(tree, "kind");
  if (kind == "variable") return string_member(tree, "name").starts_with('^');
  if (kind == "recursive") return has_field_member(member(tree, "body"));
  return is_chain(kind) ? std::ranges::any_of(array_member(tree, "members"), has_field_member) : kind == "absent";
}

class Speller {
 public:
  std::string take() { return std::move(out_); }

  // A whole term, in a place that asks for this kind.
  void term(const Json& tree, Kind kind) {
    std::swap(kind, kind_);
    part(tree);
    kind_ = std::move(kind);
  }

  void term(const Json& tree) { term(tree, {has_field_member(tree) ? Sort::Field : Sort::Type, {}}); }

  void query(const Json& tree) {
    const std::string& kind = string_member(tree, "kind");
    if (kind == "empty") {
      operand("empty ", tree, "term");
    } else if (kind == "member") {
      put("member ");
      element(member(tree, "element"));
      operand(" of ", tree, "term");
    } else if (kind == "tally") {
      put("tally ");
      each(array_member(tree, "constraints"), ", ", &Speller::relation);
      if (!array_member(tree, "fixed").empty()) put(" fixed ");
      each(array_member(tree, "fixed"), ", ", &Speller::variable);
    } else if (is_one_of(kind, {"subst", "select", "delete", "extend", "domain", "apply"})) {
      operation(tree, kind);
    } else {
      relation(tree);
    }
  }

 private:
  // A member of the present term.
  void part(const Json& tree) {
    require_stack();
    const std::string& kind = string_member(tree, "kind");
    if (is_one_of(kind, {"none", "any", "absent", "int", "float", "string", "atom"})) return put(kind);
    if (kind == "int-literal") return put(spell_integer(member(tree, "value")));
    if (kind == "atom-literal") return put(":" + quoted(tree, "value"));
    if (kind == "string-literal") return put(quoted(tree, "value"));
    if (kind == "interval") return interval(member(tree, "low"), member(tree, "high"));
    if (kind == "variable") return variable_term(parse_variable(string_member(tree, "name")));
    if (kind == "reference") return reference(string_member(tree, "name"));
    if (kind == "record" || kind == "row") return row(tree, kind == "row");
    put("(");
    compound(tree, kind);
    put(")");
  }

  void compound(const Json& tree, const std::string& kind) {
    if (is_chain(kind)) return chain(array_member(tree, "members"), kind);
    if (kind == "complement") return complement(member(tree, "operand"));
    if (kind == "recursive") return recursive(member(tree, "body"), object_member(tree, "definitions"));
    if (kind != "arrow") throw ProtocolError(excerpt(kind) + " is no kind of term");
    operand("", tree, "domain");
    operand(" -> ", tree, "codomain");
  }

  void chain(const Json& members, std::string_view kind) {
    each(members, kind == "union" ? " | " : kind == "intersection" ? " & " : " \\ ", &Speller::part);
    if (!members.empty()) return;
    if (kind == "difference") throw ProtocolError("a difference needs a first member");
    put(kind == "union" ? "none" : print(scratch_.top(kind_)));
  }

  // There is one of a type and of a row, but none of a field-type.
  void complement(const Json& operand) {
    put("~");
    kind_.sort == Sort::Row ? part(operand) : term(operand);
  }

  // A row variable on its own is the row that has nothing but this tail.
  void variable_term(const Variable& variable) {
    put(variable.sort == Sort::Row ? print(scratch_.row(kind_.lacked, {}, Tail::of(variable.name))) : print(variable));
  }

  void interval(const Json& low, const Json& high) {
    const auto end = [](const Json& value) { return value.is_null() ? "*" : spell_integer(value); };
    put(low.is_null() && high.is_null() ? "int" : end(low) + ".." + end(high));
  }

  void row(const Json& tree, bool is_row) {
    put(is_row ? "row{" : "{");
    if (is_row) {
      for (const Json& label : array_member(tree, "lacks")) put("-" + quote(as_string(label, "a label")) + ", ");
    }
    for (const Json& field : array_member(tree, "fields")) {
      const Json* optional = find_given(field, "optional");
      if (optional != nullptr && !optional->is_boolean()) throw ProtocolError("\"optional\" must be a Boolean");
      operand(quoted(field, "label") + ": ", field, "type");
      put(optional != nullptr && optional->get<bool>() ? " | absent, " : ", ");
    }
    const std::string& tail = string_member(tree, "tail");
    if (tail == "open") {
      put("..");
    } else if (tail.starts_with("..")) {
      variable(member(tree, "tail"));
    } else if (tail != "closed") {
      throw ProtocolError(R"(a tail is "closed", "open" or a row variable such as "..r", not )" + excerpt(tail));
    }
    put("}");
  }

  // Any string may be a name. Each is replaced by one that the language allows, and `where` does the scoping.
  void recursive(const Json& body, const Json& definitions) {
    for (const auto& definition : definitions.items())
      ++names_.try_emplace(definition.key(), names_.size()).first->second.binders;
    part(body);
    std::string_view keyword = " where ";
    for (const auto& definition : definitions.items()) {
      put(std::exchange(keyword, " and "));
      reference(definition.key());
      put(" = ");
      term(definition.value());
    }
    for (const auto& definition : definitions.items()) --names_.at(definition.key()).binders;
  }

  void reference(const std::string& name) {
    const auto found = names_.find(name);
    if (found == names_.end() || found->second.binders == 0) {
      throw ProtocolError("no enclosing \"recursive\" defines " + excerpt(name));
    }
    put(fmt::format("X{}", found->second.number + 1));
  }

  void element(const Json& tree) {
    require_stack();
    const std::string& kind = string_member(tree, "kind");
    if (kind == "absent" || kind == "other") {
      put(kind);
    } else if (kind == "int") {
      put(spell_integer(member(tree, "value")));
    } else if (kind == "float" && member(tree, "value").is_number()) {
      put(print(*make_element(member(tree, "value").get<double>())));
    } else if (kind == "string" || kind == "atom") {
      put((kind == "atom" ? ":" : "") + quoted(tree, "value"));
    } else if (kind == "record") {
      enclosed("{", array_member(tree, "fields"), "}", &Speller::entry);
    } else if (kind == "function") {
      enclosed("fun{", array_member(tree, "pairs"), "}", &Speller::pair);
    } else {
      throw ProtocolError(kind == "float" ? "a float's value must be a number"
                                          : excerpt(kind) + " is no kind of element");
    }
    if (tree.contains("tags") && !array_member(tree, "tags").empty()) {
      enclosed("@[", array_member(tree, "tags"), "]", &Speller::variable);
    }
  }

  void entry(const Json& tree) {
    put(quoted(tree, "label") + " = ");
    element(member(tree, "value"));
  }

  void pair(const Json& tree) {
    element(member(tree, "argument"));
    put(" => ");
    if (member(tree, "result").is_null()) return put("error");
    element(member(tree, "result"));
  }

  void relation(const Json& tree) {
    const std::string& kind = string_member(tree, "kind");
    if (!is_one_of(kind, {"subtype", "supertype", "equivalent"})) {
      throw ProtocolError(excerpt(kind) + " is no kind of query here");
    }
    operand("", tree, "left");
    operand(kind == "subtype" ? " <= " : kind == "supertype" ? " >= " : " == ", tree, "right");
  }

  void operation(const Json& tree, const std::string& kind) {
    put(kind + "(");
    if (kind == "subst") {
      operand("", tree, "term");
      for (const auto& binding : object_member(tree, "bindings").items()) {
        put(", " + print(parse_variable(binding.key())) + " := ");
        term(binding.value());
      }
    } else if (kind == "domain" || kind == "apply") {
      operand("", tree, "function");
      if (kind == "apply") operand(", ", tree, "argument");
    } else {
      operand("", tree, "record");
      put(", " + quoted(tree, "label"));
      if (kind == "extend") operand(", ", tree, "value");
    }
    put(")");
  }

  void variable(const Json& name) { put(print(parse_variable(as_string(name, "a variable")))); }

  static std::string quoted(const Json& tree, std::string_view key) { return quote(string_member(tree, key)); }

  static const Json& object_member(const Json& tree, std::string_view key) {
    if (!member(tree, key).is_object()) throw ProtocolError(fmt::format("\"{}\" must be an object", key));
    return member(tree, key);
  }

  void put(std::string_view text) { out_ += text; }

  void operand(std::string_view before, const Json& tree, std::string_view key) {
    put(before);
    term(member(tree, key));
  }

  void each(const Json& items, std::string_view separator, void (Speller::*spell)(const Json&)) {
    for (const Json& item : items) {
      if (&item != &items.front()) put(separator);
      (this->*spell)(item);
    }
  }

  void enclosed(std::string_view open, const Json& items, std::string_view close, void (Speller::*spell)(const Json&)) {
    put(open);
    each(items, ", ", spell);
    put(close);
  }

  struct Name {
    explicit Name(std::size_t first_use) : number(first_use) {}
    std::size_t number;
    // The enclosing trees that define it.
    std::size_t binders = 0;
  };

  std::string out_;
  // Of the term that is being spelt.
  Kind kind_;
  Terms scratch_;
  std::map<std::string, Name> names_;
};

}  // namespace

std::string spell_term(const Json& tree, const Kind& kind) {
  Speller speller;
  speller.term(tree, kind);
  return speller.take();
}

std::string spell_query(const Json& tree) {
  Speller speller;
  speller.query(tree);
  return speller.take();
}

Variable parse_variable(const std::string& written) {
  if (std::optional<Variable> variable = read_variable(written)) return std::move(*variable);
  throw ProtocolError(excerpt(written) + " is no variable such as 'a, ^f or ..r");
}

}  // namespace roworacle::protocol
